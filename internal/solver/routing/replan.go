package routing

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// A Replan is what has happened since a plan was made. Routes count from 1.
type Replan struct {
	// Lock lists the routes that must stay as they are, departure and all.
	Lock []int `json:"lock,omitempty"`
	// Withdraw lists the routes whose vehicles are out.
	Withdraw []int `json:"withdraw,omitempty"`
	// Cancel lists the ids of orders that are off, and Add the new ones.
	Cancel []string `json:"cancel,omitempty"`
	Add    []Stop   `json:"add,omitempty"`
}

// Revise returns the instance as it is after a Replan, and the plan to give as Options.Origin
// when solving it. The plan may have been made for a slightly different instance.
// Faults name the fields of the Replan.
func (in *Instance) Revise(plan solver.Plan, change Replan) (*Instance, *solver.Plan, error) {
	var routes []Route
	for _, route := range plan.Layout.(*Layout).Routes {
		routes = append(routes, Route{Vehicle: route.Vehicle, Depart: route.Depart, Stops: route.Stops})
	}
	if err := in.checkReplan(routes, change); err != nil {
		return nil, nil, err
	}
	for _, number := range change.Lock {
		routes[number-1].Locked = true
	}
	cancelled := setOf(change.Cancel)
	stops := slices.DeleteFunc(slices.Clone(in.Stops), func(stop Stop) bool { return cancelled[stop.ID] })
	if len(stops)+len(change.Add) == 0 {
		return nil, nil, document.Refuse("cancel", "no order would be left: keep at least one")
	}
	revised, notes := in.WithStops(append(stops, change.Add...))
	notes = append(notes, revised.withdraw(routes, change.Withdraw)...)
	if err := revised.Validate(); err != nil {
		return nil, nil, asFaultsOfAdded(err, len(stops))
	}
	origin := &solver.Plan{Level: plan.Level, Notes: notes, Layout: &Layout{Routes: routes}}
	for _, left := range plan.Unserved {
		origin.Unserved = append(origin.Unserved, solver.Unserved{Stop: left.Stop})
	}
	return revised, origin, nil
}

func setOf(ids []string) map[string]bool {
	set := make(map[string]bool, len(ids))
	for _, id := range ids {
		set[id] = true
	}
	return set
}

func (in *Instance) checkReplan(routes []Route, change Replan) error {
	var faults document.Faults
	exists := func(field string, number int) bool {
		if number < 1 || number > len(routes) {
			faults.Add(field, "the plan has no route %d: give 1 to %d", number, len(routes))
		}
		return number >= 1 && number <= len(routes)
	}
	known, cancelled := in.stopIndex(), setOf(change.Cancel)
	for _, number := range change.Lock {
		if !exists("lock", number) {
			continue
		}
		for _, id := range routes[number-1].Stops {
			if _, isStop := known[id]; cancelled[id] {
				faults.Add("cancel", "%s is on route %d, which is locked: unlock the route, or keep the order", document.Quote(id), number)
			} else if !isStop && in.depotIndex(id) < 0 {
				faults.Add("lock", "route %d visits %s, which the instance does not have: unlock the route", number, document.Quote(id))
			}
		}
	}
	for _, number := range change.Withdraw {
		if exists("withdraw", number) && slices.Contains(change.Lock, number) {
			faults.Add("withdraw", "route %d is locked, and needs its vehicle: unlock the route, or keep the vehicle", number)
		}
	}
	for _, id := range change.Cancel {
		if _, isStop := known[id]; !isStop {
			faults.Add("cancel", "there is no order %s: give the id of a stop, such as %s", document.Quote(id), document.Quote(in.Stops[0].ID))
		}
	}
	for i, stop := range change.Add {
		if _, taken := known[stop.ID]; taken || in.depotIndex(stop.ID) >= 0 {
			faults.Add(document.Index("add", i)+".id", "%s is taken: give the new order an id of its own", document.Quote(stop.ID))
		}
	}
	if len(change.Add) > 0 && !in.CanPlace() {
		faults.Add("add", "the instance has a travel matrix and no coordinates, so a new stop's legs are unknown: add the stop to the instance's file, with its row and column")
	}
	return faults.Err()
}

// withdraw takes the vehicles of some routes out of the fleet, and says what is left. A type with
// no count is taken to have as many as the routes use. A route that no spare can take over loses
// its Vehicle.
func (in *Instance) withdraw(routes []Route, numbers []int) (notes []string) {
	in.Vehicles = slices.Clone(in.Vehicles)
	used := map[string]int{}
	for _, route := range routes {
		used[route.Vehicle]++
	}
	for _, number := range slices.Compact(slices.Sorted(slices.Values(numbers))) {
		route := &routes[number-1]
		v := in.vehicleIndex(route.Vehicle)
		if v < 0 {
			continue
		}
		left := max(0, document.ValueOr(in.Vehicles[v].Count, used[route.Vehicle])-1)
		in.Vehicles[v].Count = &left
		note := fmt.Sprintf("The vehicle of route %d is out, which leaves %d of type %s.", number, left, route.Vehicle)
		if used[route.Vehicle] <= left {
			note += " A spare one can take its place."
		} else {
			used[route.Vehicle]--
			route.Vehicle = ""
		}
		notes = append(notes, note)
	}
	return notes
}

// asFaultsOfAdded renames the faults of the stops from a given index on, which the user knows as "add".
func asFaultsOfAdded(err error, first int) error {
	faults, _ := errors.AsType[document.Faults](err)
	for i, fault := range faults {
		var stop int
		if _, err := fmt.Sscanf(fault.Field, "stops[%d]", &stop); err == nil && stop >= first {
			faults[i].Field = document.Index("add", stop-first) + strings.TrimPrefix(fault.Field, document.Index("stops", stop))
		}
	}
	return err
}
