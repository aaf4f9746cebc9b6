// Package week puts orders on days, and keeps room for those that may still come (Subramanyam 2018, chapter 3).
package week

import (
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// Kind is this package's name in documents.
const Kind = "week"

// An Instance is the week document. A vehicle's count is per day.
type Instance struct {
	routing.Territory
	// Stops are where orders go. They have no demand of their own.
	Stops []routing.Stop `json:"stops"`
	// Horizon is the number of days.
	Horizon int `json:"horizon"`
	// DayNames may be left out.
	DayNames []string `json:"day_names,omitempty"`
	// Orders are pending. Potential ones may yet be placed, as far as the Caps allow.
	Orders    []Order     `json:"orders"`
	Potential []Potential `json:"potential,omitempty"`
	Caps      []Cap       `json:"caps,omitempty"`

	Variation *uncertainty.Variation `json:"variation,omitempty"`
}

// An Order is delivered on one day from the first of Days to the last, counted from 1.
type Order struct {
	ID       string  `json:"id"`
	Stop     string  `json:"stop"`
	Quantity float64 `json:"quantity"`
	Days     [2]int  `json:"days"`
}

// A Potential order becomes known on the eve of its first day, if it is placed at all.
type Potential struct {
	Order
	// Chance is how likely it is to be placed, for the simulation.
	Chance *float64 `json:"chance,omitempty"`
}

// A Cap says that at most Limit of some potential orders will be placed.
type Cap struct {
	Name   string   `json:"name,omitempty"`
	Orders []string `json:"orders"`
	Limit  int      `json:"limit"`
}

// AsRouting gives a day on which every stop is visited.
func (in *Instance) AsRouting() *routing.Instance { return in.Day(in.Stops, in.Variation) }

// WithTravel returns a copy that travels in another way.
func (in *Instance) WithTravel(travel routing.Travel) routing.Mapped {
	changed := *in
	changed.Travel = travel
	return &changed
}
