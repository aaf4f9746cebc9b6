// Package published has the routing heuristics of two theses, as their authors describe them: the
// robust ant colony system of Toklu (2014, chapter 5), and the iterated local search and adaptive
// memory programming of Subramanyam (2018, chapter 2). docs/methods.md lists where they depart.
//
// Each method is one endless loop, run by a worker that pauses it between rounds. What a route
// costs, and whether it keeps the rules, is left to package search.
package published

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// The largest problem that the methods take. They keep tables of all legs, and try every type of vehicle in every move.
const (
	MaxStops    = 1000
	MaxVehicles = 100
)

// A Method is one of ACS, ILS and AMP.
type Method struct {
	run func(*worker)
	// alone is the share of the run for which it takes no plan from another level.
	alone float64
}

// A Search runs a method for one level, a round at a time: run its Jobs, then Settle.
// It must be closed.
type Search struct {
	method Method
	model  *search.Model
	terms  search.Terms
	seed   uint64

	workers []*worker
	// kept has the plans that no other beats on both cost and hazard, since the price of hazard moves.
	kept []keptPlan
	// offered is the last plan from elsewhere that was better than the search's own.
	offered *search.Plan
}

type keptPlan struct {
	search.Plan
	cost, hazard float64
}

// New returns a search whose plan serves nothing yet.
func New(method Method, model *search.Model, terms search.Terms, seed uint64) *Search {
	s := &Search{method: method, model: model, terms: terms, seed: seed}
	s.kept = []keptPlan{{Plan: model.Adopt(nil)}}
	return s
}

// Jobs returns the next round's work: one independent run of the method for each core.
func (s *Search) Jobs(cores int) []pool.Job {
	for len(s.workers) < cores {
		s.workers = append(s.workers, newWorker(s, uint64(len(s.workers))))
	}
	jobs := make([]pool.Job, cores)
	for i := range jobs {
		s.workers[i].terms = s.terms
		jobs[i] = pool.Job{Share: 1 / float64(cores), Run: s.workers[i].work}
	}
	return jobs
}

// Settle collects what the round found, and returns the best plan.
func (s *Search) Settle() search.Plan {
	for _, w := range s.workers {
		for _, plan := range w.found {
			s.keep(plan)
		}
		w.found = nil
	}
	return s.Best()
}

func (s *Search) keep(plan search.Plan) {
	switch order := s.model.CompareService(plan, s.kept[0].Plan); {
	case order > 0:
		return
	case order < 0:
		s.kept = nil
	}
	added := keptPlan{plan, s.model.Score(plan, search.Terms{CostGamma: s.terms.CostGamma}), plan.Hazard()}
	covers := func(a, b keptPlan) bool { return a.cost <= b.cost && a.hazard <= b.hazard }
	if !slices.ContainsFunc(s.kept, func(p keptPlan) bool { return covers(p, added) }) {
		s.kept = append(slices.DeleteFunc(s.kept, func(p keptPlan) bool { return covers(added, p) }), added)
	}
}

// Best is the best plan so far, at the present price of hazard.
func (s *Search) Best() search.Plan {
	return cheapest(s.kept, func(p keptPlan) float64 { return p.cost + s.terms.RiskPrice*p.hazard }).Plan
}

// Offer shows the search a plan from elsewhere, priced under its terms. The method takes it up if it is the better.
func (s *Search) Offer(plan search.Plan) {
	if len(s.workers) > 0 && s.workers[0].span.To < s.method.alone {
		return
	}
	if s.model.Better(plan, s.Best(), s.terms) {
		s.keep(plan)
		s.offered = &plan
	}
}

// SetRiskPrice changes the price of hazard to another above 0.
func (s *Search) SetRiskPrice(price float64) { s.terms.RiskPrice = price }

// Iterations is the work done so far: ants, or moves of the tabu search.
func (s *Search) Iterations() (sum int) {
	for _, w := range s.workers {
		sum += w.iterations
	}
	return sum
}

// Close ends the method's loops.
func (s *Search) Close() {
	for _, w := range s.workers {
		w.stop()
	}
}

// cheapest returns the first of some items with the least cost.
func cheapest[T any](items []T, cost func(T) float64) T {
	best, least := items[0], cost(items[0])
	for _, item := range items[1:] {
		if own := cost(item); own < least {
			best, least = item, own
		}
	}
	return best
}
