package routing

import (
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// Mapped is an instance of any kind whose places and travel are routing's. That is all that road travel needs.
type Mapped interface {
	solver.Instance
	// AsRouting gives the places and the travel as one day of routing, which shares the instance's lists.
	AsRouting() *Instance
	// WithTravel returns a copy that travels in another way.
	WithTravel(travel Travel) Mapped
}

// AsRouting returns the instance itself.
func (in *Instance) AsRouting() *Instance { return in }

// WithTravel returns a copy that travels in another way.
func (in *Instance) WithTravel(travel Travel) Mapped {
	changed := *in
	changed.Travel = travel
	return &changed
}

// Framed is an instance whose plans are made of several days of routing. Its maps and exports are routing's, frame by frame.
type Framed interface {
	Mapped
	// Frames takes an evaluated layout of the instance apart.
	Frames(layout solver.Layout) []Frame
}

// A Frame is a day, a scenario or an alternative.
type Frame struct {
	Name string
	// Instance has the stops as the Routes name them, with the frame's own demands and windows. It may have none.
	Instance *Instance
	Routes   []Route
}

// A Territory is the part of an Instance with which the kinds built on routing begin their documents.
type Territory struct {
	Format   int       `json:"format"`
	Kind     string    `json:"kind"`
	Name     string    `json:"name,omitempty"`
	Currency string    `json:"currency,omitempty"`
	Travel   Travel    `json:"travel"`
	Loads    []Load    `json:"loads,omitempty"`
	Depots   []Depot   `json:"depots"`
	Vehicles []Vehicle `json:"vehicles"`
	Columns  []string  `json:"columns,omitempty"`
}

// Territory returns the instance's territory, for a document of another kind. They share their lists.
func (in *Instance) Territory(kind string) Territory {
	return Territory{document.Format, kind, in.Name, in.Currency, in.Travel, in.Loads, in.Depots, in.Vehicles, in.Columns}
}

// Day returns a day on which the territory's stops are all visited. It shares their lists.
func (t Territory) Day(stops []Stop, variation *uncertainty.Variation) *Instance {
	return &Instance{
		Format: document.Format, Kind: Kind, Name: t.Name, Currency: t.Currency,
		Travel: t.Travel, Loads: t.Loads, Depots: t.Depots, Vehicles: t.Vehicles, Stops: stops, Columns: t.Columns,
		Variation: variation,
	}
}
