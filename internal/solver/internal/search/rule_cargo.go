package search

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// cargo keeps every load within capacity after every stop, with pickups and over several trips.
type cargo struct {
	*pricer
	loads int
	peaks notes[[]peaks] // by position, then load
}

// peaks are the most on board from a trip's start up to a leg, and from that leg to the trip's end.
// A delivery made on the leg adds to the first, and a pickup to the second.
type peaks struct{ before, after float64 }

func newCargo(p *pricer) rule { return &cargo{pricer: p, loads: len(p.Vehicles[0].Capacity)} }

func (c *cargo) price(r *route) float64 {
	noted := c.peaks.of(r)
	*noted = slices.Grow((*noted)[:0], len(r.visits)*c.loads)[:len(r.visits)*c.loads]
	fits := true
	for first, trip := range c.trips(r) {
		for load, capacity := range r.vehicle.Capacity {
			fits = c.follow(trip, load, (*noted)[first*c.loads+load:]) <= capacity+slack && fits
		}
	}
	return allow(fits)
}

// follow notes one load's peaks on each leg of a trip, and returns the highest.
func (c *cargo) follow(trip []visit, load int, legs []peaks) float64 {
	var onBoard float64
	for _, v := range trip {
		onBoard += c.stop(v.node).Demand[load]
	}
	legs[0] = peaks{onBoard, onBoard}
	highest := onBoard
	for i, v := range trip {
		stop := c.stop(v.node)
		onBoard += stop.Pickup[load] - stop.Demand[load]
		highest = later(highest, onBoard)
		legs[(i+1)*c.loads] = peaks{highest, onBoard}
	}
	for i := len(trip) - 1; i >= 0; i-- {
		legs[i*c.loads].after = later(legs[i*c.loads].after, legs[(i+1)*c.loads].after)
	}
	return highest
}

func (c *cargo) surcharge(r *route, node int32, at int, _ float64) float64 {
	stop, leg := c.stop(node), (*c.peaks.of(r))[at*c.loads:]
	for load, capacity := range r.vehicle.Capacity {
		if later(leg[load].before+stop.Demand[load], leg[load].after+stop.Pickup[load]) > capacity+slack {
			return never
		}
	}
	return 0
}

// worstCargo is cargo for the first load with the deliveries at their worst in a demand set.
type worstCargo struct {
	*pricer
	tally uncertainty.Tally
}

func newWorstCargo(p *pricer) rule { return worstCargo{p, p.Loads.NewTally()} }

func (c worstCargo) price(r *route) float64 {
	capacity := r.vehicle.Capacity[0] + slack
	for _, trip := range c.trips(r) {
		var picked float64
		for _, v := range trip {
			picked += c.stop(v.node).Pickup[0]
		}
		// Going backward, the tally holds the deliveries that are still on board.
		c.tally.Reset()
		for _, v := range slices.Backward(trip) {
			pickup := c.stop(v.node).Pickup[0]
			if pickup > 0 && picked+c.tally.Worst() > capacity {
				return never
			}
			picked -= pickup
			c.tally.Add(int(c.members[v.node]))
		}
		if c.tally.Worst() > capacity {
			return never
		}
	}
	return 0
}
