package importer

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

func (v *vroom) addVehicles(vehicles []vroomVehicle) {
	priced := slices.ContainsFunc(vehicles, func(given vroomVehicle) bool { return given.Costs != nil })
	for i, given := range vehicles {
		path := document.Index("vehicles", i)
		vehicle := routing.Vehicle{Count: new(1), Capacity: given.Capacity, MaxStops: given.MaxTasks, End: routing.OpenEnd}
		if given.ID != nil {
			vehicle.ID = cellOf(given.ID)
		}
		if given.Start == nil && given.StartIndex == nil {
			v.faults.Add(path, "it has no start, and a route cannot begin at its first job: give it one")
		} else {
			vehicle.Depot = v.depot(path+".start", given.Start, given.StartIndex)
		}
		if given.End != nil || given.EndIndex != nil {
			if vehicle.End = v.depot(path+".end", given.End, given.EndIndex); vehicle.End == vehicle.Depot {
				vehicle.End = ""
			}
		}
		if given.Window != nil {
			for _, shift := range v.windows(path+".time_window", [][]float64{given.Window}) {
				vehicle.Shift = &shift
			}
		}
		if priced {
			v.price(&vehicle, given.Costs)
		}
		v.limit(&vehicle, given)
		vehicle.Break = v.rest(path, given)
		v.in.Vehicles, v.skills = append(v.in.Vehicles, vehicle), append(v.skills, given.Skills)
	}
	if !priced && v.legs.Distances != nil {
		v.warn("The vehicles have no costs, so plans are priced by distance, where VROOM goes by driving time.")
	}
}

// minutesPerDistance is how long one unit of the instance's distance takes; 0 if distance and time are independent.
func (v *vroom) minutesPerDistance() float64 {
	switch {
	case v.legs.Durations == nil:
		return 60.0 / routing.DefaultSpeed
	case v.legs.Distances == nil:
		return 1 // time stands for distance
	}
	return 0
}

// price moves VROOM's cost for each hour of driving onto the distance, where one follows from the other.
func (v *vroom) price(vehicle *routing.Vehicle, costs map[string]float64) {
	perHour, given := costs["per_hour"]
	if !given {
		perHour = 3600
	}
	perKm, pace := costs["per_km"], v.minutesPerDistance()
	for key, cost := range costs {
		if key != "fixed" && key != "per_hour" && (key != "per_km" || pace == 1) && cost != 0 {
			v.unused["vehicles.costs."+key] = true
		}
	}
	if pace == 1 {
		perKm = 0
	}
	vehicle.FixedCost, vehicle.DistanceCost = costs["fixed"], new(perKm+perHour*pace/60)
	if pace == 0 && perHour > 0 {
		vehicle.HourCost = perHour
		v.warnOnce("The cost per hour is paid for waiting and service too, where VROOM counts only driving.")
	}
}

func (v *vroom) limit(vehicle *routing.Vehicle, given vroomVehicle) {
	var limits []float64
	pace := v.minutesPerDistance()
	if given.MaxDistance != nil && pace == 1 {
		v.unused["vehicles.max_distance"] = true
	} else if given.MaxDistance != nil {
		limits = append(limits, *given.MaxDistance/1000)
	}
	if given.MaxTravelTime != nil && pace == 0 {
		v.unused["vehicles.max_travel_time"] = true
	} else if given.MaxTravelTime != nil {
		limits = append(limits, *given.MaxTravelTime/60/pace)
	}
	if limits != nil {
		vehicle.MaxDistance = new(slices.Min(limits))
	}
}

func (v *vroom) rest(path string, given vroomVehicle) *routing.Break {
	var rest vroomBreak
	if len(given.Breaks) == 0 || !v.decode(path+".breaks[0]", "vehicles.breaks", given.Breaks[0], &rest) {
		return nil
	}
	windows := v.windows(path+".breaks[0].time_windows", rest.Windows)
	if len(given.Breaks) > 1 || len(windows) != 1 {
		v.warnOnce("A vehicle takes one break, in one window: further breaks and windows, and a break without a window, are left out.")
	}
	if len(windows) == 0 || rest.Service == 0 {
		return nil
	}
	return &routing.Break{Window: windows[0], Duration: rest.Service / 60}
}

func (r *reading) warnOnce(warning string) {
	if !slices.Contains(r.warnings, warning) {
		r.warn("%s", warning)
	}
}
