package pool

import (
	"cmp"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// Frontier keeps the first plan, which is the deterministic one, and after it by rising cost each
// plan that is safer than all before it. A plan that leaves more stops out is compared only with
// those that leave out as many. Without a simulation, a higher level counts as safer. So does a
// better objective at any level of a stated protection, which simulated days may not show.
func Frontier(plans []solver.Plan) []solver.Plan {
	safety := safetyAmong(plans)
	rest := slices.Clone(plans[1:])
	slices.SortStableFunc(rest, func(a, b solver.Plan) int {
		return cmp.Or(solver.CompareService(a, b), cmp.Compare(a.Cost, b.Cost), cmp.Compare(safety(b), safety(a)))
	})
	kept := []solver.Plan{plans[0]}
	for _, plan := range rest {
		dominated := slices.ContainsFunc(kept, func(other solver.Plan) bool {
			return solver.CompareService(other, plan) <= 0 && safety(other) >= safety(plan) && !winsALevel(plan, other)
		})
		if !dominated {
			kept = append(kept, plan)
		}
	}
	slices.SortStableFunc(kept[1:], func(a, b solver.Plan) int { return cmp.Compare(a.Cost, b.Cost) })
	return kept
}

// winsALevel reports whether a plan serves as much as another, and beats it somewhere in the cross table.
func winsALevel(plan, other solver.Plan) bool {
	for level := range min(len(plan.Objectives), len(other.Objectives)) {
		if plan.Objectives[level] < other.Objectives[level]*(1-1e-9) {
			return solver.CompareService(plan, other) <= 0
		}
	}
	return false
}

// safetyAmong returns the measure by which some plans are safer than others. With thousands of
// stops, something may go wrong every day under every plan: then fewer failures are safer.
func safetyAmong(plans []solver.Plan) func(solver.Plan) float64 {
	if neverGood(plans) {
		return func(plan solver.Plan) float64 { return -failuresADay(plan) }
	}
	return safety
}

func safety(plan solver.Plan) float64 {
	if plan.Simulation == nil {
		return plan.Level
	}
	return plan.Simulation.Reliability
}

func neverGood(plans []solver.Plan) bool {
	return !slices.ContainsFunc(plans, func(plan solver.Plan) bool { return plan.Simulation == nil || plan.Simulation.Reliability > 0 })
}

func failuresADay(plan solver.Plan) (mean float64) {
	failures := plan.Simulation.Failures
	for bin, days := range failures.Counts {
		mean += (failures.From + float64(bin)*failures.Width) * float64(days) / float64(plan.Simulation.Days)
	}
	return mean
}
