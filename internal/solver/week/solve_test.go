package week

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// costsByModel has the sound plans that keep all their model's room; +Inf for a model with none.
func costsByModel(pool *solver.Pool) map[string]float64 {
	costs := map[string]float64{Deterministic: math.Inf(1), Lower: math.Inf(1), Upper: math.Inf(1)}
	for _, plan := range pool.Plans {
		if sound(plan) && (plan.Level == 0 || plan.Level == 1) {
			costs[plan.Layout.(*Layout).Model] = plan.Cost
		}
	}
	return costs
}

func TestThreeModelsOnFourOrders(t *testing.T) {
	in, want := fourOrders(), map[string]float64{Deterministic: 70, Lower: 72, Upper: 88}
	if got := optima(in); !reflect.DeepEqual(got, want) {
		t.Errorf("enumeration gives %v", got)
	}
	pool := solved(t, in, solver.Options{Seed: 1, Iterations: 2000})
	if got := costsByModel(pool); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if chosen := pool.Plans[pool.Recommended]; chosen.Cost != 88 || chosen.Level != 1 {
		t.Errorf("the plan of %g at level %g is recommended", chosen.Cost, chosen.Level)
	}
}

func TestSolveAgreesWithEnumeration(t *testing.T) {
	var dearer, impossible int
	for seed := range uint64(40) {
		vans := 1 + int(seed%2)
		in := scattered(6, 5, 4, vans, []float64{10, 5}[vans-1], seed)
		want, pool := optima(in), solved(t, in, solver.Options{Seed: 1, Iterations: 2000, Threads: 1})
		for model, got := range costsByModel(pool) {
			if got != want[model] && (math.IsInf(want[model], 1) || !near(got, want[model])) {
				t.Errorf("seed %d: the %s plan costs %g, want %g", seed, model, got, want[model])
			}
		}
		if i := slices.IndexFunc(pool.Plans, func(p solver.Plan) bool { return p.LowerBound != 0 }); i >= 0 {
			t.Errorf("seed %d: plan %d claims a bound", seed, i)
		}
		if math.IsInf(want[Upper], 1) {
			impossible++
		} else if want[Upper] > want[Deterministic]+1e-6 {
			dearer++
		}
	}
	if dearer < 5 || impossible < 2 {
		t.Errorf("room has a price in %d cases and cannot be had in %d, so they show little", dearer, impossible)
	}
}

func TestEveryAllowedScenarioFitsTheReservedRoom(t *testing.T) {
	robust := 0
	for seed := range uint64(8) {
		in := scattered(24, 10, 5, 2, 13, seed)
		plan := solved(t, in, solver.Options{Seed: 1, Iterations: 2000, Levels: []float64{1}, Days: 200}).Plans[0]
		if !sound(plan) {
			continue
		}
		robust++
		layout, days, reserved := plan.Layout.(*Layout), make([]int, len(in.Orders)), make([]int, len(in.Potential))
		for d, planned := range layout.Days {
			for _, o := range in.ordersOn(planned.Routes) {
				days[o] = d + 1
			}
		}
		for o, p := range in.Potential {
			reserved[o] = layout.Reserved[p.ID]
		}
		for _, scenario := range allowed(in) {
			if !hasRoom(in, days, reserved, scenario) {
				t.Fatalf("seed %d: no room for %v", seed, scenario)
			}
		}
		if plan.Simulation.Reliability != 1 {
			t.Errorf("seed %d: only %g of the simulated weeks are good", seed, plan.Simulation.Reliability)
		}
	}
	if robust < 4 {
		t.Errorf("only %d cases have a robust plan", robust)
	}
}

func TestNoRobustPlanNamesTheDayAndTheScenario(t *testing.T) {
	in := fourOrders()
	in.Orders[1].Days, in.Potential[3].Days = [2]int{2, 2}, [2]int{2, 2} // 3 and 3 in a van for 4
	pool := solved(t, in, solver.Options{Seed: 1, Iterations: 500})
	if notes := strings.Join(pool.Notes, " "); !strings.Contains(notes, "No plan was found") || !strings.Contains(notes, "Day 2 has no room if large2") {
		t.Errorf("the notes are %q", notes)
	}
	nearest := pool.Plans[slices.IndexFunc(pool.Plans, func(p solver.Plan) bool { return p.Level == 1 })]
	if breaks := nearest.Layout.(*Layout).Days[1].Breaks; !slices.Equal(breaks, []string{"large2"}) || !sound(pool.Plans[pool.Recommended]) {
		t.Errorf("day 2 is broken by %v, and the recommended plan has %v", breaks, pool.Plans[pool.Recommended].Violations)
	}
}

func TestReliabilityChoosesTheCheapestPlanThatReachesIt(t *testing.T) {
	for target, want := range map[float64]float64{0.01: 70, 0.99: 88} {
		pool := solved(t, fourOrders(), solver.Options{Seed: 1, Iterations: 900, Days: 1000, Reliability: target})
		if chosen := pool.Plans[pool.Recommended]; chosen.Cost != want || chosen.Simulation.Reliability < target {
			t.Errorf("for %g: a plan of %g with %g good weeks", target, chosen.Cost, chosen.Simulation.Reliability)
		}
	}
}

func TestUnusualWeeks(t *testing.T) {
	for name, c := range map[string]struct {
		change   func(*Instance)
		unserved int
	}{
		"no potential orders":    {change: func(in *Instance) { in.Potential, in.Caps = nil, nil }},
		"caps that allow none":   {change: func(in *Instance) { in.Caps[0].Limit, in.Caps[1].Limit = 0, 0 }},
		"any number of vans":     {change: func(in *Instance) { in.Vehicles[0].Count = nil }},
		"no capacity":            {change: func(in *Instance) { in.Vehicles[0].Capacity = nil }},
		"reloads":                {change: func(in *Instance) { in.Vehicles[0].Reload, in.Vehicles[0].Capacity = new(0.0), []float64{3} }},
		"an open end":            {change: func(in *Instance) { in.Vehicles[0].End = routing.OpenEnd }},
		"two orders at one stop": {change: func(in *Instance) { in.Orders[3].Stop = "1" }},
		"an order of nothing":    {change: func(in *Instance) { in.Orders[0].Quantity, in.Potential[0].Quantity = 0, 0 }},
		"an order too large":     {change: func(in *Instance) { in.Orders[1].Quantity = 9 }, unserved: 1},
		"no van at all":          {change: func(in *Instance) { in.Orders, in.Vehicles[0].Capacity = in.Orders[:1], []float64{0.5} }, unserved: 1},
		"a second type": {change: func(in *Instance) {
			in.Vehicles = append(in.Vehicles, routing.Vehicle{ID: "bike", Depot: "hub", Count: new(1), Capacity: []float64{1}})
		}},
		"varying demand": {change: func(in *Instance) {
			in.Variation = &uncertainty.Variation{Demand: &uncertainty.Law{Law: uncertainty.Normal, CV: &document.Numbers{Each: []float64{0.1, 0.2, 0.3, 0.1, 0, 0}}}}
		}},
	} {
		in := fourOrders()
		c.change(in)
		pool := solved(t, in, solver.Options{Seed: 1, Iterations: 300, Days: 20})
		if chosen := pool.Plans[pool.Recommended]; len(chosen.Violations) > 0 || len(chosen.Unserved) != c.unserved {
			t.Errorf("%s: %+v, and left out %+v", name, chosen.Violations, chosen.Unserved)
		}
		if _, err := document.Encode(pool); err != nil {
			t.Errorf("%s: the pool cannot be written: %v", name, err)
		}
	}
}

func TestSolveDependsOnTheSeedAlone(t *testing.T) {
	in := scattered(12, 6, 4, 2, 9, 3)
	a := solved(t, in, solver.Options{Seed: 7, Iterations: 1000, Days: 100, Threads: 1})
	if b := solved(t, in, solver.Options{Seed: 7, Iterations: 1000, Days: 100, Threads: 3}); !reflect.DeepEqual(a, b) {
		t.Error("one thread and three give different pools")
	}
}

func TestSolveGoesOnFromAPool(t *testing.T) {
	in, levels := scattered(30, 10, 5, 2, 15, 1), []float64{0, 1}
	start := solved(t, in, solver.Options{Seed: 1, Iterations: 4000, Levels: levels})
	if !sound(start.Plans[1]) || start.Plans[1].Cost < start.Plans[0].Cost+1 {
		t.Fatal("room must have a price here, or the case shows nothing")
	}
	for i, plan := range solved(t, in, solver.Options{Seed: 2, Iterations: 1, Levels: levels, Start: start}).Plans {
		if !sound(plan) || plan.Cost > start.Plans[i].Cost+1e-6 {
			t.Errorf("level %g went from %g to %g, with %v", plan.Level, start.Plans[i].Cost, plan.Cost, plan.Violations)
		}
	}
}

func TestStoppedSolveKeepsItsPlans(t *testing.T) {
	for _, levels := range [][]float64{nil, {1}} {
		t.Run(fmt.Sprint(levels), func(t *testing.T) {
			ctx, stop := context.WithCancel(t.Context())
			defer stop()
			in := scattered(30, 10, 5, 3, 30, 1)
			options := solver.Options{Seconds: 3600, Days: 100, Levels: levels, Progress: func(first *solver.Pool) {
				if stop(); !sound(first.Plans[first.Recommended]) {
					t.Errorf("the first plan shown has %v", first.Plans[first.Recommended].Violations)
				}
			}}
			if pool, err := in.Solve(ctx, options); err != nil || !sound(pool.Plans[pool.Recommended]) {
				t.Fatalf("got %+v, %v", pool, err)
			}
			if _, err := in.Solve(ctx, options); !errors.Is(err, context.Canceled) {
				t.Errorf("a solve that is stopped before it begins returns %v", err)
			}
		})
	}
}
