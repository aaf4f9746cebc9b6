package bound

import (
	"context"
	"math"
)

// A pricer supplies the master's columns.
type pricer interface {
	// first gives columns to start from.
	first() []*column
	// guess looks quickly for columns that cost less than their rebates.
	guess(ctx context.Context, r *rebates) []*column
	// price looks at them all. No plan's columns cost less than floor, net of the rebates.
	price(ctx context.Context, r *rebates) (columns []*column, floor float64, err error)
}

// legPricer's columns are single legs. Between two stops, that is the cheapest of any fleet, either way.
type legPricer struct{ *model }

func (p legPricer) between(a, b int) *column {
	return &column{stops: []int{a, b}, cost: p.cheapest[a][b]}
}

func (p legPricer) out(fleet, stop int) *column {
	return &column{fleet: fleet, stops: []int{stop}, starts: true, cost: p.fleets[fleet].cost[p.n][stop]}
}

func (p legPricer) back(fleet, stop int) *column {
	return &column{fleet: fleet, stops: []int{stop}, ends: true, cost: p.fleets[fleet].cost[stop][p.n]}
}

func (p legPricer) first() (columns []*column) {
	const near = 6
	listed := map[[2]int]bool{}
	join := func(a, b int) {
		if pair := [2]int{min(a, b), max(a, b)}; !listed[pair] {
			listed[pair], columns = true, append(columns, p.between(a, b))
		}
	}
	for _, trip := range p.Known {
		columns = append(columns, p.out(trip.Fleet, trip.Stops[0]), p.back(trip.Fleet, trip.Stops[len(trip.Stops)-1]))
		for i := 1; i < len(trip.Stops); i++ {
			join(trip.Stops[i-1], trip.Stops[i])
		}
	}
	for stop := range p.n {
		for _, other := range p.nearest(stop, near) {
			join(stop, other)
		}
	}
	return columns
}

func (legPricer) guess(context.Context, *rebates) []*column { return nil }

// price gives each stop's best leg of each sort. A plan has no leg twice.
func (p legPricer) price(_ context.Context, r *rebates) (columns []*column, floor float64, err error) {
	best := func(count int, net func(int) float64, leg func(int) *column) {
		at, lowest := -1, 0.0
		for i := range count {
			cost := net(i)
			if floor += math.Min(0, cost); cost < lowest {
				at, lowest = i, cost
			}
		}
		if at >= 0 {
			columns = append(columns, leg(at))
		}
	}
	for stop := range p.n {
		best(stop, func(other int) float64 { return p.cheapest[stop][other] - r.between[stop][other] }, func(other int) *column { return p.between(stop, other) })
		best(len(p.fleets), func(k int) float64 { return p.fleets[k].cost[p.n][stop] - r.out[k][stop] }, func(k int) *column { return p.out(k, stop) })
		best(len(p.fleets), func(k int) float64 { return p.fleets[k].cost[stop][p.n] - r.back[k][stop] }, func(k int) *column { return p.back(k, stop) })
	}
	return columns, floor, nil
}
