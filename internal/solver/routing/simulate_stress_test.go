package routing

import (
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

const (
	evenLoads = `"variation":{"demand":{"law":"uniform","spread":0.5}}`
	evenLegs  = `"variation":{"travel":{"law":"uniform","spread":0.5}}`
)

func TestStressAgainstClosedForms(t *testing.T) {
	// The order is 5 to 15 against 12, and the first leg 5 to 15 minutes against 12.
	heavy, far := lineCase{van: `"capacity":[12]`, a: `"demand":[10]`, top: evenLoads}, lineCase{a: `"windows":[[0,12]]`, top: evenLegs}
	for name, c := range map[string]struct {
		lineCase
		stress solver.Stress
		want   solver.Mishaps
	}{
		"none":            {heavy, solver.Stress{}, solver.Mishaps{Short: 0.3}},
		"6 to 18":         {heavy, solver.Stress{Demand: 0.2}, solver.Mishaps{Short: 0.5}},
		"0 to 20":         {heavy, solver.Stress{Variation: 1}, solver.Mishaps{Short: 0.4}},
		"6 to 18 minutes": {far, solver.Stress{Traffic: 0.2}, solver.Mishaps{Late: 0.5}},
		"0 to 20 minutes": {far, solver.Stress{Variation: 1}, solver.Mishaps{Late: 0.4}},
		"nothing varies":  {lineCase{van: `"shift":[0,65]`}, solver.Stress{Traffic: 0.1}, solver.Mishaps{Overtime: 1}},
	} {
		in := c.instance(t)
		given := &solver.Pool{Plans: []solver.Plan{newEvaluator(in).plan(vanRoutes("a b c", 0), 0)}}
		pool, err := in.UnderStress(t.Context(), given, c.stress, solver.Defaults())
		if err != nil {
			t.Fatal(err)
		}
		got := pool.Plans[0].Simulation.Mishaps
		wantFigure(t, name+", short", got.Short, c.want.Short, 0.02)
		wantFigure(t, name+", late", got.Late, c.want.Late, 0.02)
		wantFigure(t, name+", overtime", got.Overtime, c.want.Overtime, 0.02)
		if route := given.Plans[0].Layout.(*Layout).Routes[0]; route.Risk != nil || route.Visits[0].ShortRisk+route.Visits[0].LateRisk > 0 {
			t.Errorf("%s: the given pool has changed", name)
		}
	}
}

func TestBlameFallsOnTheOrderAndNotWhereItRunsOut(t *testing.T) {
	line := lineCase{van: `"capacity":[22]`, a: `"demand":[10]`, c: `"demand":[10]`, top: `"variation":{"demand":{"law":"uniform","spread":[0.5,0,0]}}`}
	plan := simulatedLine(t, line, "a b c")
	inquiry := line.instance(t).Inquire(plan.Layout.(*Layout).Routes, 1, solver.Stress{})
	found := inquiry.Diagnose(plan.Simulation.Days)
	wantFigure(t, "good days", 1-float64(len(found.BadDays))/float64(found.Days), plan.Simulation.Reliability, 1e-9)
	if len(found.Culprits) != 1 || found.Culprits[0].Visit != 0 || found.Culprits[0].Short != len(found.BadDays) {
		t.Fatalf("got %+v", found.Culprits)
	}
	// On a bad day the order is 12 to 15, and the vehicle goes back from c: 60 minutes there and back.
	wantFigure(t, "excess", found.Culprits[0].Excess, 0.35, 0.01)
	if day := inquiry.Day(found.BadDays[0])[0]; !day.Calls[2].Short || day.Calls[2].Leave != 90 || day.End != 120 {
		t.Errorf("got %+v", day)
	}
}

func TestLatenessIsBlamedOnTheFirstLateStop(t *testing.T) {
	line := lineCase{a: `"windows":[[0,12]]`, b: `"windows":[[0,99]]`, top: evenLegs}
	inquiry := line.instance(t).Inquire(vanRoutes("a b c", 0), 1, solver.Stress{})
	culprits := inquiry.Diagnose(5000).Culprits
	if len(culprits) != 1 || culprits[0].Visit != 0 {
		t.Fatalf("got %+v", culprits)
	}
	wantFigure(t, "minutes late", culprits[0].Minutes, 1.5, 0.1)
	first := inquiry.Arrivals(0, 5000)[0]
	wantFigure(t, "early arrival", first[0], 5.5, 0.15)
	wantFigure(t, "late arrival", first[1], 14.5, 0.15)
}

func TestMoves(t *testing.T) {
	in := lineCase{b: `"windows":[[0,20]]`, a: `"service":5`, van: `"reload":0`}.instance(t)
	for _, c := range []struct {
		from string
		move Move
		want []string
	}{
		{"a b c", Move{Stop: "a", Route: 1, Position: 3}, []string{"b c a"}},
		{"a b c", Move{Stop: "b", Route: 2}, []string{"a c", "b"}},
		{"a b c", Move{Stop: "c"}, []string{"a b"}},
		{"a hub b", Move{Stop: "a"}, []string{"b"}},
		{"a", Move{Stop: "a", Route: 2}, []string{"a"}},
		// After a, the shortest detour, it would be late.
		{"a c", Move{Stop: "b", Route: 1}, []string{"b a c"}},
		{"a c", Move{Stop: "b", Route: 1, Position: 4}, nil},
		{"a c", Move{Stop: "a", Route: 1, Position: 3}, nil},
		{"a c", Move{Stop: "hub", Route: 1}, nil},
		{"a c", Move{Stop: "b", Route: 3}, nil},
		{"a c", Move{Stop: "b", Route: 2, Vehicle: "ship"}, nil},
	} {
		editor := in.Edit(solver.Plan{Layout: &Layout{Routes: vanRoutes(c.from, 0)}})
		var got []string
		if editor.Apply(c.move) == nil {
			for _, route := range editor.Plan().Layout.(*Layout).Routes {
				got = append(got, strings.Join(route.Stops, " "))
			}
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%+v in %s gives %q, want %q", c.move, c.from, got, c.want)
		}
	}
}
