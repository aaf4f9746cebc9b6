package export

import (
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// orderColumns hold what each stop asks for beyond its loads, so that an exported plan can be imported again.
// A column that no stop has a use for is left out.
func (s schedule) orderColumns() []column {
	at := make(map[string]int, len(s.in.Stops))
	for i, stop := range s.in.Stops {
		at[stop.ID] = i
	}
	var columns []column
	add := func(header string, of func(i int, stop routing.Stop) cell) {
		cells := make([]cell, len(s.in.Stops))
		for i, stop := range s.in.Stops {
			cells[i] = of(i, stop)
		}
		if slices.ContainsFunc(cells, func(c cell) bool { return c != nil }) {
			columns = append(columns, column{header, func(e event) cell {
				return onlyIf(e.kind == delivery || e.kind == unserved, cells[at[e.place.ID]])
			}})
		}
	}
	add("windows", func(_ int, stop routing.Stop) cell {
		return onlyIf(len(stop.Windows) > 0, s.spellWindows(stop.Windows))
	})
	add("service", func(_ int, stop routing.Stop) cell { return onlyIf(stop.Service > 0, figure{stop.Service, minutes}) })
	add("parking", func(_ int, stop routing.Stop) cell { return onlyIf(stop.Parking > 0, figure{stop.Parking, minutes}) })
	add("priority", func(_ int, stop routing.Stop) cell { return position(stop.Priority) })
	add("vehicles", func(_ int, stop routing.Stop) cell {
		return onlyIf(len(stop.Vehicles) > 0, strings.Join(stop.Vehicles, "; "))
	})
	if v := s.in.Variation; v != nil && v.Demand != nil && v.Demand.CV != nil && v.Demand.CV.Each != nil {
		add("demand_cv", func(i int, _ routing.Stop) cell { return figure{v.Demand.CV.At(i), amount} })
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
