package routing

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/ladder"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

func (s *solving) evaluate(c ladder.Candidate) solver.Plan {
	return s.evaluator.plan(s.withLocks(s.dispatcher.routes(c.Plan, c.Appraiser)), c.Level)
}

// candidateOf returns the plan that stands for a level, without its padding.
func (s *solving) candidateOf(l *ladder.Level) ladder.Candidate {
	c := s.Candidate(l)
	if l.Model != s.Model && l.Role != forBalance {
		c.Plan, c.Appraiser = s.unpad(c.Plan), s.Plain
	}
	return c
}

// currentPlans evaluates each level's plan as it stands.
func (s *solving) currentPlans() (plans []solver.Plan) {
	levels := s.LevelsFor(ladder.ForPool)
	for _, l := range levels {
		plans = append(plans, s.evaluate(s.candidateOf(l)))
	}
	if !s.PricesRisk() && s.Options.Method != padding {
		return s.bestByLevel(plans)
	}
	return plans
}

// bestByLevel is the last exchange, judged by the evaluator: each level takes whichever plan is best there.
func (s *solving) bestByLevel(plans []solver.Plan) []solver.Plan {
	levels := s.LevelsFor(ladder.ForPool)
	values := make([]float64, len(levels))
	for i, l := range levels {
		values[i] = l.Value
	}
	table := make([][]float64, len(plans))
	for i, plan := range plans {
		table[i] = s.evaluator.objectives(plan.Layout.(*Layout).Routes, values)
	}
	chosen := slices.Clone(plans)
	for k := range levels {
		best := k
		for i := range plans {
			order := cmp.Or(s.Model.CompareService(levels[i].Best(), levels[best].Best()), cmp.Compare(table[i][k], table[best][k]))
			if order < 0 && !math.IsInf(table[i][k], 1) {
				best = i
			}
		}
		if best != k {
			chosen[k] = s.evaluator.plan(plans[best].Layout.(*Layout).Routes, values[k])
		}
	}
	return chosen
}

// finalPlans is currentPlans, with more care taken over the plans that have a share of good days to meet.
func (s *solving) finalPlans(ctx context.Context) (plans []solver.Plan) {
	if !s.PricesRisk() {
		return s.currentPlans()
	}
	// A padded plan can turn out the best at its risk.
	var padded []search.Plan
	for _, l := range s.LevelsFor(forBaseline) {
		padded = append(padded, s.candidateOf(l).Plan)
	}
	for _, c := range s.Finalists(ctx, padded) {
		plans = append(plans, s.evaluate(c))
	}
	return plans
}
