package fallback

import (
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

func TestFaultsNameTheField(t *testing.T) {
	for field, spoil := range map[string]func(*Instance){
		"kind":                      func(in *Instance) { in.Kind = "week" },
		"alternatives":              func(in *Instance) { in.Alternatives = 0 },
		"stops":                     func(in *Instance) { in.Stops = nil },
		"vehicles[0].depot":         func(in *Instance) { in.Vehicles[0].Depot = "nowhere" },
		"protection.cost":           func(in *Instance) { in.Protection = nil },
		"protection.cost.gamma":     func(in *Instance) { in.Protection.Cost.Gamma = -1 },
		"protection.cost.deviation": func(in *Instance) { in.Protection.Cost.Deviation.Each = document.Matrix{{0}} },
		"protection":                func(in *Instance) { in.Protection.Time = new(uncertainty.TimeBudget) },
	} {
		in := scattered(3, 2, 1, 1)
		spoil(in)
		_, err := in.Solve(t.Context(), solver.Options{Iterations: 1})
		wantFault(t, err, field)
	}
}

func TestOptionsThatAreNotHonouredAreRefused(t *testing.T) {
	for field, options := range map[string]solver.Options{
		"reliability": {Reliability: 0.9, Days: 10}, "method": {Method: "ils"}, "baseline": {Baseline: true, Days: 10},
		"rank": {Rank: "mean"}, "bound": {Bound: true}, "origin": {Origin: new(solver.Plan)}, "start": {Start: &solver.Pool{Kind: "week"}},
	} {
		_, err := square().Solve(t.Context(), options)
		wantFault(t, err, field)
	}
}
