package routing

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// Describe says what the instance is, and warns of orders that its fleet cannot carry.
func (in *Instance) Describe() solver.Description {
	size := fmt.Sprintf("%d stops", len(in.Stops))
	if len(in.Stops) == 1 {
		size = "1 stop"
	}
	return solver.Description{
		Kind: Kind, Name: in.Name, Size: size, Currency: in.CostUnit(), Seconds: in.defaultSeconds(),
		Warnings: slices.Concat(in.cutOffWarnings(), in.fleetWarnings()),
	}
}

// CostUnit labels costs. Where no currency is named and the fleet pays for nothing but distance, that is the km.
func (in *Instance) CostUnit() string {
	hasPrices := slices.ContainsFunc(in.Vehicles, func(v Vehicle) bool {
		return v.FixedCost != 0 || v.HourCost != 0 || document.ValueOr(v.DistanceCost, 1) != 1
	})
	onGlobe := slices.ContainsFunc(in.Depots, func(d Depot) bool { return d.Lat != nil })
	if in.Currency == "" && onGlobe && !hasPrices {
		return "km"
	}
	return in.Currency
}

func (in *Instance) fleetWarnings() []string {
	fleet := slices.DeleteFunc(slices.Clone(in.Vehicles), func(v Vehicle) bool { return v.Count != nil && *v.Count == 0 })
	if len(fleet) == 0 {
		return []string{"Every type of vehicle has a count of 0, so no stop can be served."}
	}
	var warnings, tooLarge []string
	var carried []Stop
	for _, stop := range in.Stops {
		allowed := func(v Vehicle) bool { return stop.Vehicles == nil || slices.Contains(stop.Vehicles, v.ID) }
		if slices.ContainsFunc(fleet, func(v Vehicle) bool { return allowed(v) && v.hasRoomFor(stop) }) {
			carried = append(carried, stop)
		} else if slices.ContainsFunc(fleet, allowed) {
			tooLarge = append(tooLarge, document.Quote(stop.ID))
		}
	}
	if len(tooLarge) > 0 {
		warnings = append(warnings, "Orders larger than any vehicle that may take them will be left out: "+
			document.Some(tooLarge, 5, ", ")+". Split them, or add a larger vehicle.")
	}
	return append(warnings, in.shortfalls(fleet, carried)...)
}

func (v Vehicle) hasRoomFor(stop Stop) bool {
	for load, capacity := range v.Capacity {
		if max(amountOf(stop.Demand, load), amountOf(stop.Pickup, load)) > capacity+tolerance {
			return false
		}
	}
	return true
}

// shortfalls compares each load's total with what the whole fleet holds.
// There is no bound on that if some type reloads, or has no count or no capacity.
func (in *Instance) shortfalls(fleet []Vehicle, stops []Stop) []string {
	if slices.ContainsFunc(fleet, func(v Vehicle) bool { return v.Reload != nil || v.Count == nil || len(v.Capacity) == 0 }) {
		return nil
	}
	var warnings []string
	for load := range fleet[0].Capacity {
		var room, demand, pickup float64
		for _, vehicle := range fleet {
			room += float64(*vehicle.Count) * amountOf(vehicle.Capacity, load)
		}
		for _, stop := range stops {
			demand, pickup = demand+amountOf(stop.Demand, load), pickup+amountOf(stop.Pickup, load)
		}
		what := "orders"
		if pickup > demand {
			what = "pickups"
		}
		if total := max(demand, pickup); total > room+tolerance {
			warnings = append(warnings, fmt.Sprintf("The %s add up to %s and the fleet carries %s, so some stops will be left out. Add vehicles or capacity.",
				what, in.withUnit(total, load), in.withUnit(room, load)))
		}
	}
	return warnings
}

func (in *Instance) withUnit(amount float64, load int) string {
	text := strconv.FormatFloat(math.Round(amount*1e6)/1e6, 'f', -1, 64)
	if load < len(in.Loads) {
		return text + " " + cmp.Or(in.Loads[load].Unit, in.Loads[load].Name)
	}
	return text
}
