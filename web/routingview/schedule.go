package routingview

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// A schedule is a route line by line, in the columns that have something to say.
type schedule struct {
	columns []string
	rows    []visitRow
}

// A visitRow is a visit, which has a number, or the departure, the break or the end.
type visitRow struct {
	number, place, id string
	cells             map[string]string
	risky             bool
}

func (v *View) schedule(route routing.Route) schedule {
	vehicle := v.vehicle(route.Vehicle)
	rows := []visitRow{{place: "Leave " + v.placeName(vehicle.Depot), cells: map[string]string{"Leave": v.clock(departure(route))}}}
	for i := range route.Visits {
		rows = append(rows, v.visitRow(route, i))
	}
	if start := route.BreakStart; start != nil {
		before := 0
		for before < len(route.Visits) && route.Visits[before].Arrive <= *start {
			before++
		}
		cells := map[string]string{"Start": v.clock(*start), "Leave": v.clock(*start + route.Break)}
		rows = slices.Insert(rows, 1+before, visitRow{place: "Break", cells: cells})
	}
	if vehicle.End != routing.OpenEnd {
		end := v.placeName(cmp.Or(vehicle.End, vehicle.Depot))
		rows = append(rows, visitRow{place: "End at " + end, cells: map[string]string{"Arrive": v.clock(route.End)}})
	}
	columns := []string{"Window", "Arrive", "Start", "Late", "Leave", "Deliver", "Pick up", "Then on board", "Risk"}
	return schedule{slices.DeleteFunc(columns, func(column string) bool {
		return !slices.ContainsFunc(rows, func(row visitRow) bool { return row.cells[column] != "" })
	}), rows}
}

func (v *View) visitRow(route routing.Route, i int) visitRow {
	visit, id := route.Visits[i], route.Stops[i]
	stop := v.stop(id)
	row := visitRow{number: strconv.Itoa(i + 1), place: v.placeName(id), risky: max(visit.LateRisk, visit.ShortRisk) >= riskyShare}
	if v.isDepot(id) {
		row.place = "Reload at " + row.place
	} else if stop.Name != "" {
		row.id = id
	}
	row.cells = map[string]string{
		"Window": v.window(visit.Window), "Arrive": v.clock(visit.Arrive), "Start": v.clock(visit.Start), "Leave": v.clock(visit.Leave),
		"Late": strings.TrimSuffix(v.lateness(visit), " late"), "Risk": visitRisk(visit),
		"Deliver": v.goods(stop.Demand), "Pick up": v.goods(stop.Pickup), "Then on board": strings.Join(v.amounts(visit.Load), ", "),
	}
	return row
}
