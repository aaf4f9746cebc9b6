// Package day is what the kinds that are layers over routing share. It has single days routed by the shared search,
// many times over, and checked and simulated by routing's own evaluator. It also keeps such a run to its time.
package day

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A Router routes one day. It serves one goroutine. Stops and vehicles are numbered by their positions in the instance.
type Router struct {
	*search.Model
	terms     search.Terms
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
func NewRouter(problem search.Problem) *Router { return newRouter(problem, search.Terms{}) }

// NewTolledRouter also charges a toll on each leg, given its places and its cost. A tour's Cost is without the tolls.
func NewTolledRouter(problem search.Problem, toll func(from, to int, cost float64) float64) *Router {
	problem.CostDeviation = toll
	return newRouter(problem, search.Terms{CostGamma: math.MaxInt32}) // a budget that covers every leg
}

func newRouter(problem search.Problem, terms search.Terms) *Router {
	model := search.NewModel(problem)
	return &Router{Model: model, terms: terms, appraiser: search.NewAppraiser(model, terms)}
}

// Price makes a plan of tours from anywhere. A tour that does not hold loses the stops that keep it from holding.
func (r *Router) Price(tours []search.Tour) search.Plan {
	mended := r.Adopt(tours).Tours
	for i, tour := range mended {
		if _, holds := r.Tour(tour.Vehicle, tour.Stops); holds {
			continue
		}
		mended[i].Stops = nil
		for _, stop := range tour.Stops {
			mended[i].Stops = append(mended[i].Stops, stop)
			if _, holds := r.Tour(tour.Vehicle, mended[i].Stops); !holds {
				mended[i].Stops = mended[i].Stops[:len(mended[i].Stops)-1]
			}
		}
	}
	return r.appraiser.Plan(r.Adopt(mended))
}

// Tour prices some stops on a vehicle, and reports whether they keep every rule.
func (r *Router) Tour(vehicle int, stops []int32) (search.Tour, bool) {
	return r.appraiser.Tour(vehicle, stops)
}

// Route serves the stops that some tours leave out, and searches on for a stint, which may be empty.
// The plan is no worse than the tours. With a stint of iterations it depends on the arguments alone, unless ctx ends.
func (r *Router) Route(ctx context.Context, from []search.Tour, stint Stint, seed uint64) search.Plan {
	const round = 50 * time.Millisecond
	if len(r.Stops) == 0 {
		return search.Plan{}
	}
	s, budget := search.New(r.Model, r.terms, seed), pool.Budget{Iterations: stint.iterations - stint.spent, End: stint.until, Threads: 1}
	s.Offer(r.Price(from))
	budget.Prepare(ctx, s.Jobs(1))
	s.Settle()
	for budget.Progress() < 1 && stint.Used(ctx) < 1 {
		budget.Round(ctx, s.Jobs(1), r.RoundIterations(), round)
		s.Settle()
	}
	return s.Best()
}

// Insert puts a stop where it adds least, on one of the tours or on a free vehicle, among the vehicles that admit it.
// It returns the longer tour, and which it replaces: len(tours) for none.
func (r *Router) Insert(tours []search.Tour, stop int32, admits func(vehicle int) bool) (longer search.Tour, at int, found bool) {
	type gap struct {
		tour, position int
		detour         float64
	}
	var gaps []gap
	used, open := make([]int, len(r.Vehicles)), slices.Clone(tours)
	for _, tour := range tours {
		used[tour.Vehicle]++
	}
	for v := range r.Vehicles {
		if used[v] < r.Vehicles[v].Count {
			open = append(open, search.Tour{Vehicle: v, Cost: -r.Vehicles[v].Fixed})
		}
	}
	for t, tour := range open {
		if v := &r.Vehicles[tour.Vehicle]; admits(tour.Vehicle) && (v.Reload != nil || r.load(tour)+r.Stops[stop].Demand[0] <= v.Capacity[0]+1e-6) {
			for position := range len(tour.Stops) + 1 {
				gaps = append(gaps, gap{t, position, r.Detour(tour, position, r.Stops[stop].Place) - min(0, tour.Cost)})
			}
		}
	}
	slices.SortFunc(gaps, func(a, b gap) int { return cmp.Compare(a.detour, b.detour) })
	for _, g := range gaps {
		tour := open[g.tour]
		if longer, found = r.Tour(tour.Vehicle, slices.Insert(slices.Clone(tour.Stops), g.position, stop)); found {
			return longer, min(g.tour, len(tours)), true
		}
	}
	return longer, 0, false
}

func (r *Router) load(tour search.Tour) (load float64) {
	for _, stop := range tour.Stops {
		load += r.Stops[stop].Demand[0]
	}
	return load
}

// Detour is the cost of the distance that a call at a place adds, before a position of a tour.
func (r *Router) Detour(tour search.Tour, position, place int) float64 {
	from, to := r.Place(tour, position-1), r.Place(tour, position)
	extra, _ := r.Leg(from, place)
	if to != search.Nowhere {
		on, _ := r.Leg(place, to)
		direct, _ := r.Leg(from, to)
		extra += on - direct
	}
	return extra * r.Vehicles[tour.Vehicle].PerDistance
}

// Place is where a tour is at a position, which may be just before its first stop or just after its last.
func (r *Router) Place(tour search.Tour, position int) int {
	switch {
	case position == len(tour.Stops):
		return r.Vehicles[tour.Vehicle].End
	case position < 0 || tour.Stops[position] == search.Reload:
		return r.Vehicles[tour.Vehicle].Start
	}
	return r.Stops[tour.Stops[position]].Place
}
