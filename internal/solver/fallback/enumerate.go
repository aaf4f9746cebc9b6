package fallback

import (
	"math/bits"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// The size of a case that is small enough to list its plans.
const mostListedStops, mostListedTypes, mostListedPlans = 7, 3, 100_000

// enumerate lists every plan that serves all stops and costs less than a ceiling on paper, and reports whether it could.
func (p problem) enumerate(ceiling float64) (plans []*candidate, complete bool) {
	reloads := slices.ContainsFunc(p.Vehicles, func(v search.Vehicle) bool { return v.Reload != nil })
	if len(p.Stops) > mostListedStops || len(p.Vehicles) > mostListedTypes || reloads {
		return nil, false
	}
	tours, used := p.toursBySet(ceiling), make([]int, len(p.Vehicles))
	var cover func(left int, chosen []search.Tour, cost float64)
	cover = func(left int, chosen []search.Tour, cost float64) {
		if left == 0 {
			plans = append(plans, p.candidate(search.Plan{Tours: slices.Clone(chosen)}))
		}
		// The lowest stop that is left goes on the next tour, so that each plan is met once.
		for set := left; set > 0 && len(plans) <= mostListedPlans; set = (set - 1) & left {
			for _, tour := range tours[set] {
				if v := tour.Vehicle; bits.TrailingZeros(uint(set)) == bits.TrailingZeros(uint(left)) && used[v] < p.Vehicles[v].Count && cost+tour.Cost < ceiling {
					used[v]++
					cover(left&^set, append(chosen, tour), cost+tour.Cost)
					used[v]--
				}
			}
		}
	}
	cover(len(tours)-1, nil, 0)
	return plans, len(plans) <= mostListedPlans
}

// toursBySet lists the tours that hold, by the set of their stops. Of a tour and its reverse, one is enough if they fare alike.
func (p problem) toursBySet(ceiling float64) [][]search.Tour {
	router, tours := day.NewRouter(p.Problem), make([][]search.Tour, 1<<len(p.Stops))
	var grow func(set int, stops []int32)
	grow = func(set int, stops []int32) {
		for v := 0; v < len(p.Vehicles) && set > 0; v++ {
			if tour, holds := router.Tour(v, stops); holds && tour.Cost < ceiling && !p.mirrors(router, tour) {
				tours[set] = append(tours[set], tour)
			}
		}
		for stop := range p.Stops {
			if set>>stop&1 == 0 {
				grow(set|1<<stop, append(stops, int32(stop)))
			}
		}
	}
	grow(0, nil)
	return tours
}

// mirrors reports whether a tour is the second of a pair that differ only in their direction.
func (p problem) mirrors(router *day.Router, tour search.Tour) bool {
	if tour.Stops[0] <= tour.Stops[len(tour.Stops)-1] {
		return false
	}
	stops := slices.Clone(tour.Stops)
	slices.Reverse(stops)
	back, holds := router.Tour(tour.Vehicle, stops)
	a, b := p.candidate(search.Plan{Tours: []search.Tour{tour}}), p.candidate(search.Plan{Tours: []search.Tour{back}})
	return holds && b.Cost <= a.Cost+1e-9 && slices.Equal(a.Deviations, b.Deviations)
}
