package web

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// RiskyShare is the share of days on which something must go wrong to be stressed: one in fifty.
const RiskyShare = 0.02

// A Wording writes the figures of a day of routing in its own units.
type Wording struct{ day *routing.Instance }

// WordingOf takes a valid instance.
func WordingOf(day *routing.Instance) Wording { return Wording{day} }

// OnGlobe reports whether distances are km and times are minutes. Elsewhere both are a benchmark's plain numbers.
func (w Wording) OnGlobe() bool { return w.day.Depots[0].Lat != nil }

// Load returns one with no name if the instance gives none.
func (w Wording) Load(i int) routing.Load {
	if i < len(w.day.Loads) {
		return w.day.Loads[i]
	}
	return routing.Load{}
}

// Amount writes a quantity of load i with its unit or, failing that, its name.
func (w Wording) Amount(i int, x float64) string {
	return strings.TrimSpace(words.Number(x) + " " + cmp.Or(w.Load(i).Unit, w.Load(i).Name))
}

// Amounts writes a quantity of each load.
func (w Wording) Amounts(quantities []float64) []string {
	texts := make([]string, len(quantities))
	for i, x := range quantities {
		texts[i] = w.Amount(i, x)
	}
	return texts
}

// Goods words what a stop is brought or hands over, leaving out the loads of which it has none.
func (w Wording) Goods(quantities []float64) string {
	var texts []string
	for i, x := range quantities {
		if x > 0 {
			texts = append(texts, w.Amount(i, x))
		}
	}
	return strings.Join(texts, ", ")
}

// Distance writes a length.
func (w Wording) Distance(x float64) string {
	if w.OnGlobe() {
		return words.Fixed(x, 1) + " km"
	}
	return words.Number(x)
}

// Clock writes a time of day.
func (w Wording) Clock(minutes float64) string {
	if w.OnGlobe() {
		return words.Clock(minutes)
	}
	return words.Number(minutes)
}

// Duration writes a span of time.
func (w Wording) Duration(minutes float64) string {
	if w.OnGlobe() {
		return words.Minutes(minutes)
	}
	return words.Number(minutes)
}

// Period writes the time between two times of day.
func (w Wording) Period(from, to float64) string { return w.Clock(from) + "–" + w.Clock(to) }

// Wants says what a stop is brought, what it hands over, and when.
func (w Wording) Wants(stop routing.Stop) string {
	var phrases []string
	if stop.Name != "" {
		phrases = append(phrases, stop.ID)
	}
	phrases = append(phrases, w.Goods(stop.Demand))
	if goods := w.Goods(stop.Pickup); goods != "" {
		phrases = append(phrases, "pick up "+goods)
	}
	for _, window := range stop.Windows {
		phrases = append(phrases, w.Period(window[0], window[1]))
	}
	return dotted(phrases...)
}

// Vehicle finds a type by its id, or else returns an empty one.
func (w Wording) Vehicle(id string) routing.Vehicle {
	if i := slices.IndexFunc(w.day.Vehicles, func(t routing.Vehicle) bool { return t.ID == id }); i >= 0 {
		return w.day.Vehicles[i]
	}
	return routing.Vehicle{}
}

// LoadBars sets each of a route's loads against its vehicle's capacity.
func (w Wording) LoadBars(route routing.Route) []LoadBar {
	capacity := w.Vehicle(route.Vehicle).Capacity
	bars := make([]LoadBar, len(route.Load))
	for i, load := range route.Load {
		spread, room := [2]float64{load, load}, 0.0
		if route.Risk != nil && i < len(route.Risk.Load) {
			spread = route.Risk.Load[i]
		}
		if i < len(capacity) {
			room = capacity[i]
		}
		bars[i] = NewLoadBar(load, spread, room, func(x float64) string { return w.Amount(i, x) })
	}
	return bars
}

// Fleet is a phrase for a view's Asked.
func (w Wording) Fleet() string {
	const mostNamed = 4
	var fleet []string
	for _, vehicle := range w.day.Vehicles {
		phrase := vehicle.ID + " as needed"
		if vehicle.Count != nil {
			phrase = fmt.Sprintf("%d × %s", *vehicle.Count, vehicle.ID)
		}
		if len(w.day.Vehicles) == 1 && len(vehicle.Capacity) > 0 {
			phrase += " (capacity " + strings.Join(w.Amounts(vehicle.Capacity), ", ") + ")"
		}
		fleet = append(fleet, phrase)
	}
	if len(fleet) > mostNamed {
		fleet = []string{words.Count(len(fleet), "type")}
	}
	return "fleet: " + strings.Join(fleet, ", ")
}

// Travel is the fact of how legs are measured.
func (w Wording) Travel() Fact {
	switch travel := w.day.Travel; {
	case travel.Metric == routing.Geo:
		return Fact{Name: "Travel", Value: "At " + words.Number(cmp.Or(travel.Speed, routing.DefaultSpeed)) + " km/h"}
	case travel.Metric != routing.Matrix:
		return Fact{Name: "Travel", Value: "Straight lines"}
	case travel.Roads != nil:
		return Fact{Name: "Travel", Value: "On roads"}
	}
	return Fact{Name: "Travel", Value: "From a matrix"}
}

// Units are those of routing's measures, and the currency.
func (w Wording) Units() map[string]Unit {
	distance := Unit{Name: "in distance"}
	if w.OnGlobe() {
		distance = Unit{Name: "km", Heading: "km"}
	}
	return map[string]Unit{"vehicles": {Name: "vehicle", Counted: true}, "distance": distance, CostUnit: {Name: w.day.CostUnit()}}
}
