package fallback

import (
	"context"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// simulate takes evaluated plans through mornings on which legs are delayed at random, within the budget.
// The best alternative for the morning is then driven through a day of the variation, if there is any.
func (p problem) simulate(ctx context.Context, plans []solver.Plan, options solver.Options) {
	day.Simulate(ctx, plans, options, func(plan int) day.Draw {
		layout := plans[plan].Layout.(*Layout)
		choose, drives := p.chooser(layout, options.Seed), make([]day.Draw, len(layout.Alternatives))
		for k, alternative := range layout.Alternatives {
			if drives[k] = func(int) (float64, int) { return alternative.Cost, 0 }; p.in.Variation != nil {
				drives[k] = p.Rehearse(alternative.Routes, options.Seed)
			}
		}
		return func(number int) (float64, int) {
			k, extra := choose(number)
			cost, failures := drives[k](number)
			return cost + extra, failures
		}
	})
	for _, plan := range plans {
		if layout := plan.Layout.(*Layout); plan.Simulation != nil {
			plan.Simulation.CostOnly = p.in.Variation == nil
			choose, days := p.chooser(layout, options.Seed), min(plan.Simulation.Days, 2000)
			for number := range days {
				k, _ := choose(number)
				layout.Alternatives[k].Driven = document.WithoutDust(layout.Alternatives[k].Driven + 1/float64(days))
			}
		}
	}
}

// chooser returns, for a morning by its number, the best alternative and what the delays add to it.
// About as many of a plan's legs are delayed as the budget says. If more are, they share it.
func (p problem) chooser(layout *Layout, seed uint64) func(number int) (best int, extra float64) {
	const stream = 7 // not one of routing's
	candidates, gamma, places := p.candidates(layout), p.in.Protection.Cost.Gamma, len(p.in.Depots)+len(p.Stops)
	return func(number int) (best int, least float64) {
		dice := uncertainty.NewDice(seed, stream, number)
		for k, c := range candidates {
			var extra, delayed float64
			for _, d := range c.Deviations {
				if dice.Deviates(d.From*places+d.To, gamma/float64(places)) {
					extra, delayed = extra+d.Value, delayed+1
				}
			}
			if delayed > gamma {
				extra *= gamma / delayed
			}
			if k == 0 || c.Cost+extra < candidates[best].Cost+least {
				best, least = k, extra
			}
		}
		return best, least
	}
}
