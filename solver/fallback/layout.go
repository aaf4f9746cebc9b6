package fallback

import (
	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// Layout is the fallback part of a plan. The alternatives' routes decide it; evaluation fills in the rest.
type Layout struct {
	Alternatives []Alternative `json:"alternatives"`
	// WorstCase is the morning on which even the best of the alternatives costs the plan's objective.
	WorstCase []Delay `json:"worst_case,omitempty"`
}

// An Alternative is a whole day's routes.
type Alternative struct {
	Routes []routing.Route `json:"routes"`
	// Cost is on paper, and Alone is the worst case if no other were there to drive.
	Cost  float64 `json:"cost"`
	Alone float64 `json:"alone"`
	// Driven is the share of simulated days on which it is the best.
	Driven float64 `json:"driven,omitempty"`
}

// NewLayout returns an empty *Layout.
func (*Instance) NewLayout() solver.Layout { return new(Layout) }
