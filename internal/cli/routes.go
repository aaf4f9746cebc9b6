package cli

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/export"
	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// routeSummary shows how each route of the recommended plan spends its day.
func routeSummary(instance solver.Instance, pool *solver.Pool) []byte {
	var p page
	plan := pool.Plans[pool.Recommended]
	in, isRouting := instance.(*routing.Instance)
	if !isRouting {
		p.line("This kind of plan has no timetable: see --json.")
		return p.Bytes()
	}
	clock := amount
	if in.Depots[0].Lat != nil {
		clock = export.Clock
	}
	rows := [][]string{{"route", "vehicle", "stops", "distance", "cost", "depart", "end", "driving", "waiting", "service", "break", "duration"}}
	for i, route := range plan.Layout.(*routing.Layout).Routes {
		stops := slices.DeleteFunc(slices.Clone(route.Stops), func(id string) bool {
			return slices.ContainsFunc(in.Depots, func(depot routing.Depot) bool { return depot.ID == id })
		})
		row := []string{strconv.Itoa(i + 1), route.Vehicle, strconv.Itoa(len(stops)), amount(route.Distance), amount(route.Cost)}
		rows = append(rows, append(row, timeCells(route, clock)...))
	}
	p.section(fmt.Sprintf("Routes of plan %d, in minutes; service includes parking and reloading:", pool.Recommended), rows)
	return p.Bytes()
}

// timeCells rounds the running total and not each span, so that the printed minutes add up.
func timeCells(route routing.Route, clock func(float64) string) []string {
	now := *route.Depart
	depart := math.Round(now)
	var spans []string
	for _, span := range []float64{route.Driving, route.Waiting, route.Service, route.Break} {
		spans = append(spans, amount(math.Round(now+span)-math.Round(now)))
		now += span
	}
	end := math.Round(now)
	return slices.Concat([]string{clock(depart), clock(end)}, spans, []string{amount(end - depart)})
}
