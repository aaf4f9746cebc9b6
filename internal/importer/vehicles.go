package importer

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// vehicleTable maps a table of vehicles, if there is one. Its loads are those of the stops.
func (r *reading) vehicleTable(s *sheet, stops *table) *table {
	if s == nil {
		return nil
	}
	defer r.within(s.source)()
	t := r.newTable(s, "vehicle", vehicleWords)
	if t == nil {
		return nil
	}
	t.mapByHeader(vehicleWords)
	for own, usual := range map[string]string{"shift": "window", "shift_start": "opens", "shift_end": "closes"} {
		if t.columns.has(own) {
			t.columns[usual] = t.columns[own]
			delete(t.columns, own)
		}
	}
	t.chooseCoordinates()
	t.loads = stops.loads
	t.mapCapacities()
	r.dropTotals(s, func(r row) bool { return entry{t, r}.isLocated() })
	t.warnOfUnused()
	if len(t.rows) == 0 {
		r.faults.Add("file", "it has a header and no vehicles: add a row for each vehicle or type")
	}
	return t
}

// mapCapacities finds the capacity for each load by its name. A lone capacity is that of a lone load, unless they name different ones.
func (t *table) mapCapacities() {
	var offered []int
	for i, title := range t.header.cells {
		if field, _ := parseLoad(title); field != "" && field != pickup && !t.columns.uses(i) {
			offered = append(offered, i)
		}
	}
	for k, load := range t.loads {
		at := slices.IndexFunc(offered, func(i int) bool {
			_, its := parseLoad(t.heading(i))
			return its.Name == load.Name || len(offered) == 1 && len(t.loads) == 1 && (its.Name == "" || load.Name == "")
		})
		if at < 0 {
			if len(offered) > 0 {
				t.faults.AddRow(t.header.line, "", "no column gives the capacity for the stops' %s: head one %s",
					cmp.Or(load.Name, demand), document.Quote(strings.TrimSpace("capacity "+load.Name)))
			}
			continue
		}
		t.columns[numbered(capacity, k)] = offered[at]
		if _, its := parseLoad(t.heading(offered[at])); unitsDiffer(its, load) {
			t.faults.AddRow(t.header.line, t.heading(offered[at]), "the demand is in %s: give the capacity in that unit too", document.Quote(load.Unit))
		}
	}
}

func (y *yard) readVehicles(t *table) {
	if t == nil {
		return
	}
	defer y.within(t.source)()
	listed := len(y.depots)
	for k, r := range t.rows {
		e := entry{t, r}
		if !e.isWhole() {
			continue
		}
		p := posting{Vehicle: e.vehicle(), start: y.startOf(e, listed), end: -1}
		p.ID = cmp.Or(p.ID, fmt.Sprint("vehicle-", k+1))
		if _, repeated := y.stops.typeAt[strings.ToLower(p.ID)]; repeated {
			e.refuse("id", "is the id of another vehicle too: give each row its own, and say how many there are in a count column")
		}
		if end := e.text("end"); strings.EqualFold(end, routing.OpenEnd) {
			p.End = routing.OpenEnd
		} else if end != "" {
			if p.end = y.depotNamed(end); p.end < 0 {
				e.refuse("end", `is no depot: give a depot's id, "open" to end at the last stop, or nothing to come back`)
			}
		}
		y.stops.addType(p.ID)
		y.fleet = append(y.fleet, p)
	}
	y.stops.fleetListed = true
	if !t.columns.has("count") {
		t.warn("There is no count column, so each row is one vehicle.")
	}
}

// startOf finds a vehicle's depot among the first so many by name, or makes one of the vehicle's own coordinates.
func (y *yard) startOf(e entry, listed int) int {
	name := e.text("depot")
	if i := y.depotNamed(name); name != "" && i >= 0 {
		return i
	}
	if e.isLocated() {
		place := e.place()
		place.ID = name
		same := func(a, b *float64) bool { return a == b || a != nil && b != nil && *a == *b }
		i := slices.IndexFunc(y.depots, func(d routing.Depot) bool {
			return same(d.Lat, place.Lat) && same(d.Lon, place.Lon) && same(d.X, place.X) && same(d.Y, place.Y)
		})
		if i < 0 {
			i, y.depots = len(y.depots), append(y.depots, routing.Depot{Place: place})
		}
		return i
	}
	switch {
	case name != "" && len(y.depots) == 0:
		y.unlisted = cmp.Or(y.unlisted, name)
		if y.unlisted != name {
			e.refuse("depot", "is a second depot, and no table says where they are: add a table of depots")
		}
	case name != "":
		e.refuse("depot", "is no depot: give the id or the name of one, such as %s", document.Quote(cmp.Or(y.depots[0].ID, y.depots[0].Name)))
	case listed > 1 || len(y.depots) > 1:
		e.faults.AddRow(e.line, "", "%sthere are several depots: say in a depot column where it starts", e.label())
	}
	return 0
}

func (e entry) vehicle() routing.Vehicle {
	v := routing.Vehicle{ID: e.text("id"), Count: new(1), Capacity: e.amounts(capacity)}
	if e.columns.has("count") {
		v.Count = e.whole("count", 0)
	}
	for k := range v.Capacity {
		if field := numbered(capacity, k); e.columns.has(field) && e.text(field) == "" {
			e.refuse(field, "is no capacity: give one for every load, or for none")
		}
	}
	v.FixedCost, _ = e.quantity("fixed_cost")
	v.HourCost, _ = e.quantity("hour_cost")
	v.DistanceCost, v.MaxStops = optional(e.quantity("distance_cost")), e.whole("max_stops", 1)
	v.Reload = optional(e.duration("reload"))
	if v.MaxDistance = optional(e.quantity("max_distance")); v.MaxDistance != nil {
		*v.MaxDistance *= cmp.Or(kilometresIn(e.unitOf("max_distance")), 1)
	}
	if v.MaxDuration = optional(e.duration("max_duration")); v.MaxDuration != nil && e.onGlobe() && *v.MaxDuration <= 24 && isNumber(e.text("max_duration")) {
		e.refuse("max_duration", "would be minutes: write hours as 8:00 or 8h")
	}
	if shifts := e.windows(); len(shifts) > 1 {
		e.faults.AddRow(e.line, "", "%sa vehicle has one shift: give each shift a row", e.label())
	} else if len(shifts) == 1 {
		v.Shift = &shifts[0]
	}
	v.Break = e.rest()
	return v
}

func (e entry) rest() *routing.Break {
	known := len(e.faults)
	minutes, _ := e.duration("break")
	windows := e.windowsIn("break_window", "", "")
	if minutes > 0 && len(windows) == 1 {
		return &routing.Break{Window: windows[0], Duration: minutes}
	}
	if len(e.faults) == known && (minutes > 0 || len(windows) > 0) {
		e.faults.AddRow(e.line, "", `%sa break needs its minutes under "break", and one range such as 12:00-13:00 under "break window"`, e.label())
	}
	return nil
}

func (e entry) whole(field string, least float64) *int {
	value, ok := e.quantity(field)
	if ok && (value != math.Trunc(value) || value < least || value > 1e6) {
		e.refuse(field, "cannot be used: give a whole number from %g", least)
	} else if ok {
		return new(int(value))
	}
	return nil
}

func optional(value float64, given bool) *float64 {
	if !given {
		return nil
	}
	return &value
}
