package promise

import (
	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// Layout is the promise part of a plan. Promised and the routes decide it; evaluation fills in the rest.
type Layout struct {
	// Promised gives each stop's window, by its id.
	Promised  map[string]routing.Window `json:"promised"`
	Scenarios []Outcome                 `json:"scenarios"`
	// PlannedOn is how many of the scenarios the windows were chosen for.
	PlannedOn int `json:"planned_on,omitempty"`
}

// An Outcome is a scenario with the routes that keep the promises in it.
type Outcome struct {
	Scenario
	Routes []routing.Route `json:"routes"`
	Cost   float64         `json:"cost"`
}

// NewLayout returns an empty *Layout.
func (*Instance) NewLayout() solver.Layout { return new(Layout) }
