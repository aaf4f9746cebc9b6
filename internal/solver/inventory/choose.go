package inventory

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

// mostPlans is the size of a pool that the solver chooses.
const mostPlans = 12

// shortlist picks the search's plans that are worth simulating: the cheapest on paper, and then others by rising cost.
func (s *solving) shortlist(search *refill.Search, proven bool) []candidate {
	front := search.Front()
	within := func(hazard float64) refill.Found {
		if i := slices.IndexFunc(front, func(f refill.Found) bool { return f.Hazard <= hazard }); i >= 0 {
			return front[i]
		}
		return front[len(front)-1]
	}
	picked := []refill.Found{front[0]}
	if targets := s.targets(); len(targets) > 0 {
		for _, share := range targets {
			for _, bracket := range brackets[:max(3, len(brackets)/len(targets))] {
				picked = append(picked, within(bracket*hazardFor(share)))
			}
		}
	} else if s.TimeLimit != nil && len(s.options.Levels) == 0 {
		picked = spread(append(picked, search.Best(refill.Aim{Mean: true}), within(leastHazard)), front)
	}
	slices.SortStableFunc(picked[1:], func(a, b refill.Found) int { return cmp.Compare(a.Cost, b.Cost) })
	candidates := []candidate{{plan: picked[0].Plan, proven: proven}}
	for _, f := range picked[1:] {
		if !slices.ContainsFunc(candidates, func(c candidate) bool { return c.plan.Equal(f.Plan) }) {
			candidates = append(candidates, candidate{plan: f.Plan, level: max(0.001, math.Round(1000*math.Exp(-f.Hazard))/1000)})
		}
	}
	return candidates
}

// brackets are the hazards, relative to a target's, at which plans are tried for it, the most telling first.
var brackets = []float64{1, 0.7, 0.1, 0.9, 1.15, 0.5, 0.8, 0.95, 1.06, 0.3, 1.4, 0.6, 2}

// spread adds plans from the widest gaps between those picked, of which the last is the safest.
// Gaps count for more toward the top, where planners choose.
func spread(picked, front []refill.Found) []refill.Found {
	position := func(f refill.Found) float64 { return math.Sqrt(-math.Expm1(-f.Hazard)) - math.Exp(-f.Hazard) }
	safest := picked[len(picked)-1]
	for len(picked) < mostPlans {
		filler, widest := -1, 0.02 // any closer, and a planner could not tell two plans apart
		for i, f := range front {
			gap := math.Inf(1)
			for _, other := range picked {
				gap = min(gap, math.Abs(position(f)-position(other)))
			}
			if gap > widest && f.Hazard > safest.Hazard {
				filler, widest = i, gap
			}
		}
		if filler < 0 {
			break
		}
		picked = append(picked, front[filler])
	}
	return picked
}

// choose simulates a shortlist, and makes of it the pool that the options ask for.
func (s *solving) choose(ctx context.Context, found outcome, options solver.Options) *solver.Pool {
	result := s.finish(ctx, found, options)
	all, leastMean := result.Plans, result.Plans[result.Recommended]
	switch {
	case len(options.Levels) > 0:
		result.Plans = nil
		for _, level := range options.Levels {
			plan := meeting(all, level)
			if plan.Level = level; level > 0 {
				plan.LowerBound = 0
			}
			if share := goodDays(plan); share < level {
				plan.Notes = []string{"No plan found has " + pool.Percent(level) + " good days. This one has " + pool.Percent(share) + "."}
			}
			result.Plans = append(result.Plans, plan)
		}
	case options.Reliability > 0:
		result.Plans = pool.Frontier([]solver.Plan{all[0], meeting(all, options.Reliability)})
	default:
		result.Plans = pool.Frontier(all)
		if !slices.ContainsFunc(result.Plans, func(plan solver.Plan) bool { return plan.Layout == leastMean.Layout }) {
			result.Plans = append(result.Plans, leastMean)
			slices.SortStableFunc(result.Plans[1:], func(a, b solver.Plan) int { return cmp.Compare(a.Cost, b.Cost) })
		}
	}
	s.recommend(result)
	if options.Reliability > 0 || s.LatePenalty == 0 && len(result.Plans) > 1 {
		pool.Recommend(result, options.Reliability)
	}
	if s.TimeLimit != nil && len(options.Levels) == 0 && all[0].Simulation != nil {
		if _, _, note := pool.FallsShort(result, options.Reliability); note != "" {
			result.Notes = append(result.Notes, note+" A later time limit or another vehicle would help.")
		}
	}
	return result
}

// meeting returns the cheapest plan with a share of good days, or else the safest. Plans run by rising cost.
func meeting(plans []solver.Plan, share float64) solver.Plan {
	if i := slices.IndexFunc(plans, func(plan solver.Plan) bool { return goodDays(plan) >= share }); i >= 0 {
		return plans[i]
	}
	return slices.MaxFunc(plans, func(a, b solver.Plan) int { return cmp.Compare(goodDays(a), goodDays(b)) })
}

// goodDays is the simulated share, or else the closed form's.
func goodDays(plan solver.Plan) float64 {
	if plan.Simulation != nil {
		return plan.Simulation.Reliability
	}
	share := 1.0
	for _, period := range plan.Layout.(*Layout).Periods {
		for _, route := range period.Routes {
			share *= 1 - route.LateChance
		}
	}
	return share
}
