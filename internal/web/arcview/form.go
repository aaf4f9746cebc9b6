package arcview

import (
	"cmp"
	"net/url"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

var methodNames = map[string]string{
	"auto": "Hedgeroute's own search", "psh": "Path scanning", "sharp": "Savings", "randpsh": "Randomised path scanning",
	"randsharp": "Randomised savings", "sim-randsharp": "Savings with safety stocks",
}

// Draft fills the form from the instance and from the options of its last run, if it had one,
// and then with what was typed, if anything.
func (v *View) Draft(last *solver.Options, typed url.Values) web.Draft {
	form, in, options := web.NewForm(typed), new(*v.instance), *cmp.Or(last, new(solver.Defaults()))
	fleet := form.Group(web.Group{ID: "fleet", Legend: "Fleet"})
	days := form.Group(web.Group{
		ID: "demand-variation", Legend: "How much real days vary",
		Hint: "A vehicle that runs short goes to the depot and back. At ±20%, a demand of 10 is 8 to 12 on two days in three.",
	})
	form.Goal(&options, v.instance.Describe().Seconds)
	rules := form.Group(web.Group{ID: "rules"})
	v.fleet(fleet, in)
	v.limit(rules, in)
	units(rules, in)

	advanced := rules.Group(web.Group{ID: "advanced", Legend: "Advanced", Folded: true})
	var law *uncertainty.Law
	if in.Variation != nil {
		law = in.Variation.Demand
	} else if last == nil && v.instance.Capacity != nil { // with nothing uncertain there would be no trade-off to see
		law = &uncertainty.Law{Law: uncertainty.LogNormal, CV: &document.Numbers{All: 0.2}}
	}
	in.Variation = nil
	if law = days.Law(advanced.Group(web.Group{ID: "laws", Legend: "Law"}), "demand", "demand", law); law != nil {
		in.Variation = &uncertainty.Variation{Demand: law}
	}
	if law != nil && in.Capacity == nil {
		form.Refuse("capacity", "a vehicle that carries any amount is never short: give a capacity, or let demand not vary")
	}
	search := advanced.Group(web.Group{ID: "search", Legend: "Search", Hint: "A level is the share of good days that a plan aims at or, under a published method, its share of the most safety stock."})
	search.Method(&options, web.Methods(arc.Methods(), methodNames))
	search.Levels(&options)
	search.Days(&options)

	expert := options
	expert.Reliability = 0
	advanced.Summary = cmp.Or(strings.Join(web.Asked(expert), " · "), "Law, method, seed")
	if form.Replaces() {
		in.Name = cmp.Or(in.Name, "Untitled") + ", other variation"
	}
	return web.Draft{Form: form, Instance: in, Options: options, Apart: form.Replaces()}
}

func (v *View) fleet(g *web.Group, in *arc.Instance) {
	in.Capacity = g.Optional(web.Field{Name: "capacity", Path: "capacity", Label: web.WithUnit("Each carries", in.Unit), Placeholder: "Any amount"}, web.Positive(), in.Capacity)
	in.Vehicles = g.Count(web.Field{Name: "vehicles", Path: "vehicles", Label: "Vehicles", Placeholder: "As needed"}, 1, in.Vehicles)
	depot := g.Text(web.Field{Name: "depot", Path: "depot", Label: "The depot's junction", Wide: true}, in.Depot)
	if _, known := v.nodes[depot]; known {
		in.Depot = depot
	} else {
		g.RefuseField("depot", "no street ends at "+document.Quote(depot)+": click a junction on the map, or type its id")
	}
}

func (v *View) limit(parent *web.Group, in *arc.Instance) {
	g := parent.Group(web.Group{
		ID: "limit", Legend: "Limit on a route", Folded: true,
		Hint: "Over a soft limit a route pays step + weight × (excess ÷ its cost) ^ power, up to the most. The usual constants suit routes that cost about 80.",
	})
	limit, sort := *cmp.Or(in.SoftLimit, new(arc.SoftLimit)), "none"
	if limit.Hard {
		sort = "hard"
	} else if in.SoftLimit != nil {
		sort = "soft"
	}
	sort = g.Choose(web.Field{Name: "limit", Label: "Limit", Choices: []web.Choice{
		{Value: "none", Label: "None"}, {Value: "soft", Label: "Soft: a penalty"}, {Value: "hard", Label: "Hard: forbidden"},
	}}, sort)
	cost := web.Field{Name: "route_cost", Path: "soft_limit", Label: web.WithUnit("A route may cost", in.Currency), When: web.When("limit", "soft", "hard")}
	limit.RouteCost, limit.Hard = g.OrZero(cost, web.Positive(), limit.RouteCost), sort == "hard"
	for _, constant := range []struct {
		key, label string
		usual      float64
		value      **float64
	}{
		{"step", "Step", arc.DefaultStep, &limit.Step}, {"weight", "Weight", arc.DefaultWeight, &limit.Weight},
		{"power", "Power", arc.DefaultPower, &limit.Power}, {"max_penalty", "Most penalty", arc.DefaultMaxPenalty, &limit.MaxPenalty},
	} {
		*constant.value = g.Optional(web.Field{
			Name: constant.key, Path: "soft_limit." + constant.key, Label: constant.label, Placeholder: words.Number(constant.usual), When: web.When("limit", "soft"),
		}, web.Amount(), *constant.value)
	}
	switch in.SoftLimit, g.Summary = nil, "None"; {
	case sort == "none":
	case limit.RouteCost == 0:
		g.RefuseField("route_cost", "it is empty: give the most that a route should cost, or choose no limit")
	default:
		in.SoftLimit, g.Summary = &limit, words.Capital(v.limitPhrase(&limit))
	}
}

func units(parent *web.Group, in *arc.Instance) {
	g := parent.Group(web.Group{ID: "units", Legend: "Units", Folded: true, Hint: "These are labels: they change no numbers."})
	in.Currency = g.Text(web.Field{Name: "currency", Path: "currency", Label: "Of cost", Placeholder: "Such as km or €"}, in.Currency)
	in.Unit = g.Text(web.Field{Name: "unit", Path: "unit", Label: "Of demand", Placeholder: "Such as kg"}, in.Unit)
	if g.Summary = "Not named"; in.Currency+in.Unit != "" {
		g.Summary = "In " + strings.Trim(in.Currency+" · "+in.Unit, " ·")
	}
}
