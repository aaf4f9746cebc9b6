package routingview

import (
	"cmp"
	"net/url"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// A Layer is the solve form of a kind that is built on routing: its own fields, and routing's fleet, depots and variation.
type Layer struct {
	Instance routing.Mapped
	// Day, if set, stands for the instance's own day of routing.
	Day *routing.Instance
	// Own is the group of the kind's fields, which comes first.
	Own web.Group
	// Variation says what the kind does with it, and Levels what they mean.
	Variation, Levels string
	// Suggest fills in some variation where there is none, and Target offers to solve for a reliability.
	Suggest, Target bool
	// PlainFleet leaves out further types of vehicle, breaks, reloads and costs per hour, for a kind that refuses them.
	PlainFleet bool
	// Edit adds the kind's fields, and returns its instance as the form has it.
	Edit func(own *web.Group, territory routing.Territory, variation *uncertainty.Variation) solver.Instance
}

// Draft is that of a web.View.
func (l Layer) Draft(last *solver.Options, typed url.Values) web.Draft {
	e, about := New(cmp.Or(l.Day, l.Instance.AsRouting()), "").newEditor(typed), l.Instance.Describe()
	e.Options, e.fresh = *cmp.Or(last, new(solver.Defaults())), last == nil && l.Suggest
	e.plainFleet = l.PlainFleet
	e.Options.Bound = false // the last run may have had it from the API, and this form has no tick to take it off
	form := e.Form

	own := form.Group(l.Own)
	fleet := form.Group(web.Group{ID: "fleet", Legend: "Fleet"})
	days := form.Group(web.Group{ID: "variation", Legend: "How much real days vary"})
	if l.Target {
		form.Goal(&e.Options, about.Seconds)
	} else {
		form.Group(web.Group{ID: "goal", Legend: "What to find"}).SearchTime(&e.Options, about.Seconds)
		e.Options.Reliability = 0
	}
	rules := form.Group(web.Group{ID: "rules"})
	e.territory(fleet, rules)

	advanced := rules.Group(web.Group{ID: "advanced", Legend: "Advanced", Folded: true})
	e.variation(days, advanced)
	days.Hint = l.Variation
	search := advanced.Group(web.Group{ID: "search", Legend: "Search", Hint: l.Levels})
	search.Levels(&e.Options)
	search.Days(&e.Options)
	expert := e.Options
	expert.Reliability = 0
	advanced.Summary = cmp.Or(joined(web.Asked(expert)...), "Laws, levels, seed")

	e.nameApart()
	return web.Draft{Form: form, Instance: l.Edit(own, e.Instance.Territory(about.Kind), e.Instance.Variation), Options: e.Options, Apart: e.Apart}
}

// LayerAsked words the fleet, then a kind's own settings, and then the variation.
func LayerAsked(instance routing.Mapped, own ...string) []string {
	day := instance.AsRouting()
	phrases := slices.Concat([]string{web.WordingOf(day).Fleet()}, own, []string{variationPhrase(valueOf(day.Variation))})
	return slices.DeleteFunc(phrases, func(phrase string) bool { return phrase == "" })
}
