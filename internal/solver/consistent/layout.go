package consistent

import (
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// Layout is the consistent part of a plan. The routes' stops and starts decide it; evaluation fills in the rest.
type Layout struct {
	Days []Day `json:"days"`
	// MaxSpread is the spread that the plan was made for; left out, the instance's. Spread is the widest that any stop has.
	MaxSpread *float64 `json:"max_spread,omitempty"`
	Spread    float64  `json:"spread"`
}

// A Day is one day's work.
type Day struct {
	Routes []Route `json:"routes"`
	Cost   float64 `json:"cost"`
}

// A Route is routing's, with the start of each service.
type Route struct {
	routing.Route
	Starts []float64 `json:"starts,omitempty"`
}

// NewLayout returns an empty *Layout.
func (*Instance) NewLayout() solver.Layout { return new(Layout) }

// RequiredKeys names the keys that a document may not leave out.
func (Layout) RequiredKeys() []string { return []string{"days"} }

// Measures gives the widest spread, the number of routes, their distance and their minutes of waiting.
func (l *Layout) Measures() []solver.Measure {
	var routes, distance, waiting float64
	for _, day := range l.Days {
		for _, route := range day.Routes {
			routes, distance, waiting = routes+1, distance+route.Distance, waiting+route.Waiting
		}
	}
	return []solver.Measure{{Name: "spread", Value: l.Spread}, {Name: "routes", Value: routes}, {Name: "distance", Value: distance}, {Name: "waiting", Value: waiting}}
}

// Spans gives each visited stop's earliest and latest start, by its id.
func (l *Layout) Spans() map[string]routing.Window {
	spans := map[string]routing.Window{}
	for _, day := range l.Days {
		for _, route := range day.Routes {
			for k, start := range route.Starts {
				span, seen := spans[route.Stops[k]]
				if !seen {
					span[0] = start
				}
				spans[route.Stops[k]] = routing.Window{min(span[0], start), max(span[1], start)}
			}
		}
	}
	return spans
}

func (d Day) plain() []routing.Route {
	routes := make([]routing.Route, len(d.Routes))
	for i, route := range d.Routes {
		routes[i] = route.Route
	}
	return routes
}
