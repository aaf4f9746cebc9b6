package routingview

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/solver/routing"
	"github.com/hedgeroute/hedgeroute/web/words"
)

// riskyShare is the share of days on which a stop must go wrong to be marked: one in fifty.
const riskyShare = 0.02

// The types below are what static/js/drawing.js draws. An atlas is sent once; plans refer to its places by position.

type atlas struct {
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

type mapPlan struct {
	Routes   []mapRoute `json:"routes"`
	Risks    []mapRisk  `json:"risks"`
	Unserved []mapNote  `json:"unserved"`
	// Listed is set for the plan whose routes the page lists.
	Listed bool `json:"listed"`
	// Atlas is set for a plan of another run, which has places of its own.
	Atlas *atlas `json:"atlas,omitempty"`

	// View decides the look. Marked are the stops that changed route, or that spoil most days.
	View    string    `json:"view"`
	Marked  []int     `json:"marked,omitempty"`
	Tracks  [][]frame `json:"tracks,omitempty"`
	Mishaps []mishap  `json:"mishaps,omitempty"`
}

type mapRoute struct {
	// Match is shared with the matching route of the other plan.
	Match int   `json:"match"`
	Path  []int `json:"path"`
	// Starts has the time of each visit.
	Starts []string `json:"starts"`
}

type mapNote struct {
	Place int    `json:"place"`
	Text  string `json:"text"`
}

type mapRisk struct {
	mapNote
	// Tier rises from 1 with the risk.
	Tier int `json:"tier"`
}

// atlas returns nil unless every place has coordinates.
func (v *View) atlas() *atlas {
	a := &atlas{Globe: v.onGlobe(), Tiles: v.tiles, Roads: v.instance.Travel.Roads != nil, Depots: len(v.instance.Depots)}
	for _, place := range v.places {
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
	snaps := v.instance.Snaps()[a.Depots:]
	for i, stop := range v.instance.Stops {
		a.Orders = append(a.Orders, joined(v.order(stop), offRoad(snaps[i])))
	}
	return a
}

func (v *View) order(stop routing.Stop) string {
	var phrases []string
	if stop.Name != "" {
		phrases = append(phrases, stop.ID)
	}
	phrases = append(phrases, v.goods(stop.Demand))
	if goods := v.goods(stop.Pickup); goods != "" {
		phrases = append(phrases, "pick up "+goods)
	}
	for _, window := range stop.Windows {
		phrases = append(phrases, v.window(&window))
	}
	return joined(phrases...)
}

// sharesAnAddress reports whether any two stops are drawn in one place.
func (a *atlas) sharesAnAddress() bool {
	seen := map[[2]float64]bool{}
	for _, point := range a.Points[a.Depots:] {
		seen[point] = true
	}
	return len(seen) < len(a.Orders)
}

func (v *View) hasOpenRoutes() bool {
	return slices.ContainsFunc(v.instance.Vehicles, func(t routing.Vehicle) bool { return t.End == routing.OpenEnd })
}

func (s side) drawing() mapPlan {
	v, drawn := s.view, mapPlan{Routes: []mapRoute{}, Risks: []mapRisk{}, Unserved: []mapNote{}}
	if s.Guest {
		drawn.Atlas = v.atlas()
	}
	if s.Guest && drawn.Atlas == nil { // that run had no coordinates
		return drawn
	}
	for i, route := range s.routes {
		starts := make([]string, len(route.Visits))
		drawn.Routes = append(drawn.Routes, mapRoute{Match: s.matches[i], Path: v.path(route), Starts: starts})
		for j, visit := range route.Visits {
			starts[j] = joined(v.clock(visit.Start), v.lateness(visit))
			if tier := riskTier(visit); tier > 0 {
				drawn.Risks = append(drawn.Risks, mapRisk{mapNote{v.index[route.Stops[j]], visitRisk(visit)}, tier})
			}
		}
	}
	for _, stop := range s.Get().Unserved {
		drawn.Unserved = append(drawn.Unserved, mapNote{v.index[stop.Stop], stop.Message})
	}
	return drawn
}

// path lists the places that a route passes, depots included.
func (v *View) path(route routing.Route) []int {
	vehicle := v.vehicle(route.Vehicle)
	path := []int{v.index[vehicle.Depot]}
	for _, stop := range route.Stops {
		path = append(path, v.index[stop])
	}
	if vehicle.End != routing.OpenEnd {
		path = append(path, v.index[cmp.Or(vehicle.End, vehicle.Depot)])
	}
	return path
}

func visitRisk(visit routing.Visit) string {
	return causes(cause{"late", visit.LateRisk}, cause{"short", visit.ShortRisk})
}

type cause struct {
	name  string
	share float64
}

// causes words the ways in which days go wrong, leaving out the negligible: "Late 12%, short 3%".
func causes(all ...cause) string {
	var phrases []string
	for _, c := range all {
		if c.share >= 0.001 {
			phrases = append(phrases, c.name+" "+words.Share(c.share))
		}
	}
	return words.Capital(strings.Join(phrases, ", "))
}
