package inventoryview

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

var methodNames = map[string]string{
	"auto": "Hedgeroute's own search", "naive": "Ever shorter tours", "robust": "A budget of slow legs",
	"two-phase": "Scenarios picked against the plan", "scenario": "Sampled scenarios",
}

var policies = []web.Choice{{Value: inventory.MaxLevel, Label: "Any amount that fits"}, {Value: inventory.OrderUpTo, Label: "Enough to fill up"}}

// Draft fills the form from the instance and from the options of its last run, if it had one,
// and then with what was typed, if anything.
func (v *View) Draft(last *solver.Options, typed url.Values) web.Draft {
	form, in, options := web.NewForm(typed), new(*v.instance), *cmp.Or(last, new(solver.Defaults()))
	options.Bound = false // the last run may have had it from the API, and this form has no tick to take it off
	deliveries(form.Group(web.Group{ID: "fleet", Legend: "Deliveries"}), in)
	timing := form.Group(web.Group{
		ID: "timing", Legend: "Time on the road",
		Hint: "With a limit, and travel that varies, you get plans from the cheapest to the most punctual.",
	})
	v.limit(timing, in)
	form.Goal(&options, v.instance.Describe().Seconds)
	if options.Reliability > 0 && in.TimeLimit == nil {
		form.Refuse("time_limit", "it is empty, so no tour can be late: give a limit, or ask for plans from cheapest to safest")
	}
	rules := form.Group(web.Group{ID: "rules"})
	v.supplier(rules, in)
	v.costs(rules, in)

	advanced := rules.Group(web.Group{ID: "advanced", Legend: "Advanced", Folded: true})
	laws := advanced.Group(web.Group{ID: "laws", Legend: "Law", Hint: "The ± above is the standard deviation or, under the uniform law, the most."})
	law := timing.Law(laws, "travel", "travel", cmp.Or(in.Variation, new(uncertainty.Variation)).Travel)
	if in.Variation = nil; law != nil {
		in.Variation = &uncertainty.Variation{Travel: law}
	}
	search := advanced.Group(web.Group{ID: "search", Legend: "Search", Hint: "The methods after the first are Lefever's, and can prove their plans on small instances. One simulated day is the whole horizon."})
	search.Method(&options, web.Methods(inventory.Methods(), methodNames))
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

func deliveries(g *web.Group, in *inventory.Instance) {
	fleet := &in.Vehicles
	fleet.Count = g.Count(web.Field{Name: "vehicles", Path: "vehicles.count", Label: "Vehicles", Placeholder: "1"}, 1, fleet.Count)
	capacity := web.Field{Name: "capacity", Path: "vehicles.capacity", Label: web.WithUnit("Each carries", in.Unit), Placeholder: "Any amount"}
	fleet.Capacity = g.Optional(capacity, web.Positive(), fleet.Capacity)

	// Figures that are given period by period say how many there are.
	listed := in.Supplier.Output.Each != nil || slices.ContainsFunc(in.Clients, func(c inventory.Client) bool { return c.Use.Each != nil })
	in.Periods = int(g.Number(web.Field{Name: "periods", Path: "periods", Label: "Periods to plan", Fixed: listed}, web.Whole(1), float64(in.Periods)))
	present := cmp.Or(in.Policy, inventory.MaxLevel)
	if policy := g.Choose(web.Field{Name: "policy", Path: "policy", Label: "A visit brings", Choices: policies}, present); policy != present {
		in.Policy = policy
	}
}

func (v *View) limit(g *web.Group, in *inventory.Instance) {
	limit := web.Field{Name: "time_limit", Path: "time_limit", Label: "A tour may drive for", Placeholder: "Any time"}
	if v.onGlobe() {
		limit.Label += ", min"
	}
	in.TimeLimit = g.Optional(limit, web.Positive(), in.TimeLimit)
	in.LatePenalty = g.OrZero(web.Field{
		Name: "late_penalty", Path: "late_penalty", Label: web.WithUnit("A late tour costs", in.Currency), Placeholder: "Nothing",
	}, web.Amount(), in.LatePenalty)
	if in.LatePenalty > 0 && in.TimeLimit == nil {
		g.RefuseField("late_penalty", "no tour is late without a limit: say how long one may drive, or empty this")
	}
	if in.Travel.Metric == routing.Geo {
		speed := web.Field{Name: "speed", Path: "travel.speed", Label: "Speed, km/h", Placeholder: words.Number(routing.DefaultSpeed)}
		in.Travel.Speed = g.OrZero(speed, web.Positive(), in.Travel.Speed)
	}
}

func (v *View) supplier(parent *web.Group, in *inventory.Instance) {
	g := parent.Group(web.Group{ID: "supplier", Legend: "Supplier", Folded: true, Summary: "Never runs out", Hint: "With no opening stock, the supplier never runs out."})
	s := &in.Supplier
	s.Stock = g.Optional(web.Field{Name: "supplier_stock", Path: "supplier.stock", Label: web.WithUnit("Opening stock", in.Unit), Placeholder: "No limit"}, web.Amount(), s.Stock)
	if s.Output.Each == nil {
		output := web.Field{Name: "supplier_output", Path: "supplier.output", Label: web.WithUnit("Comes in each period", in.Unit), Placeholder: "0"}
		s.Output = document.Numbers{All: g.OrZero(output, web.Amount(), s.Output.All)}
	}
	holding := web.Field{Name: "supplier_holding_cost", Path: "supplier.holding_cost", Label: "Cost of holding a unit for a period", Placeholder: "0", Wide: true}
	s.HoldingCost = g.OrZero(holding, web.Amount(), s.HoldingCost)
	if s.Stock != nil {
		g.Summary = "Starts with " + v.quantity(*s.Stock)
	} else if s.Output.All != 0 || s.Output.Each != nil || s.HoldingCost != 0 {
		g.RefuseField("supplier_stock", "it is empty, though the supplier has an output or a holding cost: give the stock, if only 0")
	}
}

func (v *View) costs(parent *web.Group, in *inventory.Instance) {
	g := parent.Group(web.Group{ID: "units", Legend: "Cost and units", Folded: true, Hint: "The units are labels: they change no numbers."})
	per := "unit of distance"
	if v.onGlobe() {
		per = "km"
	}
	cost := web.Field{Name: "distance_cost", Path: "vehicles.distance_cost", Label: "Cost per " + per, Placeholder: "1", Wide: true}
	in.Vehicles.DistanceCost = g.Optional(cost, web.Amount(), in.Vehicles.DistanceCost)
	in.Currency = g.Text(web.Field{Name: "currency", Path: "currency", Label: "Currency", Placeholder: "Such as € or CHF"}, in.Currency)
	in.Unit = g.Text(web.Field{Name: "unit", Path: "unit", Label: "Unit of stock", Placeholder: "Such as l or kg"}, in.Unit)
	g.Summary = web.Money(words.Number(document.ValueOr(in.Vehicles.DistanceCost, 1)), in.Currency) + " per " + per
}
