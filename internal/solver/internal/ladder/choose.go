package ladder

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// A Candidate is a plan of the search's, on its way into the pool.
type Candidate struct {
	Plan search.Plan
	// Appraiser has the terms under which it was made.
	Appraiser *search.Appraiser
	Level     float64
}

// Candidate returns the plan that stands for a level.
func (r *Ladder) Candidate(l *Level) Candidate {
	c := Candidate{Plan: l.Best(), Appraiser: l.Appraiser, Level: l.Value}
	if l.aim != nil {
		if c.Level == 0 {
			c.Level = math.Round(1000*l.aim.reliability) / 1000
		}
		if i := r.frontier.within(l.aim.hazard()); i >= 0 {
			c.Plan = r.frontier.plans[i].Plan
		}
	}
	return c
}

// Finalists are the candidates of the pool's levels, with care taken over those that have a share of
// good days to meet. Plans that were made in other ways may compete. The ladder must price risk.
func (r *Ladder) Finalists(ctx context.Context, others []search.Plan) (candidates []Candidate) {
	levels := r.LevelsFor(ForPool)
	// A plan made for safety can turn out the cheapest too.
	for _, l := range levels {
		if l.aim == nil && len(r.frontier.plans) > 0 {
			l.Receive(r.frontier.plans[0].Plan)
		}
	}
	// Only a level with an aim can tell a plan's hazard.
	if aiming := slices.IndexFunc(levels, func(l *Level) bool { return l.aim != nil }); aiming >= 0 {
		for _, plan := range others {
			r.frontier.add(levels[aiming].Appraiser.Plan(plan))
		}
	}
	for i, l := range levels {
		switch target := r.Options.Reliability; {
		case l.aim == nil || l.aim.step > 0:
			candidates = append(candidates, r.Candidate(l))
		case target > 0:
			// The days shown are not the days tried, so two safer plans stand by.
			candidates = append(candidates, r.meeting(ctx, l, r.withMargin(target, 0.5), r.withMargin(target, 2), r.withMargin(target, 4))...)
		default:
			c := r.meeting(ctx, l, l.aim.reliability)[0]
			c.Level = r.Options.Levels[i]
			candidates = append(candidates, c)
		}
	}
	if r.Options.Reliability == 0 && len(r.Options.Levels) == 0 {
		candidates = r.fillGaps(candidates)
	}
	return candidates
}

// brackets are the hazards, relative to a level's aim, at which meeting looks for plans.
var brackets = []float64{1.5, 1.25, 1.12, 1.06, 1.03, 1, 0.97, 0.93, 0.88, 0.8, 0.7, 0.5, 0.25}

// meeting simulates the plans around a level's aim, and returns for each share of good days the
// cheapest that meets it, or else the safest.
func (r *Ladder) meeting(ctx context.Context, l *Level, shares ...float64) (chosen []Candidate) {
	var tried []Candidate
	last := -1
	for _, bracket := range brackets {
		if i := r.frontier.within(bracket * l.aim.hazard()); i > last {
			c := r.Candidate(l)
			c.Plan, last = r.frontier.plans[i].Plan, i
			tried = append(tried, c)
		}
	}
	own := r.Candidate(l)
	own.Plan = l.Best()
	tried = append(tried, own)
	found := r.tryOut(ctx, tried, r.TrialDays(len(brackets), selectionShare/float64(len(r.LevelsFor(ForPool)))))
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

func (r *Ladder) selectionTime() time.Duration {
	if r.frontier == nil || r.Options.Reliability == 0 && len(r.Options.Levels) == 0 {
		return 0
	}
	levels := len(r.LevelsFor(ForPool))
	return r.DayTime * time.Duration(levels*len(brackets)*r.TrialDays(len(brackets), selectionShare/float64(levels))) / 2
}

// fillGaps replaces plans that stand twice in the pool with others from the widest gaps in reliability.
func (r *Ladder) fillGaps(candidates []Candidate) []Candidate {
	wanted, safest := len(candidates), candidates[len(candidates)-1]
	scale := r.LevelsFor(ForPool)[wanted/2].aim.scale
	reliability := func(plan search.Plan) float64 { return math.Exp(-scale * plan.Hazard()) }
	candidates[0].Plan = safest.Appraiser.Plan(candidates[0].Plan) // for its hazard
	candidates = slices.CompactFunc(candidates, func(a, b Candidate) bool { return a.Plan.Hazard() == b.Plan.Hazard() })
	for len(candidates) < wanted {
		var filler Candidate
		widest := 0.004 // any closer, and the simulation could not tell two plans apart
		for _, p := range r.frontier.plans {
			gap := math.Inf(1)
			for _, c := range candidates {
				gap = min(gap, math.Abs(reliability(c.Plan)-reliability(p.Plan)))
			}
			if gap > widest && p.hazard > safest.Plan.Hazard() {
				filler, widest = Candidate{p.Plan, safest.Appraiser, max(0.001, math.Round(1000*reliability(p.Plan))/1000)}, gap
			}
		}
		if filler.Appraiser == nil {
			break
		}
		candidates = append(candidates, filler)
	}
	return candidates
}
