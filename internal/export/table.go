package export

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A cell is nil, a string, an int or a figure.
type cell = any

// A figure is a number with what it measures, from which a format decides its look.
type figure struct {
	value float64
	unit  unit
}

type unit int

const (
	coordinate unit = iota
	timeOfDay       // minutes from midnight
	minutes
	amount
	length
	money
	share
)

// decimals are those that text keeps of each unit.
var decimals = map[unit]int{coordinate: 7, minutes: 2, amount: 6, length: 3, money: 2, share: 4}

func (u unit) of(value *float64) cell {
	if value == nil {
		return nil
	}
	return figure{*value, u}
}

// A column of the table of events, which the CSV, the workbook and the map layer share.
type column struct {
	header string
	cell   func(event) cell
}

func (s schedule) columns() []column {
	time := s.timeUnit()
	first, second := s.coordinateColumns()
	columns := []column{
		{"route", func(e event) cell { return position(e.route) }},
		{"sequence", func(e event) cell { return position(e.sequence) }},
		{"event", func(e event) cell { return e.kind }},
		// Only a stop that is served has its id under "stop", so that a script can take that column as it is.
		{"stop", func(e event) cell { return onlyIf(e.kind == delivery, e.place.ID) }},
		{"place", func(e event) cell { return onlyIf(e.kind != delivery, e.place.ID) }},
		{"name", func(e event) cell { return e.place.Name }},
		first, second,
		{"vehicle", func(e event) cell { return e.vehicle }},
		{"arrive", func(e event) cell { return time.of(e.arrive) }},
		{"start", func(e event) cell { return time.of(e.start) }},
		{"leave", func(e event) cell { return time.of(e.leave) }},
		{"opens", func(e event) cell { return time.of(e.windowEnd(0)) }},
		{"closes", func(e event) cell { return time.of(e.windowEnd(1)) }},
		{"minutes_late", func(e event) cell { return minutes.of(e.late) }},
	}
	columns = slices.Concat(s.frameColumns(), columns, s.loadColumns())
	columns = append(columns,
		column{"distance", func(e event) cell { return length.of(e.distance) }},
		column{"late_risk", func(e event) cell { return share.of(e.lateRisk) }},
		column{"short_risk", func(e event) cell { return share.of(e.shortRisk) }},
		column{"note", func(e event) cell { return e.note }},
	)
	columns = append(columns, s.orderColumns()...)
	return s.withOwnColumns(columns)
}

// withOwnColumns adds the planner's.
func (s schedule) withOwnColumns(columns []column) []column {
	for i, header := range s.in.Columns {
		// A script that reads by header must not find the planner's column in place of ours.
		for slices.ContainsFunc(columns, func(c column) bool { return c.header == header }) {
			header = "your_" + header
		}
		columns = append(columns, column{header, func(e event) cell {
			if i >= len(e.order.Extra) {
				return nil
			}
			return e.order.Extra[i]
		}})
	}
	return columns
}

func (s schedule) coordinateColumns() (first, second column) {
	axis := func(i int) column {
		return column{axes(s.globe)[i].(string), func(e event) cell { return coordinatesOf(e.place)[i] }}
	}
	return axis(0), axis(1)
}

// timeUnit is clock time on the globe, and plain minutes elsewhere.
func (s schedule) timeUnit() unit {
	if s.globe {
		return timeOfDay
	}
	return minutes
}

func (s schedule) loadColumns() []column {
	columns := s.amountColumns("demand", func(e event) []float64 { return e.order.Demand })
	if slices.ContainsFunc(append(s.events(), s.unserved...), func(e event) bool { return e.order.Pickup != nil }) {
		columns = append(columns, s.amountColumns("pickup", func(e event) []float64 { return e.order.Pickup })...)
	}
	return append(columns, s.amountColumns("load", func(e event) []float64 { return e.load })...)
}

// amountColumns has one for each load.
func (s schedule) amountColumns(name string, amounts func(event) []float64) (columns []column) {
	count := len(s.in.Loads)
	for _, e := range append(s.events(), s.unserved...) {
		count = max(count, len(e.load), len(e.order.Demand), len(e.order.Pickup))
	}
	for k := range count {
		columns = append(columns, column{name + s.loadSuffix(k, count), func(e event) cell {
			if k >= len(amounts(e)) {
				return nil
			}
			return figure{amounts(e)[k], amount}
		}})
	}
	return columns
}

func (s schedule) loadSuffix(k, count int) string {
	switch {
	case k < len(s.in.Loads):
		return strings.TrimSuffix("_"+s.in.Loads[k].Name+"_"+s.in.Loads[k].Unit, "_")
	case count > 1:
		return fmt.Sprint("_", k+1)
	}
	return ""
}

// tabulate returns the headers, and then a row for each event.
func tabulate(columns []column, events []event) [][]cell {
	rows := make([][]cell, 1+len(events))
	for _, c := range columns {
		rows[0] = append(rows[0], c.header)
		for i, e := range events {
			rows[1+i] = append(rows[1+i], c.cell(e))
		}
	}
	return rows
}

func (e event) windowEnd(end int) *float64 {
	if e.window == nil {
		return nil
	}
	return &e.window[end]
}

// axes heads the two columns of coordinates, which coordinatesOf fills.
func axes(globe bool) []cell {
	if globe {
		return []cell{"lat", "lon"}
	}
	return []cell{"x", "y"}
}

func coordinatesOf(p routing.Place) []cell {
	return []cell{coordinate.of(cmp.Or(p.Lat, p.X)), coordinate.of(cmp.Or(p.Lon, p.Y))}
}

func position(n int) cell { return onlyIf(n != 0, n) }

func onlyIf(condition bool, value cell) cell {
	if !condition {
		return nil
	}
	return value
}
