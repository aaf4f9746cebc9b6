package routingview

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// lineClasses gives the colour and the dashes of a route's line. With twelve colours in
// static/css/theme.css and three sorts of dash, 36 routes all look different; static/js/lines.js does the same.
func lineClasses(match int) string {
	const colours, dashes = 12, 3
	return fmt.Sprintf("route-%d dash-%d", match%colours, match/colours%dashes)
}

// MatchRoutes gives each route the number of the base route with which it shares most stops.
// A base route's number is its position, and goes to one route only; the rest get new ones.
func MatchRoutes(base, routes []routing.Route) []int {
	type pair struct{ base, route int }
	owner := map[string]int{}
	for i, route := range base {
		for _, stop := range route.Stops {
			owner[stop] = i
		}
	}
	shared := map[pair]int{}
	var pairs []pair
	for i, route := range routes {
		for _, stop := range route.Stops {
			if b, ok := owner[stop]; ok {
				p := pair{b, i}
				if shared[p]++; shared[p] == 1 {
					pairs = append(pairs, p)
				}
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(shared[b], shared[a]) })

	matches := slices.Repeat([]int{-1}, len(routes))
	taken := make([]bool, len(base))
	for _, p := range pairs {
		if matches[p.route] < 0 && !taken[p.base] {
			matches[p.route], taken[p.base] = p.base, true
		}
	}
	next := len(base)
	for i := range matches {
		if matches[i] < 0 {
			matches[i] = next
			next++
		}
	}
	return matches
}
