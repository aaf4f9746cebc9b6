package week

import (
	"math"
	"slices"
)

// These work a week out by trying everything, and share no code with the solver.

// allowed lists every scenario that the caps allow, as positions of potential orders.
func allowed(in *Instance) (scenarios [][]int) {
	for set := range 1 << len(in.Potential) {
		var scenario []int
		for o := range in.Potential {
			if set>>o&1 == 1 {
				scenario = append(scenario, o)
			}
		}
		if withinCaps(in, in.potentialIDs(scenario)) {
			scenarios = append(scenarios, scenario)
		}
	}
	return scenarios
}

func withinCaps(in *Instance, ids []string) bool {
	return !slices.ContainsFunc(in.Caps, func(c Cap) bool {
		return len(slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return !slices.Contains(c.Orders, id) })) > c.Limit
	})
}

func loadable(quantities, room []float64) bool {
	if len(quantities) == 0 {
		return true
	}
	for bin := range room {
		room[bin] -= quantities[0]
		fits := room[bin] > -1e-9 && loadable(quantities[1:], room)
		if room[bin] += quantities[0]; fits {
			return true
		}
	}
	return false
}

// hasRoom reports whether a scenario fits on every day, given the pending and the potential orders' days from 1.
func hasRoom(in *Instance, days, reserved, scenario []int) bool {
	loads := make([][]float64, in.Horizon+1)
	for o, d := range days {
		loads[d] = append(loads[d], in.Orders[o].Quantity)
	}
	for _, o := range scenario {
		loads[reserved[o]] = append(loads[reserved[o]], in.Potential[o].Quantity)
	}
	van := in.Vehicles[0]
	return !slices.ContainsFunc(loads, func(day []float64) bool { return !loadable(day, slices.Repeat(van.Capacity, *van.Count)) })
}

// choicesOfDays lists every way to give each order one of its days.
func choicesOfDays(orders []Order) [][]int {
	choices := [][]int{nil}
	for _, o := range orders {
		var longer [][]int
		for _, choice := range choices {
			for d := o.Days[0]; d <= o.Days[1]; d++ {
				longer = append(longer, append(slices.Clone(choice), d))
			}
		}
		choices = longer
	}
	return choices
}

// cheapestDay serves some orders with a van that is at a place with some room, and with so many more vans.
func cheapestDay(in *Instance, leg func(from, to int) float64, left []Order, at int, room float64, vans int) float64 {
	if len(left) == 0 {
		return leg(at, 0)
	}
	least := math.Inf(1)
	if at != 0 && vans > 0 {
		least = leg(at, 0) + cheapestDay(in, leg, left, 0, in.Vehicles[0].Capacity[0], vans-1)
	}
	for i, o := range left {
		for s, stop := range in.Stops {
			if stop.ID == o.Stop && o.Quantity <= room {
				least = min(least, leg(at, s+1)+cheapestDay(in, leg, slices.Delete(slices.Clone(left), i, i+1), s+1, room-o.Quantity, vans))
			}
		}
	}
	return least
}

// optima gives each model's least cost; +Inf if it has no plan.
func optima(in *Instance) map[string]float64 {
	least := map[string]float64{Deterministic: math.Inf(1), Lower: math.Inf(1), Upper: math.Inf(1)}
	var potential []Order
	for _, o := range in.Potential {
		potential = append(potential, o.Order)
	}
	weeks, reservations, scenarios := choicesOfDays(in.Orders), choicesOfDays(potential), allowed(in)
	leg := in.Travel.Distances(in.AsRouting().Places())
	always := func(holds func(scenario []int) bool) bool {
		return !slices.ContainsFunc(scenarios, func(scenario []int) bool { return !holds(scenario) })
	}
	for _, days := range weeks {
		cost := 0.0
		for d := 1; d <= in.Horizon; d++ {
			var orders []Order
			for _, o := range on(d, days) {
				orders = append(orders, in.Orders[o])
			}
			cost += cheapestDay(in, leg, orders, 0, in.Vehicles[0].Capacity[0], *in.Vehicles[0].Count-1)
		}
		least[Deterministic] = min(least[Deterministic], cost)
		if cost < least[Upper] && slices.ContainsFunc(reservations, func(reserved []int) bool {
			return always(func(scenario []int) bool { return hasRoom(in, days, reserved, scenario) })
		}) {
			least[Upper] = cost
		}
		if cost < least[Lower] && always(func(scenario []int) bool {
			return slices.ContainsFunc(weeks, func(other []int) bool {
				return slices.Equal(on(1, days), on(1, other)) &&
					slices.ContainsFunc(reservations, func(reserved []int) bool { return hasRoom(in, other, reserved, scenario) })
			})
		}) {
			least[Lower] = cost
		}
	}
	return least
}
