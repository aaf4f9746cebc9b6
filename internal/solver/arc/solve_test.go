package arc

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

func with(options solver.Options, method string) solver.Options {
	options.Method = method
	return options
}

func thriftiestOf(p *solver.Pool) solver.Plan {
	return slices.MinFunc(p.Plans, func(a, b solver.Plan) int { return int(1000 * (a.Simulation.MeanCost - b.Simulation.MeanCost)) })
}

func TestThePoolRunsFromCheapestToSafest(t *testing.T) {
	pool := solved(t, varying(town(6, 6), 0.3), briefly(3000))
	first, last, thriftiest := pool.Plans[0], pool.Plans[len(pool.Plans)-1], thriftiestOf(pool)
	if len(pool.Plans) < 6 || first.Level != 0 || last.Simulation.Reliability < 0.97 || len(thriftiest.Notes) != 1 {
		t.Fatalf("%d plans, from %+v to %+v", len(pool.Plans), first.Simulation, last.Simulation)
	}
	safest := first
	for _, plan := range pool.Plans[1:] {
		if plan.Layout == thriftiest.Layout {
			continue
		}
		if plan.Cost < safest.Cost || plan.Simulation.Reliability <= safest.Simulation.Reliability {
			t.Errorf("%g for %g follows %g for %g", plan.Simulation.Reliability, plan.Cost, safest.Simulation.Reliability, safest.Cost)
		}
		safest = plan
	}
}

func TestSearchingOnExpectedCostBeatsTheSweep(t *testing.T) {
	in := varying(town(6, 6), 0.3)
	auto, sweep := solved(t, in, briefly(3000)), solved(t, in, with(briefly(10), simRandSHARP))
	chosen := sweep.Plans[sweep.Recommended]
	if chosen.Simulation.MeanCost != thriftiestOf(sweep).Simulation.MeanCost || thriftiestOf(auto).Simulation.MeanCost >= chosen.Simulation.MeanCost {
		t.Errorf("auto has %g, and the sweep chose %g", thriftiestOf(auto).Simulation.MeanCost, chosen.Simulation.MeanCost)
	}
}

func TestTheSearchExpectsWhatTheDaysShow(t *testing.T) {
	in, options := varying(town(6, 5), 0.3), briefly(1)
	options.Days = 20_000
	s := in.newSolving(options, time.Now())
	quick := s.quickPlan()
	s.begin(t.Context(), quick)
	plan := s.finish(t.Context(), []solver.Plan{s.evaluator.plan(quick, 0)}).Plans[0]
	expected := search.NewAppraiser(s.Model, search.Terms{Refills: true}).Plan(s.adopt(t.Context(), quick)).Cost()
	trips := plan.Simulation.MeanCost - plan.Cost
	wantFigure(t, "the cost of the trips", expected-plan.Cost, trips, 0.05*trips)
}

func TestTheLowestMeanCostStaysThoughItIsOffTheFrontier(t *testing.T) {
	plan := func(cost, mean float64) solver.Plan {
		return solver.Plan{Cost: cost, Simulation: &solver.Simulation{MeanCost: mean}}
	}
	all := []solver.Plan{plan(10, 20), plan(11, 18), plan(14, 16), plan(12, 15)}
	pool := &solver.Pool{Plans: slices.Clone(all[:3])}
	if at := keepThriftiest(pool, all); at != 2 || len(pool.Plans) != 4 || pool.Plans[2].Cost != 12 {
		t.Errorf("it is at %d of %+v", at, pool.Plans)
	}
}

func TestLevelsComeInTheirOrder(t *testing.T) {
	for method, iterations := range map[string]int{"auto": 1000, "randsharp": 5, "psh": 1} {
		in, options := varying(town(5, 4), 0.2), with(briefly(iterations), method)
		options.Levels = []float64{0.9, 0, 0.5}
		plans := solved(t, in, options).Plans
		if len(plans) != 3 || plans[0].Level != 0.9 || plans[2].Level != 0.5 || plans[1].Cost > min(plans[0].Cost, plans[2].Cost) || plans[0].Simulation.Reliability < 0.88 {
			t.Errorf("%s: got %+v", method, plans)
		}
		in.Variation = nil
		if pool := solved(t, in, options); len(pool.Plans) != 3 || pool.Plans[2].Level != 0.5 || len(pool.Notes) != 1 {
			t.Errorf("%s, with nothing varying: got %+v", method, pool)
		}
	}
}

func TestTheSweepHoldsCapacityBack(t *testing.T) {
	in, options := varying(town(5, 4), 0.2), with(briefly(5), simRandSHARP)
	options.Levels = []float64{0.4, 1}
	for _, plan := range solved(t, in, options).Plans {
		for _, route := range routesOf(plan) {
			if route.Load > (1-plan.Level/4)**in.Capacity {
				t.Errorf("at level %g a route carries %g of %g", plan.Level, route.Load, *in.Capacity)
			}
		}
	}
	// One street fills a vehicle, so nothing can be held back.
	in.Streets[0].Demand = *in.Capacity
	if plan := solved(t, in, options).Plans[1]; len(plan.Unserved) > 0 {
		t.Errorf("left out: %+v", plan.Unserved)
	}
}

func TestATargetIsMetOrExplained(t *testing.T) {
	in, options := varying(town(5, 4), 0.3), briefly(1000)
	options.Reliability = 0.9
	pool := solved(t, in, options)
	if got := pool.Plans[pool.Recommended].Simulation.Reliability; got < 0.9 {
		t.Errorf("the recommended plan has %g", got)
	}
	in.Vehicles = new(4)
	if notes := strings.Join(solved(t, in, options).Notes, " "); !strings.Contains(notes, "No plan found reaches 90%") || !strings.Contains(notes, "whole fleet") {
		t.Error(notes)
	}
}

func TestIterationsRepeatWhateverTheThreads(t *testing.T) {
	for method, in := range map[string]*Instance{"auto": varying(town(20, 20), 0.2), "randsharp": varying(town(5, 4), 0.2), "randpsh": town(5, 4)} {
		options := with(briefly(3), method)
		options.Days = 200
		alone := solved(t, in, options)
		if options.Threads = 3; !reflect.DeepEqual(alone, solved(t, in, options)) {
			t.Errorf("%s differs on three threads", method)
		}
	}
}

func TestRestartsImproveOnTheGreedyPlan(t *testing.T) {
	in := town(6, 5)
	for _, method := range []string{"psh", "sharp"} {
		greedy, random := solved(t, in, with(briefly(200), method)), solved(t, in, with(briefly(200), "rand"+method))
		if random.Plans[0].Cost >= greedy.Plans[0].Cost || greedy.Iterations > scanRules {
			t.Errorf("%s costs %g after %d plans, and %g with restarts", method, greedy.Plans[0].Cost, greedy.Iterations, random.Plans[0].Cost)
		}
	}
}

func TestSHARPJoinsRoutesThatMeet(t *testing.T) {
	// A spur of three streets, which face every way: out along them and back costs 12.
	in := of(10, twoWay(1, 0, 1, 1), twoWay(1, 2, 2, 1), twoWay(3, 2, 3, 1))
	wantFigure(t, "the cost", solved(t, in, with(briefly(1), "sharp")).Plans[0].Cost, 12, 0)
}

func TestARunGoesOnFromAPool(t *testing.T) {
	in := town(7, 5)
	good := solved(t, in, briefly(10_000))
	for _, method := range []string{"auto", "randsharp"} {
		options := with(briefly(1), method)
		options.Start = good
		if got := solved(t, in, options).Plans[0].Cost; got > good.Plans[0].Cost {
			t.Errorf("%s went from %g to %g", method, good.Plans[0].Cost, got)
		}
	}
	// With no time to search, the pool stays; on other streets, it is mended.
	hurried := solved(t, in, solver.Options{Start: good, Seconds: 1e-9})
	if hurried.Plans[0].Cost > good.Plans[0].Cost {
		t.Errorf("a hurried run went from %g to %g", good.Plans[0].Cost, hurried.Plans[0].Cost)
	}
	if plan := solved(t, town(6, 6), solver.Options{Start: good, Iterations: 1}).Plans[0]; len(plan.Unserved) > 0 {
		t.Errorf("left out: %+v", plan.Unserved)
	}
}

func TestAStoppedRunKeepsItsPlan(t *testing.T) {
	in := varying(town(6, 5), 0.2)
	for _, reports := range []int{1, 2} { // before the search, and during it
		ctx, stop := context.WithCancel(t.Context())
		pool, err := in.Solve(ctx, solver.Options{Seconds: 3600, Days: 500, Threads: 1, Progress: func(p *solver.Pool) {
			if len(p.Plans[0].Unserved) > 0 || p.Plans[0].Simulation == nil {
				t.Errorf("reported %+v", p.Plans[0])
			}
			if reports--; reports == 0 {
				stop()
			}
		}})
		if err != nil || len(pool.Plans[0].Unserved) > 0 || pool.Plans[0].Simulation == nil {
			t.Errorf("got %+v, %v", pool, err)
		}
		if _, err := in.Solve(ctx, briefly(10)); !errors.Is(err, context.Canceled) {
			t.Errorf("a run that never began gave %v", err)
		}
		stop()
	}
}

func TestOddInstancesAreSolved(t *testing.T) {
	sweeping := town(5, 1)
	sweeping.Capacity = nil
	for i := range sweeping.Streets {
		sweeping.Streets[i].Demand, sweeping.Streets[i].Required = 0, new(true)
	}
	for name, c := range map[string]struct {
		in       *Instance
		unserved int
	}{
		"no demand and no capacity": {sweeping, 0},
		"a loop at the depot":       {varying(of(1, twoWay(0, 0, 0, 1)), 0.5), 0},
		"nothing within reach":      {varying(of(1, twoWay(1, 2, 1, 1)), 0.5), 1},
		"no spread":                 {varying(ring(), 0), 0},
		"wild demand":               {varying(ring(), 10), 0},
		"costs far apart":           {varying(of(2, twoWay(0, 1, 1e-6, 1), twoWay(1, 2, 1e12, 1), twoWay(0, 2, 1e-6, 1), twoWay(2, 3, 1e12, 1)), 0.2), 0},
	} {
		for _, method := range []string{"auto", "randpsh", "randsharp"} {
			if pool := solved(t, c.in, with(briefly(3), method)); len(pool.Plans[0].Unserved) != c.unserved {
				t.Errorf("%s by %s leaves out %+v", name, method, pool.Plans[0].Unserved)
			}
		}
	}
}

func TestALonePlanIsNotComparedWithOthers(t *testing.T) {
	pool := solved(t, varying(of(100, twoWay(0, 1, 1, 5), twoWay(1, 2, 1, 5)), 0.1), briefly(20))
	if len(pool.Plans) != 1 || len(pool.Plans[0].Notes) > 0 {
		t.Errorf("got %+v", pool.Plans)
	}
}
