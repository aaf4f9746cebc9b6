package routingview

import "fmt"

// lineClasses gives the colour and the dashes of a route's line. With twelve colours in
// static/css/theme.css and three sorts of dash, 36 routes all look different; static/js/lines.js does the same.
func lineClasses(match int) string {
	const colours, dashes = 12, 3
	return fmt.Sprintf("route-%d dash-%d", match%colours, match/colours%dashes)
}
