package routingview

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// riskyShare is the share of days on which a stop must go wrong to be marked: one in fifty.
const riskyShare = 0.02

// A mapPlan has what only routing's views draw.
type mapPlan struct {
	web.MapPlan
	// Listed is set for the plan whose routes the page lists.
	Listed  bool      `json:"listed"`
	Tracks  [][]frame `json:"tracks,omitempty"`
	Mishaps []mishap  `json:"mishaps,omitempty"`
}

// atlas returns nil unless every place has coordinates.
func (v *View) atlas() *web.Atlas {
	a := web.NewAtlas(v.places, len(v.instance.Depots), v.instance.Travel, v.tiles)
	if a == nil {
		return nil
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
	phrases = append(phrases, v.Goods(stop.Demand))
	if goods := v.Goods(stop.Pickup); goods != "" {
		phrases = append(phrases, "pick up "+goods)
	}
	for _, window := range stop.Windows {
		phrases = append(phrases, v.window(&window))
	}
	return joined(phrases...)
}

func (v *View) hasOpenRoutes() bool {
	return slices.ContainsFunc(v.instance.Vehicles, func(t routing.Vehicle) bool { return t.End == routing.OpenEnd })
}

func (s side) drawing() mapPlan {
	v, drawn := s.view, mapPlan{MapPlan: web.NewMapPlan()}
	if s.Guest {
		drawn.Atlas = v.atlas()
	}
	if s.Guest && drawn.Atlas == nil { // that run had no coordinates
		return drawn
	}
	for i, route := range s.routes {
		visits := make([]string, len(route.Visits))
		drawn.Routes = append(drawn.Routes, web.MapRoute{Match: s.matches[i], Path: v.path(route), Visits: visits})
		for j, visit := range route.Visits {
			visits[j] = "at " + joined(v.Clock(visit.Start), v.lateness(visit))
			if tier := riskTier(visit); tier > 0 {
				note := web.MapNote{Place: v.index[route.Stops[j]], Text: visitRisk(visit) + " of days"}
				drawn.Risks = append(drawn.Risks, web.MapRisk{MapNote: note, Tier: tier})
			}
		}
	}
	for _, stop := range s.Get().Unserved {
		drawn.Unserved = append(drawn.Unserved, web.MapNote{Place: v.index[stop.Stop], Text: stop.Message})
	}
	return drawn
}

// path lists the places that a route passes, depots included.
func (v *View) path(route routing.Route) []int {
	vehicle := v.Vehicle(route.Vehicle)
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
