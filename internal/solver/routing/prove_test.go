package routing

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/bound"
)

// proved is the bound on a plan's rivals, under a ceiling too high to hide a bound that is wrong.
func proved(t *testing.T, in *Instance, plan solver.Plan, rounds int) float64 {
	t.Helper()
	problem := in.relax(plan.Level, plan)
	problem.Ceiling = 1.5*plan.Objective + 10
	lower, err := bound.Prove(t.Context(), problem, rounds)
	if err != nil {
		t.Fatal(err)
	}
	return lower
}

func TestNoBoundIsAboveTheOptimum(t *testing.T) {
	forRandomInstances(t, 120, 1, 6, func(t *testing.T, d drawer) {
		if d.Travel.Metric != Matrix {
			d.Travel.Rounding = []string{"", "nearest", "down"}[d.IntN(3)]
		}
		level := []float64{1, 1, 0.5}[d.IntN(3)]
		best := bestByBruteForce(d.Instance, level)
		plan := best.plan(best.best, level)
		for _, rounds := range []int{1 + d.IntN(8), 60} {
			if lower := proved(t, d.Instance, plan, rounds); !(lower <= best.objective+1e-9) {
				t.Errorf("at level %g after %d rounds, the bound %g is above the %g of %s", level, rounds, lower, best.objective, sayRoutes(best.best))
			}
		}
	})
}

// With only the rules that the relaxation has in full, the proof must end at the optimum.
func TestBoundReachesTheOptimum(t *testing.T) {
	forRandomInstances(t, 40, 4, 7, func(t *testing.T, d drawer) {
		d.Lateness, d.Balance, d.Protection = nil, nil, nil
		for i, v := range d.Vehicles {
			d.Vehicles[i] = Vehicle{ID: v.ID, Depot: v.Depot, End: v.End, Count: v.Count, Capacity: v.Capacity[:1], FixedCost: v.FixedCost, DistanceCost: v.DistanceCost}
		}
		for i, s := range d.Stops {
			d.Stops[i] = Stop{Place: s.Place, Demand: s.Demand[:1], Windows: s.Windows[:min(1, len(s.Windows))], Service: s.Service, Vehicles: s.Vehicles}
		}
		best := bestByBruteForce(d.Instance, 0)
		plan := best.plan(best.best, 0)
		if lower := proved(t, d.Instance, plan, 0); math.Abs(lower-best.objective) > 1e-3 {
			t.Errorf("the bound is %g, and the optimum %g: %s", lower, best.objective, sayRoutes(best.best))
		}
	})
}

// A short search leaves poor plans, whose bounds must hold for the better ones of a long search.
func TestBoundsHoldForBetterPlans(t *testing.T) {
	forRandomInstances(t, 8, 12, 20, func(t *testing.T, d drawer) {
		options := solver.Options{Seed: 1, Iterations: 1, Threads: 1, Levels: []float64{0, 1}, Bound: true}
		poor := solved(t, d.Instance, options)
		options.Iterations, options.Bound = 2000, false
		for i, better := range solved(t, d.Instance, options).Plans {
			plan := poor.Plans[i]
			if (&proof{plan: plan}).covers(better) && plan.LowerBound > better.Objective+1e-4 {
				t.Errorf("plan %d has the bound %g, and another plan the objective %g", i, plan.LowerBound, better.Objective)
			}
			if plan.LowerBound == 0 && !hasNote(poor, "No bound") {
				t.Errorf("plan %d has no bound, and the notes are %q", i, poor.Notes)
			}
		}
	})
}

func hasNote(pool *solver.Pool, part string) bool {
	return slices.ContainsFunc(pool.Notes, func(note string) bool { return strings.Contains(note, part) })
}

// On the line, a route costs twice its furthest stop: 20, 40 or 60.
func TestPlansOnALineAreProvedBest(t *testing.T) {
	type line = lineCase
	const four, ten = `"demand":[4]`, `"capacity":[10]`
	for name, c := range map[string]struct {
		lineCase
		bound float64
	}{
		"capacity":   {line{van: ten, a: four, b: four, c: four}, 80},
		"pickups":    {line{van: ten, a: `"pickup":[4]`, b: `"pickup":[4]`, c: `"pickup":[4]`}, 80},
		"too large":  {line{van: ten, c: `"demand":[14]`}, 40},
		"no room":    {line{van: ten + `,"count":1`, a: four, b: four, c: four}, 40},
		"priority":   {line{van: ten + `,"count":1`, a: four, b: four, c: four + `,"priority":1`}, 60},
		"hour cost":  {line{van: `"hour_cost":20`, b: `"service":30`}, 90},
		"open route": {line{van: `"end":"open"`}, 30},
		"most stops": {line{van: `"max_stops":2`}, 80},
		"duration":   {line{van: `"max_duration":70`, a: `"service":5`, b: `"service":5`, c: `"service":5`}, 80},
		"reload":     {line{van: ten + `,"fixed_cost":100,"reload":5`, a: four, b: four, c: four}, 180},
	} {
		plan := solved(t, c.instance(t), solver.Options{Seed: 1, Iterations: 500, Threads: 1, Bound: true}).Plans[0]
		if gap, known := plan.Gap(); math.Abs(plan.LowerBound-c.bound) > 1e-6 || gap != 0 || !known {
			t.Errorf("%s: the bound is %g under an objective of %g, want %g", name, plan.LowerBound, plan.Objective, c.bound)
		}
	}
}

func TestBoundKeepsLockedRoutes(t *testing.T) {
	in := lineCase{}.instance(t)
	for want, stops := range map[float64][]string{100: {"b"}, 80: {"b", "a", "c"}} {
		origin := &solver.Plan{Layout: &Layout{Routes: []Route{{Vehicle: in.Vehicles[0].ID, Stops: stops, Locked: true}}}}
		if plan := solved(t, in, solver.Options{Seed: 1, Iterations: 100, Bound: true, Origin: origin}).Plans[0]; plan.LowerBound != want {
			t.Errorf("with %v locked the bound is %g, want %g", stops, plan.LowerBound, want)
		}
	}
}

func TestBoundsRepeatOnAnyThreads(t *testing.T) {
	d := drawInstance(3, 25, 25)
	d.Protection = nil
	d.drawProtection()
	d.Protection.Demand = d.demandSet()
	var bounds [2][]float64
	for i := range bounds {
		for _, plan := range solved(t, d.Instance, solver.Options{Seed: 1, Iterations: 200, Threads: 1 + i, Levels: []float64{0, 0.5, 1}, Bound: true}).Plans {
			bounds[i] = append(bounds[i], plan.LowerBound)
		}
	}
	if !slices.Equal(bounds[0], bounds[1]) || bounds[0][0] == 0 {
		t.Errorf("the bounds are %v", bounds)
	}
}

func TestANoteSaysWhyThereIsNoBound(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	stopped, err := lineCase{}.instance(t).Solve(ctx, solver.Options{Seconds: 60, Bound: true, Progress: func(*solver.Pool) { stop() }})
	if err != nil {
		t.Fatal(err)
	}
	large := lineCase{}.instance(t)
	for i := range bound.MaxStops {
		large.Stops = append(large.Stops, Stop{Place: Place{ID: sayNumber(float64(i)), X: new(float64(i)), Y: new(1.0)}})
	}
	for note, pool := range map[string]*solver.Pool{"was stopped": stopped, "too large": solved(t, large, solver.Options{Iterations: 1, Bound: true})} {
		if pool.Plans[0].LowerBound != 0 || !hasNote(pool, note) {
			t.Errorf("%s: the bound is %g, and the notes are %q", note, pool.Plans[0].LowerBound, pool.Notes)
		}
	}
}
