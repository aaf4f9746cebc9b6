package routingview

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A schedule is a route line by line, in the columns that have something to say.
type schedule struct {
	columns []string
	rows    []visitRow
	// from and to are the ends of the timeline, and varies is set if it has any spread.
	from, to string
	varies   bool
}

// A visitRow is a visit, which has a number, or the departure, the break or the end.
type visitRow struct {
	number, place, id string
	cells             map[string]string
	risky             bool
	// stop is the id by which the maps know it.
	stop  string
	strip strip
}

// schedule lays out a route, counted from 0.
func (s side) schedule(index int) schedule {
	const enoughDays = 1000 // for a percentile to the minute
	v, route := s.view, s.routes[index]
	var arrivals [][2]float64
	if s.Get().Simulation != nil {
		inquiry, days := s.inquire()
		arrivals = inquiry.Arrivals(index, min(days, enoughDays))
	}
	vehicle, scale, varies := v.Vehicle(route.Vehicle), scaleOf(route, arrivals), false
	withSpread := func(row visitRow, call int) visitRow {
		if call < len(arrivals) {
			if row.strip.spread = scale.whisker(arrivals[call]); row.strip.spread != "" {
				row.cells["9 days in 10"], varies = v.Period(arrivals[call][0], arrivals[call][1]), true
			}
		}
		return row
	}
	rows := []visitRow{{place: "Leave " + v.placeName(vehicle.Depot), cells: map[string]string{"Leave": v.Clock(departure(route))}}}
	for i := range route.Visits {
		row := v.visitRow(route, i)
		row.strip = scale.strip(route.Visits[i])
		rows = append(rows, withSpread(row, i))
	}
	if start := route.BreakStart; start != nil {
		before := 0
		for before < len(route.Visits) && route.Visits[before].Arrive <= *start {
			before++
		}
		cells := map[string]string{"Start": v.Clock(*start), "Leave": v.Clock(*start + route.Break)}
		rows = slices.Insert(rows, 1+before, visitRow{place: "Break", cells: cells, strip: strip{service: scale.bar(*start, *start+route.Break)}})
	}
	if vehicle.End != routing.OpenEnd {
		end := v.placeName(cmp.Or(vehicle.End, vehicle.Depot))
		rows = append(rows, withSpread(visitRow{place: "End at " + end, cells: map[string]string{"Arrive": v.Clock(route.End)}}, len(route.Visits)))
	}
	columns := []string{"Window", "Arrive", "9 days in 10", "Start", "Late", "Leave", "Deliver", "Pick up", "Then on board", "Risk"}
	return schedule{slices.DeleteFunc(columns, func(column string) bool {
		return !slices.ContainsFunc(rows, func(row visitRow) bool { return row.cells[column] != "" })
	}), rows, v.Clock(scale.from), v.Clock(scale.to), varies}
}

func (v *View) visitRow(route routing.Route, i int) visitRow {
	visit, id := route.Visits[i], route.Stops[i]
	stop := v.stop(id)
	row := visitRow{number: strconv.Itoa(i + 1), place: v.placeName(id), stop: id, risky: max(visit.LateRisk, visit.ShortRisk) >= riskyShare}
	if v.isDepot(id) {
		row.place = "Reload at " + row.place
	} else if stop.Name != "" {
		row.id = id
	}
	row.cells = map[string]string{
		"Window": v.window(visit.Window), "Arrive": v.Clock(visit.Arrive), "Start": v.Clock(visit.Start), "Leave": v.Clock(visit.Leave),
		"Late": strings.TrimSuffix(v.lateness(visit), " late"), "Risk": visitRisk(visit),
		"Deliver": v.Goods(stop.Demand), "Pick up": v.Goods(stop.Pickup), "Then on board": strings.Join(v.Amounts(visit.Load), ", "),
	}
	return row
}
