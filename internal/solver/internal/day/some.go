package day

import (
	"context"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// RouteSome is Router.Route for some of a problem's stops. The tours, which may have others, keep the problem's numbers.
func RouteSome(ctx context.Context, problem search.Problem, stops []int32, from []search.Tour, stint Stint, seed uint64) search.Plan {
	const absent = search.Reload - 1
	own, some := slices.Repeat([]int32{absent}, len(problem.Stops)), make([]search.Stop, len(stops))
	for i, stop := range stops {
		own[stop], some[i] = int32(i), problem.Stops[stop]
	}
	renumber := func(tours []search.Tour, numbers []int32) (changed []search.Tour) {
		for _, tour := range tours {
			kept := make([]int32, 0, len(tour.Stops))
			for _, stop := range tour.Stops {
				if stop == search.Reload {
					kept = append(kept, stop)
				} else if numbers[stop] != absent {
					kept = append(kept, numbers[stop])
				}
			}
			changed = append(changed, search.Tour{Vehicle: tour.Vehicle, Stops: kept, Cost: tour.Cost})
		}
		return changed
	}
	problem.Stops = some
	plan := NewRouter(problem).Route(ctx, renumber(from, own), stint, seed)
	left := renumber([]search.Tour{{Stops: plan.Unserved}}, stops)
	return search.Plan{Tours: renumber(plan.Tours, stops), Unserved: left[0].Stops}
}

// Every lists all stops of a problem.
func Every(problem search.Problem) []int32 {
	stops := make([]int32, len(problem.Stops))
	for i := range stops {
		stops[i] = int32(i)
	}
	return stops
}
