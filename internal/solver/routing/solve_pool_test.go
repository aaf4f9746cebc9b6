package routing

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

func briefly(iterations int) solver.Options {
	return solver.Options{Seed: 1, Iterations: iterations, Days: 2000}
}

func sayPool(pool *solver.Pool) (text string) {
	for _, plan := range pool.Plans {
		text += fmt.Sprintf("\nlevel %g, cost %.1f, %d unserved", plan.Level, plan.Cost, len(plan.Unserved))
		if plan.Simulation != nil {
			text += fmt.Sprintf(", reliability %.3f", plan.Simulation.Reliability)
		}
	}
	return text + "\n" + strings.Join(pool.Notes, "\n")
}

// wantFrontier checks that the deterministic plan is first, and that each plan is safer and dearer than the last.
func wantFrontier(t *testing.T, pool *solver.Pool, plans int, reliability float64) {
	t.Helper()
	ordered := pool.Plans[0].Level == 0
	for i, plan := range pool.Plans[1:] {
		last := pool.Plans[i]
		safer := plan.Simulation.Reliability > last.Simulation.Reliability
		for level := range pool.Levels {
			safer = safer || plan.Objectives[level] < last.Objectives[level]
		}
		ordered = ordered && plan.Cost >= last.Cost && safer && len(plan.Unserved) == 0
	}
	if !ordered || len(pool.Plans) < plans || pool.Plans[len(pool.Plans)-1].Simulation.Reliability < reliability || pool.Reason == "" {
		t.Errorf("want a frontier of %d plans up to %g:%s", plans, reliability, sayPool(pool))
	}
}

func TestThreadsDoNotChangeThePlans(t *testing.T) {
	for name, in := range map[string]*Instance{
		"risk":       scattered(15, withWindows, withVolatileDemand, withTraffic),
		"protection": scattered(30, withProtection(aDemandSet)),
		"regions":    scattered(700),
	} {
		var want []byte
		for _, threads := range []int{1, 2, 4} {
			options := solver.Options{Seed: 5, Iterations: 60, Days: 200, Threads: threads}
			if threads == 2 {
				options.Progress = func(*solver.Pool) {} // nor does being watched
			}
			got, err := json.Marshal(solved(t, in, options))
			if want == nil {
				want = got
			}
			if err != nil || !slices.Equal(got, want) {
				t.Errorf("%s: the pool differs on %d threads (%v)", name, threads, err)
			}
		}
	}
}

func TestLevelsGiveACrossTable(t *testing.T) {
	in := scattered(30, withWindows, withProtection(uncertainty.Protection{Demand: aDemandSet.Demand, Cost: aCostBudget.Cost, Time: aTimeBudget.Time}))
	options := briefly(300)
	options.Levels = []float64{1, 0, 0.5, 0.2}
	pool := solved(t, in, options)
	if len(pool.Plans) != 4 || !slices.Equal(pool.Levels, options.Levels) {
		t.Fatal(pool.Levels, sayPool(pool))
	}
	for i, plan := range pool.Plans {
		wantFigure(t, "level", plan.Level, options.Levels[i], 0)
		for k, level := range pool.Levels {
			again := newEvaluator(in).plan(routesOf(plan), level)
			if len(again.Violations) > 0 {
				again.Objective = math.Inf(1)
			}
			if wantFigure(t, "an entry", plan.Objectives[k], again.Objective, 1e-6); again.Objective < pool.Plans[k].Objective-1e-6 {
				t.Errorf("plan %d beats plan %d at its own level", i, k)
			}
		}
	}
}

func TestLevelsUnderVariationAreSharesOfGoodDays(t *testing.T) {
	for _, levels := range [][]float64{{0}, {0.9, 0, 0.5}, {0.8}} {
		options := briefly(1000)
		options.Levels = levels
		pool := solved(t, scattered(40, withVolatileDemand), options)
		for i, level := range levels {
			if plan := pool.Plans[i]; len(pool.Plans) != len(levels) || plan.Level != level || plan.Simulation.Reliability < level-0.03 {
				t.Errorf("levels %v:%s", levels, sayPool(pool))
			}
		}
	}
}

func TestVariationGivesAFrontier(t *testing.T) {
	for _, in := range []*Instance{scattered(120, withVolatileDemand), scattered(60, withWindows, withTraffic)} {
		// A short run may hit on one plan that beats several others.
		var pool *solver.Pool
		for iterations := 1000; iterations < 20_000 && (pool == nil || len(pool.Plans) < 6); iterations *= 2 {
			pool = solved(t, in, briefly(iterations))
		}
		wantFrontier(t, pool, 6, 0.97)
	}
}

func TestReliabilityMeetsItsTarget(t *testing.T) {
	for _, in := range []*Instance{
		scattered(60, withVolatileDemand),
		scattered(40, withWindows, withTraffic),
		scattered(40, withVolatileDemand, withProtection(aDemandSet)),
		scattered(40, withProtection(aDemandSet)),
	} {
		options := briefly(1500)
		options.Reliability = 0.9
		pool := solved(t, in, options)
		if wantFrontier(t, pool, 1, 0.9); pool.Plans[pool.Recommended].Simulation.Reliability < 0.9 {
			t.Errorf("recommended %d:%s", pool.Recommended, sayPool(pool))
		}
	}
}

func TestReliabilityOutOfReachSaysWhy(t *testing.T) {
	const varies = `"variation":{"demand":{"law":"normal","cv":0.3},"travel":{"law":"normal","cv":0.3}}`
	for want, line := range map[string]lineCase{
		"More vehicles would make room": {van: `"capacity":[10],"count":1`, a: `"demand":[5]`, b: `"demand":[5]`, top: varies},
		"stop c (late on":               {c: `"windows":[[0,30]]`, top: varies},
		"a vehicle to themselves":       {van: `"capacity":[10]`, b: `"demand":[10]`, top: varies},
	} {
		options := briefly(200)
		options.Reliability = 0.9
		pool := solved(t, line.instance(t), options)
		wantNote(t, pool, "No plan found reaches 90%")
		wantNote(t, pool, want)
	}
}

func TestProtectionDecidesTheLevelsUnderVariation(t *testing.T) {
	pool := solved(t, scattered(40, withVolatileDemand, withProtection(aDemandSet)), briefly(500))
	wantFrontier(t, pool, 2, 0)
	for _, plan := range pool.Plans {
		if !slices.Contains(statedLevels, plan.Level) || len(plan.Objectives) != len(statedLevels) {
			t.Error(sayPool(pool))
		}
	}
}

func TestPaddingAsAMethodAndAsABaseline(t *testing.T) {
	in, options := scattered(50, withVolatileDemand), briefly(600)
	options.Method = padding
	wantFrontier(t, solved(t, in, options), 3, 0.97)

	options.Method, options.Baseline = "", true
	pool := solved(t, in, options)
	rising := slices.IsSortedFunc(pool.Baseline, func(a, b solver.Point) int { return int(1e6 * (a.Reliability - b.Reliability)) })
	if wantNote(t, pool, "padd"); len(pool.Baseline) < 3 || !rising || pool.Baseline[0].Label != "no padding" {
		t.Errorf("baseline %+v", pool.Baseline)
	}
}

func TestSolveRanksOnScenarios(t *testing.T) {
	// One van costs 60, or 120 in the last scenario. Two cost 80 in each.
	in := lineCase{
		van: `"capacity":[10]`, a: `"demand":[3]`, b: `"demand":[3]`, c: `"demand":[3]`,
		top: `"protection":{"demand":{"set":"discrete","scenarios":[[3,3,3],[2,2,2],[1,1,1],[9,3,3]]}}`,
	}.instance(t)
	options := briefly(100)
	options.Rank = "worst"
	pool := solved(t, in, options)
	if best := pool.Plans[pool.Recommended]; best.ScenarioCosts.Worst != 80 || !strings.Contains(pool.Reason, "worst") {
		t.Errorf("%+v, %s", best.ScenarioCosts, pool.Reason)
	}
}

func TestARunGoesOnFromAPool(t *testing.T) {
	in := scattered(60, withWindows)
	options := briefly(1)
	options.Start = solved(t, in, briefly(3000))
	if got, want := solved(t, in, options).Plans[0].Cost, options.Start.Plans[0].Cost; got > want+1e-6 {
		t.Errorf("went from %g to %g", want, got)
	}
	// A pool that breaks rules is mended, and so is one of another instance.
	options.Start.Plans[0].Layout = &Layout{Routes: vanRoutes("s1 s1 hub s2 | hub | "+strings.Join(newEvaluator(in).stopIDs, " "), 0)}
	if pool := solved(t, in, options); len(pool.Plans[0].Unserved) > 0 {
		t.Error(sayPool(pool))
	}
	if pool := solved(t, scattered(5), options); len(pool.Plans[0].Unserved) > 0 {
		t.Error(sayPool(pool))
	}
}

func TestAStoppedRunKeepsItsBest(t *testing.T) {
	for _, options := range []solver.Options{{}, {Reliability: 0.9}, {Levels: []float64{0, 0.9}}, {Baseline: true}, {Method: padding}} {
		ctx, stop := context.WithCancel(t.Context())
		var first *solver.Pool
		options.Seconds, options.Days = 3600, 300
		options.Progress = func(pool *solver.Pool) { first = pool; stop() }
		in := scattered(40, withVolatileDemand, func(in *Instance) { in.Balance = &Balance{By: "stops"} })
		pool, err := in.Solve(ctx, options)
		if err != nil || first == nil || first.Plans[0].Simulation == nil {
			t.Fatal(err, first)
		}
		for _, plan := range pool.Plans {
			if len(plan.Unserved)+len(plan.Violations) > 0 || plan.Simulation == nil {
				t.Error(sayPool(pool))
			}
		}
		if _, err := in.Solve(ctx, options); !errors.Is(err, context.Canceled) {
			t.Errorf("a run stopped before its first plan returned %v", err)
		}
	}
}

func TestAMillisecondStillGivesAPool(t *testing.T) {
	for _, options := range []solver.Options{{}, {Reliability: 0.9}, {Baseline: true}} {
		for _, stops := range []int{20, 1500} {
			options.Seconds, options.Days = 0.001, 10_000
			for _, left := range solved(t, scattered(stops, withWindows, withVolatileDemand, withTraffic), options).Plans[0].Unserved {
				if left.Reason != "out_of_time" {
					t.Fatalf("%d stops: %+v", stops, left)
				}
			}
		}
	}
}

func TestNoDaysNoSimulation(t *testing.T) {
	pool := solved(t, scattered(40, withVolatileDemand), solver.Options{Seed: 1, Iterations: 500})
	if len(pool.Plans) < 2 || slices.ContainsFunc(pool.Plans, func(p solver.Plan) bool { return p.Simulation != nil }) {
		t.Error(sayPool(pool))
	}
}

func TestOneVehicleServes3000Stops(t *testing.T) {
	in := scattered(3000, func(in *Instance) { in.Vehicles[0].Capacity, in.Vehicles[0].Count = nil, new(1) })
	// The best tour of n points in an area A is about 0.73 sqrt(n A), here 4,000.
	if pool := solved(t, in, briefly(40)); len(pool.Plans[0].Unserved) > 0 || pool.Plans[0].Cost > 5000 {
		t.Error(sayPool(pool))
	}
}
