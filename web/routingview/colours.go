package routingview

import (
	"cmp"
	"slices"

	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// palette is the number of --route-N colours in static/css/theme.css.
const palette = 12

// MatchColours gives each route the colour of the base route with which it shares most stops.
// A base route's colour is its position, and goes to one route only; the rest get new ones.
func MatchColours(base, routes []routing.Route) []int {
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

	colours := slices.Repeat([]int{-1}, len(routes))
	taken := make([]bool, len(base))
	for _, p := range pairs {
		if colours[p.route] < 0 && !taken[p.base] {
			colours[p.route], taken[p.base] = p.base%palette, true
		}
	}
	next := len(base)
	for i := range colours {
		if colours[i] < 0 {
			colours[i] = next % palette
			next++
		}
	}
	return colours
}
