package inventory

import (
	"cmp"
	"context"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

// Evaluate checks, prices and simulates given plans. It leaves the given pool as it is.
// A lower bound is not carried over, since the plans may have been made for other costs.
func (in *Instance) Evaluate(ctx context.Context, given *solver.Pool, options solver.Options) (*solver.Pool, error) {
	read, err := pool.ReadGiven(in, given, options, in.planOf)
	if err != nil {
		return nil, err
	}
	m, plans := in.model(), make([]evaluated, len(read))
	for i, plan := range read {
		plans[i] = m.evaluate(plan)
		plans[i].Level = given.Plans[i].Level
	}
	return pool.Evaluated(Kind, given, m.simulate(ctx, plans, options)), nil
}

// planOf reads a layout, leaving out what it records a fault in, and routes with no stops.
func (in *Instance) planOf(given solver.Plan, path string, faults *document.Faults) refill.Plan {
	layout, _ := given.Layout.(*Layout)
	layout = cmp.Or(layout, new(Layout))
	faults.Length(path+".periods", len(layout.Periods), in.Periods, "period")
	plan, positions := make(refill.Plan, in.Periods), in.ClientPositions()
	for t, period := range layout.Periods[:min(in.Periods, len(layout.Periods))] {
		for k, route := range period.Routes {
			at := document.Index(document.Index(path+".periods", t)+".routes", k)
			if !faults.Length(at+".quantities", len(route.Quantities), len(route.Stops), "stop") || !faults.Each(at+".quantities", route.Quantities, 0, document.Largest) {
				continue
			}
			var tour refill.Tour
			for s, id := range route.Stops {
				if i, known := positions[id]; known {
					tour.Stops, tour.Quantities = append(tour.Stops, i+1), append(tour.Quantities, route.Quantities[s])
				} else {
					faults.Add(document.Index(at+".stops", s), "the instance has no client %s: correct the id, or remove it and its quantity", document.Quote(id))
				}
			}
			if len(tour.Stops) > 0 {
				plan[t] = append(plan[t], tour)
			}
		}
	}
	return plan
}
