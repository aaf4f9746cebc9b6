package routing

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/internal/search"
)

// A candidate is a plan of the search's, on its way into the pool.
type candidate struct {
	plan search.Plan
	// appraiser has the terms under which its departures are chosen.
	appraiser *search.Appraiser
	level     float64
}

func (s *solving) evaluate(c candidate) solver.Plan {
	return s.evaluator.plan(s.withLocks(s.dispatcher.routes(c.plan, c.appraiser)), c.level)
}

// candidateOf returns the plan that stands for a level.
func (s *solving) candidateOf(l *level) candidate {
	c := candidate{plan: l.Best(), appraiser: l.appraiser, level: l.value}
	switch {
	case l.aim != nil:
		if c.level = 1; !s.in.hasProtection() {
			c.level = math.Round(1000*l.aim.reliability) / 1000
		}
		if i := s.frontier.within(l.aim.hazard()); i >= 0 {
			c.plan = s.frontier.plans[i].Plan
		}
	case l.model != s.model && l.role != forBalance:
		c.plan, c.appraiser = s.unpad(c.plan), s.plain
	}
	return c
}

// currentPlans evaluates each level's plan as it stands.
func (s *solving) currentPlans() (plans []solver.Plan) {
	levels := s.levelsFor(forPool)
	for _, l := range levels {
		plans = append(plans, s.evaluate(s.candidateOf(l)))
	}
	if s.frontier == nil && s.options.Method != padding {
		return s.bestByLevel(plans)
	}
	return plans
}

// bestByLevel is the last exchange, judged by the evaluator: each level takes whichever plan is best there.
func (s *solving) bestByLevel(plans []solver.Plan) []solver.Plan {
	levels := s.levelsFor(forPool)
	values := make([]float64, len(levels))
	for i, l := range levels {
		values[i] = l.value
	}
	table := make([][]float64, len(plans))
	for i, plan := range plans {
		table[i] = s.evaluator.objectives(plan.Layout.(*Layout).Routes, values)
	}
	chosen := slices.Clone(plans)
	for k := range levels {
		best := k
		for i := range plans {
			order := cmp.Or(s.model.CompareService(levels[i].Best(), levels[best].Best()), cmp.Compare(table[i][k], table[best][k]))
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
func (s *solving) finalPlans(ctx context.Context) []solver.Plan {
	if s.frontier == nil {
		return s.currentPlans()
	}
	levels := s.levelsFor(forPool)
	// Only a level with an aim can tell a plan's hazard.
	aiming := slices.IndexFunc(levels, func(l *level) bool { return l.aim != nil })
	for _, l := range s.levels {
		// A plan made for safety can turn out the cheapest too, and a padded one the best at its risk.
		if l.role == forBaseline && aiming >= 0 {
			s.frontier.add(levels[aiming].appraiser.Plan(s.candidateOf(l).plan))
		} else if l.role == forPool && l.aim == nil && len(s.frontier.plans) > 0 {
			l.receive(s.frontier.plans[0].Plan)
		}
	}
	var candidates []candidate
	for i, l := range levels {
		switch {
		case l.aim == nil || l.aim.step > 0:
			candidates = append(candidates, s.candidateOf(l))
		case s.options.Reliability > 0:
			// The days shown are not the days tried, so two safer plans stand by.
			candidates = append(candidates, s.meeting(ctx, l, s.withMargin(s.options.Reliability, 0.5),
				s.withMargin(s.options.Reliability, 2), s.withMargin(s.options.Reliability, 4))...)
		default:
			c := s.meeting(ctx, l, l.aim.reliability)[0]
			c.level = s.options.Levels[i]
			candidates = append(candidates, c)
		}
	}
	if s.options.Reliability == 0 && len(s.options.Levels) == 0 {
		candidates = s.fillGaps(candidates)
	}
	plans := make([]solver.Plan, len(candidates))
	for i, c := range candidates {
		plans[i] = s.evaluate(c)
	}
	return plans
}

// brackets are the hazards, relative to a level's aim, at which meeting looks for plans.
var brackets = []float64{1.5, 1.25, 1.12, 1.06, 1.03, 1, 0.97, 0.93, 0.88, 0.8, 0.7, 0.5, 0.25}

// meeting simulates the plans around a level's aim, and returns for each share of good days the
// cheapest that meets it, or else the safest.
func (s *solving) meeting(ctx context.Context, l *level, shares ...float64) (chosen []candidate) {
	var tried []candidate
	last := -1
	for _, bracket := range brackets {
		if i := s.frontier.within(bracket * l.aim.hazard()); i > last {
			c := s.candidateOf(l)
			c.plan, last = s.frontier.plans[i].Plan, i
			tried = append(tried, c)
		}
	}
	own := s.candidateOf(l)
	own.plan = l.Best()
	tried = append(tried, own)
	found := s.tryOut(ctx, tried, s.trialDays(len(brackets), selectionShare/float64(len(s.levelsFor(forPool)))))
	for _, share := range shares {
		i := slices.IndexFunc(found, func(reliability float64) bool { return reliability >= share })
		if i < 0 {
			i = slices.Index(found, slices.Max(found))
		}
		chosen = append(chosen, tried[i])
	}
	return chosen
}

// selectionShare is the most of a run's time that meeting takes.
const selectionShare = 0.08

func (s *solving) selectionTime() time.Duration {
	if s.frontier == nil || s.options.Reliability == 0 && len(s.options.Levels) == 0 {
		return 0
	}
	levels := len(s.levelsFor(forPool))
	return s.dayTime * time.Duration(levels*len(brackets)*s.trialDays(len(brackets), selectionShare/float64(levels))) / 2
}

// fillGaps replaces plans that stand twice in the pool with others from the widest gaps in reliability.
func (s *solving) fillGaps(candidates []candidate) []candidate {
	wanted, safest := len(candidates), candidates[len(candidates)-1]
	scale := s.levelsFor(forPool)[wanted/2].aim.scale
	reliability := func(plan search.Plan) float64 { return math.Exp(-scale * plan.Hazard()) }
	candidates[0].plan = safest.appraiser.Plan(candidates[0].plan) // for its hazard
	candidates = slices.CompactFunc(candidates, func(a, b candidate) bool { return a.plan.Hazard() == b.plan.Hazard() })
	for len(candidates) < wanted {
		var filler candidate
		widest := 0.004 // any closer, and the simulation could not tell two plans apart
		for _, p := range s.frontier.plans {
			gap := math.Inf(1)
			for _, c := range candidates {
				gap = min(gap, math.Abs(reliability(c.plan)-reliability(p.Plan)))
			}
			if gap > widest && p.hazard > safest.plan.Hazard() {
				filler, widest = candidate{p.Plan, safest.appraiser, max(0.001, math.Round(1000*reliability(p.Plan))/1000)}, gap
			}
		}
		if filler.appraiser == nil {
			break
		}
		candidates = append(candidates, filler)
	}
	return candidates
}
