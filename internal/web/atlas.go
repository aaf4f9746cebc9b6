package web

import "github.com/hedgeroute/hedgeroute/internal/solver/routing"

// The types of this file are what static/js/drawing.js draws.

// An Atlas is depots and then stops. It is sent once, and plans refer to its places by position.
type Atlas struct {
	// Kind picks the class of the map; empty for routing's.
	Kind   string `json:"kind,omitempty"`
	Globe  bool   `json:"globe"`
	Tiles  string `json:"tiles"`
	Roads  bool   `json:"roads"`
	Depots int    `json:"depots"`
	// Points are latitude and longitude, or y and x.
	Points [][2]float64 `json:"points"`
	IDs    []string     `json:"ids"`
	// Names are empty where a place has only its id.
	Names []string `json:"names"`
	// Orders says what each stop wants.
	Orders []string `json:"orders"`
}

// NewAtlas leaves the Orders to its caller. It returns nil unless every place has coordinates.
func NewAtlas(places []routing.Place, depots int, travel routing.Travel, tiles string) *Atlas {
	a := &Atlas{Globe: places[0].Lat != nil, Tiles: tiles, Roads: travel.Roads != nil, Depots: depots}
	for _, place := range places {
		north, east := place.Y, place.X
		if a.Globe {
			north, east = place.Lat, place.Lon
		}
		if north == nil || east == nil {
			return nil
		}
		a.Points = append(a.Points, [2]float64{*north, *east})
		a.IDs, a.Names = append(a.IDs, place.ID), append(a.Names, place.Name)
	}
	return a
}

// SharesAnAddress reports whether any two stops are drawn in one place.
func (a *Atlas) SharesAnAddress() bool {
	seen := map[[2]float64]bool{}
	for _, point := range a.Points[a.Depots:] {
		seen[point] = true
	}
	return len(seen) < len(a.Points)-a.Depots
}

// A MapPlan is routes over an atlas.
type MapPlan struct {
	Routes   []MapRoute `json:"routes"`
	Risks    []MapRisk  `json:"risks"`
	Unserved []MapNote  `json:"unserved"`
	// Atlas is set for a plan of another run, which has places of its own.
	Atlas *Atlas `json:"atlas,omitempty"`

	// View decides the look. Marked are the stops that changed route, or that spoil most days.
	View   string `json:"view"`
	Marked []int  `json:"marked,omitempty"`
}

// NewMapPlan returns a plan with nothing to draw yet.
func NewMapPlan() MapPlan {
	return MapPlan{Routes: []MapRoute{}, Risks: []MapRisk{}, Unserved: []MapNote{}}
}

// A MapRoute is one line on a map.
type MapRoute struct {
	// Match is shared with the matching route of the other plan.
	Match int `json:"match"`
	// Path has the depots too, and Visits a phrase for each stop between them.
	Path   []int    `json:"path"`
	Visits []string `json:"visits"`
}

// A MapNote is what pointing at a place says of it.
type MapNote struct {
	Place int    `json:"place"`
	Text  string `json:"text"`
}

// A MapRisk is a note that warns.
type MapRisk struct {
	MapNote
	// Tier rises from 1 with the risk. From 2 the overview rings the place.
	Tier int `json:"tier"`
}
