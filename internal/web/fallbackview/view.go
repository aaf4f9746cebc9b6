// Package fallbackview is the fallback kind's part of the pages: the alternatives, the morning's choice and its solve form.
package fallbackview

import (
	"net/url"
	"slices"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/fallback"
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
	instance *fallback.Instance
}

// New returns the view of a valid instance.
func New(instance *fallback.Instance, under web.Backdrop) *View {
	v := &View{frames.NewFramed(instance, under, "alternative", "stop"), instance}
	v.Places.Always = true
	return v
}

func layoutOf(plan solver.Plan) *fallback.Layout { return plan.Layout.(*fallback.Layout) }

// Terms weighs the worst case against the number of plans to learn, from the best single plan.
func (v *View) Terms() web.Terms {
	terms := v.Framed.Terms()
	terms.Units["alternatives"] = web.Unit{Name: "plan", Counted: true, Neutral: true, Heading: "Plans to learn"}
	terms.Axis, terms.Base, terms.Unlisted, terms.Expected = "alternatives", "Single", []string{"worst case"}, true
	terms.Weighed = &web.Weighed{Name: "Worst case", Of: func(plan solver.Plan) float64 { return layoutOf(plan).Worst }}
	terms.Period, terms.BaseOf, terms.Name = "morning", single, name
	terms.Sentence = func(_, plan solver.Plan, price string) (lead, figure string) {
		lead = "With " + words.Count(len(layoutOf(plan).Alternatives), "plan") + " to pick from, "
		if len(layoutOf(plan).Alternatives) == 1 {
			lead = "With this plan alone, "
		}
		if price == "" {
			return lead + "the worst morning costs ", web.Money(words.Number(layoutOf(plan).Worst), v.instance.AsRouting().CostUnit())
		}
		return lead + "the worst morning comes to ", price
	}
	return terms
}

// single finds the first plan that has no alternative, which is the most robust of them.
func single(plans []solver.Plan) int {
	return max(0, slices.IndexFunc(plans, func(plan solver.Plan) bool { return len(layoutOf(plan).Alternatives) == 1 }))
}

func name(plan solver.Plan) string {
	name := words.Count(len(layoutOf(plan).Alternatives), "plan")
	switch {
	case plan.Label != "":
		return ""
	case plan.Level == 0:
		return "Cheapest on paper"
	case plan.Level < 1:
		return name + " at level " + words.Number(plan.Level)
	case len(layoutOf(plan).Alternatives) == 1:
		return "Best single plan"
	}
	return "Choice of " + name
}

// Facts sums the instance up.
func (v *View) Facts() []web.Fact {
	return v.Framed.Facts(web.Fact{Name: "Plans to learn", Value: words.Number(float64(v.instance.Alternatives))})
}

// Asked words the fleet and the delays that a run was given.
func (v *View) Asked() []string {
	budget, by := v.instance.Protection.Cost, "as in the file"
	if budget.Deviation.Each == nil {
		by = "by up to " + words.Number(100*budget.Deviation.Share) + "%"
	}
	return routingview.LayerAsked(v.instance, "up to "+words.Count(v.instance.Alternatives, "plan"), "slow legs: "+words.Number(budget.Gamma)+", "+by)
}

// Draft fills the form from the instance and from the options of its last run, if it had one,
// and then with what was typed, if anything.
func (v *View) Draft(last *solver.Options, typed url.Values) web.Draft {
	return routingview.Layer{
		Instance: v.instance, Edit: v.edit,
		Own:       web.Group{ID: "delays", Legend: "Plans and delays", Hint: "A leg is the drive between two stops. Its delay is known before the drivers leave."},
		Variation: "This is what stays unknown until the drive. It changes the simulated mornings, and not the worst case.",
		Levels:    "A level is the share of the slow legs that the plans are made for.",
	}.Draft(last, typed)
}

func (v *View) edit(g *web.Group, territory routing.Territory, variation *uncertainty.Variation) solver.Instance {
	in, budget := *v.instance, *v.instance.Protection.Cost
	in.Territory, in.Variation, in.Protection = territory, variation, &uncertainty.Protection{Cost: &budget}
	in.Alternatives = int(g.Number(web.Field{Name: "alternatives", Path: "alternatives", Label: "Plans that drivers learn", Wide: true}, web.Whole(1), float64(in.Alternatives)))
	budget.Gamma = g.Number(web.Field{Name: "gamma", Path: "protection.cost.gamma", Label: "Slow legs at once"}, web.Amount(), budget.Gamma)
	if budget.Deviation.Each == nil {
		field := web.Field{Name: "deviation", Path: "protection.cost.deviation", Label: "Each by up to, %"}
		budget.Deviation.Share = g.Number(field, web.Percent(0, 10_000), budget.Deviation.Share)
	}
	return &in
}

// Bench gives the switch between alternatives, and under the maps their routes, their figures and the morning's choice.
func (v *View) Bench(_ string, c *web.Comparison) (tools, detail templ.Component) {
	bench := frames.NewBench(c, func(side web.Side) frames.Plan {
		plan := side.Of.Shown.(*View).Plan(side)
		for k, alternative := range layoutOf(side.Get()).Alternatives {
			plan.Frames[k].Summary = "If no other plan were there to drive, its worst morning would cost " + side.Cost(alternative.Alone) + "."
		}
		return plan
	})
	bench.Contrast = bench.Sheet("The plans side by side")
	selected, alternatives := bench.Selected()
	return bench.Switch(), bench.Detail(v.morning(selected, alternatives, c.Address).draw(), bench.Contrast)
}

// Offer is the kind on the home page.
func Offer() web.Offer {
	return web.Offer{
		Kind: fallback.Kind, Title: "Fallback plans", Question: "Which few plans should drivers learn?",
		Headline: "Have a plan B before the road is blocked.",
		Lead:     "Upload a day's stops, and get two or three plans that cover each other. Each morning, drive the one that the delays suit.",
		Steps:    []string{"Upload a table with a row for each stop.", "Compare the worst morning with one plan, two or three.", "Tick this morning's delays, and see which to drive."},
		Example:  "A made-up wholesaler's morning round, on which any three legs may take twice as long.",
		Heading:  "Prepare your own round",
		Files:    "Excel, CSV or GeoJSON with a row for each stop. Also VRPLIB and Hedgeroute documents.",
		Rows:     "Name\tLatitude\tLongitude\tQuantity",
		Submit:   "Check the stops",
		Options:  []web.Field{{Name: "alternatives", Label: "Plans that drivers learn", Placeholder: "2"}},
	}
}
