package consistent_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/consistent"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

func TestALargerPoolTradesCostForSpreadAndClaimsNoBound(t *testing.T) {
	for _, waiting := range []bool{false, true} {
		in := town(1, 30, 3, withSlopes)
		in.Waiting, in.MaxSpread = waiting, 60
		pool := solved(t, in, solver.Options{Iterations: 3000, Seed: 1})
		if first := pool.Plans[0]; pool.Recommended != 0 || layoutOf(first).Spread > 60+1e-5 || len(pool.Plans) < 2 {
			t.Fatalf("waiting %t: %d plans, the first with a spread of %g", waiting, len(pool.Plans), layoutOf(first).Spread)
		}
		checked, err := in.Evaluate(t.Context(), pool, solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for i, plan := range pool.Plans {
			if again := checked.Plans[i]; flaws(plan)+flaws(again) > 0 || plan.LowerBound != 0 || again.Cost != plan.Cost {
				t.Errorf("waiting %t, plan %d: cost %g, then %g; bound %g; %v", waiting, i, plan.Cost, again.Cost, plan.LowerBound, again.Violations)
			}
			if before := pool.Plans[max(1, i-1)]; i > 1 && (plan.Cost <= before.Cost || layoutOf(plan).Spread >= layoutOf(before).Spread) {
				t.Errorf("waiting %t: plan %d does not pay more for less spread", waiting, i)
			}
		}
	}
}

func TestThreadsDoNotChangeThePool(t *testing.T) {
	for _, in := range []*consistent.Instance{town(2, 25, 3, withTraffic), town(2, 8, 3, withWaiting)} {
		one := solved(t, in, solver.Options{Iterations: 300, Seed: 3, Days: 50, Threads: 1})
		if three := solved(t, in, solver.Options{Iterations: 300, Seed: 3, Days: 50, Threads: 3}); !reflect.DeepEqual(one, three) {
			t.Errorf("%d stops: the pools differ", len(in.Stops))
		}
	}
}

func TestTrafficIsSimulated(t *testing.T) {
	in := town(3, 6, 2, withTraffic, withWaiting)
	in.Depots[0].Window = &routing.Window{0, solved(t, in, solver.Options{Iterations: 200}).Plans[0].Cost}
	in.Stops[0].Windows = []routing.Window{{0, in.Travel.Distance[0][1] + 1}}
	in.Days[0] = []string{"1", "2"}
	days := solved(t, in, solver.Options{Iterations: 200, Seed: 1, Days: 400}).Plans[0].Simulation
	if days == nil || days.Days != 400 || days.Reliability < 0.1 || days.Reliability > 0.8 {
		t.Errorf("a stop with a minute to spare gives %+v", days)
	}
}

func TestAStoppedRunKeepsItsPlans(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	in, options := town(4, 40, 4), solver.Options{Iterations: math.MaxInt32, Progress: func(*solver.Pool) { stop() }}
	pool, err := in.Solve(ctx, options)
	if err != nil || len(pool.Plans[0].Unserved) > 0 || len(layoutOf(pool.Plans[0]).Days) != 4 {
		t.Fatalf("%+v, %v", pool, err)
	}
	if _, err := in.Solve(ctx, options); !errors.Is(err, context.Canceled) {
		t.Errorf("a run that was stopped before it began gives %v", err)
	}
}

func TestARunGoesOnFromTheRecommendedPlan(t *testing.T) {
	in := town(5, 30, 3)
	start := solved(t, in, solver.Options{Iterations: 3000, Seed: 1, Levels: []float64{0, 1}})
	plan := solved(t, in, solver.Options{Iterations: 10, Seed: 2, Start: start}).Plans[0]
	if from := start.Plans[start.Recommended]; flaws(plan) > 0 || plan.Cost > from.Cost {
		t.Errorf("from %g to %g with %d flaws", from.Cost, plan.Cost, flaws(plan))
	}
}

func TestOddInstancesHaveSoundPlans(t *testing.T) {
	for name, c := range map[string]struct {
		change   func(*consistent.Instance)
		cost     float64
		unserved int
	}{
		"an idle day":         {func(in *consistent.Instance) { in.Days[1] = nil }, 60, 0},
		"only idle days":      {func(in *consistent.Instance) { in.Days = [][]string{{}, {}} }, 0, 0},
		"one stop":            {func(in *consistent.Instance) { in.Stops, in.Days = in.Stops[:1], [][]string{{"a"}, {"a"}} }, 40, 0},
		"no spread at all":    {func(in *consistent.Instance) { in.MaxSpread = 0 }, 120, 0},
		"an open end":         {func(in *consistent.Instance) { in.Vehicles[0].End = routing.OpenEnd }, 70, 0},
		"any number of vans":  {func(in *consistent.Instance) { in.Vehicles[0].Count = nil }, 120, 0},
		"a late start":        {func(in *consistent.Instance) { in.Depots[0].Window = &routing.Window{480, 560} }, 120, 0},
		"a stop out of reach": {func(in *consistent.Instance) { in.Stops[2].Windows = []routing.Window{{0, 5}} }, 60, 1},
		"free driving":        {func(in *consistent.Instance) { in.Vehicles[0].DistanceCost = new(0.0) }, 0, 0},
	} {
		in := street()
		c.change(in)
		for _, levels := range [][]float64{nil, {1, 1e-300, 0}} {
			pool := solved(t, in, solver.Options{Iterations: 100, Levels: levels})
			if plan := pool.Plans[0]; plan.Cost != c.cost || len(plan.Unserved) != c.unserved || len(plan.Violations) > 0 {
				t.Errorf("%s: cost %g, unserved %v, violations %v", name, plan.Cost, plan.Unserved, plan.Violations)
			}
			if _, err := in.Evaluate(t.Context(), pool, solver.Options{}); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
	}
}

func TestLegsWithNoWayAreNotDriven(t *testing.T) {
	for seed := range uint64(5) {
		in := town(seed, 6, 2, withWaiting)
		in.Travel.Distance[1][2], in.Travel.Distance[3][0], in.Travel.Distance[0][4] = math.Inf(1), math.Inf(1), math.Inf(1)
		if plan, want := solved(t, in, solver.Options{Iterations: 500}).Plans[0], leastByEnumeration(in, in.MaxSpread); flaws(plan) > 0 || plan.Cost != want {
			t.Errorf("seed %d: cost %g with %d flaws, want %g", seed, plan.Cost, flaws(plan), want)
		}
	}
}

// The hours have c served at 45 on the first day. On the second, waiting gets no further than 35 if the van is to be back.
func TestWithNoPlanWaitingComesAsNearAsItCan(t *testing.T) {
	in := street()
	in.Waiting, in.Days = true, [][]string{{"b", "c"}, {"a", "c"}}
	in.Stops[1].Windows, in.Stops[0].Windows = []routing.Window{{20, 20}}, []routing.Window{{55, 55}}
	in.Depots[0].Window = &routing.Window{0, 80}
	pool := solved(t, in, solver.Options{Iterations: 100})
	if spread := layoutOf(pool.Plans[0]).Spread; math.Abs(spread-10) > 0.01 || len(pool.Notes) != 1 || !strings.Contains(pool.Notes[0], "proved") {
		t.Errorf("a spread of %g, and the notes %q", spread, pool.Notes)
	}
}

func TestSeveralVansThatMayWaitPayLittleForSteadyTimes(t *testing.T) {
	in := town(1, 80, 4, withVans, withWaiting)
	in.MaxSpread = 60
	plans := solved(t, in, solver.Options{Iterations: 5000, Seed: 1, Levels: []float64{1, 0}}).Plans
	if premium := plans[0].Cost/plans[1].Cost - 1; flaws(plans[0]) > 0 || premium > 0.08 {
		t.Errorf("a premium of %.3f, with %d flaws", premium, flaws(plans[0]))
	}
}
