// Package routingview is the routing kind's part of the pages: its maps, routes and solve form.
package routingview

import (
	"cmp"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A View shows one instance and its plans.
type View struct {
	web.Wording
	instance *routing.Instance
	tiles    string
	// places are the depots, then the stops; index finds one by its id.
	places []routing.Place
	index  map[string]int
}

// New returns the view of a valid instance. tiles is the URL template of the map's tiles; empty for none.
func New(instance *routing.Instance, tiles string) *View {
	v := &View{Wording: web.WordingOf(instance), instance: instance, tiles: tiles, places: instance.Places(), index: map[string]int{}}
	for i, place := range v.places {
		v.index[place.ID] = i
	}
	return v
}

// Terms says how to speak of a routing plan, which has every part of the pages.
func (v *View) Terms() web.Terms {
	return web.Terms{
		Units:   v.Units(),
		GoodDay: "On a good day nothing runs short and nobody is late.",
		Extras:  web.Extras{Tables: true, History: true, WhatIf: true, Adjust: true, Replan: true, Risks: true},
	}
}

// Facts sums the instance up.
func (v *View) Facts() []web.Fact {
	demand, pickup := make([]float64, v.loadCount()), make([]float64, v.loadCount())
	timed := 0
	for _, stop := range v.instance.Stops {
		for i, amount := range stop.Demand {
			demand[i] += amount
		}
		for i, amount := range stop.Pickup {
			pickup[i] += amount
		}
		timed += min(len(stop.Windows), 1)
	}
	facts := []web.Fact{
		{Name: "Stops", Value: words.Number(float64(len(v.instance.Stops)))},
		{Name: "With a time window", Value: words.Number(float64(timed))},
	}
	for i, total := range demand {
		facts = append(facts, web.Fact{Name: "Total " + cmp.Or(v.Load(i).Name, "demand"), Value: words.Number(total) + " " + v.Load(i).Unit})
	}
	if goods := v.Goods(pickup); goods != "" {
		facts = append(facts, web.Fact{Name: "To pick up", Value: goods})
	}
	return append(facts, v.Travel())
}

// Asked words the fleet and the uncertainty that a run was given.
func (v *View) Asked() []string {
	phrases := []string{v.Fleet()}
	if v.instance.Variation != nil {
		phrases = append(phrases, variationPhrase(*v.instance.Variation))
	}
	return append(phrases, protectionPhrases(v.instance.Protection)...)
}

func (v *View) isDepot(id string) bool { return v.index[id] < len(v.instance.Depots) }

// stop returns an empty one for a depot.
func (v *View) stop(id string) routing.Stop {
	if v.isDepot(id) {
		return routing.Stop{}
	}
	return v.instance.Stops[v.index[id]-len(v.instance.Depots)]
}

func (v *View) placeName(id string) string { return label(v.places[v.index[id]]) }

func label(place routing.Place) string { return cmp.Or(place.Name, place.ID) }

func routesOf(c *web.Comparison, plan int) []routing.Route {
	if layout, ok := c.Pool.Plans[plan].Layout.(*routing.Layout); ok {
		return layout.Routes
	}
	return nil
}
