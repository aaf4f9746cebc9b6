package routing

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/parallel"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/bound"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/mip"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// A proof is a bound on the plans at a level that serve as many as one plan of the pool.
type proof struct {
	level float64
	plan  solver.Plan
	// lower leaves out the locked routes.
	lower float64
	err   error
}

// canBound reports whether the instance is small enough for a proof.
func (in *Instance) canBound() bool {
	fleets := 1 // for the stops left out
	for _, v := range in.Vehicles {
		if fleets++; v.Reload != nil {
			fleets++
		}
	}
	return bound.Fits(len(in.Stops), fleets)
}

// leaveTimeToProve ends the search halfway, if a bound is to follow. It returns the whole run's clock.
func (s *solving) leaveTimeToProve() pool.Clock {
	whole := s.Clock
	if !s.Options.Bound || !s.in.canBound() {
		return whole
	}
	mip.Prepare()
	if !s.Deadline.IsZero() {
		s.Seconds /= 2
		s.Deadline = s.Deadline.Add(-time.Duration(s.Seconds * float64(time.Second)))
		s.Budget.End = s.Deadline
	}
	return whole
}

// prove gives the plans their bounds by the end of the run, and says what those mean or why there are none.
func (s *solving) prove(ctx context.Context, result *solver.Pool, clock pool.Clock) {
	if !s.in.canBound() {
		result.Notes = append(result.Notes, fmt.Sprintf(
			"No bound is given, as the instance is too large: a proof takes up to %d stops, and fewer with many types of vehicle.", bound.MaxStops))
		return
	}
	if s.Options.Progress != nil && ctx.Err() == nil {
		shown := *result
		shown.Plans, shown.Notes = slices.Clone(result.Plans), slices.Clone(result.Notes)
		s.Options.Progress(&shown)
	}
	proofs := s.wantedProofs(result.Plans)
	s.runProofs(ctx, proofs, clock.Deadline)
	for i := range result.Plans {
		plan := &result.Plans[i]
		for _, p := range proofs {
			if p.lower > 0 && p.covers(*plan) {
				plan.LowerBound = max(plan.LowerBound, p.lower+s.lockedObjective())
			}
		}
		if plan.LowerBound >= plan.Objective*(1-2*bound.Tolerance) {
			plan.LowerBound = plan.Objective
		}
	}
	result.Notes = append(result.Notes, s.boundNotes(ctx, result.Plans, proofs)...)
}

// covers reports whether a plan is among those that the proof is about. Protection only grows with the level.
func (p *proof) covers(plan solver.Plan) bool {
	left, allowed := plan.Unserved, p.plan.Unserved
	return len(plan.Violations) == 0 && plan.Level >= p.level && len(left) <= len(allowed) &&
		(len(left) == 0 || highestPriority(left) <= highestPriority(allowed))
}

// wantedProofs has one for each relaxation that the plans call for, with the cheapest of its plans.
func (s *solving) wantedProofs(plans []solver.Plan) (proofs []*proof) {
	stated := s.evaluator.protection
	for _, plan := range plans {
		if plan.Label != "" || len(plan.Violations) > 0 {
			continue
		}
		wanted := &proof{plan: plan}
		if stated.Demand != nil || stated.Cost != nil {
			wanted.level = plan.Level
		}
		same := slices.IndexFunc(proofs, func(p *proof) bool { return p.covers(plan) && wanted.covers(p.plan) && p.level == wanted.level })
		if same < 0 {
			proofs = append(proofs, wanted)
		} else if plan.Objective < proofs[same].plan.Objective {
			proofs[same] = wanted
		}
	}
	return proofs
}

// runProofs deals the proofs out to the threads, each of which divides its time among its own.
func (s *solving) runProofs(ctx context.Context, proofs []*proof, end time.Time) {
	threads := min(s.Options.Threads, len(proofs))
	parallel.Each(threads, threads, func(t int) {
		for i := t; i < len(proofs); i += threads {
			s.runProof(ctx, proofs[i], end, (len(proofs)-i+threads-1)/threads)
		}
	})
}

// runProof takes one of some equal parts of the time to the end, or else rounds by the run's iterations.
func (s *solving) runProof(ctx context.Context, p *proof, end time.Time, parts int) {
	const fewestRounds, iterationsPerRound = 100, 100
	rounds := fewestRounds + s.Options.Iterations/iterationsPerRound
	if !end.IsZero() {
		timed, cancel := context.WithTimeout(ctx, time.Until(end)/time.Duration(parts))
		defer cancel()
		ctx, rounds = timed, 0
	}
	if ceiling := p.plan.Objective - s.lockedObjective(); ceiling > 0 && ctx.Err() == nil {
		problem := s.in.relax(p.level, p.plan)
		problem.Ceiling = ceiling
		p.lower, p.err = bound.Prove(ctx, problem, rounds)
	}
}

// lockedObjective is the least that the locked routes add to a plan's objective.
func (s *solving) lockedObjective() (sum float64) {
	e := s.evaluator
	for _, run := range e.itineraries(s.locks.routes) {
		sum += run.cost() + run.late*e.lateness.MinuteCost
	}
	return sum
}

func (s *solving) boundNotes(ctx context.Context, plans []solver.Plan, proofs []*proof) (notes []string) {
	var bounded bool
	for _, plan := range plans {
		if plan.LowerBound > 0 {
			bounded = true
		} else if plan.Label == "" {
			notes = append(notes, s.whyNoBound(ctx, plan, proofs))
		}
	}
	add := func(applies bool, note string) {
		if applies && bounded {
			notes = append(notes, note)
		}
	}
	for _, p := range proofs {
		add(p.err != nil && p.lower > 0, fmt.Sprintf("A proof ended early, with what it had proved (%v).", p.err))
	}
	add(len(s.locks.routes) > 0, "The best possible is that with the locked routes.")
	add(s.in.hasVariation() && slices.ContainsFunc(plans, func(p solver.Plan) bool { return p.Level > 0 }),
		"The proof covers all plans, however few their good days, so a safer plan's gap includes the price of its safety.")
	seen := map[string]bool{}
	return slices.DeleteFunc(notes, func(note string) bool {
		said := seen[note]
		seen[note] = true
		return said
	})
}

func (s *solving) whyNoBound(ctx context.Context, plan solver.Plan, proofs []*proof) string {
	failed := slices.IndexFunc(proofs, func(p *proof) bool { return p.err != nil && p.covers(plan) })
	switch {
	case len(plan.Violations) > 0:
		return breaksRules
	case plan.Objective == 0:
		return "No bound is given for a plan that costs nothing."
	case failed >= 0:
		return fmt.Sprintf("No bound is given where the proof failed (%v).", proofs[failed].err)
	case ctx.Err() != nil:
		return "The run was stopped before a bound was proved."
	}
	return "No bound above 0 was proved in the time. A longer run may prove one."
}

const breaksRules = "No bound is given for a plan that breaks a rule."

// boundAlone is the bound of a pool whose plan is the only one that there can be.
func boundAlone(result *solver.Pool) {
	if plan := &result.Plans[0]; len(plan.Violations) == 0 {
		plan.LowerBound = plan.Objective
	} else {
		result.Notes = append(slices.Clone(result.Notes), breaksRules)
	}
}
