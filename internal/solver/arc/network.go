package arc

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// A network is the streets to serve as the shared search sees them. Each is a stop with two places,
// one for each direction, numbered as ways are. The depot's place comes last.
type network struct {
	*graph
	// streets has each stop's street, and stops the reverse.
	streets []int
	stops   map[int]int32
	places  []search.Side
	// junctions are the depot and the nodes at which those streets end. junctionAt is, by node, the
	// index among them, or nowhere.
	junctions, junctionAt []int32
	// gaps has a row of distances for each junction. Single precision halves what can be a table of hundreds of MB.
	gaps []float32
}

func newNetwork(g *graph, streets []int) *network {
	n := &network{graph: g, streets: streets, stops: map[int]int32{}, junctionAt: slices.Repeat([]int32{nowhere}, len(g.links))}
	junction := func(node int32) int32 {
		if n.junctionAt[node] == nowhere {
			n.junctionAt[node], n.junctions = int32(len(n.junctions)), append(n.junctions, node)
		}
		return n.junctionAt[node]
	}
	for stop, street := range streets {
		w := along(street)
		from, to, half := junction(g.start(w)), junction(g.end(w)), g.street(w).Cost/2
		forward := search.Side{Start: from, End: to, Half: half, Turned: 2*stop + 1}
		backward := search.Side{Start: to, End: from, Half: half, Turned: 2 * stop}
		if g.street(w).OneWay {
			forward.Turned = 2 * stop
		}
		n.places, n.stops[street] = append(n.places, forward, backward), int32(stop)
	}
	n.places = append(n.places, search.Side{Start: junction(g.depot), End: junction(g.depot), Turned: len(n.places)})
	return n
}

// measure finds the distances between all junctions, and reports whether it finished before ctx ended.
func (n *network) measure(ctx context.Context, threads int) bool {
	size := len(n.junctions)
	n.gaps = make([]float32, size*size)
	var taken atomic.Int64
	job := pool.Job{Share: 1, Run: func(ctx context.Context, _ pool.Span) {
		x := newExplorer(n.links)
		for from := int(taken.Add(1) - 1); from < size && ctx.Err() == nil; from = int(taken.Add(1) - 1) {
			row, left := n.gaps[from*size:][:size], size
			for node, distance := range x.from(n.junctions[from]) {
				if to := n.junctionAt[node]; to != nowhere {
					if row[to], left = float32(distance), left-1; left == 0 {
						break
					}
				}
			}
		}
	}}
	(&pool.Budget{Threads: threads}).Prepare(ctx, slices.Repeat([]pool.Job{job}, threads))
	return ctx.Err() == nil
}

func (n *network) gap(from, to int32) float64 {
	return float64(n.gaps[int(from)*len(n.junctions)+int(to)])
}

// wayOf returns the way in which a stop is served. A one-way street is the same from both its sides.
func (n *network) wayOf(stop int32, turned bool) way {
	w := along(n.streets[stop])
	if turned && n.allows(w.turned()) {
		return w.turned()
	}
	return w
}

// problem reduces the instance to the search's numbers.
func (n *network) problem() search.Problem {
	in, depot := n.in, len(n.places)-1
	always := search.Window{Closes: unlimited}
	streets := &search.Streets{Places: n.places, Gap: n.gap, Junctions: len(n.junctions), Symmetric: !in.hasOneWays()}
	p := search.Problem{
		Streets: streets, Leg: streets.Leg,
		Refill: func(place int) float64 { return n.refill(n.wayOf(int32(place/2), place%2 == 1)) },
		Vehicles: []search.Vehicle{{
			Start: depot, End: depot, Count: min(document.ValueOr(in.Vehicles, len(n.streets)), len(n.streets)), Capacity: []float64{in.capacity()},
			PerDistance: 1, Depart: always, Finish: always, MaxStops: unlimited, MaxDuration: unlimited, MaxDistance: unlimited,
		}},
	}
	law, demands := in.demandLaw(n.streets)
	for stop, factor := range law.Moments(demands) {
		p.Stops = append(p.Stops, search.Stop{
			Place: 2 * stop, Demand: demands[stop : stop+1], Pickup: []float64{0}, Windows: []search.Window{always}, DemandFactor: factor,
		})
	}
	if limit := in.SoftLimit; limit != nil {
		step, weight, power, most := limit.constants()
		p.SoftLimit = &search.SoftLimit{Distance: limit.RouteCost, Step: step, Weight: weight, Power: power, Most: most, Hard: limit.Hard}
	}
	return p
}

// routesOf gives the ways that a plan of the search's serves.
func (n *network) routesOf(plan search.Plan) (routes [][]way) {
	for _, tour := range plan.Tours {
		ways := make([]way, len(tour.Stops))
		for i, stop := range tour.Stops {
			ways[i] = n.wayOf(stop, tour.Turned[i])
		}
		routes = append(routes, ways)
	}
	return routes
}

// toursOf is the reverse, with the longest routes first: they are the ones that a small fleet keeps.
// Streets that are no stops drop out.
func (n *network) toursOf(routes [][]way) []search.Tour {
	tours := make([]search.Tour, len(routes))
	for r, ways := range longestFirst(routes) {
		for _, w := range ways {
			if stop, known := n.stops[w.street()]; known {
				tours[r].Stops, tours[r].Turned = append(tours[r].Stops, stop), append(tours[r].Turned, w.against())
			}
		}
	}
	return tours
}

func longestFirst(routes [][]way) [][]way {
	return slices.SortedStableFunc(slices.Values(routes), func(a, b []way) int { return len(b) - len(a) })
}
