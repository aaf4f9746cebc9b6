package fallback

import (
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// Layout is the fallback part of a plan. The alternatives' routes decide it; evaluation fills in the rest.
type Layout struct {
	Alternatives []Alternative `json:"alternatives"`
	// Worst is the plan's objective at level 1: what even the best of the alternatives costs on the WorstMorning.
	Worst        float64 `json:"worst"`
	WorstMorning []Delay `json:"worst_morning,omitempty"`
	// Morning is set by Choose.
	Morning *Morning `json:"morning,omitempty"`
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

// RequiredKeys names the keys that a document may not leave out.
func (Layout) RequiredKeys() []string { return []string{"alternatives"} }

// Measures gives the number of alternatives, the most vehicles that any needs, and the worst case.
func (l *Layout) Measures() []solver.Measure {
	vehicles := 0
	for _, alternative := range l.Alternatives {
		vehicles = max(vehicles, len(alternative.Routes))
	}
	return []solver.Measure{{Name: "alternatives", Value: float64(len(l.Alternatives))}, {Name: "vehicles", Value: float64(vehicles)}, {Name: "worst case", Value: l.Worst}}
}
