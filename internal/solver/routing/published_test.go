package routing

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/published"
)

// eachPublished runs a test for each method, with options that make some of its main loops.
func eachPublished(t *testing.T, loops int, test func(t *testing.T, options solver.Options)) {
	for name, iterations := range map[string]int{acs: 10, ils: 600, amp: 600} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, solver.Options{Method: name, Iterations: loops * iterations, Seed: 1, Threads: 1})
		})
	}
}

func withSmallVans(in *Instance) { in.Vehicles[0].Capacity = []float64{30} }

func withScarceMixedFleet(in *Instance) {
	in.Vehicles = []Vehicle{
		{ID: "van", Depot: "hub", Capacity: []float64{25}, FixedCost: 10, Count: new(len(in.Stops) / 3)},
		{ID: "truck", Depot: "hub", Capacity: []float64{45}, FixedCost: 40, DistanceCost: new(1.3), Count: new(len(in.Stops) / 6)},
	}
	in.Stops[0].Vehicles = []string{"van"}
}

// leastByEnumeration has the evaluator judge every way to serve all stops, at level 1.
func leastByEnumeration(in *Instance) float64 {
	e, least := newEvaluator(in), math.Inf(1)
	var place func(routes []Route, stop int)
	place = func(routes []Route, stop int) {
		if stop == len(in.Stops) {
			if objective := e.objectives(routes, []float64{1})[0]; objective < least && len(e.plan(routes, 1).Violations) == 0 {
				least = objective
			}
			return
		}
		id := in.Stops[stop].ID
		for _, vehicle := range in.Vehicles {
			place(append(slices.Clone(routes), Route{Vehicle: vehicle.ID, Stops: []string{id}}), stop+1)
		}
		for i, route := range routes {
			for at := range len(route.Stops) + 1 {
				changed := slices.Clone(routes)
				changed[i].Stops = slices.Insert(slices.Clone(route.Stops), at, id)
				place(changed, stop+1)
			}
		}
	}
	place(nil, 0)
	return least
}

func TestPublishedMethodsReachTheOptimum(t *testing.T) {
	fewDeviations := aCostBudget
	fewDeviations.Cost = new(*aCostBudget.Cost)
	fewDeviations.Cost.Gamma = 2.5
	for name, in := range map[string]*Instance{
		"plain":       scattered(6, withSmallVans),
		"mixed fleet": scattered(6, withScarceMixedFleet),
		"windows":     scattered(6, withSmallVans, withWindows),
		"demand set":  scattered(6, withSmallVans, withProtection(aDemandSet)),
		"cost budget": scattered(6, withSmallVans, withProtection(fewDeviations)),
		"time budget": scattered(6, withWindows, withProtection(aTimeBudget)),
	} {
		t.Run(name, func(t *testing.T) {
			want := leastByEnumeration(in)
			eachPublished(t, 20, func(t *testing.T, options solver.Options) {
				options.Levels = []float64{1}
				plan := ownPool(t, in, options).Plans[0]
				wantFigure(t, "unserved stops", float64(len(plan.Unserved)), 0, 0)
				wantFigure(t, "objective", plan.Objective, want, 1e-4)
			})
		})
	}
}

// ownPool solves an instance, and fails if the first plan had to stand in for the method's.
func ownPool(t *testing.T, in *Instance, options solver.Options) *solver.Pool {
	t.Helper()
	pool := solved(t, in, options)
	if standsIn(pool) {
		t.Fatalf("notes = %q", pool.Notes)
	}
	return pool
}

func standsIn(pool *solver.Pool) bool {
	return slices.ContainsFunc(pool.Notes, func(note string) bool { return strings.Contains(note, "stands in") })
}

func TestPublishedMethodsKeepTheRulesAndRepeat(t *testing.T) {
	for name, in := range map[string]*Instance{
		"demand set":  scattered(16, withSmallVans, withProtection(aDemandSet)),
		"cost budget": scattered(16, withSmallVans, withProtection(aCostBudget)),
		"time budget": scattered(12, withWindows, withProtection(aTimeBudget)),
		"risk":        scattered(12, withWindows, withTraffic, withVolatileDemand),
		"every rule":  scattered(10, withEveryRule, withProtection(aDemandSet)),
	} {
		t.Run(name, func(t *testing.T) {
			eachPublished(t, 2, func(t *testing.T, options solver.Options) {
				options.Levels, options.Days = []float64{0, 0.9}, 100
				pool := ownPool(t, in, options)
				for _, plan := range pool.Plans {
					wantFigure(t, "unserved stops", float64(len(plan.Unserved)), 0, 0)
				}
				wantFigure(t, "iterations", float64(pool.Iterations), float64(2*options.Iterations), float64(options.Iterations))
				options.Threads = 3
				if again := solved(t, in, options); !reflect.DeepEqual(pool, again) {
					t.Errorf("three threads gave %+v, and one %+v", again, pool)
				}
			})
		})
	}
}

func TestPublishedMethodsServeByPriority(t *testing.T) {
	// Two vans take six of the stops, and none takes the last.
	in := scattered(13, func(in *Instance) {
		in.Vehicles[0].Capacity, in.Vehicles[0].Count = []float64{30}, new(2)
		for i := range in.Stops {
			in.Stops[i].Demand, in.Stops[i].Priority = []float64{10}, i%3/2
		}
		in.Stops[12].Demand, in.Stops[12].Priority = []float64{31}, 5
	})
	eachPublished(t, 4, func(t *testing.T, options solver.Options) {
		var served []string
		for _, route := range ownPool(t, in, options).Plans[0].Layout.(*Layout).Routes {
			served = append(served, route.Stops...)
		}
		urgent := []string{"s2", "s5", "s8", "s11"}
		if len(served) != 6 || slices.ContainsFunc(urgent, func(id string) bool { return !slices.Contains(served, id) }) {
			t.Errorf("served %v, want six stops with %v among them", served, urgent)
		}
	})
}

func TestPublishedMethodsReload(t *testing.T) {
	in := scattered(12, withSmallVans, func(in *Instance) { in.Vehicles[0].Count, in.Vehicles[0].Reload = new(1), new(10.0) })
	want := solved(t, scattered(12, withSmallVans), solver.Options{Iterations: 5000}).Plans[0].Cost
	eachPublished(t, 10, func(t *testing.T, options solver.Options) {
		wantFigure(t, "cost of one van's trips", ownPool(t, in, options).Plans[0].Cost, want, want/50)
	})
}

func TestPublishedMethodsBuildTheirOwnStart(t *testing.T) {
	in := scattered(60)
	savings := solved(t, in, solver.Options{Iterations: 1}).Plans[0].Cost
	if own := ownPool(t, in, solver.Options{Method: ils, Iterations: 1}).Plans[0].Cost; own < 1.05*savings {
		t.Errorf("after one move the cost is %g: too near the first plan's %g", own, savings)
	}
}

func TestPublishedMethodsGoOnFromAPool(t *testing.T) {
	in := scattered(40)
	start := solved(t, in, solver.Options{Iterations: 5000})
	eachPublished(t, 1, func(t *testing.T, options solver.Options) {
		options.Start, options.Iterations = start, 2
		if cost := ownPool(t, in, options).Plans[0].Cost; cost > start.Plans[0].Cost {
			t.Errorf("cost = %g, up from %g", cost, start.Plans[0].Cost)
		}
	})
}

func TestStoppedPublishedMethodLeavesTheFirstPlan(t *testing.T) {
	before := runtime.NumGoroutine()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	pool, err := scattered(60).Solve(ctx, solver.Options{Method: amp, Seconds: 600, Progress: func(*solver.Pool) { stop() }})
	if err != nil || len(pool.Plans[0].Unserved) > 0 || !standsIn(pool) {
		t.Fatalf("got %+v, %v; want a whole plan, with a note that it stands in", pool, err)
	}
	solved(t, scattered(60), solver.Options{Method: ils, Iterations: 10, Levels: []float64{0}})
	for tries := 0; runtime.NumGoroutine() > before; tries++ {
		if time.Sleep(10 * time.Millisecond); tries == 500 {
			t.Fatalf("%d goroutines are left of %d", runtime.NumGoroutine(), before)
		}
	}
}

func TestPublishedMethodsRefuseLargeInstances(t *testing.T) {
	in := scattered(published.MaxStops + 1)
	eachPublished(t, 1, func(t *testing.T, options solver.Options) {
		want := fmt.Sprintf("%s takes at most %d stops", options.Method, published.MaxStops)
		if err := in.Check(options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	})
}

// BenchmarkPublished reports each method's iterations a second on one thread.
func BenchmarkPublished(b *testing.B) {
	in := scattered(100)
	for name, iterations := range map[string]int{acs: 200, ils: 3000, amp: 3000} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				solved(b, in, solver.Options{Method: name, Iterations: iterations, Seed: 1, Threads: 1})
			}
			b.ReportMetric(float64(b.N*iterations)/b.Elapsed().Seconds(), "iterations/s")
		})
	}
}
