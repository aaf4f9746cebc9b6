package published

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// The parameters of ILS: chi, and delta as a share of the longest distance between two stops.
const (
	fruitlessRounds = 10
	reach           = 0.5
)

// ILS is the iterated local search of Subramanyam (2018, algorithm 1).
func ILS() Method { return Method{run: iterateLocalSearch} }

func iterateLocalSearch(w *worker) {
	tabu := newTabuSearch(w)
	for {
		current := tabu.improve(w.construct(w.newDraft(), w.greedyRoute))
		best := current
		for fruitless := 0; fruitless < fruitlessRounds; fruitless++ {
			if offer, offered := w.takeOffer(); offered {
				current = tabu.improve(w.draftOf(offer))
			} else {
				current = tabu.improve(w.perturb(current))
			}
			if w.better(current, best) {
				best, fruitless = current, -1
			}
		}
	}
}

// perturb rebuilds the route with the highest cost for its load, together with those near it.
func (w *worker) perturb(plan search.Plan) *draft {
	d := w.draftOf(plan)
	if len(d.routes) > 0 {
		worst := cheapest(d.routes, func(r *route) float64 { return -r.unitCost() })
		d.remove(worst)
		for _, r := range w.routesNear(worst, d.routes) {
			d.remove(r)
		}
	}
	return w.construct(d, w.greedyRoute)
}

// routesNear returns those of some routes that lie wholly within reach of one, or else the nearest.
func (p *pricer) routesNear(centre *route, others []*route) []*route {
	span := func(r *route) (longest float64) {
		for _, from := range centre.stops {
			for _, to := range r.stops {
				if from != search.Reload && to != search.Reload {
					longest = max(longest, p.distance(from, to))
				}
			}
		}
		return longest
	}
	near := slices.DeleteFunc(slices.Clone(others), func(r *route) bool { return span(r) >= reach*p.diameter })
	if len(near) == 0 && len(others) > 0 {
		return []*route{cheapest(others, span)}
	}
	return near
}
