package fallback

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// scattered has stops at random in a square, each leg of which may take half as long again.
func scattered(stops, alternatives int, gamma float64, seed uint64) *Instance {
	random := rand.New(rand.NewPCG(seed, 1))
	in := &Instance{
		Territory: routing.Territory{
			Format: document.Format, Kind: Kind, Travel: routing.Travel{Metric: routing.Euclidean},
			Depots:   []routing.Depot{{Place: routing.Place{ID: "hub", X: new(50.0), Y: new(50.0)}}},
			Vehicles: []routing.Vehicle{{ID: "van", Depot: "hub", Capacity: []float64{12}}},
		},
		Alternatives: alternatives,
		Protection:   &uncertainty.Protection{Cost: &uncertainty.CostBudget{Deviation: document.Deviations{Share: 0.5}, Gamma: gamma}},
	}
	for i := range stops {
		place := routing.Place{ID: fmt.Sprint("s", i), X: new(100 * random.Float64()), Y: new(100 * random.Float64())}
		in.Stops = append(in.Stops, routing.Stop{Place: place, Demand: []float64{float64(1 + random.IntN(5))}})
	}
	return in
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6*max(1, math.Abs(b)) }

func solved(t testing.TB, in *Instance, options solver.Options) *solver.Pool {
	t.Helper()
	pool, err := in.Solve(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	for i, plan := range pool.Plans {
		if len(plan.Violations)+len(plan.Unserved) > 0 {
			t.Fatalf("plan %d has the flaws %+v and %+v", i, plan.Violations, plan.Unserved)
		}
	}
	return pool
}

func wantFault(t *testing.T, err error, field string) {
	t.Helper()
	faults, _ := errors.AsType[document.Faults](err)
	if !slices.ContainsFunc(faults, func(f document.Fault) bool { return f.Field == field }) {
		t.Errorf("got %v, want a fault in %s", err, field)
	}
}

// lengths is how far a plan of a scattered instance drives on each edge.
type lengths map[[2]string]float64

func lengthsOf(in *Instance, routes []routing.Route) lengths {
	places, driven := map[string]routing.Place{}, lengths{}
	for _, place := range in.AsRouting().Places() {
		places[place.ID] = place
	}
	for _, route := range routes {
		from := places["hub"]
		for _, id := range append(slices.Clone(route.Stops), "hub") {
			to := places[id]
			driven[[2]string{min(from.ID, id), max(from.ID, id)}] += math.Hypot(*from.X-*to.X, *from.Y-*to.Y)
			from = to
		}
	}
	return driven
}

// worstOfTwo is the least, over the weights of two plans, of their mixed cost and largest mixed delays. That is convex in the weight.
func worstOfTwo(a, b lengths, gamma float64) float64 {
	var edges [][2]float64
	for edge, length := range a {
		edges = append(edges, [2]float64{length, b[edge]})
	}
	for edge, length := range b {
		if _, shared := a[edge]; !shared {
			edges = append(edges, [2]float64{0, length})
		}
	}
	mixed := make([]float64, len(edges))
	at := func(weight float64) (cost float64) {
		for i, edge := range edges {
			mixed[i] = weight*edge[0] + (1-weight)*edge[1]
		}
		slices.Sort(mixed)
		for i, length := range mixed {
			cost += length * (1 + 0.5*min(1, max(0, gamma-float64(len(mixed)-1-i))))
		}
		return cost
	}
	low, high := 0.0, 1.0
	for high-low > 1e-8 {
		if third := (high - low) / 3; at(low+third) < at(high-third) {
			high -= third
		} else {
			low += third
		}
	}
	return at(low)
}

// everyPlan puts each stop in turn in every place on every route, and keeps each set of edges once.
func everyPlan(in *Instance) (plans []lengths) {
	seen := map[string]bool{}
	var place func(next int, routes []routing.Route)
	place = func(next int, routes []routing.Route) {
		if next == len(in.Stops) {
			if plan := lengthsOf(in, routes); !seen[fmt.Sprint(plan)] {
				plans, seen[fmt.Sprint(plan)] = append(plans, plan), true
			}
			return
		}
		stop := in.Stops[next]
		place(next+1, append(slices.Clone(routes), routing.Route{Stops: []string{stop.ID}, Load: stop.Demand}))
		for r, route := range routes {
			load := route.Load[0] + stop.Demand[0]
			for at := 0; at <= len(route.Stops) && load <= in.Vehicles[0].Capacity[0]; at++ {
				longer := slices.Clone(routes)
				longer[r] = routing.Route{Stops: slices.Insert(slices.Clone(route.Stops), at, stop.ID), Load: []float64{load}}
				place(next+1, longer)
			}
		}
	}
	place(0, nil)
	return plans
}

func TestSolveAgreesWithEnumeration(t *testing.T) {
	gained := 0
	for seed := range uint64(8) {
		gamma := []float64{1, 1.5, 2, 3}[seed%4]
		in, one, two := scattered(5, 2, gamma, seed), math.Inf(1), math.Inf(1)
		all := everyPlan(in)
		for i, a := range all {
			one = min(one, worstOfTwo(a, a, gamma))
			for _, b := range all[:i] {
				two = min(two, worstOfTwo(a, b, gamma))
			}
		}
		plans := solved(t, in, solver.Options{Seed: 1, Iterations: 4000}).Plans
		if !near(plans[0].Objective, two) || !near(plans[1].Objective, one) {
			t.Errorf("seed %d: two plans have %g and one has %g, want %g and %g", seed, plans[0].Objective, plans[1].Objective, two, one)
		}
		if !near(plans[0].LowerBound, two) || plans[1].LowerBound > two+1e-6 {
			t.Errorf("seed %d: the bounds are %g and %g, and the optimum %g", seed, plans[0].LowerBound, plans[1].LowerBound, two)
		}
		if got := len(plans[0].Layout.(*Layout).Alternatives); got != 2 {
			t.Errorf("seed %d: %d alternatives, want 2", seed, got)
		}
		if two < one-1e-3 {
			gained++
		}
	}
	if gained < 4 {
		t.Errorf("a second plan gains in only %d cases, so they show little", gained)
	}
}

func TestLargerCaseGainsWithEachPlanAndClaimsNoBound(t *testing.T) {
	in := scattered(20, 3, 3, 1)
	pool := solved(t, in, solver.Options{Seed: 1, Iterations: 4000, Days: 300})
	for i, want := range []int{3, 2, 1, 1} {
		plan, driven := pool.Plans[i], 0.0
		for _, alternative := range plan.Layout.(*Layout).Alternatives {
			driven += alternative.Driven
		}
		if got := len(plan.Layout.(*Layout).Alternatives); got != want || plan.LowerBound != 0 || !near(driven, 1) {
			t.Errorf("plan %d: %d alternatives, driven on %g of the days, and the bound %g", i, got, driven, plan.LowerBound)
		}
		if worst := plan.Layout.(*Layout).Worst; plan.Simulation.MeanCost < plan.Cost || plan.Simulation.MeanCost > worst {
			t.Errorf("plan %d: the mean %g is not between %g on paper and %g at worst", i, plan.Simulation.MeanCost, plan.Cost, worst)
		}
	}
	three, two, one := pool.Plans[0].Objective, pool.Plans[1].Objective, pool.Plans[2].Objective
	if three > two || two >= one {
		t.Errorf("three, two and one plans have %g, %g and %g", three, two, one)
	}
	pair := pool.Plans[1].Layout.(*Layout).Alternatives
	if want := worstOfTwo(lengthsOf(in, pair[0].Routes), lengthsOf(in, pair[1].Routes), 3); !near(two, want) {
		t.Errorf("two plans have %g, recomputed %g", two, want)
	}
	if gain := pool.Studies[0].Rows[1].Values[1]; !near(gain, 100*(1-two/one)) {
		t.Errorf("the study gives the gain %g for %g against %g", gain, two, one)
	}
}

func TestLevelsGiveOnePlanEachInTheirOrder(t *testing.T) {
	levels := []float64{0.5, 1, 0}
	pool := solved(t, scattered(10, 2, 3, 2), solver.Options{Seed: 1, Iterations: 500, Levels: levels})
	for i, plan := range pool.Plans {
		if plan.Level != levels[i] {
			t.Errorf("plan %d has level %g", i, plan.Level)
		}
	}
	if half, full, none := pool.Plans[0], pool.Plans[1], pool.Plans[2]; pool.Recommended != 1 || !near(none.Objective, none.Cost) || none.Objective >= half.Objective || half.Objective >= full.Objective {
		t.Errorf("the objectives are %g, %g and %g, and plan %d is recommended", none.Objective, half.Objective, full.Objective, pool.Recommended)
	}
}

func TestOneStopHasOnePlan(t *testing.T) {
	plan := solved(t, scattered(1, 3, 1, 1), solver.Options{Seed: 1, Iterations: 100}).Plans[0]
	// Its one edge is driven there and back.
	if got := len(plan.Layout.(*Layout).Alternatives); got != 1 || !near(plan.Objective, 1.5*plan.Cost) {
		t.Errorf("%d alternatives, with %g on paper and %g at worst", got, plan.Cost, plan.Objective)
	}
}

func TestOrderThatFitsNoVehicleIsLeftOut(t *testing.T) {
	in := scattered(6, 2, 2, 1)
	in.Stops[2].Demand = []float64{99}
	pool, err := in.Solve(t.Context(), solver.Options{Seed: 1, Iterations: 500})
	if err != nil {
		t.Fatal(err)
	}
	if plan := pool.Plans[0]; len(plan.Unserved) != 1 || plan.Unserved[0].Stop != "s2" || plan.LowerBound != 0 {
		t.Errorf("left out %+v, with the bound %g", plan.Unserved, plan.LowerBound)
	}
}

func TestSolveDependsOnTheSeedAlone(t *testing.T) {
	in := scattered(15, 2, 3, 3)
	in.Variation = &uncertainty.Variation{Demand: &uncertainty.Law{Law: uncertainty.Normal, CV: &document.Numbers{All: 0.2}}}
	a := solved(t, in, solver.Options{Seed: 7, Iterations: 800, Days: 100, Threads: 1})
	if b := solved(t, in, solver.Options{Seed: 7, Iterations: 800, Days: 100, Threads: 3}); !reflect.DeepEqual(a.Plans, b.Plans) {
		t.Error("one thread and three give different plans")
	}
}

func TestSolveGoesOnFromAPool(t *testing.T) {
	in := scattered(20, 2, 3, 4)
	start := solved(t, in, solver.Options{Seed: 1, Iterations: 4000})
	if again := solved(t, in, solver.Options{Seed: 2, Iterations: 1, Start: start}); again.Plans[0].Objective > start.Plans[0].Objective+1e-6 {
		t.Errorf("went from %g to %g", start.Plans[0].Objective, again.Plans[0].Objective)
	}
}

func TestStoppedSolveKeepsItsPlans(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	in := scattered(30, 3, 3, 1)
	pool, err := in.Solve(ctx, solver.Options{Seconds: 3600, Progress: func(*solver.Pool) { stop() }})
	if err != nil || len(pool.Plans[0].Unserved) > 0 || pool.Plans[0].LowerBound != 0 {
		t.Fatalf("got %+v, %v", pool, err)
	}
	if _, err := in.Solve(ctx, solver.Options{Seconds: 3600}); !errors.Is(err, context.Canceled) {
		t.Errorf("a solve that is stopped before it begins returns %v", err)
	}
}
