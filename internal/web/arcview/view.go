// Package arcview is the arc kind's part of the pages: its maps of streets, its routes and its forms.
package arcview

import (
	"cmp"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A View shows one instance and its plans.
type View struct {
	instance *arc.Instance
	under    web.Backdrop
	// streets and nodes find one by its id.
	streets, nodes map[string]int
	// points are the nodes' places, once they are needed.
	points [][2]float64
}

// New returns the view of a valid instance. It is not safe for concurrent use.
func New(instance *arc.Instance, under web.Backdrop) *View {
	v := &View{instance: instance, under: under, streets: map[string]int{}, nodes: map[string]int{}}
	for i, street := range instance.Streets {
		v.streets[street.ID] = i
	}
	for i, node := range instance.Nodes {
		v.nodes[node.ID] = i
	}
	return v
}

// Terms says how to speak of a plan of rounds.
func (v *View) Terms() web.Terms {
	return web.Terms{
		Units: map[string]web.Unit{"vehicles": {Name: "vehicle", Counted: true}, web.CostUnit: {Name: v.instance.Currency}},
		// Serving costs every plan the same, so passing through only says the extra cost again.
		Unlisted: []string{"serving", "passing through"},
		Item:     "street", GoodDay: "On a good day no vehicle has to go back to the depot before its round is done.", Expected: true,
	}
}

// Facts sums the instance up.
func (v *View) Facts() []web.Fact {
	var required, oneWay int
	var cost, demand float64
	for _, street := range v.instance.Streets {
		if street.NeedsService() {
			required, cost, demand = required+1, cost+street.Cost, demand+street.Demand
		}
		if street.OneWay {
			oneWay++
		}
	}
	facts := []web.Fact{
		{Name: "Streets to serve", Value: words.Number(float64(required)) + " of " + words.Number(float64(len(v.instance.Streets)))},
		{Name: "Serving them costs", Value: v.Cost(cost)},
		{Name: "Total demand", Value: v.Amount(demand)},
	}
	if oneWay > 0 {
		facts = append(facts, web.Fact{Name: "One-way", Value: words.Number(float64(oneWay))})
	}
	return facts
}

// Asked words the fleet, the limit and the variation that a run was given.
func (v *View) Asked() []string {
	in := v.instance
	fleet := "vehicles as needed"
	if in.Vehicles != nil {
		fleet = "up to " + words.Count(*in.Vehicles, "vehicle")
	}
	if in.Capacity != nil {
		fleet += " (capacity " + v.Amount(*in.Capacity) + ")"
	}
	phrases := []string{fleet}
	if in.SoftLimit != nil {
		phrases = append(phrases, v.limitPhrase(in.SoftLimit))
	}
	if in.Variation != nil {
		phrases = append(phrases, web.LawPhrase("demand", in.Variation.Demand))
	}
	return phrases
}

func (v *View) limitPhrase(limit *arc.SoftLimit) string {
	if limit.Hard {
		return "no route over " + v.Cost(limit.RouteCost)
	}
	return "a penalty on routes over " + v.Cost(limit.RouteCost)
}

// Cost writes a cost with its unit.
func (v *View) Cost(x float64) string { return web.Money(words.Number(x), v.instance.Currency) }

// Amount writes a demand with its unit.
func (v *View) Amount(x float64) string {
	return strings.TrimSpace(words.Number(x) + " " + v.instance.Unit)
}

// Street finds a street by its id.
func (v *View) Street(id string) *arc.Street { return &v.instance.Streets[v.streets[id]] }

// Junction is what people call a node.
func (v *View) Junction(id string) string { return cmp.Or(v.instance.Nodes[v.nodes[id]].Name, id) }

func title(street *arc.Street) string { return cmp.Or(street.Name, "Street "+street.ID) }
