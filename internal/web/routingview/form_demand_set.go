package routingview

import (
	"cmp"
	"reflect"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// A recipe makes a demand set from a few numbers, the same for every stop.
type recipe struct {
	set string
	// share is how far each order strays, and total how far their sum may rise.
	share, total, gamma float64
}

func (r recipe) build(stops []routing.Stop) *uncertainty.DemandSet {
	ids, sum := make([]string, len(stops)), 0.0
	for i, stop := range stops {
		ids[i], sum = stop.ID, sum+firstDemand(stop)
	}
	times := func(factor float64) []float64 {
		amounts := make([]float64, len(stops))
		for i, stop := range stops {
			amounts[i] = web.Tidy(factor * firstDemand(stop))
		}
		return amounts
	}
	switch set := (&uncertainty.DemandSet{Set: r.set}); r.set {
	case uncertainty.Cardinality:
		set.Deviation, set.Gamma = &document.Numbers{All: r.share}, &r.gamma
		return set
	case uncertainty.Ellipsoid:
		set.Std = times(r.share)
		return set
	case uncertainty.Budget:
		set.Low, set.High = times(max(0, 1-r.share)), times(1+r.share)
		set.Groups = []uncertainty.Group{{Stops: ids, Limit: web.Tidy((1 + r.total) * sum)}}
		return set
	}
	return nil
}

func firstDemand(stop routing.Stop) float64 {
	if len(stop.Demand) == 0 {
		return 0
	}
	return stop.Demand[0]
}

// recipeOf finds the few numbers that make a set. If none do, it returns usual ones with no set.
func recipeOf(set uncertainty.DemandSet, stops []routing.Stop) recipe {
	usual := recipe{share: 0.2, total: 0.05, gamma: 3}
	guess, sum := usual, 0.0
	guess.set = set.Set
	round := func(x float64) float64 { return web.Tidy(float64(int64(x*1e6+0.5)) / 1e6) }
	for i, stop := range stops {
		demand := firstDemand(stop)
		if sum += demand; demand > 0 && set.Std != nil {
			guess.share = round(set.Std[i] / demand)
		} else if demand > 0 && set.High != nil {
			guess.share = round(set.High[i]/demand - 1)
		}
	}
	if len(set.Groups) == 1 && sum > 0 {
		guess.total = round(set.Groups[0].Limit/sum - 1)
	}
	if set.Deviation != nil {
		guess.share, guess.gamma = set.Deviation.All, *set.Gamma
	}
	if reflect.DeepEqual(guess.build(stops), &set) {
		return guess
	}
	return usual
}

func (e *editor) demandSet(g *web.Group, present *uncertainty.DemandSet) *uncertainty.DemandSet {
	const name = "protection.demand"
	set := valueOf(present)
	r := recipeOf(set, e.instance.Stops)
	loadings, scenarios, way := shown(set.Loadings), shown(set.Scenarios), r.set
	if loadings != "" || scenarios != "" {
		way = set.Set
	}
	list := web.Field{Name: name, Label: "Demand set", Choices: []web.Choice{
		{Value: uncertainty.Cardinality, Label: "A few orders rise at once (cardinality)"},
		{Value: uncertainty.Budget, Label: "Any may rise, within a total (budget)"},
		{Value: uncertainty.Ellipsoid, Label: "Rises and falls partly cancel (ellipsoid)"},
		{Value: uncertainty.Factor, Label: "Orders move with common causes (factor)"},
		{Value: uncertainty.Discrete, Label: "A list of scenarios (discrete)"},
	}}
	chosen, whole := stated(e, g, list, `{"set": "ellipsoid", "covariance": [[4, 1], [1, 9]]}`, way, present)
	field := func(key, label, example string, sets ...string) web.Field {
		return web.Field{Name: name + "." + key, Path: name + "." + key, Label: label, Placeholder: example, When: web.When(name, sets...)}
	}
	r.set = chosen
	r.share = g.Number(field("deviation", "Each order by, %", "", uncertainty.Cardinality, uncertainty.Budget, uncertainty.Ellipsoid), web.Percent(0, 10_000), r.share)
	r.gamma = g.Number(field("gamma", "Orders at once (Γ)", "", uncertainty.Cardinality), web.Amount(), r.gamma)
	r.total = g.Number(field("total", "Their total by, %", "", uncertainty.Budget), web.Percent(0, 10_000), r.total)

	listed := &uncertainty.DemandSet{Set: chosen}
	g.JSON(field("scenarios", "Scenarios: a list of the stops' demands for each", "[[10, 20, 5], [12, 18, 9]]", uncertainty.Discrete), scenarios, &listed.Scenarios)
	g.JSON(field("loadings", "Loadings: a list over the factors for each stop", "[[2, 0], [1, 1], [0, 3]]", uncertainty.Factor), loadings, &listed.Loadings)
	beta := g.Number(field("beta", "Factors' mean within (β)", "", uncertainty.Factor), web.Between(0, 1, "give a number from 0 to 1"), *cmp.Or(set.Beta, new(0.5)))
	switch chosen {
	case uncertainty.Factor:
		listed.Beta = &beta
		return listed
	case uncertainty.Discrete:
		return listed
	}
	return cmp.Or(whole, r.build(e.instance.Stops))
}
