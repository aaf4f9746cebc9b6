// Package promise chooses the delivery windows to promise before the orders are known (Subramanyam 2018, chapter 5).
package promise

import (
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// Kind is this package's name in documents.
const Kind = "promise"

// An Instance is the promise document. Its scenarios are given, or else taken from History, or else drawn from Variation.
type Instance struct {
	routing.Territory
	Stops     []Stop     `json:"stops"`
	Scenarios []Scenario `json:"scenarios,omitempty"`
	// Samples is how many scenarios are taken or drawn; left out, 15.
	Samples int `json:"samples,omitempty"`

	Variation *uncertainty.Variation `json:"variation,omitempty"`
	History   *uncertainty.Past      `json:"history,omitempty"`
}

// A Stop is routing's, whose windows are its opening hours. With neither a width nor options it is promised nothing.
type Stop struct {
	routing.Stop
	// PromiseWidth is the minutes of a window that may lie anywhere. PromiseOptions are windows to choose from.
	PromiseWidth   *float64         `json:"promise_width,omitempty"`
	PromiseOptions []routing.Window `json:"promise_options,omitempty"`
}

// A Scenario is one way that the day may turn out.
type Scenario struct {
	Name        string  `json:"name,omitempty"`
	Probability float64 `json:"probability"`
	// Demand has each stop's first load, and its others scale with that. A stop with 0 is not visited.
	// Left out, demands are as planned.
	Demand []float64 `json:"demand,omitempty"`
	// The factors multiply driving and service times, for all stops or for each; left out, by 1. A leg has
	// the factor of the stop that it leads to, and a leg to a depot that of the stop that it leaves.
	TravelFactor  *document.Numbers `json:"travel_factor,omitempty"`
	ServiceFactor *document.Numbers `json:"service_factor,omitempty"`

	// drawn marks a Demand that comes from variation, in which a stop that never has any is still visited.
	drawn bool
}

// AsRouting gives a day on which every stop is visited.
func (in *Instance) AsRouting() *routing.Instance {
	stops := make([]routing.Stop, len(in.Stops))
	for i, stop := range in.Stops {
		stops[i] = stop.Stop
	}
	return in.Day(stops, in.Variation)
}

// WithTravel returns a copy that travels in another way.
func (in *Instance) WithTravel(travel routing.Travel) routing.Mapped {
	changed := *in
	changed.Travel = travel
	return &changed
}
