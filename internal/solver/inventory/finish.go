package inventory

import (
	"cmp"
	"context"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// finish makes a pool of all the candidates, and recommends the one of least mean cost.
func (s *solving) finish(ctx context.Context, found outcome, options solver.Options) *solver.Pool {
	plans := make([]evaluated, len(found.candidates))
	for i, c := range found.candidates {
		plan := s.evaluate(s.problem.Trim(c.plan))
		plan.Level, plan.Notes, plan.Objective = c.level, c.notes, cmp.Or(c.objective, plan.Cost)
		if plan.LowerBound = min(c.bound, plan.Objective); c.proven {
			plan.LowerBound = plan.Objective
		}
		plans[i] = plan
	}
	result := &solver.Pool{Format: document.Format, Kind: Kind, Notes: found.notes, Iterations: found.iterations, Plans: s.simulate(ctx, plans, options)}
	s.recommend(result)
	return result
}

func (m *model) recommend(p *solver.Pool) {
	p.Recommended = m.leastMean(p.Plans)
	switch first := p.Plans[0]; {
	case len(p.Plans) > 1 && m.LatePenalty > 0:
		p.Reason = "It has the lowest mean cost, with the penalties for late tours."
	case len(p.Plans) > 1:
		p.Reason = "It has the lowest mean cost."
	case first.LowerBound == first.Cost && first.Objective == first.Cost && first.Level == 0:
		p.Reason = "It is proved that no plan costs less."
	default:
		p.Reason = "It is the best plan found."
	}
}

// leastMean returns the position of the plan that costs the least on average, among those with the fewest flaws.
func (m *model) leastMean(plans []solver.Plan) (best int) {
	for i, plan := range plans {
		if cmp.Or(solver.CompareFlaws(plan, plans[best]), cmp.Compare(m.meanCost(plan), m.meanCost(plans[best]))) < 0 {
			best = i
		}
	}
	return best
}

// meanCost is the simulated mean, or else the closed form's.
func (m *model) meanCost(plan solver.Plan) float64 {
	if plan.Simulation != nil {
		return plan.Simulation.MeanCost
	}
	mean := plan.Cost
	for _, period := range plan.Layout.(*Layout).Periods {
		for _, route := range period.Routes {
			mean += m.LatePenalty * route.LateChance
		}
	}
	return mean
}
