package routing

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

var cases = flag.Int("cases", 1, "multiplies the number of random instances")

// A bruteForce finds the best plan of a few stops by asking the evaluator about every route.
type bruteForce struct {
	*evaluator
	guard guard
	// routes has, by set of stops, the routes that keep the rules.
	routes [][]pricedRoute

	best      []Route
	unserved  []int // priorities, highest first
	objective float64
}

type pricedRoute struct {
	*itinerary
	penalty, total float64
}

func bestByBruteForce(in *Instance, level float64) *bruteForce {
	e := newEvaluator(in)
	b := &bruteForce{evaluator: e, guard: e.guardAt(level), routes: make([][]pricedRoute, 1<<len(in.Stops))}
	b.objective, b.unserved = math.Inf(1), []int{math.MaxInt}
	for i := range e.duties {
		b.extend(&e.duties[i], nil, 0)
	}
	b.combine(len(b.routes)-1, nil, nil)
	return b
}

// extend lists every route that begins with some ids.
func (b *bruteForce) extend(d *duty, ids []string, set int) {
	for stop, id := range b.stopIDs {
		if set>>stop&1 == 1 {
			continue
		}
		longer := append(slices.Clone(ids), id)
		route, hopeless := b.bestDeparture(d, longer)
		if hopeless {
			continue
		}
		if route.itinerary != nil {
			b.list(set|1<<stop, route)
		}
		if b.extend(d, longer, set|1<<stop); d.Reload != nil {
			b.extend(d, append(longer, d.Depot), set|1<<stop)
		}
	}
}

// list keeps only a vehicle's cheapest route for a set, unless the objective has terms of the whole plan.
func (b *bruteForce) list(set int, route pricedRoute) {
	rival := slices.IndexFunc(b.routes[set], func(r pricedRoute) bool { return r.duty == route.duty })
	if rival < 0 || b.in.Balance != nil || b.protection.Cost != nil {
		b.routes[set] = append(b.routes[set], route)
	} else if route.total < b.routes[set][rival].total {
		b.routes[set][rival] = route
	}
}

// bestDeparture tries a route at every tick. It is hopeless if more stops could not mend it.
func (b *bruteForce) bestDeparture(d *duty, ids []string) (best pricedRoute, hopeless bool) {
	const lastOpening = 110
	var first itinerary
	run := b.newItinerary(d, ids)
	for ; run.depart <= lastOpening; run.depart += tick {
		b.planTimes(run)
		found, penalty := b.breaches(run, b.guard)
		breaks := func(rules ...string) bool {
			return slices.ContainsFunc(found, func(f breach) bool { return slices.Contains(rules, f.rule) })
		}
		if first.duty == nil {
			first, hopeless = *run, breaks(ruleVehicle, ruleCapacity, ruleMaxStops, ruleDeparture)
		}
		// Two rules of departure: it adds no lateness, and need not try every window to dodge the time budget.
		if hopeless || run.late > first.late+tolerance || breaks(ruleNoWay, ruleMaxDistance, ruleDemandSet) ||
			b.protection.Time != nil && !slices.EqualFunc(run.times, first.times, func(x, y callTimes) bool { return x.window == y.window }) {
			break
		}
		total := run.cost() + penalty + run.late*b.lateness.MinuteCost
		shorter := best.itinerary != nil && total < best.total+tolerance && run.end-run.depart < best.end-best.depart
		if len(found) == 0 && (best.itinerary == nil || total < best.total-tolerance || shorter) {
			best = pricedRoute{new(*run), penalty, total}
		}
	}
	return best, hopeless
}

// combine settles the first of the stops left: on each route that is possible, or on none.
func (b *bruteForce) combine(left int, chosen []pricedRoute, unserved []int) {
	if left == 0 {
		b.consider(chosen, unserved)
		return
	}
	first := bits.TrailingZeros(uint(left))
	for set := left; set > 0; set = (set - 1) & left {
		if set>>first&1 == 0 {
			continue
		}
		for _, route := range b.routes[set] {
			free := document.ValueOr(route.duty.Count, math.MaxInt)
			for _, other := range chosen {
				if other.duty == route.duty {
					free--
				}
			}
			if free > 0 {
				b.combine(left&^set, append(chosen, route), unserved)
			}
		}
	}
	if unserved = b.leaveOut(unserved, first); slices.Compare(unserved, b.unserved) <= 0 {
		b.combine(left&^(1<<first), chosen, unserved)
	}
}

func (b *bruteForce) leaveOut(priorities []int, stop int) []int {
	return slices.SortedFunc(slices.Values(append(slices.Clone(priorities), b.in.Stops[stop].Priority)), func(x, y int) int { return y - x })
}

func (b *bruteForce) consider(chosen []pricedRoute, unserved []int) {
	var objective float64
	runs := make([]*itinerary, len(chosen))
	for i, route := range chosen {
		runs[i], objective = route.itinerary, objective+route.penalty
	}
	objective += b.plainObjective(runs) + b.costDeviation(runs, b.guard.level)
	if cmp.Or(slices.Compare(unserved, b.unserved), cmp.Compare(objective, b.objective)) < 0 {
		b.unserved, b.objective, b.best = unserved, objective, nil
		for _, run := range runs {
			b.best = append(b.best, Route{Vehicle: run.duty.ID, Depart: &run.depart, Stops: run.ids})
		}
	}
}

// beats reports whether the best plan serves more than another, or as much for less.
func (b *bruteForce) beats(plan solver.Plan) bool {
	var unserved []int
	for _, left := range plan.Unserved {
		unserved = b.leaveOut(unserved, b.stopAt(b.places[left.Stop]))
	}
	return cmp.Or(slices.Compare(b.unserved, unserved), cmp.Compare(b.objective+1e-4, plan.Objective)) < 0
}

func sayRoutes(routes []Route) (text string) {
	for _, route := range routes {
		text += fmt.Sprintf("%s at %.4g %v; ", route.Vehicle, *route.Depart, route.Stops)
	}
	return text
}

func routesOf(plan solver.Plan) []Route { return plan.Layout.(*Layout).Routes }

// forRandomInstances runs a test on each of some instances, and prints those that fail it.
func forRandomInstances(t *testing.T, count, fewest, most int, test func(*testing.T, drawer)) {
	for seed := range count * *cases {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			d := drawInstance(seed, fewest, most)
			t.Cleanup(func() {
				if text, _ := json.Marshal(d.Instance); t.Failed() {
					t.Log(string(text))
				}
			})
			test(t, d)
		})
	}
}

func TestSolveMatchesBruteForce(t *testing.T) {
	forRandomInstances(t, 100, 1, 6, func(t *testing.T, d drawer) {
		level := []float64{1, 1, 0.5}[d.IntN(3)]
		best := bestByBruteForce(d.Instance, level)
		var plan solver.Plan
		// Nearly every case is solved by the short run, which keeps the test quick.
		for _, iterations := range []int{500, 5000, 100_000} {
			plan = solved(t, d.Instance, solver.Options{Seed: 1, Iterations: iterations, Threads: 1, Levels: []float64{level}}).Plans[0]
			if !best.beats(plan) {
				return
			}
		}
		t.Errorf("at level %g: %.6g with %d unserved: %s\nbrute force: %.6g with %d unserved: %s",
			level, plan.Objective, len(plan.Unserved), sayRoutes(routesOf(plan)), best.objective, len(best.unserved), sayRoutes(best.best))
	})
}

func TestEveryPlanKeepsEveryRule(t *testing.T) {
	forRandomInstances(t, 25, 20, 60, func(t *testing.T, d drawer) {
		options := solver.Options{Seed: 1, Iterations: 100, Days: 100, Threads: 1}
		if d.IntN(3) == 0 {
			d.drawVariation()
			switch d.IntN(5) {
			case 0:
				options.Reliability = 0.9
			case 1:
				options.Levels = []float64{0.8, 0, 1}
			case 2:
				options.Baseline = true
			}
		}
		for i, plan := range solved(t, d.Instance, options).Plans {
			if math.IsNaN(plan.Objective) || math.IsInf(plan.Objective, 0) {
				t.Errorf("plan %d has the objective %g", i, plan.Objective)
			}
			for _, left := range plan.Unserved {
				if left.Reason == "left_out" {
					t.Errorf("plan %d at level %g, stop %s: %s", i, plan.Level, left.Stop, left.Message)
				}
			}
		}
	})
}
