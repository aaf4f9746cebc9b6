package promise

import "github.com/hedgeroute/hedgeroute/internal/solver/routing"

// dayOf gives a scenario's day with every stop, and the positions of those that are visited.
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
		if s.TravelFactor != nil {
			all.Travel.Slowing = append(all.Travel.Slowing, s.TravelFactor.At(i))
		}
	}
	return all, visited
}
