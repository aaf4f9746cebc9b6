package promise_test

import (
	"math"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

func TestAFaultNamesItsField(t *testing.T) {
	type instance = *promise.Instance
	list := func(option routing.Window) func(instance) {
		return func(in instance) {
			in.Stops[0].PromiseWidth, in.Stops[0].PromiseOptions = nil, []routing.Window{option}
		}
	}
	strangers := &uncertainty.Past{Dates: dates(1), Stops: []uncertainty.PastStop{{ID: "x", Orders: []float64{1}}}}
	for _, c := range []struct {
		field  string
		change func(instance)
	}{
		{"kind", func(in instance) { in.Kind = "week" }},
		{"vehicles", func(in instance) { in.Vehicles = nil }},
		{"stops", func(in instance) { in.Stops[0].PromiseWidth, in.Stops[1].PromiseWidth = nil, nil }},
		{"stops[1].promise_width", func(in instance) { in.Stops[1].PromiseWidth = new(-1.0) }},
		{"stops[1].promise_width", func(in instance) { in.Stops[1].PromiseWidth = new(61.0) }},
		{"stops[1].promise_options", func(in instance) { in.Stops[1].PromiseOptions = []routing.Window{{0, 5}} }},
		{"stops[0].promise_options[0]", list(routing.Window{20, 10})},
		{"stops[0].promise_options[0]", list(routing.Window{50, 70})},
		{"scenarios", func(in instance) { in.Scenarios[0].Probability = 0.5 }},
		{"scenarios[1].probability", func(in instance) { in.Scenarios[1].Probability = math.NaN() }},
		{"scenarios[1].demand", func(in instance) { in.Scenarios[1].Demand = []float64{1} }},
		{"scenarios[1].demand[0]", func(in instance) { in.Scenarios[1].Demand[0] = -1 }},
		{"scenarios[0].travel_factor", func(in instance) { in.Scenarios[0].TravelFactor = &document.Numbers{All: -1} }},
		{"scenarios[0].service_factor", func(in instance) { in.Scenarios[0].ServiceFactor = &document.Numbers{Each: []float64{1}} }},
		{"samples", func(in instance) { in.Samples = 3 }},
		{"samples", func(in instance) { sampled(in); in.Samples = -1 }},
		{"history", func(in instance) { in.History = strangers }},
	} {
		in := pair()
		c.change(in)
		_, err := in.Solve(t.Context(), solver.Options{Iterations: 1})
		wantFault(t, err, c.field)
	}
}

func TestOptionsThatWouldDoNothingAreRefused(t *testing.T) {
	for field, options := range map[string]solver.Options{
		"reliability": {Reliability: 0.9, Days: 100},
		"baseline":    {Baseline: true, Days: 100},
		"method":      {Method: "acs"},
		"rank":        {Rank: "mean"},
		"bound":       {Bound: true},
		"origin":      {Origin: new(solver.Plan)},
		"start":       {Start: &solver.Pool{Kind: routing.Kind}},
		"levels":      {Levels: []float64{2}},
	} {
		_, err := pair().Solve(t.Context(), options)
		wantFault(t, err, field)
	}
}
