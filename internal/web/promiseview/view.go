// Package promiseview is the promise kind's part of the pages: the promised windows, the scenarios and its solve form.
package promiseview

import (
	"cmp"
	"net/url"
	"slices"
	"strconv"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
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
	instance *promise.Instance
}

// New returns the view of a valid instance.
func New(instance *promise.Instance, under web.Backdrop) *View {
	return &View{frames.NewFramed(instance, under, "scenario", "customer"), instance}
}

func layoutOf(plan solver.Plan) *promise.Layout { return plan.Layout.(*promise.Layout) }

// Terms weighs the expected cost against the number of scenarios that the windows were chosen for.
func (v *View) Terms() web.Terms {
	terms := v.Framed.Terms()
	terms.Units["scenarios"] = web.Unit{Name: "scenario", Counted: true, Neutral: true}
	terms.Axis, terms.Base, terms.Unlisted = "scenarios", "One scenario", []string{"distance"}
	terms.Weighed = &web.Weighed{Name: "Expected cost", Of: func(plan solver.Plan) float64 { return plan.Cost }}
	terms.GoodDay = "On a good day every order is served within its promise."
	terms.Name = func(plan solver.Plan) string {
		if count := layoutOf(plan).PlannedOn; count > 0 && plan.Label == "" {
			return strconv.Itoa(count) + "-scenario plan"
		}
		return ""
	}
	terms.Sentence = func(base, plan solver.Plan, price string) (lead, figure string) {
		if price == "" {
			return "Keeping these promises is expected to cost ", web.Money(words.Number(plan.Cost), v.instance.AsRouting().CostUnit())
		}
		return "Against windows chosen for " + words.Count(layoutOf(base).PlannedOn, "scenario") + ", these are expected to come to ", price
	}
	return terms
}

// Facts sums the instance up.
func (v *View) Facts() []web.Fact {
	var free, listed float64
	for _, stop := range v.instance.Stops {
		if stop.PromiseWidth != nil {
			free++
		} else if stop.PromiseOptions != nil {
			listed++
		}
	}
	return v.Framed.Facts(
		web.Fact{Name: "Promised any time", Value: words.Number(free)},
		web.Fact{Name: "Promised from a list", Value: words.Number(listed)},
		web.Fact{Name: "Scenarios", Value: words.Number(float64(len(v.instance.Planned())))},
	)
}

// Asked words the fleet and the scenarios that a run was given.
func (v *View) Asked() []string {
	scenarios := words.Count(len(v.instance.Planned()), "scenario")
	if len(v.instance.Scenarios) == 0 && v.instance.History != nil {
		scenarios += " from past orders"
	}
	if width := v.commonWidth(); width != nil {
		return routingview.LayerAsked(v.instance, "windows of "+v.Duration(*width), scenarios)
	}
	return routingview.LayerAsked(v.instance, scenarios)
}

// commonWidth is that of the windows that may lie anywhere, if they all have the same.
func (v *View) commonWidth() (width *float64) {
	for _, stop := range v.instance.Stops {
		if width = cmp.Or(width, stop.PromiseWidth); stop.PromiseWidth != nil && *stop.PromiseWidth != *width {
			return nil
		}
	}
	return width
}

// Draft fills the form from the instance and from the options of its last run, if it had one,
// and then with what was typed, if anything.
func (v *View) Draft(last *solver.Options, typed url.Values) web.Draft {
	layer := routingview.Layer{
		Instance: v.instance, Edit: v.edit, Own: web.Group{ID: "promises", Legend: "Promises"},
		Variation: "The promises are judged on fresh days that vary like this.",
		Levels:    "A level is the share of the scenarios that the windows are chosen for. Level 0 chooses them for one.",
	}
	if len(v.instance.Scenarios) == 0 && v.instance.History == nil {
		layer.Suggest, layer.Variation = true, "The scenarios are drawn from this, and so are the fresh days that judge the promises."
	}
	return layer.Draft(last, typed)
}

func (v *View) edit(g *web.Group, territory routing.Territory, variation *uncertainty.Variation) solver.Instance {
	in := *v.instance
	in.Territory, in.Variation, in.Stops = territory, variation, slices.Clone(in.Stops)
	if common := v.commonWidth(); common != nil {
		field := web.Field{Name: "promise_width", Path: "stops", Label: "Length of a window"}
		if v.OnGlobe() {
			field.Label += ", min"
		}
		width := g.Number(field, web.Amount(), *common)
		for i, stop := range in.Stops {
			if stop.PromiseWidth != nil {
				in.Stops[i].PromiseWidth = &width
			}
		}
	} else {
		g.Hint = "Each customer's length of window, or list of them, is in the file."
	}
	if len(in.Scenarios) > 0 {
		g.Show("Scenarios", words.Count(len(in.Scenarios), "scenario")+", as in the file")
		return &in
	}
	samples := web.Field{Name: "samples", Path: "samples", Label: "Scenarios to plan on", Placeholder: "15"}
	in.Samples = int(g.OrZero(samples, web.Whole(1), float64(in.Samples)))
	return &in
}

// Bench gives the switch between scenarios, and under the maps the routes and the promised windows.
func (v *View) Bench(_ string, c *web.Comparison) (tools, detail templ.Component) {
	bench := frames.NewBench(c, func(side web.Side) frames.Plan {
		plan := side.Of.Shown.(*View).Plan(side)
		for i, outcome := range layoutOf(side.Get()).Scenarios {
			plan.Frames[i].Summary = "This scenario has a chance of " + words.Share(outcome.Probability) + ", and costs " + side.Cost(outcome.Cost) + "."
		}
		return plan
	})
	bench.Contrast = bench.Timeline(frames.Timeline{
		Heading: "What to promise", Band: "Promised window", Dot: "The visit in one scenario", Clock: v.Clock,
		Bands:  func(side web.Side) map[string]routing.Window { return layoutOf(side.Get()).Promised },
		Figure: func(window routing.Window) string { return v.Period(window[0], window[1]) },
		Footer: "Export “Promised windows” for a customer list with these times.",
	})
	return bench.Switch(), bench.Detail(bench.Contrast)
}

// Offer is the kind on the home page.
func Offer() web.Offer {
	return web.Offer{
		Kind: promise.Kind, Title: "Promises", Question: "Which delivery window do we promise?",
		Headline: "Promise windows that you can keep cheaply.",
		Lead:     "Upload your customers, and get a window for each that suits quiet days and busy ones alike, before the orders are in.",
		Steps:    []string{"Upload a row for each customer, with its usual order.", "Compare windows chosen for one day and for many.", "Export the promised windows as a customer list."},
		Example:  "A made-up wholesaler tells its shops when to expect it, though their orders vary.",
		Heading:  "Choose your own promises",
		Files:    "Excel or CSV with a row for each customer. Add a file named “history” to plan on past orders.",
		Rows:     "Name\tLatitude\tLongitude\tQuantity\tPromise width",
		Submit:   "Check the customers",
		Options:  []web.Field{{Name: "promise-width", Label: "Length of a window, min", Placeholder: "As in the file, or 120"}},
	}
}
