package importer

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// An entry is one row of a table, read as a stop.
type entry struct {
	*table
	row
}

func (e entry) stop() routing.Stop {
	stop := routing.Stop{Place: routing.Place{ID: e.text("id"), Name: e.text("name")}}
	if e.overflows(e.header) {
		e.faults.AddRow(e.line, "", "%sit has %d cells and the header has %d: put a cell that holds the separator in quotes, and write decimals with a point",
			e.label(), len(e.cells), len(e.header.cells))
		return stop
	}
	stop.Lat, stop.Lon = e.coordinate("lat", 90), e.coordinate("lon", 180)
	stop.X, stop.Y = e.coordinate("x", document.Largest), e.coordinate("y", document.Largest)
	stop.Demand, stop.Pickup = e.amounts(demand), e.amounts(pickup)
	stop.Service, _ = e.value("service", parseMinutes, "is not a duration: give minutes, such as 10")
	stop.Parking, _ = e.value("parking", parseMinutes, "is not a duration: give minutes, such as 5")
	priority, _ := e.value("priority", parseRank, "is not a priority: give a whole number, higher for a stop that matters more")
	stop.Priority, stop.Windows, stop.Vehicles = int(priority), e.windows(), e.vehicles()
	return stop
}

// text returns a field's cell, or "" if there is nothing in it.
func (e entry) text(field string) string {
	if i, ok := e.columns[field]; ok {
		return e.cell(i)
	}
	return ""
}

// label names the stop at the head of a message.
func (e entry) label() string {
	if name := cmp.Or(e.text("id"), e.text("name")); name != "" {
		return "stop " + document.Quote(name) + ": "
	}
	return ""
}

// refuse records a fault in a cell. The complaint follows the cell's value.
func (e entry) refuse(field, complaint string, args ...any) {
	value := "an empty cell"
	if text := e.text(field); text != "" {
		value = document.Quote(text)
	}
	if field != "id" {
		value = e.label() + value
	}
	e.faults.AddRow(e.line, e.header.cells[e.columns[field]], "%s %s", value, fmt.Sprintf(complaint, args...))
}

// value reads a cell, and reports whether it has a value. One that cannot be read is a fault.
func (e entry) value(field string, parse func(string) (float64, bool), complaint string) (float64, bool) {
	text := e.text(field)
	if text == "" || e.overflows(e.header) {
		return 0, false
	}
	value, ok := parse(text)
	if !ok {
		e.refuse(field, "%s", complaint)
	}
	return value, ok
}

func (e entry) coordinate(field string, limit float64) *float64 {
	if !e.columns.has(field) {
		return nil
	}
	value, ok := parseNumber(e.text(field))
	switch {
	case !ok:
		e.refuse(field, "is not a coordinate: give a number with a decimal point, such as 52.52")
	case math.Abs(value) <= limit:
	case field == "lat" && e.fitsSwapped(value):
		e.refuse(field, "is impossible: give a latitude from -90 to 90, and check that it is not swapped with the longitude")
	default:
		e.refuse(field, "is impossible: give a number from %g to %g", -limit, limit)
	}
	return &value
}

func (e entry) fitsSwapped(lat float64) bool {
	lon, ok := parseNumber(e.text("lon"))
	return ok && math.Abs(lon) <= 90 && math.Abs(lat) <= 180
}

// vehicles reads the types allowed at the stop, and adds new ones to the table's.
func (e entry) vehicles() []string {
	var allowed []string
	for _, name := range strings.FieldsFunc(e.text("vehicles"), isListSeparator) {
		if name = strings.TrimSpace(name); name == "" {
			continue
		}
		k := slices.IndexFunc(e.types, func(known string) bool { return strings.EqualFold(known, name) })
		if k < 0 {
			k, e.types = len(e.types), append(e.types, name)
		}
		if !slices.Contains(allowed, e.types[k]) {
			allowed = append(allowed, e.types[k])
		}
	}
	if allowed == nil && e.text("vehicles") != "" {
		e.refuse("vehicles", "names no vehicle: give types such as van; truck, or leave it empty to allow all")
	}
	return allowed
}
