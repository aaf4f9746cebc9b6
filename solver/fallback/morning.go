package fallback

import (
	"context"
	"fmt"
	"slices"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/internal/adapt"
	"github.com/hedgeroute/hedgeroute/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/solver/routing"
	"github.com/hedgeroute/hedgeroute/solver/uncertainty"
)

// A Delay raises the cost of the leg between two places, in both directions:
// by a Share of the leg's deviation, and by an Extra amount.
type Delay struct {
	From  string  `json:"from"`
	To    string  `json:"to"`
	Share float64 `json:"share,omitempty"`
	Extra float64 `json:"extra,omitempty"`
}

// RequiredKeys names the keys that a document may not leave out.
func (Delay) RequiredKeys() []string { return []string{"from", "to"} }

// A Morning says which alternative to drive, once the delays are known.
type Morning struct {
	// Costs has an entry for each alternative, and Drive indexes the least.
	Costs []float64 `json:"costs"`
	Drive int       `json:"drive"`
}

// Choose returns an evaluated plan with the Morning that some delays make, and a note on it. It returns document.Faults.
func (in *Instance) Choose(plan solver.Plan, delays []Delay) (solver.Plan, error) {
	var faults document.Faults
	var shares, extras []adapt.Amount
	places := in.AsRouting().Places()
	for i, delay := range delays {
		path := document.Index("delays", i)
		find := func(key, id string) int {
			place := slices.IndexFunc(places, func(p routing.Place) bool { return p.ID == id })
			if place < 0 {
				faults.Add(path+key, "the instance has no stop or depot %s: give one of its ids", document.Quote(id))
			}
			return place
		}
		edge := adapt.Between(find(".from", delay.From), find(".to", delay.To))
		faults.Amount(path+".share", delay.Share)
		faults.Amount(path+".extra", delay.Extra)
		shares, extras = append(shares, adapt.Amount{Edge: edge, Value: delay.Share}), append(extras, adapt.Amount{Edge: edge, Value: delay.Extra})
	}
	if err := faults.Err(); err != nil {
		return plan, err
	}
	p, layout := in.problem(), *plan.Layout.(*Layout)
	shares, extras, layout.Morning = adapt.Sum(shares), adapt.Sum(extras), new(Morning)
	for _, c := range p.candidates(&layout) {
		cost := c.In(shares)
		for _, l := range p.legs(c.Own.Tours) {
			cost += adapt.On(extras, adapt.Between(l.from, l.to))
		}
		layout.Morning.Costs = append(layout.Morning.Costs, cost)
	}
	layout.Morning.Drive = slices.Index(layout.Morning.Costs, slices.Min(layout.Morning.Costs))
	note := fmt.Sprintf("With these delays, drive %s: it costs %.6g.", in.Frames(&layout)[layout.Morning.Drive].Name, slices.Min(layout.Morning.Costs))
	plan.Layout, plan.Notes = &layout, append(slices.Clip(plan.Notes), note)
	return plan, nil
}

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
