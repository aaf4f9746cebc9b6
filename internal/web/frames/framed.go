package frames

import (
	"cmp"
	"slices"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// Framed is what the views of the kinds built on routing have in common. They embed it.
type Framed struct {
	web.Wording
	Places *Places
	// PlaceOf gives the stop that an id of a route stands for, if that is not the id itself.
	PlaceOf map[string]string

	instance routing.Framed
}

// NewFramed takes a valid instance. frame is what one is called, and stop what the places that it visits are.
func NewFramed(instance routing.Framed, under web.Backdrop, frame, stop string) Framed {
	day := instance.AsRouting()
	f := Framed{Wording: web.WordingOf(day), Places: PlacesOf(instance, under, frame), instance: instance}
	f.Places.Stop = stop
	for _, stop := range day.Stops {
		f.Places.About = append(f.Places.About, f.Wants(stop))
	}
	return f
}

// Overview is the map of the depots and the stops.
func (f Framed) Overview() templ.Component { return f.Places.Overview() }

// Stage is the two maps of a run's page.
func (f Framed) Stage() templ.Component { return f.Places.Stage("") }

// Terms has the units of routing's measures and the names of the stops, for a kind to add to.
func (f Framed) Terms() web.Terms {
	labels := f.Places.Labels()
	return web.Terms{Units: f.Units(), Item: f.Places.stop(), Label: func(id string) string { return cmp.Or(labels[f.place(id)], id) }}
}

// Facts puts the number of stops before a kind's own facts, and the travel after them.
func (f Framed) Facts(own ...web.Fact) []web.Fact {
	stops := web.Fact{Name: words.Capital(f.Places.stop()) + "s", Value: words.Number(float64(len(f.Places.Stops)))}
	return slices.Concat([]web.Fact{stops}, own, []web.Fact{f.Travel()})
}

func (f Framed) place(id string) string { return cmp.Or(f.PlaceOf[id], id) }

// Plan gives a side's frames, with their routes and visits in the order of the instance's Frames.
// A visit's figure is the start of its service.
func (f Framed) Plan(side web.Side) Plan {
	plan, days, longest := Plan{Places: f.Places}, f.instance.Frames(side.Get().Layout), 0.0
	for _, day := range days {
		for _, route := range day.Routes {
			longest = max(longest, route.End-departure(route))
		}
	}
	for _, day := range days {
		frame, stops, cost := Frame{Name: day.Name, Note: "No route"}, map[string]routing.Stop{}, 0.0
		for _, stop := range day.Instance.Stops {
			stops[stop.ID] = stop
		}
		for _, route := range day.Routes {
			frame.Routes, cost = append(frame.Routes, f.route(side, route, stops, longest)), cost+route.Cost
		}
		if len(day.Routes) > 0 {
			frame.Note = dotted(words.Count(len(day.Routes), "route"), side.Cost(cost))
		}
		plan.Frames = append(plan.Frames, frame)
	}
	return plan
}

func (f Framed) route(side web.Side, route routing.Route, stops map[string]routing.Stop, longest float64) Route {
	vehicle := f.Vehicle(route.Vehicle)
	shown := Route{Start: vehicle.Depot, End: vehicle.End, About: "cost " + side.Cost(route.Cost)}
	if f.OnGlobe() {
		shown.About = dotted(slices.Compact([]string{f.Distance(route.Distance), side.Cost(route.Cost)})...)
	}
	if len(f.instance.AsRouting().Vehicles) > 1 {
		shown.About = dotted(vehicle.ID, shown.About)
	}
	for i, bar := range f.LoadBars(route) {
		if route.Load[i] > 0 {
			shown.Gauges = append(shown.Gauges, Gauge{words.Capital(cmp.Or(f.Load(i).Name, "load")), bar})
		}
	}
	shown.Gauges = append(shown.Gauges, f.timeGauge(route, vehicle, longest))
	if risk := route.Risk; risk != nil && risk.Bad >= web.RiskyShare {
		shown.Warning = "Late or short on " + words.Share(risk.Bad) + " of days"
	} else if route.Waiting >= 1 {
		shown.Remark = "Waits for " + f.Duration(route.Waiting)
	}
	for i, id := range route.Stops {
		visit := Visit{Stop: f.place(id)}
		if i < len(route.Visits) {
			visit.At, visit.Figure = route.Visits[i].Start, f.Clock(route.Visits[i].Start)
			visit.Phrase = dotted("at "+visit.Figure, f.Goods(stops[id].Demand))
		}
		shown.Visits = append(shown.Visits, visit)
	}
	return shown
}

// timeGauge sets a route's duration against its vehicle's limit or shift or, with neither, against the plan's longest.
func (f Framed) timeGauge(route routing.Route, vehicle routing.Vehicle, longest float64) Gauge {
	name, spent := f.Period(departure(route), route.End), route.End-departure(route)
	var limit float64
	switch {
	case vehicle.MaxDuration != nil:
		limit = *vehicle.MaxDuration
	case vehicle.Shift != nil:
		limit = vehicle.Shift[1] - vehicle.Shift[0]
	default:
		return Gauge{name, web.NewShareBar(f.Duration(spent), spent/max(longest, 1e-9))}
	}
	bar := web.NewLoadBar(spent, [2]float64{}, limit, f.Duration)
	bar.Text = f.Duration(spent) + " of " + f.Duration(limit)
	return Gauge{name, bar}
}

func departure(route routing.Route) float64 {
	if route.Depart == nil {
		return 0
	}
	return *route.Depart
}
