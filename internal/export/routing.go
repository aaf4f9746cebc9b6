package export

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

func routingExporter(in *routing.Instance) exporter {
	e := scheduleExporter(in)
	e.writers["sol"] = writer{"VRPLIB solution", "For other solvers and checkers", "", nil, writeSolution}
	e.maps = report.routingMaps
	return e
}

// scheduleExporter has the formats that routing shares with the kinds built on it.
func scheduleExporter(in routing.Mapped) exporter {
	globe, tableTakes := "", []string(nil)
	if !onGlobe(in.AsRouting()) {
		globe = "routes between places with a latitude and a longitude"
	}
	if seriesOf(in).dated {
		tableTakes = []string{"date"}
	}
	return exporter{
		writers: map[string]writer{
			"pdf":     {"Driver sheets", "A page per route, with its map", "", []string{"route", "date"}, writeSheets},
			"xlsx":    {"Workbook", "Summary, visits and unserved stops", "", tableTakes, writeWorkbook},
			"csv":     {"Table of visits", "A row each, with your own columns", "", append(tableTakes, "route"), writeCSV},
			"geojson": {"Map layer", "Routes and stops, for a GIS", globe, []string{"route"}, writeGeoJSON},
		},
		same: func(stored, fresh solver.Layout) bool {
			return slices.EqualFunc(framesOf(in, stored), framesOf(in, fresh), func(a, b routing.Frame) bool {
				return slices.EqualFunc(a.Routes, b.Routes, sameRoute)
			})
		},
		maps: report.frameMaps, assumptions: report.routingAssumptions,
	}.withTrips(globe, func(r Request) itinerary { return newSchedule(r).itinerary }, "date", "zone")
}

func sameRoute(a, b routing.Route) bool {
	return a.Depart != nil && near(a.End, b.End) && slices.EqualFunc(a.Visits, b.Visits, func(a, b routing.Visit) bool {
		return near(a.Arrive, b.Arrive) && near(a.Leave, b.Leave) && slices.EqualFunc(a.Load, b.Load, near)
	})
}

func (r report) routingMaps() {
	const height = 66
	var schedules []schedule
	var room []Point
	for _, side := range r.sides() {
		request := r.Request
		request.Plan = side.Plan
		s := newSchedule(request)
		if !s.mappable() {
			return
		}
		room = append(room, s.extent()...)
		schedules = append(schedules, s)
	}
	hint := ""
	if r.brief.Days != nil {
		hint = "A red ring marks a stop that is late or short on " + words.Share(notableRisk) + " of days or more"
	}
	r.d.Heading("Routes", hint, height+5)
	for i, side := range r.sides() {
		box := r.column(i, side, words.Count(len(schedules[i].tours), "route"))
		box.H = height
		schedules[i].drawFrame(r.d, box, room, 0, routing.MatchRoutes(schedules[0].frames[0].Routes, schedules[i].frames[0].Routes))
	}
	r.d.Y += height + 5
}
