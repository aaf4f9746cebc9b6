// Package day lets a kind that is a layer over routing have single days routed and checked, many
// times over. The routing is the shared search's, and the checking is routing's own evaluator's.
package day

import (
	"context"

	"github.com/hedgeroute/hedgeroute/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/solver/internal/search"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// A Router routes one day with no protection. It serves one goroutine. Stops and vehicles are
// numbered by their positions in the instance.
type Router struct {
	*search.Model
	appraiser *search.Appraiser
}

// A Day is an instance reduced to the search's numbers.
type Day = search.Reduction[routing.Route]

// Of reduces a valid instance.
func Of(in *routing.Instance) (day Day) {
	in.Reduce(&day)
	return day
}

// NewRouter takes a Day's problem, in a copy of whose stops the caller may have changed windows and loads.
func NewRouter(problem search.Problem) *Router {
	model := search.NewModel(problem)
	return &Router{Model: model, appraiser: search.NewAppraiser(model, search.Terms{})}
}

// Price makes a plan of tours from anywhere. The stops of a tour that does not hold become unserved.
func (r *Router) Price(tours []search.Tour) search.Plan { return r.appraiser.Plan(r.Adopt(tours)) }

// Tour prices some stops on a vehicle, and reports whether they keep every rule.
func (r *Router) Tour(vehicle int, stops []int32) (search.Tour, bool) {
	return r.appraiser.Tour(vehicle, stops)
}

// Route serves the stops that some tours leave out, and searches on for a number of iterations, which
// may be 0. The plan is no worse than the tours, and depends on the arguments alone unless ctx ends.
func (r *Router) Route(ctx context.Context, from []search.Tour, iterations int, seed uint64) search.Plan {
	s, budget := search.New(r.Model, search.Terms{}, seed), pool.Budget{Iterations: iterations, Threads: 1}
	s.Offer(r.Price(from))
	budget.Prepare(ctx, s.Jobs(1))
	s.Settle()
	for iterations > 0 && budget.Progress() < 1 && ctx.Err() == nil {
		budget.Round(ctx, s.Jobs(1), r.RoundIterations(), 0)
		s.Settle()
	}
	return s.Best()
}
