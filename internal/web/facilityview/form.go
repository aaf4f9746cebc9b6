package facilityview

import (
	"cmp"
	"net/url"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

var methods = []web.Choice{
	{Value: "auto", Label: "Hedgeroute's own search (auto)"},
	{Value: "randcfh-deep", Label: "RandCFH-ILS, deep (González-Martín)"},
	{Value: "randcfh-tiny", Label: "RandCFH-ILS, tiny (González-Martín)"},
}

// Draft fills the form from the instance and from the options of its last run, if it had one,
// and then with what was typed, if anything.
func (v *View) Draft(last *solver.Options, typed url.Values) web.Draft {
	in, form, options := *v.instance, web.NewForm(typed), *cmp.Or(last, new(solver.Defaults()))

	costs := form.Group(web.Group{ID: "costs", Legend: "Costs", Hint: "Opening costs and demand must be for the same period, such as a year."})
	if in.Travel != nil {
		field := web.Field{Name: "distance_cost", Path: "distance_cost", Label: "Cost per " + v.unitOfDistance() + " and unit of demand", Placeholder: "1", Wide: true}
		in.DistanceCost = costs.Optional(field, web.Amount(), in.DistanceCost)
	}
	in.Currency = costs.Text(web.Field{Name: "currency", Path: "currency", Label: "Currency", Placeholder: "Such as € or CHF"}, in.Currency)

	varying := form.Group(web.Group{ID: "varying", Legend: "Uncertainty", Hint: "This shows how far the cost may stray. The cheapest sites stay the cheapest on average."})
	goal := form.Group(web.Group{ID: "goal", Legend: "What to find"})
	goal.SearchTime(&options, in.Describe().Seconds)
	advanced := form.Group(web.Group{ID: "rules"}).Group(web.Group{ID: "advanced", Legend: "Advanced", Folded: true, Summary: "Method, seed"})
	services := goal
	if !in.IsNetwork() {
		services, advanced.Summary = advanced, "Services, method, seed"
		options.Baseline = goal.Check(web.Field{Name: "baseline", Path: "baseline", Label: "Compare with the dearest, the cheapest and random sites", Wide: true}, options.Baseline)
	}
	in.Services = int(services.OrZero(web.Field{Name: "services", Path: "services", Label: "Services, in turn", Placeholder: "1"}, web.Whole(1), float64(in.Services)))
	advanced.Method(&options, methods)
	advanced.Days(&options)

	laws := advanced.Group(web.Group{ID: "laws", Legend: "Law", Hint: "The ± above is the standard deviation or, under the uniform law, the most."})
	law := varying.Law(laws, "demand", "demand", cmp.Or(in.Variation, new(uncertainty.Variation)).Demand)
	if in.Variation = nil; law != nil {
		in.Variation = &uncertainty.Variation{Demand: law}
	}
	if form.Replaces() {
		in.Name = cmp.Or(in.Name, "Untitled") + ", other variation"
	}
	return web.Draft{Form: form, Instance: &in, Options: options, Apart: form.Replaces()}
}
