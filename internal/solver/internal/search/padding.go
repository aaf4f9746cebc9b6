package search

import (
	"math"
	"slices"
)

// Padding is slack by rule of thumb.
type Padding struct {
	// Spare is the share of capacity left empty, and Slow the share added to driving and service.
	Spare, Slow float64
}

// Times scales the padding.
func (p Padding) Times(share float64) Padding { return Padding{share * p.Spare, share * p.Slow} }

// MostPadding is enough for nearly every day to be good, given a plan to tell a route's usual length.
func (m *Model) MostPadding(plan Plan) (most Padding) {
	var load, travel, service spread
	for i := range m.Stops {
		stop := &m.Stops[i]
		load = load.plus(vary(stop.Demand[0]+stop.Pickup[0], &stop.DemandFactor))
		service = service.plus(vary(stop.Service, &stop.ServiceFactor))
		if m.TravelFactor != nil {
			factor := m.TravelFactor(i, 2*m.spacing*m.pace)
			travel = travel.plus(vary(1, &factor))
		}
	}
	// relative is the variation of one of so many equal parts of a total.
	relative := func(total spread, parts int) float64 {
		return math.Sqrt(total.variance*float64(parts)+total.shared*total.shared) / max(total.mean, slack)
	}
	if m.uses.demandVaries {
		most.Spare = 1 - 1/(1+5.5*relative(load, max(1, len(plan.Tours))))
	}
	if m.uses.timeVaries {
		// A window can bind after a leg or two, so delays have little chance to even out.
		most.Slow = 3 * max(relative(travel, len(m.Stops)), relative(service, len(m.Stops)))
	}
	return most
}

// Padded returns the model with smaller vehicles and a slower day.
func (m *Model) Padded(padding Padding) *Model {
	p := m.Problem
	p.Stops, p.Vehicles = slices.Clone(p.Stops), slices.Clone(p.Vehicles)
	for i := range p.Stops {
		p.Stops[i].Service *= 1 + padding.Slow
	}
	for i := range p.Vehicles {
		p.Vehicles[i].Capacity = slices.Clone(p.Vehicles[i].Capacity)
		for load := range p.Vehicles[i].Capacity {
			p.Vehicles[i].Capacity[load] *= 1 - padding.Spare
		}
	}
	p.Leg = func(from, to int) (distance, minutes float64) {
		distance, minutes = m.Leg(from, to)
		return distance, minutes * (1 + padding.Slow)
	}
	return NewModel(p)
}
