package routingview

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A routeRow is a route in the list. Its bars are drawn from 0 to 100.
type routeRow struct {
	id, name, about, whence string
	match                   int
	visitsURL               string
	loads                   []web.LoadBar
	// period, duration, spent and late are the timeline's words.
	period, duration, spent, late string
	midnights, ends               string
	timeline                      []span
	risk, causes                  string
	risky                         bool
	bad                           float64
}

func (v *View) routeRows(runID string, c *web.Comparison) []routeRow {
	selected := v.selected(c)
	routes, day := selected.routes, dayOf(selected.routes)
	query := c.Address.With("plan", c.Key(c.Selected), "against", "")
	rows := make([]routeRow, len(routes))
	for i, route := range routes {
		number := strconv.Itoa(i + 1)
		row := routeRow{
			id: "route-" + number, name: "Route " + number, about: v.about(route), match: selected.matches[i],
			visitsURL: web.RunURL(runID) + "/parts/" + number + query,
			loads:     v.loadBars(route),
			period:    v.Period(departure(route), route.End), timeline: day.timeline(v.stints(route)),
			whence: v.whence(route), late: v.lateness(route.Visits...),
		}
		row.duration, row.spent = v.spent(route)
		if v.OnGlobe() {
			row.midnights = day.midnights()
		}
		if r := route.Risk; r != nil {
			row.risk, row.risky, row.bad, row.ends = words.Share(r.Bad), r.Bad >= 0.05, r.Bad, day.whisker(r.End)
			row.causes = causes(cause{"short", r.Short}, cause{"late", r.Late}, cause{"overtime", r.Overtime})
		}
		rows[i] = row
	}
	return rows
}

func riskiestFirst(rows []routeRow) []routeRow {
	slices.SortStableFunc(rows, func(a, b routeRow) int { return cmp.Compare(b.bad, a.bad) })
	return rows
}

func (r routeRow) firstLoad() string {
	if len(r.loads) == 0 {
		return ""
	}
	return r.loads[0].Text
}

func (v *View) about(route routing.Route) string {
	stops := 0
	for _, id := range route.Stops {
		if !v.isDepot(id) {
			stops++
		}
	}
	text := joined(words.Count(stops, "stop"), v.Distance(route.Distance))
	if reloads := len(route.Stops) - stops; reloads > 0 {
		return joined(text, words.Count(reloads+1, "trip"))
	}
	return text
}

// whence names a route's vehicle and depots, as far as there is a choice.
func (v *View) whence(route routing.Route) string {
	vehicle := v.Vehicle(route.Vehicle)
	text := vehicle.ID + " from " + v.placeName(vehicle.Depot)
	switch vehicle.End {
	case "", vehicle.Depot:
		if len(v.instance.Vehicles) == 1 && len(v.instance.Depots) == 1 {
			return ""
		}
		return text
	case routing.OpenEnd:
		return text + ", no return"
	}
	return text + " to " + v.placeName(vehicle.End)
}

// lateness words the minutes past a window that the plan itself allows.
func (v *View) lateness(visits ...routing.Visit) string {
	var minutes float64
	for _, visit := range visits {
		minutes += visit.Late
	}
	if minutes == 0 {
		return ""
	}
	return v.Duration(max(minutes, 1)) + " late"
}

// legend lists the activities that some route has.
func legend(rows []routeRow) []string {
	seen := map[string]bool{}
	for _, row := range rows {
		for _, span := range row.timeline {
			seen[span.activity] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(activities), func(activity string) bool { return !seen[activity] })
}

func (v *View) loadBars(route routing.Route) []web.LoadBar {
	capacity := v.Vehicle(route.Vehicle).Capacity
	bars := make([]web.LoadBar, len(route.Load))
	for i, load := range route.Load {
		spread, room := [2]float64{load, load}, 0.0
		if route.Risk != nil && i < len(route.Risk.Load) {
			spread = route.Risk.Load[i]
		}
		if i < len(capacity) {
			room = capacity[i]
		}
		bars[i] = web.NewLoadBar(load, spread, room, func(x float64) string { return v.Amount(i, x) })
	}
	return bars
}
