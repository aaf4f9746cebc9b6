package pool

import (
	"cmp"
	"slices"

	"github.com/hedgeroute/hedgeroute/solver"
)

// Frontier keeps the first plan, which is the deterministic one, and after it by rising cost each
// plan that is safer than all before it. A plan that leaves more stops out is compared only with
// those that leave out as many. Without a simulation, a higher level counts as safer.
func Frontier(plans []solver.Plan) []solver.Plan {
	rest := slices.Clone(plans[1:])
	slices.SortStableFunc(rest, func(a, b solver.Plan) int {
		return cmp.Or(cmp.Compare(len(a.Unserved), len(b.Unserved)), cmp.Compare(a.Cost, b.Cost), cmp.Compare(safety(b), safety(a)))
	})
	kept := []solver.Plan{plans[0]}
	for _, plan := range rest {
		dominated := slices.ContainsFunc(kept, func(other solver.Plan) bool {
			return len(other.Unserved) <= len(plan.Unserved) && safety(other) >= safety(plan)
		})
		if !dominated {
			kept = append(kept, plan)
		}
	}
	slices.SortStableFunc(kept[1:], func(a, b solver.Plan) int { return cmp.Compare(a.Cost, b.Cost) })
	return kept
}

func safety(plan solver.Plan) float64 {
	if plan.Simulation == nil {
		return plan.Level
	}
	return plan.Simulation.Reliability
}
