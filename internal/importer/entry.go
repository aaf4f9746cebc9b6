package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// An entry is one row of a table whose columns have a meaning.
type entry struct {
	*table
	row
}

// isWhole refuses a row whose cells have slipped out of their columns.
func (e entry) isWhole() bool {
	if e.overflows(e.header) {
		e.faults.AddRow(e.line, "", "%sit has %d cells and the header has %d: put a cell that holds the separator in quotes, and write decimals with a point",
			e.label(), len(e.cells), len(e.header.cells))
	}
	return !e.overflows(e.header)
}

func (e entry) stop() routing.Stop {
	if !e.isWhole() {
		return routing.Stop{Place: routing.Place{ID: e.text("id")}}
	}
	stop := routing.Stop{Place: e.place()}
	stop.Demand, stop.Pickup = e.amounts(demand), e.amounts(pickup)
	stop.Service, _ = e.duration("service")
	stop.Parking, _ = e.duration("parking")
	priority, _ := e.value("priority", parsePriority, "is not a priority: give a whole number, higher for a stop that matters more")
	stop.Priority, stop.Windows, stop.Vehicles = int(priority), e.windows(), e.vehicles()
	if slices.ContainsFunc(e.carried, func(i int) bool { return e.written(i) != "" }) {
		for _, i := range e.carried {
			stop.Extra = append(stop.Extra, e.written(i))
		}
	}
	return stop
}

// text returns a field's cell, or "" if there is nothing in it.
func (e entry) text(field string) string {
	if i, ok := e.columns[field]; ok {
		return e.cell(i)
	}
	return ""
}

// label names the row's subject at the head of a message.
func (e entry) label() string {
	if name := cmp.Or(e.text("id"), e.text("name")); name != "" && !e.options.OnPage {
		return e.subject + " " + document.Quote(name) + ": "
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
	e.faults.AddRow(e.line, e.heading(e.columns[field]), "%s %s", value, fmt.Sprintf(complaint, args...))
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

// vehicles reads the types allowed at the stop. Unless the fleet has a table, new ones join it.
func (e entry) vehicles() []string {
	var allowed []string
	for _, name := range strings.FieldsFunc(e.text("vehicles"), isListSeparator) {
		if name = strings.TrimSpace(name); name == "" {
			continue
		}
		k, known := e.typeAt[strings.ToLower(name)]
		if !known && e.fleetListed {
			e.refuse("vehicles", "names a vehicle that the fleet lacks: give one of %s", listSome(e.types, ", "))
			return nil
		}
		if !known {
			k = e.addType(name)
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

func (t *table) addType(name string) int {
	t.typeAt[strings.ToLower(name)], t.types = len(t.types), append(t.types, name)
	return len(t.types) - 1
}

// duration reads minutes. A bare number is in the unit that the header names, if it names one.
func (e entry) duration(field string) (float64, bool) {
	text := e.text(field)
	if text == "" {
		return 0, false
	}
	unit := cmp.Or(cell.MinutesIn(e.unitOf(field)), 1)
	number, _ := cell.CutUnit(text)
	if !e.isClear(field, number) {
		return 0, false
	}
	return e.value(field, func(text string) (float64, bool) { return cell.Duration(text, unit, e.markFor(field)) },
		"is not a duration: give minutes, such as 10")
}
