package consistent_test

import (
	"math"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/consistent"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

func TestAFaultNamesItsField(t *testing.T) {
	type instance = *consistent.Instance
	for _, c := range []struct {
		field  string
		change func(instance)
	}{
		{"kind", func(in instance) { in.Kind = "week" }},
		{"max_spread", func(in instance) { in.MaxSpread = -1 }},
		{"max_spread", func(in instance) { in.MaxSpread = math.NaN() }},
		{"days", func(in instance) { in.Days = nil }},
		{"days", func(in instance) { in.Days = make([][]string, 32) }},
		{"days[1][0]", func(in instance) { in.Days[1][0] = "x" }},
		{"days[1][1]", func(in instance) { in.Days[1][1] = "a" }},
		{"day_names", func(in instance) { in.DayNames = []string{"Monday"} }},
		{"vehicles", func(in instance) { in.Vehicles = nil }},
		{"vehicles", func(in instance) { in.Vehicles = append(in.Vehicles, routing.Vehicle{ID: "truck", Depot: "hub"}) }},
		{"vehicles[0]", func(in instance) { in.Vehicles[0].HourCost = 20 }},
		{"vehicles[0]", func(in instance) { in.Vehicles[0].Reload = new(10.0) }},
		{"stops[1].service", func(in instance) { in.Stops[1].Service = -1 }},
	} {
		in := street()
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
		_, err := town(1, 40, 2).Solve(t.Context(), options)
		wantFault(t, err, field)
	}
}

func TestABoundMayBeAskedOfSmallDays(t *testing.T) {
	if plan := solved(t, street(), solver.Options{Iterations: 100, Bound: true}).Plans[0]; plan.LowerBound != 120 {
		t.Errorf("the bound is %g", plan.LowerBound)
	}
}
