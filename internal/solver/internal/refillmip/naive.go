package refillmip

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

// Naive finds the cheapest plan, then the cheapest whose tours are all shorter than its longest, and so on.
// Where late tours are penalised, it stops once no later plan can have a lower mean cost.
func Naive(ctx context.Context, p *refill.Problem, settings Settings) (Outcome, error) {
	r := newRun(formulate(p), settings)
	defer r.lp.Close()
	var found front
	for limit, part := math.Inf(1), 0.5; ; part = 0.25 {
		r.startWithin(ctx, limit)
		a, err := r.solve(ctx, costWithin(limit), r.share(ctx, part), func(a answer) { r.report(found.with(a, limit).results()) })
		switch {
		case err != nil:
			return Outcome{}, err
		case a.best == nil && len(found.answers) == 0:
			return Outcome{}, a.failure()
		case a.best == nil && a.proven:
			return r.outcome(found.results(), sayProven(found.answers), "The front is complete: no plan has shorter tours than the last."), nil
		case a.best == nil:
			return r.outcome(found.results(), sayProven(found.answers), "The run ended before the front did: there may be plans with shorter tours."), nil
		}
		found = found.with(a, limit)
		r.report(found.results())
		if reason := r.reasonToStop(found); reason != "" {
			return r.outcome(found.results(), sayProven(found.answers), reason), nil
		}
		limit = r.justUnder(a.best.longest)
		for _, s := range r.slots {
			r.cuts.atMost(0, append(r.duration(s), term(-limit, s.visit[0]))...)
		}
	}
}

func costWithin(limit float64) price {
	return func(s *solution) float64 {
		if s.longest > limit {
			return math.Inf(1)
		}
		return s.cost
	}
}

// justUnder is the next limit after a tour's time: one less if all times are whole numbers.
func (f *formulation) justUnder(time float64) float64 {
	if slices.ContainsFunc(f.edges, func(e edge) bool { return e.time != math.Floor(e.time) }) {
		return time - max(1e-3, 1e-4*time)
	}
	return time - 1
}

func (r *run) reasonToStop(found front) string {
	const whole = " For the whole front, leave out the late penalty."
	newest := found.answers[len(found.answers)-1].best
	switch {
	case newest.longest == 0:
		return "The front is complete: the last plan takes no time to drive."
	case r.Variance == nil || r.Penalty == 0 || math.IsInf(r.TimeLimit, 1):
		return ""
	case r.Spread > 0 && newest.longest*(1+r.Spread) < r.TimeLimit:
		return "The front stops at a plan that can never be late." + whole
	case slices.ContainsFunc(found.answers, func(a answer) bool { return newest.cost > a.best.cost+r.Penalty*r.lateTours(a.best) }):
		return "The front stops at a plan that costs more on paper than an earlier one does on average." + whole
	}
	return ""
}

// A front is answers by rising cost, and the limit on tours under which each was found.
type front struct {
	answers []answer
	limits  []float64
}

// with returns a front that ends on an answer. A plan that costs no more than those before it, as
// after a tie or an unfinished solve, takes their place with their looser limit and their bound.
func (f front) with(a answer, limit float64) front {
	n := len(f.answers)
	for ; n > 0 && !a.isAbove(f.answers[n-1].objective); n-- {
		earlier := f.answers[n-1]
		a.bound, a.proven, limit = earlier.bound, earlier.proven, f.limits[n-1]
	}
	return front{append(f.answers[:n:n], a), append(f.limits[:n:n], limit)}
}

func (f front) results() (results []Result) {
	for i, a := range f.answers {
		level, note := 0.0, "It was solved with no limit on its tours."
		if i > 0 {
			level, note = 1-f.limits[i]/f.answers[0].best.longest, fmt.Sprintf("It was solved with no tour longer than %.6g.", f.limits[i])
		}
		results = append(results, a.result(min(1, level), note))
	}
	return results
}
