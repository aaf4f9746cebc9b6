package consistent_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/consistent"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// given has a route a day, of stops with one letter each.
func given(days ...string) *solver.Pool {
	layout := new(consistent.Layout)
	for _, stops := range days {
		route := consistent.Route{Route: routing.Route{Vehicle: "van", Stops: strings.Split(stops, "")}}
		layout.Days = append(layout.Days, consistent.Day{Routes: []consistent.Route{route}})
	}
	return &solver.Pool{Plans: []solver.Plan{{Layout: layout}}}
}

func secondRoute(pool *solver.Pool) *consistent.Route {
	return &layoutOf(pool.Plans[0]).Days[1].Routes[0]
}

func TestEvaluateNamesTheBrokenRule(t *testing.T) {
	type plan = *solver.Pool
	type instance = *consistent.Instance
	// Driven in order, c starts at 45 on the first day and at 30 on the second.
	for name, c := range map[string]struct {
		change func(instance, plan)
		rule   string
	}{
		"too wide a spread":       {func(instance, plan) {}, "spread"},
		"a wide enough spread":    {func(in instance, _ plan) { in.MaxSpread = 15 }, ""},
		"waiting":                 {func(in instance, _ plan) { in.Waiting = true }, ""},
		"waiting as given":        {func(in instance, p plan) { in.Waiting, secondRoute(p).Starts = true, []float64{12, 44} }, ""},
		"waiting too little":      {func(in instance, p plan) { in.Waiting, secondRoute(p).Starts = true, []float64{10, 39} }, "spread"},
		"waiting with no leave":   {func(in instance, p plan) { in.MaxSpread, secondRoute(p).Starts = 15, []float64{10, 40} }, "starts"},
		"a start before arriving": {func(in instance, p plan) { in.Waiting, secondRoute(p).Starts = true, []float64{5, 40} }, "starts"},
		"too long a day":          {func(in instance, _ plan) { in.MaxSpread, in.Vehicles[0].MaxDuration = 15, new(70.0) }, "duration"},
		"a spread of its own":     {func(_ instance, p plan) { layoutOf(p.Plans[0]).MaxSpread = new(15.0) }, ""},
		"more than its level has": {func(_ instance, p plan) { layoutOf(p.Plans[0]).MaxSpread, p.Plans[0].Level = new(15.0), 1 }, "spread"},
	} {
		in, pool := street(), given("abc", "ac")
		c.change(in, pool)
		checked, err := in.Evaluate(t.Context(), pool, solver.Options{})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		var rules []string
		for _, broken := range checked.Plans[0].Violations {
			rules = append(rules, broken.Rule)
		}
		if got := strings.Join(rules, " "); !strings.HasSuffix(got, c.rule) || len(rules) != len(strings.Fields(c.rule)) || checked.Plans[0].Cost != 120 {
			t.Errorf("%s: cost %g, and %v", name, checked.Plans[0].Cost, checked.Plans[0].Violations)
		}
	}
}

func TestEvaluateWaitsNoLongerThanItMust(t *testing.T) {
	in, pool := street(), given("abc", "ac")
	in.Waiting = true
	checked, err := in.Evaluate(t.Context(), pool, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if route := secondRoute(checked); !slices.Equal(route.Starts, []float64{10, 40}) || route.Waiting != 10 || route.Visits[1].Window != nil {
		t.Errorf("the second day is %+v", route)
	}
	if secondRoute(pool).Starts != nil || in.Stops[2].Windows != nil {
		t.Error("the given pool or the instance was changed")
	}
}

func TestEvaluateListsAStopThatIsLeftOut(t *testing.T) {
	checked, err := street().Evaluate(t.Context(), given("ac", "ac"), solver.Options{})
	if err != nil || len(checked.Plans[0].Unserved) != 1 || checked.Plans[0].Unserved[0].Stop != "b" {
		t.Errorf("%+v, %v", checked, err)
	}
}

func TestEvaluateRefusesWhatIsNoPlan(t *testing.T) {
	tooFewStarts, late := given("abc", "ac"), given("abc", "ac")
	secondRoute(tooFewStarts).Starts, secondRoute(late).Depart = []float64{10}, new(10.0)
	for field, pool := range map[string]*solver.Pool{
		"plans[0].days":                       given("abc"),
		"plans[0].days[1].routes[0].stops[1]": given("abc", "abc"),
		"plans[0].days[0].routes[0].stops[2]": given("abx", "ac"),
		"plans[0].days[1].routes[0].starts":   tooFewStarts,
		"plans[0].days[1].routes[0].depart":   late,
	} {
		for _, waiting := range []bool{false, true} {
			in := street()
			in.Waiting = waiting
			_, err := in.Evaluate(t.Context(), pool, solver.Options{})
			wantFault(t, err, field)
		}
	}
}

func TestAStopOnTheWrongDayIsNotCalledUnknown(t *testing.T) {
	_, err := street().Evaluate(t.Context(), given("abc", "abc"), solver.Options{})
	if err == nil || !strings.Contains(err.Error(), `"b" is not a stop of this day`) {
		t.Errorf("got %v", err)
	}
}
