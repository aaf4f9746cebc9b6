package search

import "slices"

// An Appraiser prices any tour of a model under some terms. It serves one goroutine.
type Appraiser struct {
	p     *pricer
	nodes []int32
}

// NewAppraiser takes time and memory in proportion to the stops.
func NewAppraiser(m *Model, terms Terms) *Appraiser {
	return &Appraiser{p: newPricer(newRegion(m, m.everyStop(), false), fitted{Terms: terms})}
}

func (a *Appraiser) route(vehicle int, stops []int32) *route {
	return a.routeOf(Tour{Vehicle: vehicle, Stops: stops})
}

func (a *Appraiser) routeOf(tour Tour) *route {
	a.nodes = a.p.appendNodes(a.nodes[:0], tour, sameNumber)
	a.p.fill(a.p.trial, &a.p.vehicles[tour.Vehicle], a.nodes)
	a.p.price(a.p.trial)
	return a.p.trial
}

// Tour prices some stops on a vehicle, and reports whether they keep every rule.
func (a *Appraiser) Tour(vehicle int, stops []int32) (Tour, bool) {
	r := a.route(vehicle, stops)
	return a.p.tour(r), r.valid()
}

// Plan prices a plan that was made under other terms. The stops of a tour that does not hold
// under these become unserved.
func (a *Appraiser) Plan(plan Plan) Plan {
	priced := Plan{Unserved: slices.Clone(plan.Unserved)}
	for _, tour := range plan.Tours {
		if r := a.routeOf(tour); r.valid() {
			priced.Tours = append(priced.Tours, a.p.tour(r))
		} else {
			priced.Unserved = append(priced.Unserved, Plan{Tours: []Tour{tour}}.stops()...)
		}
	}
	return priced
}

// Depart chooses when a tour leaves.
func (a *Appraiser) Depart(vehicle int, stops []int32) float64 {
	return a.p.depart(a.route(vehicle, stops))
}

// Earlier returns another departure in place of a tour's own, if it is earlier and costs no more.
func (a *Appraiser) Earlier(vehicle int, stops []int32, own, other float64) float64 {
	if other >= own {
		return own
	}
	if r := a.route(vehicle, stops); a.p.chargeFrom(r, other) > a.p.chargeFrom(r, own)+slack {
		return own
	}
	return other
}

// SetRiskPrice changes the price of hazard to another above 0.
func (a *Appraiser) SetRiskPrice(price float64) { a.p.RiskPrice = price }

// ServeAlone gives each unserved stop a vehicle to itself, where a free one can serve it.
func (a *Appraiser) ServeAlone(plan Plan) Plan {
	served, free := Plan{Tours: slices.Clone(plan.Tours)}, a.p.free(plan)
	for _, stop := range plan.Unserved {
		var best *Tour
		for v := range free {
			if tour, holds := a.Tour(v, []int32{stop}); holds && free[v] > 0 && (best == nil || tour.Cost < best.Cost) {
				best = &tour
			}
		}
		if best == nil {
			served.Unserved = append(served.Unserved, stop)
			continue
		}
		served.Tours = append(served.Tours, *best)
		free[best.Vehicle]--
	}
	return served
}
