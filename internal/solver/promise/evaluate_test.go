package promise_test

import (
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// pair has a and b at 10 and 20 minutes from the depot. In the second scenario they need a van each.
func pair() *promise.Instance {
	in := emptyTown(0, 5)
	for i, id := range []string{"a", "b"} {
		place := routing.Place{ID: id, X: new(float64(10 + 10*i)), Y: new(0.0)}
		stop := routing.Stop{Place: place, Demand: []float64{1}, Windows: []routing.Window{{0, 60}}}
		in.Stops = append(in.Stops, promise.Stop{Stop: stop, PromiseWidth: new(5.0)})
	}
	in.Scenarios = []promise.Scenario{{Probability: 0.75, Demand: []float64{1, 1}}, {Probability: 0.25, Demand: []float64{3, 3}}}
	return in
}

// outcome has routes of stops with one letter each.
func outcome(routes ...string) (o promise.Outcome) {
	for _, stops := range routes {
		o.Routes = append(o.Routes, routing.Route{Vehicle: "van", Stops: strings.Split(stops, "")})
	}
	return o
}

func planForPair() *promise.Layout {
	return &promise.Layout{Promised: map[string]routing.Window{"a": {10, 15}, "b": {20, 25}}, Scenarios: []promise.Outcome{outcome("ab"), outcome("a", "b")}}
}

func poolOf(layouts ...*promise.Layout) *solver.Pool {
	pool := new(solver.Pool)
	for _, layout := range layouts {
		pool.Plans = append(pool.Plans, solver.Plan{Layout: layout})
	}
	return pool
}

func TestCostIsTheExpectation(t *testing.T) {
	plan := evaluated(t, pair(), poolOf(planForPair()), solver.Options{}).Plans[0]
	if days := layoutOf(plan).Scenarios; flaws(plan) > 0 || plan.Cost != 0.75*40+0.25*60 || days[0].Cost != 40 || days[1].Cost != 60 {
		t.Errorf("%+v, with %+v", plan, days)
	}
}

func TestEvaluateNamesTheBrokenRule(t *testing.T) {
	type instance = *promise.Instance
	type plan = *promise.Layout
	for name, c := range map[string]struct {
		change func(instance, plan)
		rule   string
	}{
		"no window":   {func(_ instance, p plan) { delete(p.Promised, "a") }, "promise"},
		"too wide":    {func(_ instance, p plan) { p.Promised["a"] = routing.Window{10, 16} }, "promise"},
		"too narrow":  {func(_ instance, p plan) { p.Promised["a"] = routing.Window{10, 14} }, "promise"},
		"after hours": {func(_ instance, p plan) { p.Promised["b"] = routing.Window{56, 61} }, "promise"},
		"not on the list": {func(in instance, _ plan) {
			in.Stops[0].PromiseWidth, in.Stops[0].PromiseOptions = nil, []routing.Window{{9, 15}}
		}, "promise"},
		"the wrong order":  {func(_ instance, p plan) { p.Scenarios[0] = outcome("ba") }, "window"},
		"a jam":            {func(in instance, _ plan) { in.Scenarios[0].TravelFactor = &document.Numbers{Each: []float64{1, 2}} }, "window"},
		"too much on hand": {func(_ instance, p plan) { p.Scenarios[1] = outcome("ab") }, "capacity"},
	} {
		in, layout := pair(), planForPair()
		c.change(in, layout)
		if broken := evaluated(t, in, poolOf(layout), solver.Options{}).Plans[0].Violations; len(broken) != 1 || broken[0].Rule != c.rule {
			t.Errorf("%s: %v", name, broken)
		}
	}
	layout := planForPair()
	layout.Scenarios[1] = outcome("a")
	if left := evaluated(t, pair(), poolOf(layout), solver.Options{}).Plans[0].Unserved; len(left) != 1 || left[0].Stop != "b" {
		t.Errorf("b is left out of a scenario, and the unserved are %v", left)
	}
}

func TestEvaluateRefusesWhatIsNoPlan(t *testing.T) {
	for field, change := range map[string]func(*promise.Layout){
		"plans[0].scenarios":                       func(p *promise.Layout) { p.Scenarios = p.Scenarios[:1] },
		"plans[0].promised":                        func(p *promise.Layout) { p.Promised["x"] = routing.Window{0, 5} },
		"plans[0].promised.a":                      func(p *promise.Layout) { p.Promised["a"] = routing.Window{15, 10} },
		"plans[0].scenarios[1].routes[0].stops[1]": func(p *promise.Layout) { p.Scenarios[1] = outcome("ax") },
	} {
		layout := planForPair()
		change(layout)
		_, err := pair().Evaluate(t.Context(), poolOf(layout), solver.Options{})
		wantFault(t, err, field)
	}
}
