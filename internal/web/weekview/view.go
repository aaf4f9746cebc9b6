// Package weekview is the week kind's part of the pages: its days, the room kept on them, and its solve form.
package weekview

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
	"github.com/hedgeroute/hedgeroute/internal/solver/week"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/frames"
	"github.com/hedgeroute/hedgeroute/internal/web/routingview"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A View shows one instance and its plans.
type View struct {
	frames.Framed
	instance *week.Instance
	// orders finds a pending or a potential one by its id, and ordersAt lists a stop's.
	orders   map[string]week.Order
	ordersAt map[string][]week.Order
}

// New returns the view of a valid instance.
func New(instance *week.Instance, under web.Backdrop) *View {
	v := &View{frames.NewFramed(instance, under, "day", "customer"), instance, map[string]week.Order{}, map[string][]week.Order{}}
	v.PlaceOf = map[string]string{}
	wants := map[string][]string{}
	add := func(order week.Order, verb string) {
		v.orders[order.ID], v.PlaceOf[order.ID] = order, order.Stop
		v.ordersAt[order.Stop] = append(v.ordersAt[order.Stop], order)
		wants[order.Stop] = append(wants[order.Stop], verb+" "+v.Amount(0, order.Quantity)+" for "+v.days(order))
	}
	for _, order := range instance.Orders {
		add(order, "has ordered")
	}
	for _, order := range instance.Potential {
		add(order.Order, "may order")
	}
	for i, stop := range instance.Stops {
		v.Places.About[i] = words.Capital(strings.Join(wants[stop.ID], ", and "))
	}
	return v
}

// days words those on which an order may go.
func (v *View) days(order week.Order) string {
	first, last := order.Days[0], order.Days[1]
	switch names := v.instance.DayNames; {
	case len(names) > 0:
		return strings.Join(slices.Compact([]string{names[first-1], names[last-1]}), "–")
	case first == last:
		return fmt.Sprint("day ", first)
	}
	return fmt.Sprintf("days %d–%d", first, last)
}

// Terms weighs cost against the weeks in which every new order finds room.
func (v *View) Terms() web.Terms {
	terms := v.Framed.Terms()
	terms.Item, terms.Period = "order", "week"
	terms.Units["routes"], terms.Units["room kept"] = web.Unit{Name: "route", Counted: true}, web.Unit{Counted: true, Neutral: true}
	terms.Success = web.Success{Name: "good weeks", Event: "every order fits", Failures: "failures"}
	terms.GoodDay = "In a good week, every order that comes in fits into the fleet on one of its days."
	if v.instance.Variation != nil {
		terms.Success.Event = "the week goes to plan"
		terms.GoodDay = "In a good week every new order fits into the fleet, nothing runs short and nobody is late."
	}
	return terms
}

// Stage is the two maps of a run's page.
func (v *View) Stage() templ.Component { return v.Places.Stage("May find no room") }

// Facts sums the instance up.
func (v *View) Facts() []web.Fact {
	var firm, potential float64
	for _, order := range v.instance.Orders {
		firm += order.Quantity
	}
	for _, order := range v.instance.Potential {
		potential += order.Quantity
	}
	return v.Framed.Facts(
		web.Fact{Name: "Days", Value: words.Number(float64(v.instance.Horizon))},
		web.Fact{Name: words.Count(len(v.instance.Orders), "firm order"), Value: v.Amount(0, firm)},
		web.Fact{Name: words.Count(len(v.instance.Potential), "potential order"), Value: v.Amount(0, potential)},
	)
}

// Asked words the fleet and the caps that a run was given.
func (v *View) Asked() []string {
	const mostNamed = 4
	var limits []string
	for i, c := range v.instance.Caps {
		limits = append(limits, fmt.Sprintf("%d under %s", c.Limit, capName(c, i)))
	}
	switch {
	case len(limits) > mostNamed:
		return routingview.LayerAsked(v.instance, words.Count(len(limits), "cap"))
	case len(limits) > 0:
		return routingview.LayerAsked(v.instance, "new orders: at most "+strings.Join(limits, ", "))
	}
	return routingview.LayerAsked(v.instance)
}

func capName(c week.Cap, i int) string { return cmp.Or(c.Name, fmt.Sprint("cap ", i+1)) }

// Draft fills the form from the instance and from the options of its last run, if it had one,
// and then with what was typed, if anything.
func (v *View) Draft(last *solver.Options, typed url.Values) web.Draft {
	// The quantities are the orders' and not the stops', so the form has to be told that there is a load.
	day := v.instance.AsRouting()
	if day.Loads == nil {
		day.Loads = []routing.Load{{}}
	}
	return routingview.Layer{
		Instance: v.instance, Day: day, Target: len(v.instance.Potential) > 0, Edit: v.edit,
		Own:       web.Group{ID: "caps", Legend: "Orders still to come"},
		Variation: "This changes the simulated weeks, and not the room that is kept.",
		Levels:    "A level is the share of room that is kept: 0 keeps none, and 1 all that the caps may ask for.",
	}.Draft(last, typed)
}

// mostCaps is how many the form has boxes for.
const mostCaps = 40

func (v *View) edit(g *web.Group, territory routing.Territory, variation *uncertainty.Variation) solver.Instance {
	in := *v.instance
	in.Territory, in.Variation, in.Caps = territory, variation, slices.Clone(in.Caps)
	switch {
	case len(in.Potential) == 0:
		g.Hint = "The file has no potential orders, so no room is kept. Give a row a chance below 100% to make it one."
	case len(in.Caps) == 0:
		g.Hint = "The file sets no cap, so the safest plan keeps room for every potential order."
	case len(in.Caps) > mostCaps:
		g.Hint = "There are too many caps to change here. Change them in the file."
	default:
		g.Hint = "How many of the potential orders can come, at most?"
		for i, c := range in.Caps {
			name := fmt.Sprintf("caps[%d].limit", i)
			label := fmt.Sprintf("%s, of %d", words.Capital(capName(c, i)), len(c.Orders))
			in.Caps[i].Limit = int(g.Number(web.Field{Name: name, Path: name, Label: label}, web.Whole(0), float64(c.Limit)))
		}
	}
	return &in
}

// Offer is the kind on the home page.
func Offer() web.Offer {
	return web.Offer{
		Kind: week.Kind, Title: "The week", Question: "Which orders go on which day?",
		Headline: "Plan the week, with room for what is still to come.",
		Lead:     "Upload the orders you have and those you may get. See what it costs to keep room for them, day by day.",
		Steps:    []string{"Upload a row for each order, with its first and last day.", "Compare weeks, from the cheapest to one that fits whatever comes.", "Export the calendar and the routes."},
		Example:  "A made-up wholesaler has two vans, a week of orders, and more on the way.",
		Heading:  "Plan your own week",
		Files:    "Excel or CSV with a row for each order. One with a chance below 100% is still to come.",
		Rows:     "Name\tLatitude\tLongitude\tQuantity\tFirst day\tLast day\tChance",
		Submit:   "Check the orders",
	}
}
