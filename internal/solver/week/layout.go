package week

import (
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// Layout is the week part of a plan. The days' routes and Reserved decide it; evaluation fills in the rest.
type Layout struct {
	// Days has an entry for each day of the horizon.
	Days []Day `json:"days"`
	// Reserved gives potential orders the day, from 1, on which room is kept for them.
	Reserved map[string]int `json:"reserved,omitempty"`
	// Model says how the plan keeps room. Left out, it follows from the level.
	Model string `json:"model,omitempty"`
}

// The models.
const (
	Deterministic = "deterministic" // keeps no room
	Lower         = "lower"         // has room if all days but the first may be planned again
	Upper         = "upper"         // reserves a day for each potential order
)

// A Day is one day's work.
type Day struct {
	// Routes name orders in the place of stops.
	Routes []routing.Route `json:"routes"`
	Cost   float64         `json:"cost"`
	// Load is the orders' total. Kept is the room kept beside it: the plan's level times the total of Heaviest,
	// which is the most that the caps allow of the potential orders that have this day.
	Load     float64  `json:"load"`
	Kept     float64  `json:"kept"`
	Heaviest []string `json:"heaviest,omitempty"`
	// Breaks, where the day lacks room, is an allowed scenario that does not fit.
	Breaks []string `json:"breaks,omitempty"`
	// Capacity is the whole fleet's; 0 if it has no limit.
	Capacity float64 `json:"capacity,omitempty"`
}

// NewLayout returns an empty *Layout.
func (*Instance) NewLayout() solver.Layout { return new(Layout) }

// RequiredKeys names the keys that a document may not leave out.
func (Layout) RequiredKeys() []string { return []string{"days"} }

// Measures gives the number of routes, their distance and the room kept.
func (l *Layout) Measures() []solver.Measure {
	var routes, distance, kept float64
	for _, day := range l.Days {
		routes, kept = routes+float64(len(day.Routes)), kept+day.Kept
		for _, route := range day.Routes {
			distance += route.Distance
		}
	}
	return []solver.Measure{{Name: "routes", Value: routes}, {Name: "distance", Value: distance}, {Name: "room kept", Value: kept}}
}
