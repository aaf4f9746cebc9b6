package routing

import (
	"context"
	"fmt"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// QuickDays is as many of the days as one plan can be taken through while somebody waits.
func (in *Instance) QuickDays(days int) int {
	const visits, fewest = 3_000_000, 300
	return min(days, max(fewest, visits/len(in.Stops)/100*100))
}

// UnderStress simulates an evaluated pool on its own days, made harder. Padding's points are left
// out, since their plans are not kept.
func (in *Instance) UnderStress(ctx context.Context, given *solver.Pool, stress solver.Stress, options solver.Options) (*solver.Pool, error) {
	if err := stress.Validate(); err != nil {
		return nil, err
	}
	e := newStressedEvaluator(in, stress)
	if options.Days == 0 {
		return nil, document.Refuse("days", "stress shows on simulated days: give 1000 or more")
	}
	if stress.Variation > 0 && !e.varies() {
		return nil, document.Refuse("stress.variation", "nothing varies in this instance: first say how much demand or traffic varies")
	}
	stressed := *given
	stressed.Plans, stressed.Baseline, stressed.Notes = slices.Clone(given.Plans), nil, nil
	stressed.Gain = "" // it was about the old days
	for i, plan := range given.Plans {
		routes := slices.Clone(plan.Layout.(*Layout).Routes)
		for r := range routes {
			if len(routes[r].Visits) == 0 {
				return nil, fmt.Errorf("plan %d has no visits to put risks on: evaluate it first", i)
			}
			routes[r].Visits = slices.Clone(routes[r].Visits)
		}
		stressed.Plans[i].Layout = &Layout{Routes: routes}
	}
	e.simulate(ctx, stressed.Plans, options.Days, options.Seed, options.Threads)
	if options.Rank == "" {
		pool.RecommendSound(&stressed, options.Reliability)
	}
	return &stressed, ctx.Err()
}

func newStressedEvaluator(in *Instance, stress solver.Stress) *evaluator {
	e := newEvaluator(in)
	e.chances().stress = stress
	return e
}

// strained widens a drawn quantity's difference from the plan, and then raises it by a share.
func (c *chances) strained(planned, drawn, rise float64) float64 {
	return (1 + rise) * max(0, planned+(1+c.stress.Variation)*(drawn-planned))
}

func (d *drawnDay) stressLoads() {
	strain := func(amounts, planned []float64) {
		for stop, amount := range amounts {
			amounts[stop] = d.strained(planned[stop], amount, d.stress.Demand)
		}
	}
	for load := range d.deliver {
		strain(d.deliver[load], d.e.demand[load])
		strain(d.collect[load], d.e.pickup[load])
	}
}

func (d *drawnDay) stressServices() {
	if d.stress.Variation == 0 {
		return
	}
	for stop, factor := range d.serviceFactors {
		d.serviceFactors[stop] = d.strained(1, factor, 0)
	}
}

func (d *drawnDay) stressDrives(r *drill, drives []float64) {
	if d.stress.Variation == 0 && d.stress.Traffic == 0 {
		return
	}
	for i, drive := range drives {
		drives[i] = d.strained(r.steps[i].drive, drive, d.stress.Traffic)
	}
}
