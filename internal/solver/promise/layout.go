package promise

import (
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// Layout is the promise part of a plan. Promised and the routes decide it; evaluation fills in the rest.
type Layout struct {
	// Promised gives each stop's window, by its id.
	Promised  map[string]routing.Window `json:"promised"`
	Scenarios []Outcome                 `json:"scenarios"`
	// PlannedOn is how many of the scenarios the windows were chosen for.
	PlannedOn int `json:"planned_on,omitempty"`
}

// An Outcome is the routes that keep the promises in one of the instance's scenarios.
type Outcome struct {
	Name        string          `json:"name,omitempty"`
	Probability float64         `json:"probability,omitempty"`
	Routes      []routing.Route `json:"routes"`
	Cost        float64         `json:"cost"`
}

// NewLayout returns an empty *Layout.
func (*Instance) NewLayout() solver.Layout { return new(Layout) }

// RequiredKeys names the keys that a document may not leave out.
func (Layout) RequiredKeys() []string { return []string{"promised", "scenarios"} }

// Measures gives the number of scenarios planned on, and the expected vehicles and distance.
func (l *Layout) Measures() []solver.Measure {
	var vehicles, distance float64
	for _, outcome := range l.Scenarios {
		for _, route := range outcome.Routes {
			vehicles, distance = vehicles+outcome.Probability, distance+outcome.Probability*route.Distance
		}
	}
	return []solver.Measure{{Name: "scenarios", Value: float64(l.PlannedOn)}, {Name: "mean vehicles", Value: document.WithoutDust(vehicles)}, {Name: "distance", Value: distance}}
}
