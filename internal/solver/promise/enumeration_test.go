package promise_test

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A way is one scenario's routes, as positions of stops.
type way struct {
	promise.Scenario
	routes [][]int
	cost   float64
}

// depot stands among the positions of stops.
const depot = -1

func distance(in *promise.Instance, from, to int) float64 {
	places := []routing.Place{in.Depots[0].Place, in.Depots[0].Place}
	for i, stop := range []int{from, to} {
		if stop != depot {
			places[i] = in.Stops[stop].Place
		}
	}
	return math.Round(math.Hypot(*places[0].X-*places[1].X, *places[0].Y-*places[1].Y))
}

func factor(factors *document.Numbers, stop int) float64 {
	return document.ValueOr(factors, document.Numbers{All: 1}).At(stop)
}

// ways lists all that the vans can carry and drive within the hours, cheapest first.
func ways(in *promise.Instance, s promise.Scenario) (all []way) {
	var place func(routes [][]int, stop int)
	place = func(routes [][]int, stop int) {
		switch {
		case stop == len(in.Stops):
			w := way{Scenario: s, routes: routes}
			for _, route := range routes {
				at, load := depot, 0.0
				for _, next := range route {
					w.cost, load, at = w.cost+distance(in, at, next), load+s.Demand[next], next
				}
				if w.cost += distance(in, at, depot); load > in.Vehicles[0].Capacity[0] {
					return
				}
			}
			if promisable(in, []way{w}) {
				all = append(all, w)
			}
		case s.Demand[stop] == 0:
			place(routes, stop+1)
		default:
			place(append(slices.Clone(routes), []int{stop}), stop+1)
			for r, route := range routes {
				for at := range len(route) + 1 {
					changed := slices.Clone(routes)
					changed[r] = slices.Insert(slices.Clone(route), at, stop)
					place(changed, stop+1)
				}
			}
		}
	}
	place(nil, 0)
	slices.SortFunc(all, func(a, b way) int { return cmp.Compare(a.cost, b.cost) })
	return all
}

// promisable tries every choice of listed windows.
func promisable(in *promise.Instance, days []way) bool {
	var choose func(windows []routing.Window) bool
	choose = func(windows []routing.Window) bool {
		if len(windows) == len(in.Stops) {
			return drivable(in, days, slices.Clone(windows))
		}
		stop := in.Stops[len(windows)]
		options := stop.PromiseOptions
		if options == nil {
			options = stop.Windows
		}
		return slices.ContainsFunc(options, func(w routing.Window) bool { return choose(append(windows, w)) })
	}
	return choose(nil)
}

// drivable drives the days over and over, opening a window later whenever a start is more than its width on.
func drivable(in *promise.Instance, days []way, windows []routing.Window) bool {
	for moved := true; moved; {
		moved = false
		for _, day := range days {
			for _, route := range day.routes {
				at, now := depot, 0.0
				for _, stop := range route {
					if now = max(now+distance(in, at, stop)*factor(day.TravelFactor, stop), windows[stop][0]); now > windows[stop][1] {
						return false
					}
					if width := in.Stops[stop].PromiseWidth; width != nil && now-*width > windows[stop][0]+1e-9 {
						windows[stop][0], moved = now-*width, true
					}
					at, now = stop, now+in.Stops[stop].Service*factor(day.ServiceFactor, stop)
				}
				if now+distance(in, at, depot)*factor(day.TravelFactor, at) > in.Depots[0].Window[1] {
					return false
				}
			}
		}
	}
	return true
}

// leastByEnumeration gives the least expected cost, and what it would be if each scenario had windows of its own.
func leastByEnumeration(in *promise.Instance) (least, apart float64) {
	scenarios := in.Planned()
	choices, rest := make([][]way, len(scenarios)), make([]float64, len(scenarios)+1)
	for s, scenario := range slices.Backward(scenarios) {
		choices[s] = ways(in, scenario)
		rest[s] = rest[s+1] + scenario.Probability*choices[s][0].cost
	}
	least = math.Inf(1)
	var choose func(days []way, cost float64)
	choose = func(days []way, cost float64) {
		s := len(days)
		if s == len(scenarios) {
			least = cost
			return
		}
		for _, w := range choices[s] {
			if more, paid := append(slices.Clip(days), w), cost+w.Probability*w.cost; paid+rest[s+1] < least-1e-9 && promisable(in, more) {
				choose(more, paid)
			}
		}
	}
	choose(nil, 0)
	return least, rest[0]
}

func TestSmallCasesReachTheLeastCostAndClaimNoBound(t *testing.T) {
	for name, changes := range map[string][]func(*promise.Instance){
		"continuous":     {},
		"listed":         {listEvery(1)},
		"mixed":          {listEvery(2)},
		"delays":         {withDelays},
		"uneven chances": {withUnevenChances, listEvery(3)},
		"sampled":        {sampled, listEvery(4)},
		"history":        {fromHistory, func(in *promise.Instance) { in.Samples = 3 }},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			binding := 0
			for seed := range uint64(12) {
				in := town(seed, 5, 3, changes...)
				want, apart := leastByEnumeration(in)
				plan := solved(t, in, solver.Options{Iterations: 400, Seed: 1, Levels: []float64{1}}).Plans[0]
				if flaws(plan) > 0 || !near(plan.Cost, want) || plan.LowerBound != 0 {
					t.Errorf("seed %d: cost %g, bound %g, %d flaws; want %g", seed, plan.Cost, plan.LowerBound, flaws(plan), want)
				}
				if !near(want, apart) {
					binding++
				}
			}
			if binding == 0 {
				t.Error("the promises never raised the cost")
			}
		})
	}
}

func TestOneScenarioCostsWhatItsOwnRoutesDo(t *testing.T) {
	for seed := range uint64(12) {
		in := town(seed, 5, 1, listEvery(2))
		want, _ := leastByEnumeration(in)
		if pool := solved(t, in, solver.Options{Iterations: 400, Seed: 1}); len(pool.Plans) != 1 || flaws(pool.Plans[0]) > 0 || pool.Plans[0].Cost != want {
			t.Errorf("seed %d: %d plans, the first at %g; want %g", seed, len(pool.Plans), pool.Plans[0].Cost, want)
		}
	}
}
