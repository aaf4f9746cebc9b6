package promise

import (
	"context"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
)

// settle lets the scenarios be late at a price, and moves the promises to where they are least late, over and over
// while the price rises. At first each scenario has nearly its own best routes, so the promises take their broad shape
// from all of them, which improve's small steps cannot give them. The routes that it returns may still be late.
func (n *negotiator) settle(ctx context.Context, d draft, stint day.Stint) draft {
	const rounds, cheapest, dearest = 16, 0.005, 0.5
	lenient, rate := *n.problem, n.rate(d)
	lenient.scenarios = slices.Clone(n.scenarios)
	round := 0.0
	for slice := range stint.Slices(ctx, rounds) {
		for s := range lenient.scenarios {
			scenario := &lenient.scenarios[s]
			scenario.Tolerance, scenario.LateMinuteCost = n.Horizon, rate*cheapest*math.Pow(dearest/cheapest, round/(rounds-1))
		}
		d = n.centre(lenient.reroute(ctx, d, slice, n.threads, n.random.Uint64()))
		round++
	}
	return d
}

// rate is what a minute on the way costs in a draft.
func (p *problem) rate(d draft) float64 {
	var cost, minutes float64
	for _, routed := range d.days {
		for r, route := range routed.Routes {
			cost += routed.Tours[r].Cost
			for _, gap := range route.Gaps {
				minutes += gap
			}
		}
	}
	return max(cost, 1e-9) / max(minutes, 1)
}
