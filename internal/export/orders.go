package export

import (
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// orderColumns hold what each stop asks for beyond its loads, so that an exported plan can be imported again.
// A column that no stop has a use for is left out.
func (s schedule) orderColumns() []column {
	var columns []column
	events := append(s.events(), s.unserved...)
	add := func(header string, of func(stop routing.Stop) cell) {
		c := column{header, func(e event) cell { return onlyIf(e.order.ID != "", of(e.order)) }}
		filled := func(stop routing.Stop) bool { return of(stop) != nil }
		if slices.ContainsFunc(s.in.Stops, filled) || slices.ContainsFunc(events, func(e event) bool { return c.cell(e) != nil }) {
			columns = append(columns, c)
		}
	}
	add("windows", func(stop routing.Stop) cell {
		return onlyIf(len(stop.Windows) > 0, s.spellWindows(stop.Windows))
	})
	add("service", func(stop routing.Stop) cell { return onlyIf(stop.Service > 0, figure{stop.Service, minutes}) })
	add("parking", func(stop routing.Stop) cell { return onlyIf(stop.Parking > 0, figure{stop.Parking, minutes}) })
	add("priority", func(stop routing.Stop) cell { return position(stop.Priority) })
	add("vehicles", func(stop routing.Stop) cell {
		return onlyIf(len(stop.Vehicles) > 0, strings.Join(stop.Vehicles, "; "))
	})
	if v := s.in.Variation; v != nil && v.Demand != nil && v.Demand.CV != nil && v.Demand.CV.Each != nil {
		cvs := make(map[string]float64, len(s.in.Stops))
		for i, stop := range s.in.Stops {
			cvs[stop.ID] = v.Demand.CV.At(i)
		}
		add("demand_cv", func(stop routing.Stop) cell { return figure{cvs[stop.ID], amount} })
	}
	return columns
}

func (s schedule) spellWindows(windows []routing.Window) string {
	spell := Clock
	if !s.globe {
		spell = func(time float64) string { return number(time, decimals[amount]) }
	}
	spelt := make([]string, len(windows))
	for i, window := range windows {
		spelt[i] = spell(window[0]) + "-" + spell(window[1])
	}
	return strings.Join(spelt, "; ")
}
