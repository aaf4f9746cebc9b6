// Package fallback prepares a few plans, of which the quickest is driven once the morning's delays are known
// (Subramanyam 2018, chapter 6).
package fallback

import (
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// Kind is this package's name in documents.
const Kind = "fallback"

// An Instance is the fallback document.
type Instance struct {
	routing.Territory
	Stops []routing.Stop `json:"stops"`
	// Alternatives is how many plans drivers learn.
	Alternatives int `json:"alternatives"`
	// Protection has the cost budget. A delay hits both directions of a leg.
	Protection *uncertainty.Protection `json:"protection"`

	Variation *uncertainty.Variation `json:"variation,omitempty"`
}

// AsRouting gives a day on which every stop is visited.
func (in *Instance) AsRouting() *routing.Instance { return in.Day(in.Stops, in.Variation) }

// WithTravel returns a copy that travels in another way.
func (in *Instance) WithTravel(travel routing.Travel) routing.Mapped {
	changed := *in
	changed.Travel = travel
	return &changed
}
