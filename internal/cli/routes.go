package cli

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/export"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// routeSummary shows how each route of the recommended plan spends its day.
func routeSummary(instance solver.Instance, pool *solver.Pool) []byte {
	var p page
	heading, layout := fmt.Sprint("Routes of plan ", pool.Recommended), pool.Plans[pool.Recommended].Layout
	const inMinutes = ", in minutes; service includes parking and reloading:"
	switch in := instance.(type) {
	case *arc.Instance:
		p.section(heading+":", roundRows(layout.(*arc.Layout)))
	case *inventory.Instance:
		p.section(heading+":", refillRows(layout.(*inventory.Layout)))
	case *routing.Instance:
		p.section(heading+inMinutes, dayRows(in, layout.(*routing.Layout).Routes, 1))
	case routing.Framed:
		first := 1
		for _, frame := range in.Frames(layout) {
			p.section(heading+", "+frame.Name+inMinutes, dayRows(frame.Instance, frame.Routes, first))
			first += len(frame.Routes)
		}
	default:
		p.line("This kind of plan has no routes: see --json.")
	}
	return p.Bytes()
}

// dayRows number the routes from first.
func dayRows(in *routing.Instance, routes []routing.Route, first int) [][]string {
	clock := amount
	if in.Depots[0].Lat != nil {
		clock = export.Clock
	}
	rows := [][]string{{"route", "vehicle", "stops", "distance", "cost", "depart", "end", "driving", "waiting", "service", "break", "duration"}}
	for i, route := range routes {
		stops := slices.DeleteFunc(slices.Clone(route.Stops), func(id string) bool {
			return slices.ContainsFunc(in.Depots, func(depot routing.Depot) bool { return depot.ID == id })
		})
		row := []string{strconv.Itoa(first + i), route.Vehicle, strconv.Itoa(len(stops)), amount(route.Distance), amount(route.Cost)}
		rows = append(rows, append(row, timeCells(route, clock)...))
	}
	return rows
}

func roundRows(layout *arc.Layout) [][]string {
	rows := [][]string{{"route", "streets", "load", "cost", "passing through", "penalty", "good days", "mean cost"}}
	for i, route := range layout.Routes {
		row := []string{strconv.Itoa(i + 1), strconv.Itoa(len(route.Edges)), amount(route.Load), amount(route.Cost), amount(route.Passing), amount(route.Penalty)}
		if risk := route.Risk; risk != nil {
			rows = append(rows, append(row, percent(risk.Reliability), amount(risk.MeanCost)))
		} else {
			rows = append(rows, append(row, blank, blank))
		}
	}
	return rows
}

// refillRows number the routes through the whole plan, as the exports do.
func refillRows(layout *inventory.Layout) [][]string {
	rows := [][]string{{"route", "period", "stops", "load", "distance", "driving", "cost", "late"}}
	for t, period := range layout.Periods {
		for _, route := range period.Routes {
			rows = append(rows, []string{
				strconv.Itoa(len(rows)), strconv.Itoa(t + 1), strconv.Itoa(len(route.Stops)),
				amount(route.Load), amount(route.Distance), amount(route.Duration), amount(route.Cost), percent(route.LateChance),
			})
		}
	}
	return rows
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
