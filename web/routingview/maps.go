package routingview

import (
	"cmp"
	"encoding/json"
	"strings"

	"github.com/hedgeroute/hedgeroute/solver/routing"
	"github.com/hedgeroute/hedgeroute/web"
	"github.com/hedgeroute/hedgeroute/web/words"
)

// riskyShare is the share of days on which a stop must go wrong to be marked: one in fifty.
const riskyShare = 0.02

// The types below are what static/js/drawing.js draws. An atlas is sent once; plans refer to its places by position.

type atlas struct {
	Globe  bool   `json:"globe"`
	Tiles  string `json:"tiles"`
	Depots int    `json:"depots"`
	// Points are latitude and longitude, or y and x.
	Points [][2]float64 `json:"points"`
	Labels []string     `json:"labels"`
}

type mapPlan struct {
	Routes   []mapRoute `json:"routes"`
	Risks    []mapRisk  `json:"risks"`
	Unserved []int      `json:"unserved"`
}

type mapRoute struct {
	Colour int   `json:"colour"`
	Path   []int `json:"path"`
}

type mapRisk struct {
	Place int `json:"place"`
	// Radius is the ring's, in pixels.
	Radius int    `json:"radius"`
	Text   string `json:"text"`
}

// atlas returns nil unless every place has coordinates.
func (v *View) atlas() *atlas {
	a := &atlas{Globe: v.onGlobe(), Tiles: v.tiles, Depots: len(v.instance.Depots)}
	for _, place := range v.places {
		north, east := place.Y, place.X
		if a.Globe {
			north, east = place.Lat, place.Lon
		}
		if north == nil || east == nil {
			return nil
		}
		a.Points = append(a.Points, [2]float64{*north, *east})
		a.Labels = append(a.Labels, label(place))
	}
	return a
}

func (v *View) mapPlan(c *web.Comparison, plan int) (string, error) {
	drawn := mapPlan{Routes: []mapRoute{}, Risks: []mapRisk{}, Unserved: []int{}}
	routes := routesOf(c, plan)
	for i, colour := range matchColours(routesOf(c, c.Base), routes) {
		route := routes[i]
		drawn.Routes = append(drawn.Routes, mapRoute{Colour: colour, Path: v.path(route)})
		for j, visit := range route.Visits {
			if risk := max(visit.LateRisk, visit.ShortRisk); risk >= riskyShare {
				radius := 6 + int(16*min(risk, 0.4))
				drawn.Risks = append(drawn.Risks, mapRisk{Place: v.index[route.Stops[j]], Radius: radius, Text: visitRisk(visit)})
			}
		}
	}
	for _, stop := range c.Pool.Plans[plan].Unserved {
		drawn.Unserved = append(drawn.Unserved, v.index[stop.Stop])
	}
	text, err := json.Marshal(drawn)
	return string(text), err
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
