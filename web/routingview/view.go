// Package routingview is the routing kind's part of the pages: its maps, routes and solve form.
package routingview

import (
	"cmp"
	"slices"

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

// Units says how to speak of a routing plan's measures.
func (v *View) Units() map[string]web.Unit {
	distance := web.Unit{Name: "in distance"}
	if v.onGlobe() {
		distance = web.Unit{Name: "km", Heading: "km"}
	}
	return map[string]web.Unit{"vehicles": {Name: "vehicle", Counted: true}, "distance": distance}
}

// Facts sums the instance up.
func (v *View) Facts() []web.Fact {
	var demand []float64
	timed := 0
	for _, stop := range v.instance.Stops {
		for i, amount := range stop.Demand {
			if i == len(demand) {
				demand = append(demand, 0)
			}
			demand[i] += amount
		}
		timed += min(len(stop.Windows), 1)
	}
	facts := []web.Fact{
		{Name: "Stops", Value: words.Number(float64(len(v.instance.Stops)))},
		{Name: "With a time window", Value: words.Number(float64(timed))},
	}
	for i, total := range demand {
		facts = append(facts, web.Fact{Name: "Total " + cmp.Or(v.load(i).Name, "demand"), Value: v.amount(i, total)})
	}
	return append(facts, web.Fact{Name: "Travel", Value: v.travel()})
}

func (v *View) travel() string {
	switch travel := v.instance.Travel; travel.Metric {
	case routing.Geo:
		return "At " + words.Number(cmp.Or(travel.Speed, routing.DefaultSpeed)) + " km/h"
	case routing.Matrix:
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

// amount writes a quantity of load i with its unit.
func (v *View) amount(i int, x float64) string {
	if unit := v.load(i).Unit; unit != "" {
		return words.Number(x) + " " + unit
	}
	return words.Number(x)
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

func label(place routing.Place) string { return cmp.Or(place.Name, place.ID) }

func routesOf(c *web.Comparison, plan int) []routing.Route {
	if layout, ok := c.Pool.Plans[plan].Layout.(*routing.Layout); ok {
		return layout.Routes
	}
	return nil
}
