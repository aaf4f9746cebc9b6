package fallback

import (
	"math"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// square has a depot and three stops, each 10 from every other. A leg may cost 5 more, and the budget is one leg.
func square() *Instance {
	in := scattered(3, 2, 1, 1)
	in.Vehicles[0].Capacity = nil
	in.Travel = routing.Travel{Metric: "matrix", Distance: document.Matrix{{0, 10, 10, 10}, {10, 0, 10, 10}, {10, 10, 0, 10}, {10, 10, 10, 0}}}
	return in
}

// planOf has an alternative of one route for each list of stops.
func planOf(level float64, alternatives ...[]string) solver.Plan {
	layout := new(Layout)
	for _, stops := range alternatives {
		layout.Alternatives = append(layout.Alternatives, Alternative{Routes: []routing.Route{{Vehicle: "van", Stops: stops}}})
	}
	return solver.Plan{Level: level, Layout: layout}
}

func evaluated(t *testing.T, in *Instance, plan solver.Plan) solver.Plan {
	t.Helper()
	pool, err := in.Evaluate(t.Context(), &solver.Pool{Plans: []solver.Plan{plan}}, solver.Options{Days: 20})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := document.Encode(pool); err != nil {
		t.Errorf("the pool cannot be written: %v", err)
	}
	return pool.Plans[0]
}

var round, back, across, zigzag = []string{"s0", "s1", "s2"}, []string{"s2", "s1", "s0"}, []string{"s0", "s2", "s1"}, []string{"s1", "s0", "s2"}

func TestWorstCaseByHand(t *testing.T) {
	in := square()
	in.Alternatives = 3
	for _, c := range []struct {
		name string
		plan solver.Plan
		want float64
	}{
		{"one tour", planOf(1, round), 45},
		{"half the budget", planOf(0.5, round), 42.5},
		{"a tour driven backwards", planOf(1, round, back), 45},
		{"two tours that share a leg", planOf(1, round, across), 45},
		{"every leg is on two tours of three", planOf(1, round, across, zigzag), 40 + 5*2.0/3},
	} {
		if got := evaluated(t, in, c.plan); !near(got.Objective, c.want) || got.Cost != 40 || len(got.Violations) > 0 {
			t.Errorf("%s: %g on paper and %g at worst, want 40 and %g; violations: %v", c.name, got.Cost, got.Objective, c.want, got.Violations)
		}
	}
}

func TestEvaluateFindsWhatIsBroken(t *testing.T) {
	if got := evaluated(t, square(), planOf(1, round, across, zigzag)); len(got.Violations) != 1 || got.Violations[0].Rule != "alternatives" {
		t.Errorf("three alternatives for two: %+v", got.Violations)
	}
	if got := evaluated(t, square(), planOf(1, round, round[:2])); len(got.Unserved) != 1 || got.Unserved[0].Stop != "s2" {
		t.Errorf("an alternative that leaves a stop out: %+v", got.Unserved)
	}
	in := square()
	in.Travel.Distance[1][2], in.Travel.Distance[2][1] = math.Inf(1), math.Inf(1)
	if got := evaluated(t, in, planOf(1, round, across)); len(got.Violations) == 0 || math.IsNaN(got.Objective) {
		t.Errorf("a leg with no way: the objective %g and %+v", got.Objective, got.Violations)
	}
	for field, plan := range map[string]solver.Plan{
		"plans[0].alternatives":                       planOf(1),
		"plans[0].alternatives[1].routes[0].stops[0]": planOf(1, round, []string{"nowhere"}),
	} {
		_, err := square().Evaluate(t.Context(), &solver.Pool{Plans: []solver.Plan{plan}}, solver.Options{})
		wantFault(t, err, field)
	}
}

func TestChoose(t *testing.T) {
	in, plan := square(), planOf(1, round, across)
	for _, c := range []struct {
		name   string
		delays []Delay
		costs  []float64
		drive  int
	}{
		{"no delay", nil, []float64{40, 40}, 0},
		{"a delay against the direction driven", []Delay{{From: "s1", To: "s0", Share: 1}}, []float64{45, 40}, 1},
		{"delays add up", []Delay{{From: "hub", To: "s2", Share: 1}, {From: "s0", To: "s2", Share: 0.2, Extra: 3}, {From: "s2", To: "s0", Extra: 2}}, []float64{45, 46}, 0},
	} {
		var err error
		if plan, err = in.Choose(plan, c.delays); err != nil {
			t.Fatal(err)
		}
		if got := plan.Layout.(*Layout).Morning; !slices.Equal(got.Costs, c.costs) || got.Drive != c.drive || len(plan.Notes) != 1 {
			t.Errorf("%s: got %+v with the notes %q", c.name, got, plan.Notes)
		}
	}
}

func TestWorstMorningCostsTheWorstCase(t *testing.T) {
	in := scattered(12, 3, 2.5, 5)
	plan := solved(t, in, solver.Options{Seed: 1, Iterations: 1000}).Plans[0]
	layout := plan.Layout.(*Layout)
	chosen, err := in.Choose(plan, layout.WorstMorning)
	if err != nil {
		t.Fatal(err)
	}
	if least := slices.Min(chosen.Layout.(*Layout).Morning.Costs); !near(least, layout.Worst) || layout.Morning != nil {
		t.Errorf("the worst morning costs %g, want %g; the given plan has the morning %v", least, layout.Worst, layout.Morning)
	}
}

func TestChooseNamesBadInput(t *testing.T) {
	for field, delay := range map[string]Delay{
		"delays[0].from":  {From: "nowhere", To: "s1"},
		"delays[0].to":    {From: "s1", To: "s1"},
		"delays[0].share": {From: "s0", To: "s1", Share: -1},
		"delays[0].extra": {From: "s0", To: "s1", Extra: math.NaN()},
	} {
		_, err := square().Choose(planOf(1, round), []Delay{delay})
		wantFault(t, err, field)
	}
	_, err := square().Choose(solver.Plan{}, nil)
	wantFault(t, err, "plan.alternatives")
}
