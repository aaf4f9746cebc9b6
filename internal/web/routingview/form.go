package routingview

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// A Draft is a form, with the instance as it has it. What the form does not show carries over.
type Draft struct {
	Form     *web.Form
	Instance *routing.Instance
}

// An editor makes a draft. It changes nothing that the view's instance refers to.
type editor struct {
	*View
	Draft
	// Options and Apart are those of a web.Draft.
	Options solver.Options
	Apart   bool
	// fresh is set until the instance has had a run, while the form may still suggest.
	fresh bool
	// tabular is set where rows are those of a table, and so all have the same fields.
	tabular bool
	// plainFleet is set where there can be only one type of vehicle, with no break, no reload and no cost per hour.
	plainFleet bool
	// loadTotal is the view's loadCount, which takes a pass over the stops.
	loadTotal int
}

func (v *View) newEditor(typed url.Values) *editor {
	return &editor{View: v, Draft: Draft{Form: web.NewForm(typed), Instance: new(*v.instance)}, loadTotal: v.loadCount()}
}

var methods = []web.Choice{
	{Value: "auto", Label: "Hedgeroute's own search (auto)"},
	{Value: "padding", Label: "Padding by rule of thumb"},
	{Value: "acs", Label: "Ant colonies (acs; Toklu)"},
	{Value: "ils", Label: "Iterated local search (ils; Subramanyam)"},
	{Value: "amp", Label: "Adaptive memory (amp; Subramanyam)"},
}

// Draft fills the form from the instance and from the options of its last run, if it had one,
// and then with what was typed, if anything.
func (v *View) Draft(last *solver.Options, typed url.Values) web.Draft {
	e := v.newEditor(typed)
	e.Options, e.fresh = *cmp.Or(last, new(solver.Defaults())), last == nil
	form := e.Form

	// What most runs change stands on top, and the rest is folded below it.
	fleet := form.Group(web.Group{ID: "fleet", Legend: "Fleet"})
	days := form.Group(web.Group{ID: "variation", Legend: "How much real days vary"})
	goal := form.Goal(&e.Options, v.instance.Describe().Seconds)
	e.Options.Baseline = goal.Check(web.Field{Name: "baseline", Path: "baseline", Label: "Compare with padding by rule of thumb", Wide: true}, e.Options.Baseline)
	goal.Bound(&e.Options)
	rules := form.Group(web.Group{ID: "rules"})

	e.territory(fleet, rules)
	e.preferences(rules)

	advanced := rules.Group(web.Group{ID: "advanced", Legend: "Advanced", Folded: true})
	e.variation(days, advanced)
	e.protection(advanced)
	advanced.Search(&e.Options, methods)

	expert := e.Options
	expert.Reliability, expert.Baseline, expert.Bound = 0, false, false
	advanced.Summary = cmp.Or(joined(slices.Concat(protectionPhrases(e.Instance.Protection), web.Asked(expert))...), "Laws, stated protection, method")
	e.nameApart()
	return web.Draft{Form: form, Instance: e.Instance, Options: e.Options, Apart: e.Apart}
}

// nameApart gives a name of its own to a draft that has to be kept as a copy.
func (e *editor) nameApart() {
	if e.Apart = e.Apart || e.Form.Replaces(); e.Apart {
		e.Instance.Name = cmp.Or(e.Instance.Name, "Untitled") + ", other variation"
	}
}

func (e *editor) territory(fleet, rules *web.Group) {
	// The vehicles' fields name depots and loads, so those are read first, though shown later.
	depots := e.depots(rules.Group(web.Group{ID: "depots", Legend: "Depots", Folded: true}))
	e.loads(rules)
	e.currency(rules)
	e.vehicles(fleet, depots, nil)
}

// loadCount is how many loads the instance has. With none there is no capacity to ask for.
func (v *View) loadCount() int {
	count := len(v.instance.Loads)
	for _, vehicle := range v.instance.Vehicles {
		count = max(count, len(vehicle.Capacity))
	}
	for _, stop := range v.instance.Stops {
		count = max(count, len(stop.Demand), len(stop.Pickup))
	}
	return count
}

func (e *editor) loads(parent *web.Group) {
	loads := make([]routing.Load, e.loadCount())
	if len(loads) == 0 {
		return
	}
	g := parent.Group(web.Group{ID: "loads", Legend: "Loads", Folded: true, Hint: "These are labels: they change no numbers."})
	var names []string
	for i := range loads {
		path := fmt.Sprintf("loads[%d]", i)
		name := web.Field{
			Name: path + ".name", Path: path, Label: fmt.Sprint("Load ", i+1), Placeholder: "Such as weight",
			Conflict: "give each load a name of its own",
		}
		loads[i].Name = g.Text(name, e.Load(i).Name)
		loads[i].Unit = g.Text(web.Field{Name: path + ".unit", Label: "Its unit", Placeholder: "Such as kg"}, e.Load(i).Unit)
		names = append(names, loads[i].Name)
	}
	g.Summary = cmp.Or(joined(names...), "Not named")
	if e.Instance.Loads = nil; slices.ContainsFunc(loads, func(l routing.Load) bool { return l != routing.Load{} }) {
		e.Instance.Loads = loads
	}
}

func (e *editor) currency(parent *web.Group) {
	g := parent.Group(web.Group{ID: "money", Legend: "Currency", Folded: true, Hint: "It labels every cost, and changes no numbers."})
	e.Instance.Currency = g.Text(web.Field{Name: "currency", Path: "currency", Label: "Sign or code", Placeholder: "Such as € or CHF"}, e.instance.Currency)
	g.Summary = cmp.Or(e.Instance.Currency, "Not named")
}

func (e *editor) preferences(parent *web.Group) {
	g := parent.Group(web.Group{
		ID: "preferences", Legend: "Balance and lateness", Folded: true,
		Hint: "Even routes cost more, and the run says how much. Lateness within the tolerance spoils no day.",
	})
	balance, balancing := valueOf(e.instance.Balance), web.When("balance", "duration", "distance", "stops", "load")
	balance.By = g.Choose(web.Field{Name: "balance", Path: "balance", Label: "Balance the routes by", Wide: true, Choices: []web.Choice{
		{Value: "", Label: "No balance: cheapest is best"}, {Value: "duration", Label: "Working time"}, {Value: "distance", Label: "Distance"},
		{Value: "stops", Label: "Number of stops"}, {Value: "load", Label: "Load"},
	}}, balance.By)
	weight := web.Field{Name: "balance.weight", Label: "Weight of balance against cost", Placeholder: "1", Wide: true, When: balancing}
	balance.Weight = g.OrZero(weight, positive(), balance.Weight)
	var phrases []string
	if e.Instance.Balance = nil; balance.By != "" {
		e.Instance.Balance, phrases = &balance, append(phrases, "even "+balance.By)
	}

	lateness := valueOf(e.instance.Lateness)
	lateness.Tolerance = g.OrZero(web.Field{Name: "lateness.tolerance", Label: "May be late by, min", Placeholder: "0"}, web.Amount(), lateness.Tolerance)
	lateness.MinuteCost = g.OrZero(web.Field{Name: "lateness.minute_cost", Label: e.priced("Cost per minute late"), Placeholder: "0"}, web.Amount(), lateness.MinuteCost)
	if lateness != valueOf(e.instance.Lateness) {
		if e.Instance.Lateness = unlessZero(lateness); lateness.Tolerance == 0 && lateness.MinuteCost > 0 {
			e.Form.Refuse("lateness.tolerance", "lateness has a cost but is not allowed: give the minutes, or empty the cost")
		}
	}
	if lateness.Tolerance > 0 {
		phrases = append(phrases, "up to "+e.Duration(lateness.Tolerance)+" late")
	}
	g.Summary = cmp.Or(joined(phrases...), "Off")
}

// priced adds the currency to the label of a cost.
func (e *editor) priced(label string) string {
	if e.Instance.Currency == "" {
		return label
	}
	return label + ", " + e.Instance.Currency
}

func positive() web.Notation {
	return web.Between(1e-12, 1e12, "give a number above 0, such as 1200 or 7.5")
}

// valueOf reads a part of a document that may be left out, and unlessZero writes one.
func valueOf[T any](part *T) (value T) {
	if part != nil {
		value = *part
	}
	return value
}

func unlessZero[T comparable](value T) *T {
	if value == *new(T) {
		return nil
	}
	return &value
}

// joined puts the phrases that say something on one line.
func joined(phrases ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(phrases), func(phrase string) bool { return phrase == "" }), " · ")
}
