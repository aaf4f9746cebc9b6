// Package frames shows plans that have several frames, each with routes of its own over the same places:
// the periods of a horizon, the days of a week, scenarios or alternatives. A kind's view says what a plan's
// frames hold, and gets maps with a switch, a list of routes, a calendar and the differences between two plans.
package frames

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// Places are where an instance's routes go, with the kind's words for them.
type Places struct {
	// Depots has at least one place.
	Depots, Stops []routing.Place
	// About has a line for each stop, which pointing at it shows. It may be nil.
	About  []string
	Travel routing.Travel
	// Tiles is the URL template of the map's tiles; empty for none.
	Tiles string

	// Frame is what one is called, such as "day". Depot and Stop are "depot" and "stop" if empty.
	Frame, Depot, Stop string
	// Always is set where every frame visits every stop.
	Always bool
}

// PlacesOf takes the places and the travel from a valid instance. frame is what one is called.
func PlacesOf(instance routing.Mapped, under web.Backdrop, frame string) *Places {
	day := instance.AsRouting()
	places, depots := day.Places(), len(day.Depots)
	return &Places{Depots: places[:depots], Stops: places[depots:], Travel: day.Travel, Tiles: under.Tiles, Frame: frame}
}

// A Plan is what a kind's layout looks like.
type Plan struct {
	Places *Places
	Frames []Frame
}

// A Frame is one set of routes.
type Frame struct {
	// Name is the kind's word and a number from 1, if empty.
	Name string
	// Note stands under the name on the switch, and Fill, from 0 to 1, is drawn there as a bar.
	Note string
	Fill float64
	// Summary is a sentence or two under the frame's routes.
	Summary string
	Routes  []Route
	Marks   []Mark
}

// A Route names its places by their ids.
type Route struct {
	// Start is the first depot if empty. End is Start if empty, and may be routing.OpenEnd.
	Start, End string
	Visits     []Visit
	// About is a line under the route's name, such as its vehicle and length.
	About string
	// Gauges are the route's load, time or the like, each against its limit.
	Gauges []Gauge
	// Warning is stressed beside them, and Remark is not.
	Warning, Remark string
}

// Path gives the ids of a route's places, with its ends.
func (r Route) Path(places *Places) []string {
	path := []string{cmp.Or(r.Start, places.Depots[0].ID)}
	for _, visit := range r.Visits {
		path = append(path, visit.Stop)
	}
	if r.End == routing.OpenEnd {
		return path
	}
	return append(path, cmp.Or(r.End, path[0]))
}

// A Gauge is a bar with a name.
type Gauge struct {
	Name string
	web.LoadBar
}

// A Visit is a route's call at a stop, or at a depot on its way.
type Visit struct {
	Stop string
	// At is the start of service, which a Timeline shows.
	At float64
	// Figure is short, such as a quantity or a time. The list of routes and the calendar show it.
	Figure string
	// Phrase follows "Route 1, visit 2," on the map: "at 09:10".
	Phrase string
}

// A Mark says something of a stop in one frame, be it visited or not.
type Mark struct {
	Stop, Text string
	// Figure, if set, stands in the calendar as a visit that is pencilled in.
	Figure string
	// Alarm rings the stop on the map and in the calendar.
	Alarm bool
}

func (p *Places) stop() string  { return cmp.Or(p.Stop, "stop") }
func (p *Places) depot() string { return cmp.Or(p.Depot, "depot") }

// Label calls a place by its name. A bare number says what it is the number of.
func Label(place routing.Place, what string) string {
	if place.Name == "" && strings.Trim(place.ID, "0123456789") == "" {
		return words.Capital(what) + " " + place.ID
	}
	return cmp.Or(place.Name, place.ID)
}

// Labels finds what a place is called by its id.
func (p *Places) Labels() map[string]string {
	labels := map[string]string{}
	for _, depot := range p.Depots {
		labels[depot.ID] = Label(depot, p.depot())
	}
	for _, stop := range p.Stops {
		labels[stop.ID] = Label(stop, p.stop())
	}
	return labels
}

// frame gives an empty one beyond the last, since the plans that are compared may differ in their number.
func (p Plan) frame(i int) Frame {
	var frame Frame
	if i < len(p.Frames) {
		frame = p.Frames[i]
	}
	frame.Name = cmp.Or(frame.Name, words.Capital(p.Places.Frame)+" "+strconv.Itoa(i+1))
	return frame
}

// mostNamed is how many frames have room for their names side by side. More go by their numbers.
const mostNamed = 10

func (p Plan) shortName(i int) string {
	if len(p.Frames) > mostNamed {
		return strconv.Itoa(i + 1)
	}
	return p.frame(i).Name
}

// asRouting gives the frame's routes as routing would match them.
func (f Frame) asRouting() []routing.Route {
	routes := make([]routing.Route, len(f.Routes))
	for i, route := range f.Routes {
		routes[i].Vehicle = "any" // a route with none is matched with no other
		for _, visit := range route.Visits {
			routes[i].Stops = append(routes[i].Stops, visit.Stop)
		}
	}
	return routes
}

func (p Plan) filled() bool {
	return slices.ContainsFunc(p.Frames, func(f Frame) bool { return f.Fill > 0 })
}

func (f Frame) alarmed() bool {
	return slices.ContainsFunc(f.Marks, func(m Mark) bool { return m.Alarm })
}

func dotted(phrases ...string) string {
	return strings.Join(slices.DeleteFunc(phrases, func(s string) bool { return s == "" }), " · ")
}
