package routingview

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/solver/routing"
	"github.com/hedgeroute/hedgeroute/web"
	"github.com/hedgeroute/hedgeroute/web/words"
)

// A routeRow is a route in the list. Its bars are drawn from 0 to 100.
type routeRow struct {
	id, name, about string
	colour          int
	visitsURL       string
	loads           []loadBar
	// period and spent are the timeline's words.
	period, spent string
	timeline      []span
	risk, causes  string
	risky         bool
}

// A loadBar is a planned load and its range over simulated days, against a capacity.
type loadBar struct {
	text, spread              string
	planned, low, high, limit float64
}

// A span is one activity on a timeline, as SVG path data.
type span struct {
	activity, path string
}

func (v *View) routeRows(runID string, c *web.Comparison) []routeRow {
	routes := routesOf(c, c.Selected)
	colours := matchColours(routesOf(c, c.Base), routes)
	day := dayOf(routes)
	query := web.PlanQuery(c.Key(c.Selected))
	rows := make([]routeRow, len(routes))
	for i, route := range routes {
		number := strconv.Itoa(i + 1)
		row := routeRow{
			id: "route-" + number, name: "Route " + number, about: v.about(route), colour: colours[i],
			visitsURL: web.RunURL(runID) + "/parts/" + number + query,
			loads:     v.loadBars(route),
			period:    v.period(departure(route), route.End), spent: v.spent(route), timeline: day.timeline(route),
		}
		if r := route.Risk; r != nil {
			row.risk, row.risky = words.Share(r.Bad), r.Bad >= 0.05
			row.causes = causes(cause{"short", r.Short}, cause{"late", r.Late}, cause{"overtime", r.Overtime})
		}
		rows[i] = row
	}
	return rows
}

func (v *View) about(route routing.Route) string {
	stops := 0
	for _, id := range route.Stops {
		if !v.isDepot(id) {
			stops++
		}
	}
	text := words.Count(stops, "stop") + " · " + v.distance(route.Distance)
	if len(v.instance.Vehicles) > 1 {
		text += " · " + route.Vehicle
	}
	return text
}

func (v *View) spent(route routing.Route) string {
	var phrases []string
	names := []string{"driving", "service", "waiting", "break"}
	for i, minutes := range []float64{route.Driving, route.Service, route.Waiting, route.Break} {
		if minutes >= 0.5 {
			phrases = append(phrases, v.duration(minutes)+" "+names[i])
		}
	}
	return strings.Join(phrases, " · ")
}

func (v *View) loadBars(route routing.Route) []loadBar {
	// full is where capacity stands on a bar, which leaves room to show the days that exceed it.
	const full = 80
	capacity := v.vehicle(route.Vehicle).Capacity
	bars := make([]loadBar, len(route.Load))
	for i, load := range route.Load {
		bar := loadBar{text: v.amount(i, load)}
		spread := [2]float64{load, load}
		if route.Risk != nil && i < len(route.Risk.Load) {
			spread = route.Risk.Load[i]
		}
		if low, high := words.Number(spread[0]), words.Number(spread[1]); low != high {
			bar.spread = low + "–" + high
		}
		if i < len(capacity) && capacity[i] > 0 {
			at := func(x float64) float64 { return min(100, math.Round(10*full*x/capacity[i])/10) }
			bar.text = words.Number(load) + " of " + v.amount(i, capacity[i])
			bar.planned, bar.low, bar.high, bar.limit = at(load), at(spread[0]), at(spread[1]), full
		}
		bars[i] = bar
	}
	return bars
}

func departure(route routing.Route) float64 {
	if route.Depart == nil {
		return 0
	}
	return *route.Depart
}

// A day is the time from a plan's first departure to its last return, which all its timelines span.
type day struct{ from, to float64 }

func dayOf(routes []routing.Route) day {
	d := day{math.Inf(1), math.Inf(-1)}
	for _, route := range routes {
		d = day{min(d.from, departure(route)), max(d.to, route.End)}
	}
	return d
}

// timeline gives one path per activity, each to be drawn over those before it.
func (d day) timeline(route routing.Route) []span {
	var waiting, service strings.Builder
	for _, visit := range route.Visits {
		waiting.WriteString(d.stretch(visit.Arrive, visit.Start))
		service.WriteString(d.stretch(visit.Start, visit.Leave))
	}
	spans := []span{
		{"driving", d.stretch(departure(route), route.End)},
		{"waiting", waiting.String()},
		{"service", service.String()},
	}
	if start := route.BreakStart; start != nil {
		spans = append(spans, span{"break", d.stretch(*start, *start+route.Break)})
	}
	return spans
}

func (d day) stretch(from, to float64) string {
	if to-from <= 1e-4*(d.to-d.from) || d.to <= d.from {
		return ""
	}
	scale := 100 / (d.to - d.from)
	return fmt.Sprintf("M%.2f 5h%.2f", (from-d.from)*scale, (to-from)*scale)
}

// A visitRow is a line of a route's schedule.
type visitRow struct {
	place, id, arrive, start, leave, window, load, risk string
	risky                                               bool
}

func (v *View) visitRows(route routing.Route) []visitRow {
	rows := make([]visitRow, len(route.Visits))
	for i, visit := range route.Visits {
		place := v.places[v.index[route.Stops[i]]]
		row := visitRow{
			place: label(place), arrive: v.clock(visit.Arrive), start: v.clock(visit.Start), leave: v.clock(visit.Leave),
			risk: visitRisk(visit), risky: max(visit.LateRisk, visit.ShortRisk) >= riskyShare,
		}
		if v.isDepot(place.ID) {
			row.place = "Reload at " + row.place
		} else if place.Name != "" {
			row.id = place.ID
		}
		if w := visit.Window; w != nil {
			row.window = v.period(w[0], w[1])
		}
		var loads []string
		for j, load := range visit.Load {
			loads = append(loads, v.amount(j, load))
		}
		row.load = strings.Join(loads, " · ")
		rows[i] = row
	}
	return rows
}
