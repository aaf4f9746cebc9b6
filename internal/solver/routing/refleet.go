package routing

import (
	"cmp"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// WithFleet returns a copy of the instance with the depots and vehicles of another, and with its
// currency, balance and lateness. Loads are matched by name, or else by position. Faults are
// those of the option "fleet"; the caller validates the result.
func (in *Instance) WithFleet(from *Instance) (*Instance, error) {
	var faults document.Faults
	protection := document.ValueOr(in.Protection, uncertainty.Protection{})
	byPlace := in.Travel.Metric == Matrix ||
		protection.Cost != nil && protection.Cost.Deviation.Each != nil || protection.Time != nil && protection.Time.Deviation.Each != nil
	samePlace := func(a, b Depot) bool { return a.point() == b.point() }
	switch {
	case byPlace && !slices.EqualFunc(in.Depots, from.Depots, samePlace):
		faults.AddOption("fleet", "its depots are not those that this instance's matrix has legs for: take a fleet with the same depots")
	case (in.Stops[0].Lat == nil) != (from.Depots[0].Lat == nil):
		faults.AddOption("fleet", "one of the two has latitudes and longitudes, and the other has not: take a fleet whose depots are placed like these stops")
	}
	order := in.loadOrder(from, &faults)
	if err := faults.Err(); err != nil {
		return nil, err
	}

	revised := new(*in)
	revised.Depots, revised.Vehicles = from.Depots, slices.Clone(from.Vehicles)
	revised.Currency, revised.Balance, revised.Lateness = cmp.Or(from.Currency, in.Currency), from.Balance, from.Lateness
	for i, vehicle := range from.Vehicles {
		revised.Vehicles[i].Capacity = nil
		for _, load := range order[:min(len(order), len(vehicle.Capacity))] {
			revised.Vehicles[i].Capacity = append(revised.Vehicles[i].Capacity, vehicle.Capacity[load])
		}
	}
	if len(in.Loads) == 0 && len(from.Loads) == len(order) {
		revised.Loads = from.Loads
	}
	revised.Today = revised.FitRounds(in.Today)
	return revised, nil
}

// loadOrder gives, for each load of the stops, the position of its capacity in another instance's vehicles.
func (in *Instance) loadOrder(from *Instance, faults *document.Faults) (order []int) {
	loads := len(in.Loads)
	for _, stop := range in.Stops {
		loads = max(loads, len(stop.Demand), len(stop.Pickup))
	}
	if !slices.ContainsFunc(from.Vehicles, func(v Vehicle) bool { return len(v.Capacity) > 0 }) {
		return nil
	}
	for _, load := range in.Loads {
		order = append(order, slices.IndexFunc(from.Loads, func(l Load) bool { return l.Name == load.Name }))
	}
	if len(order) == 0 || slices.Contains(order, -1) {
		if order = nil; loads > 0 && loads != from.loadCount() {
			faults.AddOption("fleet", "its vehicles have %s and these stops %d: name the columns as the fleet names its loads, or take another fleet",
				sayCount(float64(from.loadCount()), "load"), loads)
			return nil
		}
		for load := range loads {
			order = append(order, load)
		}
	}
	for i, load := range order[:min(len(order), len(in.Loads), len(from.Loads))] {
		if ours, theirs := in.Loads[i], from.Loads[load]; ours.Unit != "" && theirs.Unit != "" && ours.Unit != theirs.Unit {
			faults.AddOption("fleet", "it carries %s in %s, and these stops give %s in %s: use one unit in both", theirs.Name, theirs.Unit, ours.Name, ours.Unit)
		}
	}
	return order
}
