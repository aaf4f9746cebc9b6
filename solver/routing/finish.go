package routing

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/internal/pool"
)

// finish makes the run's pool. A run that was stopped still gets a moment for its simulation.
func (s *solving) finish(stopped context.Context) *solver.Pool {
	const moment = 500 * time.Millisecond
	ctx, cancel := s.inTime(context.WithoutCancel(stopped))
	defer cancel()
	defer context.AfterFunc(stopped, func() { time.AfterFunc(moment, cancel) })()

	result := s.poolOf(ctx, s.finalPlans(stopped), s.options.Days)
	if days := result.Plans[0].Simulation; days != nil && days.Days < s.options.Days {
		result.Notes = append(result.Notes, fmt.Sprintf("There was time to simulate %d of the %d days. A longer run simulates them all.", days.Days, s.options.Days))
	}
	if len(s.options.Levels) > 0 && !s.in.hasVariation() && !s.in.hasProtection() {
		result.Notes = append(result.Notes, "Nothing varies in this instance, so every level has the same plan.")
	}
	if s.standingIn {
		result.Notes = append(result.Notes, s.standInNote())
	}
	if s.options.Baseline {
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
	for len(s.levels) > 0 && len(plans) < len(s.options.Levels) {
		plans = append(plans, s.evaluator.plan(plans[0].Layout.(*Layout).Routes, 0))
	}
	all := slices.Concat(plans, s.labelledPlans())
	s.evaluator.simulate(ctx, all, days, s.options.Seed, s.options.Threads)
	plans, labelled := all[:len(plans):len(plans)], all[len(plans):]
	levels := s.crossTable(plans)
	if len(plans) == len(s.options.Levels) && len(s.levels) > 0 {
		for i := range plans {
			plans[i].Level = s.options.Levels[i]
		}
	} else {
		plans = pool.Frontier(plans)
	}
	if s.unfinished {
		blameTheClock(plans)
	}

	result := &solver.Pool{Format: document.Format, Kind: Kind, Levels: levels, Plans: plans}
	for _, l := range s.levels {
		result.Iterations += l.Iterations()
	}
	pool.Recommend(result, s.options.Reliability)
	if len(levels) > 0 && !s.in.hasVariation() && s.options.Reliability == 0 {
		pool.RecommendProtected(result)
	}
	s.evaluator.rank(result, s.options.Rank)
	if s.budget.Progress() == 1 {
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
	levels := s.options.Levels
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
