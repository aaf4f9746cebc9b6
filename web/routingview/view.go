// Package routingview is the routing kind's part of the pages: its maps, routes and solve form.
package routingview

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/solver/routing"
	"github.com/hedgeroute/hedgeroute/web"
	"github.com/hedgeroute/hedgeroute/web/words"
)

// A View shows one instance and its plans.
type View struct {
	instance *routing.Instance
	tiles    string
	// places are the depots, then the stops; index finds one by its id.
	places []routing.Place
	index  map[string]int
}

// New returns the view of a valid instance. tiles is the URL template of the map's tiles; empty for none.
func New(instance *routing.Instance, tiles string) *View {
	v := &View{instance: instance, tiles: tiles, index: map[string]int{}}
	for _, depot := range instance.Depots {
		v.places = append(v.places, depot.Place)
	}
	for _, stop := range instance.Stops {
		v.places = append(v.places, stop.Place)
	}
	for i, place := range v.places {
		v.index[place.ID] = i
	}
	return v
}

// Terms says how to speak of a routing plan, which has every part of the pages.
func (v *View) Terms() web.Terms {
	distance := web.Unit{Name: "in distance"}
	if v.onGlobe() {
		distance = web.Unit{Name: "km", Heading: "km"}
	}
	return web.Terms{
		Units:   map[string]web.Unit{"vehicles": {Name: "vehicle", Counted: true}, "distance": distance, web.CostUnit: {Name: v.instance.CostUnit()}},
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
		facts = append(facts, web.Fact{Name: "Total " + cmp.Or(v.load(i).Name, "demand"), Value: words.Number(total) + " " + v.load(i).Unit})
	}
	if goods := v.goods(pickup); goods != "" {
		facts = append(facts, web.Fact{Name: "To pick up", Value: goods})
	}
	return append(facts, web.Fact{Name: "Travel", Value: v.travel()})
}

// Asked words the fleet and the uncertainty that a run was given.
func (v *View) Asked() []string {
	const mostNamed = 4
	var fleet []string
	for _, vehicle := range v.instance.Vehicles {
		phrase := vehicle.ID + " as needed"
		if vehicle.Count != nil {
			phrase = fmt.Sprintf("%d × %s", *vehicle.Count, vehicle.ID)
		}
		if len(v.instance.Vehicles) == 1 && len(vehicle.Capacity) > 0 {
			phrase += " (capacity " + strings.Join(v.amounts(vehicle.Capacity), ", ") + ")"
		}
		fleet = append(fleet, phrase)
	}
	if len(fleet) > mostNamed {
		fleet = []string{words.Count(len(fleet), "type")}
	}
	phrases := []string{"fleet: " + strings.Join(fleet, ", ")}
	if v.instance.Variation != nil {
		phrases = append(phrases, variationPhrase(*v.instance.Variation))
	}
	return append(phrases, protectionPhrases(v.instance.Protection)...)
}

func (v *View) travel() string {
	switch travel := v.instance.Travel; travel.Metric {
	case routing.Geo:
		return "At " + words.Number(cmp.Or(travel.Speed, routing.DefaultSpeed)) + " km/h"
	case routing.Matrix:
		if travel.Roads != nil {
			return "On roads"
		}
		return "From a matrix"
	}
	return "Straight lines"
}

func (v *View) onGlobe() bool { return v.places[0].Lat != nil }

func (v *View) load(i int) routing.Load {
	if i < len(v.instance.Loads) {
		return v.instance.Loads[i]
	}
	return routing.Load{}
}

// amount writes a quantity of load i with its unit or, failing that, its name.
func (v *View) amount(i int, x float64) string {
	return strings.TrimSpace(words.Number(x) + " " + cmp.Or(v.load(i).Unit, v.load(i).Name))
}

// amounts writes a quantity of each load.
func (v *View) amounts(quantities []float64) []string {
	texts := make([]string, len(quantities))
	for i, x := range quantities {
		texts[i] = v.amount(i, x)
	}
	return texts
}

func (v *View) distance(x float64) string {
	if v.onGlobe() {
		return words.Fixed(x, 1) + " km"
	}
	return words.Number(x)
}

// clock writes a time. Off the globe, times are a benchmark's plain numbers.
func (v *View) clock(minutes float64) string {
	if v.onGlobe() {
		return words.Clock(minutes)
	}
	return words.Number(minutes)
}

func (v *View) duration(minutes float64) string {
	if v.onGlobe() {
		return words.Minutes(minutes)
	}
	return words.Number(minutes)
}

func (v *View) period(from, to float64) string { return v.clock(from) + "–" + v.clock(to) }

func (v *View) vehicle(id string) routing.Vehicle {
	if i := slices.IndexFunc(v.instance.Vehicles, func(t routing.Vehicle) bool { return t.ID == id }); i >= 0 {
		return v.instance.Vehicles[i]
	}
	return routing.Vehicle{}
}

func (v *View) isDepot(id string) bool { return v.index[id] < len(v.instance.Depots) }

// stop returns an empty one for a depot.
func (v *View) stop(id string) routing.Stop {
	if v.isDepot(id) {
		return routing.Stop{}
	}
	return v.instance.Stops[v.index[id]-len(v.instance.Depots)]
}

// goods words what a stop is brought or hands over, leaving out the loads of which it has none.
func (v *View) goods(quantities []float64) string {
	var texts []string
	for i, x := range quantities {
		if x > 0 {
			texts = append(texts, v.amount(i, x))
		}
	}
	return strings.Join(texts, ", ")
}

func (v *View) placeName(id string) string { return label(v.places[v.index[id]]) }

func label(place routing.Place) string { return cmp.Or(place.Name, place.ID) }

func routesOf(c *web.Comparison, plan int) []routing.Route {
	if layout, ok := c.Pool.Plans[plan].Layout.(*routing.Layout); ok {
		return layout.Routes
	}
	return nil
}
