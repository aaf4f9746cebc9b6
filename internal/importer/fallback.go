package importer

import (
	"cmp"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/fallback"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

const mostAlternatives = 10

func fallbackReader() reader {
	l := layer{kind: fallback.Kind, words: stopWords, lift: (*reading).liftFallback}
	return l.reader(func(r *reading, instance solver.Instance, name string) {
		in := instance.(*fallback.Instance)
		in.Territory, in.Variation = r.applyToLayer(in, fallback.Kind, name)
		in.Alternatives = cmp.Or(r.ownCount("alternatives", mostAlternatives), in.Alternatives)
		if in.Protection != nil && in.Protection.Cost != nil {
			r.applyCostBudget(in.Protection.Cost)
		}
	}, "alternatives", "deviation", "gamma")
}

// liftFallback starts from the budget of the thesis's experiments, unless the day has its own.
func (r *reading) liftFallback(day *routing.Instance, _ *table) solver.Instance {
	usual := &uncertainty.Protection{Cost: &uncertainty.CostBudget{Deviation: document.Deviations{Share: 0.5}, Gamma: 3}}
	return &fallback.Instance{
		Territory: r.territoryOf(day, fallback.Kind, "protection"), Stops: day.Stops, Variation: day.Variation,
		Alternatives: 2, Protection: cmp.Or(day.Protection, usual),
	}
}

func (r *reading) applyCostBudget(budget *uncertainty.CostBudget) {
	budget.Gamma = document.ValueOr(r.takeCost("gamma"), budget.Gamma)
	if text, given := r.takeOwn("deviation"); given {
		share, ok := parseCV(text)
		if budget.Deviation = (document.Deviations{Share: share}); !ok {
			r.faults.AddOption("deviation", "%s cannot be used: give the share of its cost that a delay adds to a leg, from 0 to 3, such as 0.5 or 50%%", document.Quote(text))
		}
	}
}
