package consistent

import (
	"context"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// apart routes each day on its own, going on from some tours, and takes what cannot be served off the days.
func (p *problem) apart(ctx context.Context, from [][]search.Tour, stint day.Stint, threads int, seed uint64) (found draft, served [][]int32) {
	found.days, served = make([][]search.Tour, len(p.days)), make([][]int32, len(p.days))
	stint.Each(threads, len(p.days), func(d int, own day.Stint) {
		plan := day.RouteSome(ctx, p.Problem, p.days[d], from[d], own, seed)
		found.days[d] = plan.Tours
		served[d] = slices.DeleteFunc(slices.Clone(p.days[d]), func(stop int32) bool { return slices.Contains(plan.Unserved, stop) })
	})
	for _, tours := range found.days {
		found.cost += search.Plan{Tours: tours}.Cost()
	}
	return found, served
}

// templates are the thesis's first plans. In each, all days follow one order of the stops: that of
// an average day, of a day with every stop, or of one day's own routes, forwards or backwards.
func (p *problem) templates(ctx context.Context, apart draft, stint day.Stint, threads int, seed uint64) (drafts []draft) {
	const mostDays = 7
	shares := make([]float64, len(p.Stops))
	for _, stop := range slices.Concat(p.days...) {
		shares[stop] += 1 / float64(len(p.days))
	}
	visited := slices.DeleteFunc(day.Every(p.Problem), func(stop int32) bool { return shares[stop] == 0 })
	average, timeless := p.Problem, p.timeless()
	average.Stops = slices.Clone(p.Stops)
	for i := range average.Stops {
		stop := &average.Stops[i]
		stop.Service, stop.Parking, stop.Demand = stop.Service*shares[i], stop.Parking*shares[i], slices.Clone(stop.Demand)
		for load := range stop.Demand {
			stop.Demand[load] *= shares[i]
		}
	}
	orders := make([][]search.Tour, 2)
	stint.Each(threads, 2, func(i int, own day.Stint) {
		orders[i] = day.RouteSome(ctx, []search.Problem{average, timeless}[i], visited, nil, own, seed).Tours
	})
	for _, order := range append(orders, apart.days[:min(len(apart.days), mostDays)]...) {
		order = day.RouteSome(ctx, timeless, visited, order, day.Iterations(0), seed).Tours
		for range 2 {
			if followed, complete := p.follow(ctx, order); complete {
				drafts = append(drafts, followed)
			}
			order = backwards(order)
		}
	}
	return drafts
}

// follow has each day keep to an order of the stops as far as its loads allow, with no regard to the clock.
func (p *problem) follow(ctx context.Context, order []search.Tour) (followed draft, complete bool) {
	timeless := p.timeless()
	for _, stops := range p.days {
		plan := day.RouteSome(ctx, timeless, stops, order, day.Iterations(0), 1)
		if len(plan.Unserved) > 0 {
			return followed, false
		}
		followed.days = append(followed.days, plan.Tours)
	}
	return followed, true
}

func backwards(tours []search.Tour) (turned []search.Tour) {
	for _, tour := range tours {
		tour.Stops = slices.Clone(tour.Stops)
		slices.Reverse(tour.Stops)
		turned = append(turned, tour)
	}
	return turned
}
