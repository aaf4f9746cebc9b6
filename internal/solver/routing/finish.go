package routing

import (
	"context"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// finish makes the run's pool. A run that was stopped still gets a moment for its simulation.
func (s *solving) finish(stopped context.Context) *solver.Pool {
	ctx, cancel := s.Finishing(stopped)
	defer cancel()

	result := s.poolOf(ctx, s.finalPlans(stopped), s.Options.Days)
	pool.NoteMissingDays(result, s.Options.Days)
	if len(s.Options.Levels) > 0 && !s.in.hasVariation() && !s.in.hasProtection() {
		result.Notes = append(result.Notes, "Nothing varies in this instance, so every level has the same plan.")
	}
	if s.StandingIn {
		result.Notes = append(result.Notes, s.standInNote())
	}
	if s.Options.Baseline {
		s.addBaseline(ctx, result)
	}
	if s.in.Balance != nil {
		result.Notes = append(result.Notes, s.balanceNote(result.Plans[0]))
	}
	return result
}

// poolOf simulates evaluated plans, and makes a pool of those worth having.
func (s *solving) poolOf(ctx context.Context, plans []solver.Plan, days int) *solver.Pool {
	// With one search for several levels, nothing tells them apart.
	for len(s.Levels) > 0 && len(plans) < len(s.Options.Levels) {
		plans = append(plans, s.evaluator.plan(plans[0].Layout.(*Layout).Routes, 0))
	}
	all := slices.Concat(plans, s.labelledPlans())
	s.evaluator.simulate(ctx, all, days, s.Options.Seed, s.Options.Threads)
	plans, labelled := all[:len(plans):len(plans)], all[len(plans):]
	levels := s.crossTable(plans)
	if len(plans) == len(s.Options.Levels) && len(s.Levels) > 0 {
		for i := range plans {
			plans[i].Level = s.Options.Levels[i]
		}
	} else {
		plans = pool.Frontier(plans)
	}
	if s.unfinished {
		blameTheClock(plans)
	}

	result := &solver.Pool{Format: document.Format, Kind: Kind, Levels: levels, Iterations: s.Iterations(), Plans: plans}
	pool.Recommend(result, s.Options.Reliability)
	if len(levels) > 0 && !s.in.hasVariation() && s.Options.Reliability == 0 {
		pool.RecommendProtected(result)
	}
	s.evaluator.rank(result, s.Options.Rank)
	if s.Budget.Progress() == 1 {
		result.Notes = s.obstacles(ctx, result)
	}
	s.addLabelled(result, labelled)
	return result
}

// crossTable fills in the plans' Objectives if protection is stated, and returns the levels of its columns.
func (s *solving) crossTable(plans []solver.Plan) []float64 {
	if !s.in.hasProtection() {
		return nil
	}
	levels := s.Options.Levels
	if len(levels) == 0 {
		levels = statedLevels
	}
	for i := range plans {
		plans[i].Objectives = s.evaluator.objectives(plans[i].Layout.(*Layout).Routes, levels)
	}
	return slices.Clone(levels)
}

// blameTheClock corrects the reason of stops that the search never got to.
func blameTheClock(plans []solver.Plan) {
	for _, plan := range plans {
		for i, left := range plan.Unserved {
			if left.Reason == "no_room" || left.Reason == "left_out" {
				plan.Unserved[i].Reason, plan.Unserved[i].Message = "out_of_time", "The time ran out before this stop was planned. Give the run more time."
			}
		}
	}
}
