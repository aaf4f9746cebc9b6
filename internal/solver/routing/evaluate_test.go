package routing

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

func evaluateText(t *testing.T, in *Instance, text string, options solver.Options) (given, result *solver.Pool, err error) {
	t.Helper()
	if given, err = solver.DecodePool([]byte(text), in); err != nil {
		return nil, nil, err
	}
	result, err = in.Evaluate(t.Context(), given, options)
	return given, result, err
}

func TestEvaluateNamesWhatIsWrongWithAPool(t *testing.T) {
	in := lineCase{}.instance(t)
	for text, want := range map[string][]string{
		`{"kind":"arc","plans":[{"routes":[]}]}`:                                    {"kind"},
		`{"levels":[-1],"plans":[{"level":2,"routes":[]}]}`:                         {"levels[0]", "plans[0].level"},
		`{"plans":[{"routes":[{"stops":[]},{"vehicle":"bus","stops":["a","z"]}]}]}`: {"plans[0].routes[1].vehicle", "plans[0].routes[1].stops[1]"},
	} {
		_, _, err := evaluateText(t, in, text, solver.Defaults())
		faults, _ := errors.AsType[document.Faults](err)
		var fields []string
		for _, fault := range faults {
			fields = append(fields, fault.Field)
		}
		if !slices.Equal(fields, want) {
			t.Errorf("%s: %v", text, err)
		}
	}
	if _, err := in.Evaluate(t.Context(), &solver.Pool{}, solver.Defaults()); err == nil {
		t.Error("evaluated no plans")
	}
	if _, _, err := evaluateText(t, in, `{"plans":[{"routes":[]}]}`, solver.Options{Rank: "mean"}); err == nil {
		t.Error("ranked without scenarios")
	}
}

func TestEvaluateRanksOnScenarios(t *testing.T) {
	// One van costs 60, but in the last scenario runs short at c and drives 60 more. Two vans cost 100.
	// The third plan is cheapest only by leaving stops out.
	const plans = `{"recommended":2,"plans":[
		{"routes":[{"vehicle":"van","stops":["a","b","c"]}]},
		{"level":0.5,"routes":[{"vehicle":"van","stops":["a","b"]},{"vehicle":"van","stops":["c"]}]},
		{"routes":[{"vehicle":"van","stops":["a"]}]}]}`
	const days = `[[3,3,3],[2,2,2],[3,3,9]]`
	line := lineCase{van: `"capacity":[10]`, a: `"demand":[3]`, b: `"demand":[3]`, c: `"demand":[3]`}
	for _, line.top = range []string{
		`"protection":{"demand":{"set":"discrete","scenarios":` + days + `}}`,
		`"variation":{"demand":{"law":"history","days":` + days + `}}`,
	} {
		in := line.instance(t)
		for by, want := range map[string]int{"": 2, "mean": 0, "worst": 1, "regret": 0} {
			given, pool, err := evaluateText(t, in, plans, solver.Options{Days: 3000, Rank: by})
			if err != nil {
				t.Fatal(err)
			}
			if pool.Recommended != want || (pool.Reason == "") != (by == "") {
				t.Errorf("by %q: plan %d, %q", by, pool.Recommended, pool.Reason)
			}
			one, two := pool.Plans[0], pool.Plans[1]
			if *one.ScenarioCosts != (solver.ScenarioCosts{Mean: 80, Worst: 120, Regret: 20}) || two.ScenarioCosts.Regret != 40 {
				t.Errorf("scenario costs %v and %v", one.ScenarioCosts, two.ScenarioCosts)
			}
			wantFigure(t, "reliability", one.Simulation.Reliability, 2.0/3, 0.03)
			if firstRoute(given.Plans[0]).Depart != nil || firstRoute(one).Depart == nil {
				t.Error("the departure belongs in the result alone")
			}
			if in.Protection != nil && !slices.Equal(one.Objectives, document.Row{60, math.Inf(1), math.Inf(1)}) {
				t.Errorf("objectives %v at levels %v", one.Objectives, pool.Levels)
			}
		}
	}
}
