package promise_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

func TestThePoolGoesFromAllScenariosToOne(t *testing.T) {
	in := town(1, 18, 6, listEvery(3))
	pool := solved(t, in, solver.Options{Iterations: 1000, Seed: 1})
	var counts []int
	for i, plan := range evaluated(t, in, pool, solver.Options{}).Plans {
		if counts = append(counts, layoutOf(plan).PlannedOn); flaws(plan) > 0 || plan.Cost != pool.Plans[i].Cost || plan.Cost < pool.Plans[0].Cost {
			t.Errorf("plan %d costs %g, then %g, with %d flaws", i, pool.Plans[i].Cost, plan.Cost, flaws(plan))
		}
	}
	if !slices.Equal(counts, []int{6, 5, 3, 1}) || pool.Recommended != 0 || pool.Plans[0].Cost >= pool.Plans[3].Cost {
		t.Errorf("planned on %v, from %g to %g, with %d recommended", counts, pool.Plans[0].Cost, pool.Plans[3].Cost, pool.Recommended)
	}
	byLevel := solved(t, in, solver.Options{Iterations: 200, Seed: 1, Levels: []float64{0, 1}})
	if plans := byLevel.Plans; layoutOf(plans[0]).PlannedOn != 1 || layoutOf(plans[1]).PlannedOn != 6 || byLevel.Recommended != 1 {
		t.Errorf("levels 0 and 1 give %+v", byLevel)
	}
}

func TestThreadsDoNotChangeThePool(t *testing.T) {
	in := town(2, 16, 4, sampled, listEvery(2))
	one := solved(t, in, solver.Options{Iterations: 200, Seed: 3, Days: 5, Threads: 1})
	if three := solved(t, in, solver.Options{Iterations: 200, Seed: 3, Days: 5, Threads: 3}); !reflect.DeepEqual(one, three) {
		t.Error("the pools differ")
	}
}

func TestAStoppedRunLosesNothing(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	var reported *solver.Pool
	in, options := town(4, 30, 6), solver.Options{Iterations: math.MaxInt32, Progress: func(pool *solver.Pool) { reported = pool; stop() }}
	pool, err := in.Solve(ctx, options)
	if err != nil {
		t.Fatal(err)
	}
	for i, plan := range pool.Plans {
		if flaws(plan) > 0 || plan.Cost > reported.Plans[i].Cost {
			t.Errorf("plan %d went from %g to %g with %d flaws", i, reported.Plans[i].Cost, plan.Cost, flaws(plan))
		}
	}
	if _, err := in.Solve(ctx, options); !errors.Is(err, context.Canceled) {
		t.Errorf("a run that was stopped before it began gives %v", err)
	}
}

func TestARunGoesOnFromTheRecommendedPlan(t *testing.T) {
	in := town(5, 20, 4)
	start := solved(t, in, solver.Options{Iterations: 2000, Seed: 1, Levels: []float64{0, 1}})
	if plan := solved(t, in, solver.Options{Iterations: 1, Seed: 2, Start: start}).Plans[0]; plan.Cost > start.Plans[1].Cost+1e-9 {
		t.Errorf("from %g to %g", start.Plans[1].Cost, plan.Cost)
	}
}

// A promise of a at 10 lets one van go on to b. In the rare jam, a cannot be reached before 30.
func TestARareScenarioIsServedToo(t *testing.T) {
	in := pair()
	in.Stops[1].Windows = []routing.Window{{20, 25}}
	in.Scenarios = []promise.Scenario{{Probability: 0.999}, {Probability: 0.001, Demand: []float64{1, 0}, TravelFactor: &document.Numbers{All: 3}}}
	in.Stops[0].PromiseWidth, in.Stops[0].PromiseOptions = nil, []routing.Window{{10, 11}, {30, 31}}
	in.Stops[1].Service = 20
	if plan := solved(t, in, solver.Options{Iterations: 400, Seed: 1}).Plans[0]; flaws(plan) > 0 || !near(plan.Cost, 0.999*60+0.001*20) {
		t.Errorf("cost %g, with %v unserved", plan.Cost, plan.Unserved)
	}
}

func TestEveryRuleOfRoutingIsKept(t *testing.T) {
	for name, change := range map[string]func(*promise.Instance){
		"hour cost": func(in *promise.Instance) { in.Vehicles[0].HourCost = 120 },
		"break": func(in *promise.Instance) {
			in.Vehicles[0].Break = &routing.Break{Window: routing.Window{40, 55}, Duration: 15}
		},
		"reload":       func(in *promise.Instance) { in.Vehicles[0].Reload, in.Vehicles[0].FixedCost = new(5.0), 50 },
		"longest trip": func(in *promise.Instance) { in.Vehicles[0].MaxDuration = new(75.0) },
		"open end":     func(in *promise.Instance) { in.Vehicles[0].End = routing.OpenEnd },
		"few vans":     func(in *promise.Instance) { in.Vehicles[0].Count, in.Vehicles[0].FixedCost = new(7), 5 },
		"no promise":   func(in *promise.Instance) { in.Stops[1].PromiseWidth = nil },
		"on the dot":   func(in *promise.Instance) { in.Stops[1].PromiseWidth = new(0.0) },
		"split hours":  func(in *promise.Instance) { in.Stops[1].Windows = []routing.Window{{0, 5}, {20, 42}, {44, 80}} },
		"an idle day":  func(in *promise.Instance) { clear(in.Scenarios[0].Demand) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range uint64(2) {
				least := math.Inf(1)
				watch := func(pool *solver.Pool) { least = min(least, pool.Plans[0].Cost) }
				pool := solved(t, town(seed, 16, 3, change), solver.Options{Iterations: 1200, Seed: 1, Levels: []float64{1, 0}, Progress: watch})
				if plan := pool.Plans[0]; flaws(plan) > 0 || plan.Cost > min(least, pool.Plans[1].Cost)+1e-6 {
					t.Errorf("seed %d: cost %g after %g, and %v %v", seed, plan.Cost, least, plan.Violations, plan.Unserved)
				}
			}
		})
	}
}

func TestTooFewVansLeaveOrdersOutAndBreakNoRule(t *testing.T) {
	in := town(1, 30, 3)
	in.Vehicles[0].Count = new(2)
	for _, plan := range solved(t, in, solver.Options{Iterations: 4000, Seed: 1}).Plans {
		if len(plan.Unserved) == 0 || len(plan.Violations) > 0 {
			t.Errorf("%d are unserved, and %v", len(plan.Unserved), plan.Violations)
		}
	}
}

func TestWithNoHoursPromisesStayEarly(t *testing.T) {
	in := town(1, 20, 3)
	in.Depots[0].Window = nil
	for i := range in.Stops {
		in.Stops[i].Windows = nil
	}
	// A van serves at most five stops, each at most 75 minutes after the last.
	for id, window := range layoutOf(solved(t, in, solver.Options{Iterations: 5000, Seed: 1}).Plans[0]).Promised {
		if window[0] > 5*75 {
			t.Errorf("%s is promised %v", id, window)
		}
	}
}

func TestAStopOutOfReachIsPromisedButUnserved(t *testing.T) {
	in := pair()
	in.Stops[1].Windows = []routing.Window{{0, 10}}
	if plan := solved(t, in, solver.Options{Iterations: 100}).Plans[0]; len(plan.Unserved) != 1 || len(plan.Violations) > 0 || plan.Cost != 20 {
		t.Errorf("%+v", plan)
	}
}
