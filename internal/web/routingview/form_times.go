package routingview

import (
	"regexp"
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

const minutesPerDay = 24 * 60

var clockTime = regexp.MustCompile(`^([01]?\d|2[0-4])(?:[:.]([0-5]\d))?(?: *\+(\d{1,3}))?$`)

// readClock reads what words.Clock writes, and "8" or "8.30" too.
func readClock(text string) (float64, bool) {
	parts := clockTime.FindStringSubmatch(text)
	if parts == nil {
		return 0, false
	}
	var minutes int
	for i, unit := range []int{60, 1, minutesPerDay} {
		n, _ := strconv.Atoi(parts[i+1]) // a part that is left out is 0
		minutes += n * unit
	}
	return float64(minutes), true
}

// timeNotation is the clock on the globe, and elsewhere a benchmark's plain numbers.
func (v *View) timeNotation() web.Notation {
	if !v.OnGlobe() {
		return web.Amount()
	}
	return web.Notation{Write: words.Clock, Read: readClock, Remedy: "give a time such as 08:30, or 01:00 +1 for the day after"}
}

// hours adds the two boxes of a window. On the clock, one that ends before it starts ends the day after.
func (e *editor) hours(g *web.Group, from web.Field, until string, window *routing.Window) *routing.Window {
	as := e.timeNotation()
	from.AllKeys = e.OnGlobe()
	to := web.Field{Name: from.Name + ".to", Label: until, Placeholder: from.Placeholder, AllKeys: from.AllKeys}
	from.Name += ".from"
	var opens, closes *float64
	if window != nil {
		opens, closes = &window[0], &window[1]
	}
	opens, closes = g.Optional(from, as, opens), g.Optional(to, as, closes)
	const both = "it is empty: give both times, or neither"
	switch {
	case opens == nil && closes == nil:
		return nil
	case opens == nil:
		e.Form.Refuse(from.Name, both)
	case closes == nil:
		e.Form.Refuse(to.Name, both)
	case *closes >= *opens:
		return &routing.Window{*opens, *closes}
	case e.OnGlobe() && *closes+minutesPerDay >= *opens:
		return &routing.Window{*opens, *closes + minutesPerDay}
	default:
		e.Form.Refuse(to.Name, "it ends before it starts: give the earlier time first")
	}
	return window
}

// intoShift moves a break at 02:00 to the day after, if that puts it into a night's work.
func (e *editor) intoShift(rest routing.Window, work *routing.Window) routing.Window {
	if e.OnGlobe() && work != nil && rest[1] < work[0] && rest[0]+minutesPerDay <= work[1] {
		return routing.Window{rest[0] + minutesPerDay, rest[1] + minutesPerDay}
	}
	return rest
}

func (v *View) window(w *routing.Window) string {
	if w == nil {
		return ""
	}
	return v.Period(w[0], w[1])
}
