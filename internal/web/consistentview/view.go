// Package consistentview is the consistent kind's part of the pages: each customer's times over the days, and its solve form.
package consistentview

import (
	"net/url"
	"slices"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/consistent"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/frames"
	"github.com/hedgeroute/hedgeroute/internal/web/routingview"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A View shows one instance and its plans.
type View struct {
	frames.Framed
	instance *consistent.Instance
}

// New returns the view of a valid instance.
func New(instance *consistent.Instance, under web.Backdrop) *View {
	return &View{frames.NewFramed(instance, under, "day", "customer"), instance}
}

func layoutOf(plan solver.Plan) *consistent.Layout { return plan.Layout.(*consistent.Layout) }

// Terms weighs cost against the spread, from days that are each planned on their own.
func (v *View) Terms() web.Terms {
	terms, spread, waiting := v.Framed.Terms(), web.Unit{Name: "apart"}, web.Unit{Counted: true}
	if v.OnGlobe() {
		spread, waiting.Heading = web.Unit{Name: "min apart", Heading: "Spread, min"}, "Waiting, min"
	}
	terms.Units["spread"], terms.Units["waiting"], terms.Units["routes"] = spread, waiting, web.Unit{Name: "route", Counted: true}
	terms.Axis, terms.Base, terms.Period = "spread", "Day-by-day", "week"
	terms.Sentence = func(base, plan solver.Plan, price string) (lead, figure string) {
		if figure = v.Duration(layoutOf(plan).Spread); price == "" {
			return "In this plan, a customer's times differ by up to ", figure
		}
		return "For " + price + ", the widest gap in a customer's times goes from " + v.Duration(layoutOf(base).Spread) + " to ", figure
	}
	terms.Name = func(plan solver.Plan) string {
		if plan.Level == 0 || plan.Label != "" {
			return ""
		}
		return "Within " + v.Duration(layoutOf(plan).Spread)
	}
	return terms
}

// Facts sums the instance up.
func (v *View) Facts() []web.Fact {
	return v.Framed.Facts(
		web.Fact{Name: "Days", Value: words.Number(float64(len(v.instance.Days)))},
		web.Fact{Name: "Visits", Value: words.Number(float64(len(slices.Concat(v.instance.Days...))))},
	)
}

// Asked words the fleet and the spread that a run was given.
func (v *View) Asked() []string {
	waiting := "no waiting"
	if v.instance.Waiting {
		waiting = "may wait"
	}
	return routingview.LayerAsked(v.instance, "times within "+v.Duration(v.instance.MaxSpread), waiting)
}

// Draft fills the form from the instance and from the options of its last run, if it had one,
// and then with what was typed, if anything.
func (v *View) Draft(last *solver.Options, typed url.Values) web.Draft {
	return routingview.Layer{
		Instance: v.instance, Edit: v.edit, PlainFleet: true,
		Own:       web.Group{ID: "spread", Legend: "Steady times", Hint: "You get a plan for this spread, and plans for other spreads to compare it with."},
		Variation: "This changes the simulated weeks. The spread is that of the planned times.",
		Levels:    "Level 0 plans each day on its own, and 1 keeps to the spread above.",
	}.Draft(last, typed)
}

func (v *View) edit(g *web.Group, territory routing.Territory, variation *uncertainty.Variation) solver.Instance {
	in := *v.instance
	in.Territory, in.Variation = territory, variation
	spread := web.Field{Name: "max_spread", Path: "max_spread", Label: "A customer's times may differ by", Wide: true}
	if v.OnGlobe() {
		spread.Label += ", min"
	}
	in.MaxSpread = g.Number(spread, web.Amount(), in.MaxSpread)
	in.Waiting = g.Check(web.Field{Name: "waiting", Path: "waiting", Label: "Drivers may wait, to keep to it", Wide: true}, in.Waiting)
	return &in
}

// Bench gives the switch between days, and under the maps the routes and each customer's times.
func (v *View) Bench(_ string, c *web.Comparison) (tools, detail templ.Component) {
	bench := frames.NewBench(c, func(side web.Side) frames.Plan { return side.Of.Shown.(*View).Plan(side) })
	bench.Contrast = bench.Timeline(frames.Timeline{
		Heading: "When each customer sees us", Band: "Earliest to latest", Dot: "One day's visit", Clock: v.Clock,
		Bands:  func(side web.Side) map[string]routing.Window { return layoutOf(side.Get()).Spans() },
		Figure: func(span routing.Window) string { return v.Duration(span[1] - span[0]) },
		Footer: "The figures are each customer's spread: the time from its earliest visit to its latest.",
	})
	calendar := bench.Calendar(frames.Calendar{Heading: "Visit calendar", Hint: "The start of each visit, and the colour of its route."})
	return bench.Switch(), bench.Detail(bench.Contrast, calendar)
}

// Offer is the kind on the home page.
func Offer() web.Offer {
	return web.Offer{
		Kind: consistent.Kind, Title: "Steady times", Question: "Can each customer see us at the same time?",
		Headline: "Arrive at about the same time, every day.",
		Lead:     "Upload your regular customers and their days. See what it costs to keep each one's times close together.",
		Steps:    []string{"Upload a row for each customer, with its days.", "Compare plans, from the cheapest to the steadiest.", "Export each day's routes."},
		Example:  "A made-up wholesaler visits its regular shops on different days of the week.",
		Heading:  "Plan your own regulars",
		Files:    "Excel or CSV with a row for each customer, and either a list of its days or a column to tick for each day.",
		Rows:     "Name\tLatitude\tLongitude\tQuantity\tDays",
		Submit:   "Check the customers",
		Options:  []web.Field{{Name: "max-spread", Label: "Times may differ by, min", Placeholder: "30"}},
	}
}
