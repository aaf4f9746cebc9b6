// Package consistent plans several days so that each stop is served at about the same time on all of its own
// (Subramanyam 2018, chapter 4).
package consistent

import (
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// Kind is this package's name in documents.
const Kind = "consistent"

// An Instance is the consistent document. It has one type of vehicle, whose max_duration is the longest that a day may take.
type Instance struct {
	routing.Territory
	Stops []routing.Stop `json:"stops"`
	// Days lists the ids of each day's stops. DayNames may be left out.
	Days     [][]string `json:"days"`
	DayNames []string   `json:"day_names,omitempty"`
	// MaxSpread is the most minutes by which a stop's starts of service may differ.
	MaxSpread float64 `json:"max_spread"`
	// Waiting lets a vehicle wait before a service, in order to keep to the spread.
	Waiting bool `json:"waiting"`

	Variation *uncertainty.Variation `json:"variation,omitempty"`
}

// spreadAt is the spread that a level above 0 allows.
func (in *Instance) spreadAt(level float64) float64 { return min(in.MaxSpread/level, document.Largest) }

// AsRouting gives a day on which every stop is visited.
func (in *Instance) AsRouting() *routing.Instance { return in.Day(in.Stops, in.Variation) }

// WithTravel returns a copy that travels in another way.
func (in *Instance) WithTravel(travel routing.Travel) routing.Mapped {
	changed := *in
	changed.Travel = travel
	return &changed
}
