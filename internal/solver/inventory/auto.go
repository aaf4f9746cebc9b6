package inventory

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

// auto searches on all levels, and tries to prove the cheapest plan on paper once that has settled.
func auto(ctx context.Context, s *solving) (outcome, error) {
	const proveAt = 0.1
	budget := &pool.Budget{Iterations: s.options.Iterations, End: s.searchClock.Deadline, Threads: s.options.Threads}
	aims := s.aims()
	search := refill.NewSearch(s.problem, aims, budget, s.options.Seed)
	s.resume(ctx, search)
	var tried, proven bool
	found := func() outcome {
		return outcome{candidates: s.shortlist(search, proven), iterations: search.Iterations()}
	}
	for budget.Progress() < 1 && ctx.Err() == nil && (!proven || len(aims) > 1) {
		s.reporter.Report(func() *solver.Pool { return s.choose(ctx, found(), s.preview()) })
		if search.Round(ctx, budget); !tried && budget.Progress() >= proveAt {
			tried, proven = true, s.prove(ctx, search)
		}
	}
	return found(), nil
}

// resume hands the search the pool to go on from. That may be of a slightly different instance, so
// clients who are gone are passed over.
func (s *solving) resume(ctx context.Context, search *refill.Search) {
	if s.options.Start == nil {
		return
	}
	for i, plan := range s.options.Start.Plans {
		if i == 0 || ctx.Err() == nil {
			search.Add(s.planOf(plan, "", new(document.Faults)))
		}
	}
}

// prove enumerates the plans of a small instance, in at most a fifth of the time that is left.
func (s *solving) prove(ctx context.Context, search *refill.Search) bool {
	const mostSteps, stepsPerIteration = 40_000_000, 1000
	steps := mostSteps
	if s.options.Iterations > 0 {
		steps = stepsPerIteration * min(s.options.Iterations, mostSteps/stepsPerIteration)
	} else {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(s.searchClock.Deadline)/5)
		defer cancel()
	}
	best, known := search.Best(refill.Aim{}), math.Inf(1)
	if best.Excess == 0 {
		known = best.Cost
	}
	cheaper, proven := refill.Prove(ctx, s.problem, known, steps)
	if cheaper != nil {
		search.Add(cheaper)
	}
	// Where a client runs dry, plans that fail it in other ways were not compared.
	plan := s.evaluate(s.problem.Trim(search.Best(refill.Aim{}).Plan))
	return proven && len(plan.Unserved)+len(plan.Violations) == 0
}

// leastHazard is that of a plan which is almost never late.
const leastHazard = 0.0005

// hazardFor is the hazard at which a plan has a share of good days.
func hazardFor(share float64) float64 { return max(leastHazard, -math.Log(share)) }

// targets are the shares of good days that the options ask for.
func (s *solving) targets() []float64 {
	if s.options.Reliability > 0 {
		return []float64{s.options.Reliability}
	}
	return slices.DeleteFunc(slices.Clone(s.options.Levels), func(level float64) bool { return level == 0 })
}

// aims are the levels of the search. The first is the cheapest plan on paper.
func (s *solving) aims() []refill.Aim {
	aims := []refill.Aim{{Share: 2}}
	switch targets := s.targets(); {
	case s.TimeLimit == nil || len(targets) == 0 && len(s.options.Levels) > 0:
	case len(targets) > 0:
		aims[0].Share = 1
		for _, share := range targets {
			// The second is for laws with a longer tail than the closed form's.
			aims = append(aims, refill.Aim{Hazard: hazardFor(share), Share: 1.5}, refill.Aim{Hazard: hazardFor(share) / 2, Share: 0.75})
		}
	default:
		shares := []float64{0.7, 0.9, 0.975, 0.998}
		if s.law == nil {
			shares = shares[:1] // a plan is always late, or never
		}
		if s.LatePenalty > 0 {
			aims = append(aims, refill.Aim{Mean: true, Share: 2})
		}
		for _, share := range shares {
			aims = append(aims, refill.Aim{Hazard: hazardFor(share), Share: 1})
		}
	}
	var whole float64
	for _, aim := range aims {
		whole += aim.Share
	}
	for i := range aims {
		aims[i].Share /= whole
	}
	return aims
}
