package published

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// A route is never changed, so drafts can share it.
type route struct {
	vehicle int
	stops   []int32 // or search.Reload
	quote   search.Quote
	// loads has the planned demand of the stops before each position.
	loads []float64
	// sums has, by vehicle and position, the cost of the legs from the first stop to there.
	sums []sum
}

// A sum is the cost of some legs, driven one way and the other.
type sum struct{ forward, backward float64 }

// noRoute stands in a move for a route that is not there yet.
var noRoute = &route{vehicle: -1, loads: []float64{0}}

func (p *pricer) newRoute(vehicle int, stops []int32) *route {
	r := &route{vehicle: vehicle, stops: stops, quote: p.appraiser.Quote(vehicle, stops), loads: p.loadsOf(stops)}
	r.sums = make([]sum, len(p.legs)*len(stops))
	for v := range p.legs {
		legs, sums := &p.legs[v], r.sums[v*len(stops):]
		for at := 1; at < len(stops); at++ {
			sums[at].forward = sums[at-1].forward + legs.Cost(stops[at-1], stops[at])
			sums[at].backward = sums[at-1].backward + legs.Cost(stops[at], stops[at-1])
		}
	}
	return r
}

func (p *pricer) loadsOf(stops []int32) []float64 {
	loads := make([]float64, len(stops)+1)
	for at, stop := range stops {
		loads[at+1] = loads[at] + p.demand(stop)
	}
	return loads
}

func (r *route) load() float64 { return r.loads[len(r.stops)] }

// unitCost is the cost for each unit carried, by which Subramanyam's methods judge a route.
func (r *route) unitCost() float64 {
	if r.quote.Load == 0 {
		return r.quote.Cost / float64(len(r.stops))
	}
	return r.quote.Cost / r.quote.Load
}

// eachLeg visits the legs of a route's stops, from the depot and back.
func eachLeg(stops []int32, visit func(from, to int32)) {
	from := int32(search.Depot)
	for _, to := range stops {
		visit(from, to)
		from = to
	}
	visit(from, search.Depot)
}

// tidy drops, in place, each reload that does not lie between two stops.
func tidy(stops []int32) []int32 {
	kept := stops[:0]
	for _, stop := range stops {
		if stop != search.Reload || len(kept) > 0 && kept[len(kept)-1] != search.Reload {
			kept = append(kept, stop)
		}
	}
	if last := len(kept) - 1; last >= 0 && kept[last] == search.Reload {
		return kept[:last]
	}
	return kept
}

// without returns a copy of a route's stops, less some.
func without(stops []int32, dropped func(stop int32) bool) []int32 {
	return tidy(slices.DeleteFunc(slices.Clone(stops), func(stop int32) bool { return stop != search.Reload && dropped(stop) }))
}

// A draft is a plan in the making. Its routes may be overloaded or visit barred stops, but keep all other rules.
type draft struct {
	routes []*route
	free   []int  // by vehicle
	placed []bool // by stop
}

func (p *pricer) newDraft() *draft {
	d := &draft{placed: make([]bool, len(p.model.Stops))}
	for _, vehicle := range p.model.Vehicles {
		d.free = append(d.free, vehicle.Count)
	}
	return d
}

func (p *pricer) draftOf(plan search.Plan) *draft {
	d := p.newDraft()
	for _, tour := range plan.Tours {
		d.add(p.newRoute(tour.Vehicle, tour.Stops))
	}
	return d
}

// planOf prices a draft exactly. The stops of a route that breaks a rule become unserved.
func (p *pricer) planOf(d *draft) search.Plan {
	return p.appraiser.Plan(d.outline())
}

// outline is the draft as a plan without prices.
func (d *draft) outline() search.Plan {
	plan := search.Plan{Unserved: d.unplaced()}
	for _, r := range d.routes {
		plan.Tours = append(plan.Tours, search.Tour{Vehicle: r.vehicle, Stops: r.stops})
	}
	return plan
}

func (d *draft) clone() *draft {
	return &draft{slices.Clone(d.routes), slices.Clone(d.free), slices.Clone(d.placed)}
}

func (d *draft) add(r *route) {
	d.routes = append(d.routes, r)
	d.free[r.vehicle]--
	d.mark(r, true)
}

func (d *draft) remove(r *route) {
	if at := slices.Index(d.routes, r); at >= 0 {
		d.routes = slices.Delete(d.routes, at, at+1)
		d.free[r.vehicle]++
		d.mark(r, false)
	}
}

func (d *draft) mark(r *route, placed bool) {
	for _, stop := range r.stops {
		if stop != search.Reload {
			d.placed[stop] = placed
		}
	}
}

func (d *draft) unplaced() (stops []int32) {
	for stop, placed := range d.placed {
		if !placed {
			stops = append(stops, int32(stop))
		}
	}
	return stops
}

func (d *draft) holds() bool {
	return !slices.ContainsFunc(d.routes, func(r *route) bool { return !r.quote.Holds() })
}

func (p *pricer) total(d *draft) (price float64) {
	for _, r := range d.routes {
		price += p.price(r.quote)
	}
	return price
}
