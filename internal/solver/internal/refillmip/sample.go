package refillmip

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

// A scenario gives the factor on each edge's time and cost, which is the same in every period.
type scenario func(edge int) float64

// A sampling is a run that solves, round after round, for the least mean cost over a growing set of scenarios.
//
// The linear program has the mean edge costs. The penalties stay out of it, where they would take a
// binary column for each tour and scenario and hardly raise its bound: the price counts them.
type sampling struct {
	*run
	fixer     *fixer
	scenarios []scenario
	// meanCosts runs over the edges.
	meanCosts []float64
	// winners are the plans that a round has ended on.
	winners []*solution
	rounds  int
}

func newSampling(ctx context.Context, p *refill.Problem, settings Settings) *sampling {
	s := &sampling{run: newRun(formulate(p), settings)}
	s.fixer = newFixer(s.formulation)
	for _, e := range s.edges {
		s.meanCosts = append(s.meanCosts, e.cost)
	}
	s.startSeveral(ctx, func(first *solution) { s.report([]Result{{Plan: first.plan}}) })
	return s
}

// drive returns what a solution's driving costs in a scenario, and how many of its tours are late.
func (s *sampling) drive(plan *solution, factor scenario) (cost float64, late int) {
	for _, tour := range plan.tours {
		time := 0.0
		for _, e := range tour {
			by := factor(e)
			cost, time = cost+by*s.edges[e].cost, time+by*s.edges[e].time
		}
		if time > s.TimeLimit+refill.Tolerance {
			late++
		}
	}
	return cost, late
}

// meanCost is the price of a plan over the scenarios.
func (s *sampling) meanCost(plan *solution) float64 {
	for ; plan.scenarios < len(s.scenarios); plan.scenarios++ {
		_, late := s.drive(plan, s.scenarios[plan.scenarios])
		plan.late += late
	}
	cost := plan.holding + s.Penalty*float64(plan.late)/float64(len(s.scenarios))
	for _, tour := range plan.tours {
		for _, e := range tour {
			cost += s.meanCosts[e]
		}
	}
	return cost
}

// round solves under the fixings, with a small part of the effort.
func (s *sampling) round(ctx context.Context) (answer, error) {
	const spareRounds, roundsInASolve = 30, 50
	limit := s.share(ctx, 1/(min(s.fixer.roundsLeft(), float64(mostRounds-s.rounds))+spareRounds))
	if s.rounds == 0 {
		limit = s.share(ctx, 0.2)
	} else {
		limit.nodes = (limit.nodes + roundsInASolve - 1) / roundsInASolve
	}
	a, err := s.solve(ctx, s.fixer.restrict(s.meanCost), limit, nil)
	if err != nil || a.best == nil {
		return a, cmp.Or(err, a.failure())
	}
	if s.rounds++; s.fixer.fixed > 0 {
		a.bound, a.proven = 0, false // they hold only for the plans that the fixings leave
	}
	if !slices.Contains(s.winners, a.best) {
		s.winners = append(s.winners, a.best)
	}
	s.report(s.results(a))
	return a, nil
}

// ending says why there is no further round, or is empty.
func (s *sampling) ending(ctx context.Context) string {
	var why string
	switch {
	case s.fixer.roundsLeft() <= 0:
		why = "The plan stopped changing"
	case s.rounds >= mostRounds:
		why = "The plan was still changing when the rounds ran out"
	case ctx.Err() != nil:
		why = "The run ended before the plan had settled"
	default:
		return ""
	}
	return fmt.Sprintf("%s. Rounds: %d; scenarios: %d; edge choices fixed: %d.", why, s.rounds, len(s.scenarios), s.fixer.fixed)
}

// results lists the last answer, the cheapest plan met, and the earlier winners that none beats on both cost and lateness.
func (s *sampling) results(last answer) (results []Result) {
	byCost := func(a, b *solution) int { return cmp.Compare(a.cost, b.cost) }
	others := append(slices.Clone(s.winners), slices.MinFunc(s.library.solutions, byCost))
	plans := append(slices.DeleteFunc(others, func(other *solution) bool { return other == last.best }), last.best)
	slices.SortStableFunc(plans, byCost)
	leastLate := float64(len(s.slots) + 1)
	for _, plan := range plans {
		late := s.lateTours(plan)
		if plan == last.best {
			results = append(results, last.result(1, "The method ended on this plan. Its objective is its mean cost over the scenarios."))
		} else if late < leastLate {
			results = append(results, Result{Plan: plan.plan, Note: "The method passed this plan on its way."})
		}
		leastLate = min(leastLate, late)
	}
	return results
}

func (s *sampling) conclude(last answer, ending string) Outcome {
	proof := "The last plan is not proven optimal for its scenarios."
	if last.proven {
		proof = "The last plan is proven optimal for its scenarios, which are only a sample of the days."
	}
	return s.outcome(s.results(last), ending, proof)
}
