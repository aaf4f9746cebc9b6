package week

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// A problem is a week in numbers.
type problem struct {
	// town has each stop once, and one day's vehicles.
	town              search.Problem
	fleet             fleet
	horizon           int
	orders, potential []order
	limits
}

// none is the day of an order that has none.
const none = -1

func (in *Instance) problem() *problem {
	p := &problem{town: day.Of(in.AsRouting()).Problem, horizon: in.Horizon}
	p.fleet = in.fleet(p.town.Vehicles)
	for i, v := range in.Vehicles {
		// A stop may have several orders, so it may take more vehicles than there are stops.
		if p.town.Vehicles[i].Count = len(in.Orders) + len(in.Potential); v.Count != nil {
			p.town.Vehicles[i].Count = min(*v.Count, p.town.Vehicles[i].Count)
		}
	}
	stops, potential := day.Positions(in.Stops), map[string]int{}
	number := func(o Order) order { return order{stops[o.Stop], o.Quantity, o.Days[0] - 1, o.Days[1] - 1} }
	for _, o := range in.Orders {
		p.orders = append(p.orders, number(o))
	}
	for i, o := range in.Potential {
		p.potential, potential[o.ID] = append(p.potential, number(o.Order)), i
	}
	members, most := make([][]int, len(in.Caps)), make([]int, len(in.Caps))
	for c, group := range in.Caps {
		most[c] = group.Limit
		for _, id := range group.Orders {
			members[c] = append(members[c], potential[id])
		}
	}
	p.limits = newLimits(len(p.potential), members, most)
	return p
}

// asOneDay makes the whole week one day of routing: each type of vehicle stands there once for each day,
// and an order admits only those of its own days.
func (p *problem) asOneDay(orders []order) search.Problem {
	joint, types := p.town, len(p.town.Vehicles)
	joint.Vehicles, joint.Stops = slices.Repeat(p.town.Vehicles, p.horizon), make([]search.Stop, len(orders))
	for i, o := range orders {
		stop := p.town.Stops[o.stop]
		allowed := make([]bool, len(joint.Vehicles))
		for v := o.first * types; v < (o.last+1)*types; v++ {
			allowed[v] = stop.Allowed == nil || stop.Allowed[v%types]
		}
		stop.Demand, stop.Allowed = []float64{o.quantity}, allowed
		joint.Stops[i] = stop
	}
	return joint
}

func (p *problem) dayOf(vehicle int) int { return vehicle / len(p.town.Vehicles) }

// days gives each pending order's day.
func (p *problem) days(tours []search.Tour) []int {
	days := slices.Repeat([]int{none}, len(p.orders))
	for _, tour := range tours {
		for _, o := range tour.Stops {
			if o != search.Reload {
				days[o] = p.dayOf(tour.Vehicle)
			}
		}
	}
	return days
}

// on lists the positions that have a day.
func on(d int, days []int) (positions []int) {
	for i, own := range days {
		if own == d {
			positions = append(positions, i)
		}
	}
	return positions
}

// dayOverflow is how much does not fit on a day with some pending orders, and with some potential ones at a share of their quantities.
func (p *problem) dayOverflow(pending, potential []int, level float64) float64 {
	if len(potential) == 0 {
		return 0 // the routes show that the rest fits
	}
	return p.fleet.overflow(p.dayLoads(pending, potential, level))
}

func (p *problem) dayLoads(pending, potential []int, level float64) []order {
	loads := make([]order, 0, len(pending)+len(potential))
	for _, o := range pending {
		loads = append(loads, order{quantity: p.orders[o].quantity})
	}
	for _, o := range potential {
		loads = append(loads, order{quantity: level * p.potential[o].quantity})
	}
	return loads
}

// breach finds the scenario of a day's reserved orders that overflows it most. There is none if all fit.
func (p *problem) breach(pending, reserved []int, level float64) (scenario []int, overflow float64) {
	return p.worst(reserved, func(scenario []int) float64 { return p.dayOverflow(pending, scenario, level) })
}

func (p *problem) total(scenario []int) (quantity float64) {
	for _, o := range scenario {
		quantity += p.potential[o].quantity
	}
	return quantity
}
