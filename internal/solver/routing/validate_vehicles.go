package routing

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

func (v *validator) vehicle(path string, vehicle *Vehicle) {
	v.ID(path, vehicle.ID, v.vehicleIDs)
	v.amounts(path+".capacity", vehicle.Capacity)
	if vehicle.Count != nil {
		v.Within(path+".count", float64(*vehicle.Count), 0, maxWhole)
	}
	if vehicle.MaxStops != nil {
		v.Within(path+".max_stops", float64(*vehicle.MaxStops), 1, maxWhole)
	}
	amount := func(key string, value *float64) {
		if value != nil {
			v.Amount(path+"."+key, *value)
		}
	}
	amount("fixed_cost", &vehicle.FixedCost)
	amount("distance_cost", vehicle.DistanceCost)
	amount("hour_cost", &vehicle.HourCost)
	amount("max_duration", vehicle.MaxDuration)
	amount("max_distance", vehicle.MaxDistance)
	amount("reload", vehicle.Reload)

	earliest := v.workingHours(path, vehicle)
	if rest := vehicle.Break; rest != nil {
		amount("break.duration", &rest.Duration)
		if v.window(path+".break.window", &rest.Window) && rest.Window[1] < earliest {
			v.Add(path+".break.window", "it closes at %g, before the vehicle can leave at %g: move the break into the shift", rest.Window[1], earliest)
		}
	}
}

// workingHours checks that a vehicle can leave and come back, and returns when it may first leave.
func (v *validator) workingHours(path string, vehicle *Vehicle) float64 {
	home := v.hoursOf(path+".depot", vehicle.Depot)
	earliest := home[0]
	if shift := vehicle.Shift; shift != nil && v.window(path+".shift", shift) {
		if shift[0] > home[1] || shift[1] < home[0] {
			v.Add(path+".shift", "[%g, %g] misses the depot's window [%g, %g]: make the two overlap", shift[0], shift[1], home[0], home[1])
		}
		earliest = max(earliest, shift[0])
	}
	if vehicle.End != "" && vehicle.End != OpenEnd && vehicle.End != vehicle.Depot {
		if end := v.hoursOf(path+".end", vehicle.End); end[1] < earliest {
			v.Add(path+".end", "that depot closes at %g, before the vehicle can leave at %g: keep it open longer, or end elsewhere", end[1], earliest)
		}
	}
	return earliest
}

// hoursOf checks a reference to a depot, and returns that depot's window if it has a sound one.
func (v *validator) hoursOf(path, id string) Window {
	always := Window{0, document.Largest}
	if len(v.in.Depots) == 0 || len(v.in.Depots) > maxDepots {
		return always
	}
	i := slices.IndexFunc(v.in.Depots, func(depot Depot) bool { return depot.ID == id })
	if i < 0 {
		v.Add(path, "no depot has the id %s: give one from depots, such as %s", document.Quote(id), document.Quote(v.in.Depots[0].ID))
		return always
	}
	if window := v.in.Depots[i].Window; window != nil && window[0] <= window[1] {
		return *window
	}
	return always
}
