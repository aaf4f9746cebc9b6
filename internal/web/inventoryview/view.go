// Package inventoryview is the inventory kind's part of the pages: its periods, stocks and solve form.
package inventoryview

import (
	"cmp"
	"strings"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/frames"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A View shows one instance and its plans.
type View struct {
	instance *inventory.Instance
	places   *frames.Places
	// clients finds a position in the instance by id.
	clients map[string]int
}

// New returns the view of a valid instance.
func New(instance *inventory.Instance, under web.Backdrop) *View {
	v := &View{instance, frames.PlacesOf(instance, under, "period"), instance.ClientPositions()}
	v.places.Depot, v.places.Stop = "supplier", "client"
	for _, client := range instance.Clients {
		v.places.About = append(v.places.About, "Holds "+v.limits(client)+", and uses "+v.quantity(v.meanUse(client))+" a period")
	}
	return v
}

// Terms weighs cost against the chance of a late tour or, where nothing is left to chance, against the longest tour.
func (v *View) Terms() web.Terms {
	const longest = "longest tour"
	in, labels := v.instance, v.places.Labels()
	terms := web.Terms{
		Units: map[string]web.Unit{"tours": {Name: "tour", Counted: true}, "visits": {Counted: true}, web.CostUnit: {Name: in.Currency}},
		// The two costs and the visits are under "Differences", and the table has no room for them.
		Unlisted: []string{"visits", "travel cost", "holding cost"},
		Item:     "client", LeftOut: "short of stock", Label: func(id string) string { return cmp.Or(labels[id], id) },
		Period: "horizon", Expected: in.TimeLimit != nil,
	}
	length, name := web.Unit{}, "on the longest tour"
	if v.onGlobe() {
		length.Heading, name = "Longest tour, min", "min "+name
	}
	if v.mayBeLate() {
		terms.Success = web.Success{Name: "on time", Event: "no tour is late", Failures: "late tours"}
		terms.GoodDay = "A plan is on time if no tour in its " + words.Count(in.Periods, "period") + " drives longer than " + v.duration(*in.TimeLimit) + "."
		terms.Unlisted = append(terms.Unlisted, "tours")
	} else {
		terms.Axis, terms.Base, length.Name = longest, "Cheapest", name
	}
	terms.Units[longest] = length
	return terms
}

// mayBeLate reports whether chance decides if a tour is late.
func (v *View) mayBeLate() bool {
	in := v.instance
	return in.TimeLimit != nil && in.Variation != nil && in.Variation.Travel != nil
}

// Facts sums the instance up.
func (v *View) Facts() []web.Fact {
	var stock, room, use float64
	for _, client := range v.instance.Clients {
		stock, room, use = stock+client.Stock, room+client.TankSize, use+v.meanUse(client)
	}
	return []web.Fact{
		{Name: "Clients", Value: words.Number(float64(len(v.instance.Clients)))},
		{Name: "Periods", Value: words.Number(float64(v.instance.Periods))},
		{Name: "In stock", Value: v.quantity(stock)},
		{Name: "Room for", Value: v.quantity(room)},
		{Name: "Used in a period", Value: v.quantity(use)},
	}
}

// Overview is the map of the supplier and the clients.
func (v *View) Overview() templ.Component { return v.places.Overview() }

// Stage is the two maps of a run's page.
func (v *View) Stage() templ.Component { return v.places.Stage("Runs short") }

// Asked words the fleet, the policy and the limit that a run was given.
func (v *View) Asked() []string {
	in := v.instance
	fleet := words.Count(in.Vehicles.Size(), "vehicle")
	if capacity := in.Vehicles.Capacity; capacity != nil {
		fleet += " of " + v.quantity(*capacity)
	}
	phrases := []string{fleet}
	if in.Policy == inventory.OrderUpTo {
		phrases = append(phrases, "every visit fills up")
	}
	if in.TimeLimit != nil {
		phrase := "tours within " + v.duration(*in.TimeLimit)
		if in.LatePenalty > 0 {
			phrase += ", or " + web.Money(words.Number(in.LatePenalty), in.Currency) + " each"
		}
		phrases = append(phrases, phrase)
	}
	if in.Variation != nil && in.Variation.Travel != nil {
		phrases = append(phrases, web.LawPhrase("travel", in.Variation.Travel))
	}
	return phrases
}

func (v *View) meanUse(client inventory.Client) (use float64) {
	for t := range v.instance.Periods {
		use += client.Use.At(t)
	}
	return use / float64(v.instance.Periods)
}

func (v *View) onGlobe() bool { return v.instance.Supplier.Lat != nil }

func (v *View) quantity(x float64) string {
	return strings.TrimSpace(words.Number(x) + " " + v.instance.Unit)
}

func (v *View) limits(client inventory.Client) string {
	return words.Number(client.Reserve) + " to " + v.quantity(client.TankSize)
}

// duration writes a time. Off the globe, times are a benchmark's plain numbers.
func (v *View) duration(minutes float64) string {
	if v.onGlobe() {
		return words.Minutes(minutes)
	}
	return words.Number(minutes)
}

// Offer is the kind on the home page.
func Offer() web.Offer {
	return web.Offer{
		Kind: inventory.Kind, Title: "Refills", Question: "When do we refill whom, and with how much?",
		Headline: "Refill every tank before it runs dry.",
		Lead:     "Upload what your clients hold and use. See when to visit each, how much to bring, and what it costs to keep every tour on time.",
		Steps:    []string{"Upload a row for each client, with its stock, tank size and daily use.", "Compare plans, cheapest to most punctual, period by period.", "Export the calendar and the tours."},
		Example:  "A made-up gas supplier keeps the tanks of farms, works and hotels filled.",
		Heading:  "Plan your own refills",
		Files:    "Excel or CSV with a row for each client. Also Archetti and DIMACS files, and Hedgeroute documents.",
		Rows:     "Name\tLatitude\tLongitude\tStock\tTank size\tDaily use",
		Submit:   "Read the clients",
		Options: []web.Field{
			{Name: "depot", Label: "The supplier's latitude, longitude", Placeholder: "As in the file"},
			{Name: "periods", Label: "Days to plan", Placeholder: "As in the file, or 7"},
		},
	}
}
