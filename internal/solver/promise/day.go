package promise

import (
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// dayOf gives a scenario's day with every stop, and the positions of those that are visited. Its travel is as planned.
func (in *Instance) dayOf(s Scenario) (all *routing.Instance, visited []int) {
	all = in.AsRouting()
	all.Variation = nil
	loads := 1
	for _, v := range in.Vehicles {
		loads = max(loads, len(v.Capacity), len(in.Loads))
	}
	for i := range all.Stops {
		stop := &all.Stops[i]
		if planned := firstOf(stop.Demand, 0); s.Demand == nil || s.Demand[i] > 0 || s.drawn && planned == 0 {
			visited = append(visited, i)
		}
		if s.Demand != nil {
			demand := make([]float64, max(loads, len(stop.Demand)))
			for load, amount := range stop.Demand {
				if demand[load] = amount; stop.Demand[0] > 0 {
					demand[load] *= s.Demand[i] / stop.Demand[0]
				}
			}
			demand[0], stop.Demand = s.Demand[i], demand
		}
		if s.ServiceFactor != nil {
			stop.Service *= s.ServiceFactor.At(i)
		}
	}
	return all, visited
}

// legs give the distance and the minutes from one place to another.
type legs = func(from, to int) (distance, minutes float64)

func slowedLegs(leg legs, depots int, factors document.Numbers) legs {
	return func(from, to int) (distance, minutes float64) {
		stop := to - depots
		if stop < 0 {
			stop = from - depots
		}
		if distance, minutes = leg(from, to); stop >= 0 && !math.IsInf(minutes, 1) {
			minutes *= factors.At(stop)
		}
		return distance, minutes
	}
}

// slowed gives the travel of a day that has the stops at some positions.
func slowed(some *routing.Instance, positions []int, factors document.Numbers) routing.Travel {
	places, own := some.Places(), document.Numbers{Each: make([]float64, len(positions))}
	for i, position := range positions {
		own.Each[i] = factors.At(position)
	}
	leg, travel := slowedLegs(some.Travel.Legs(places), len(some.Depots), own), routing.Travel{Metric: routing.Matrix}
	for from := range places {
		distances, times := make(document.Row, len(places)), make(document.Row, len(places))
		for to := range places {
			distances[to], times[to] = leg(from, to)
		}
		travel.Distance, travel.Time = append(travel.Distance, distances), append(travel.Time, times)
	}
	return travel
}
