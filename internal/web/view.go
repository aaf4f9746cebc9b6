package web

import (
	"cmp"
	"net/url"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// A View is a kind's part of the pages, for one valid instance. Package views lists the kinds.
type View interface {
	// Terms say how the shared parts of the pages speak of the kind, and which of them it has.
	Terms() Terms

	// Facts and Overview show the instance, beside its form.
	Facts() []Fact
	Overview() templ.Component
	// Draft fills the form from the instance and from the options of its last run, if it had one,
	// and then with what was typed, if anything.
	Draft(last *solver.Options, typed url.Values) Draft

	// Asked words the settings of the instance that a run was given.
	Asked() []string
	// Stage stays in a run's page while plans come and go, as a map must.
	Stage() templ.Component
	// Bench gives what stands above the stage, which may be nil, and what stands below it.
	Bench(runID string, c *Comparison) (tools, detail templ.Component)
}

// A PartedView leaves parts of a plan out of its page, until they are asked for at the run's /parts/N.
type PartedView interface {
	Part(c *Comparison, number int) templ.Component
}

// A Draft is the solve form, with the instance and the options as it has them.
// What the form does not show carries over.
type Draft struct {
	Form     *Form
	Instance solver.Instance
	Options  solver.Options
	// Apart is set if the draft replaces something that the form could not bring back.
	// It is then to be kept as a copy, and has a name of its own.
	Apart bool
}

// A Backdrop has the URL templates of what may lie under a map. Either may be empty.
type Backdrop struct {
	// Streets are drawn from the server's extract, and stand in for Tiles.
	Tiles, Streets string
	// Bounds are those of the extract.
	Bounds geo.Box
}

// At returns the backdrop of a map around a point, without the streets if they are of somewhere else.
func (b Backdrop) At(lat, lon float64) Backdrop {
	if !b.Bounds.Holds(geo.Point{Lat: lat, Lon: lon}) {
		b.Streets = ""
	}
	return b
}

// Terms are what the shared parts of the pages need to know of a kind.
type Terms struct {
	// Units has an entry for each measure that the sentence names, and CostUnit.
	Units map[string]Unit
	// Unlisted are the measures that the table of plans leaves out.
	Unlisted []string
	// Item is what a plan serves or leaves out; "stop" if empty.
	Item string
	// LeftOut says what is wrong with one that is not served; "left out" if empty.
	LeftOut string
	// Label, if set, gives what one is called, by its id.
	Label func(id string) string
	// Period is what one simulated draw stands for; "day" if empty.
	Period string
	// GoodDay is a sentence that says what one is.
	GoodDay string
	// Success, if set, has the kind's own words for that.
	Success Success
	// Axis names a measure. If set, cost is weighed against that, and the pages say nothing of good days.
	Axis string
	// Base is the word for the plan that the others are compared with; "Deterministic" if empty.
	Base string
	// BaseOf, if set, picks that plan. Otherwise it is the first at level 0.
	BaseOf func(plans []solver.Plan) int
	// Weighed, if set, stands for the cost on paper wherever plans are set against each other.
	Weighed *Weighed
	// Expected adds the mean cost of a simulated day to the table of plans.
	Expected bool
	// Name, if set, gives what a plan is called. Where it returns nothing, the plan has its usual name.
	Name func(plan solver.Plan) string
	// Sentence, if set, says what a plan buys, in two parts of which the page stresses the second. price is the step from
	// the base's cost, such as "3% more", or empty if the plan is the base. With no lead, the usual sentence stands.
	Sentence func(base, plan solver.Plan, price string) (lead, figure string)

	Extras
}

// Weighed is a figure of a plan in units of cost, such as its worst case.
type Weighed struct {
	Name string
	Of   func(plan solver.Plan) float64
}

// Success stands for "good days" in a kind whose simulated draws are not days.
type Success struct {
	// Name follows a share, as in "95% on time", and Event ends "the chance that".
	Name, Event string
	// Failures is the plural of what spoils a draw.
	Failures string
}

// Extras are the parts of the pages that a kind may do without.
type Extras struct {
	// Tables are the instance's pages of stops, fleet and today's routes.
	Tables bool
	// History is past orders and the backtest, and WhatIf stress and prices.
	History, WhatIf bool
	Adjust, Replan  bool
	// Risks are the views of risk and of a bad day.
	Risks bool
}

func (t Terms) item() string     { return cmp.Or(t.Item, "stop") }
func (t Terms) base() string     { return cmp.Or(t.Base, "Deterministic") }
func (t Terms) leftOut() string  { return cmp.Or(t.LeftOut, "left out") }
func (t Terms) failures() string { return cmp.Or(t.Success.Failures, "failures a day") }

func (t Terms) inPlan() string {
	if t.LeftOut == "" {
		return "left out of this plan"
	}
	return t.LeftOut + " in this plan"
}

// Good follows the share of simulated draws on which all goes well.
func (t Terms) Good() string { return cmp.Or(t.Success.Name, "good days") }

// Day is the word for one simulated draw.
func (t Terms) Day() string { return cmp.Or(t.Period, "day") }

// An Offer is a kind on the home page.
type Offer struct {
	// Kind is empty for the first offer, whose form takes a file of any kind.
	Kind string
	// Title and Question stand in the row of offers.
	Title, Question string
	// Headline, Lead and the three Steps make the case. A step's first word is stressed.
	Headline, Lead string
	Steps          []string
	// Example says what the kind's example is.
	Example string

	// The upload form. Files says which it takes, and Rows shows how pasted ones start.
	Heading, Files, Rows, Submit string
	// Options are boxes that are named as import options.
	Options []Field
	// Other is a way to begin with no file, under the form. It may be nil.
	Other templ.Component
}
