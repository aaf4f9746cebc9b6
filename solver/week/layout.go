package week

import (
	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// Layout is the week part of a plan. The days' routes and Reserved decide it; evaluation fills in the rest.
type Layout struct {
	// Days has an entry for each day of the horizon.
	Days []Day `json:"days"`
	// Reserved gives potential orders the day, from 1, on which room is kept for them.
	Reserved map[string]int `json:"reserved,omitempty"`
	// Model is "deterministic", "lower" or "upper".
	Model string `json:"model,omitempty"`
}

// A Day is one day's work.
type Day struct {
	// Routes name orders in the place of stops.
	Routes []routing.Route `json:"routes"`
	Cost   float64         `json:"cost"`
	// Load is the orders' total. Kept is the room kept beside it: the total of Heaviest, which is the most
	// that the caps allow of the potential orders that have this day.
	Load     float64  `json:"load"`
	Kept     float64  `json:"kept"`
	Heaviest []string `json:"heaviest,omitempty"`
	// Capacity is the whole fleet's; 0 if it has no limit.
	Capacity float64 `json:"capacity,omitempty"`
}

// NewLayout returns an empty *Layout.
func (*Instance) NewLayout() solver.Layout { return new(Layout) }
