package consistent_test

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/consistent"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A way is one day's routes, as rows of a town's matrix.
type way struct {
	routes [][]int
	cost   float64
}

// ways lists all that the fleet can carry, cheapest first. A town has at most two vans, and its orders are of 1.
func ways(in *consistent.Instance, ids []string) (all []way) {
	van := in.Vehicles[0]
	add := func(routes ...[]int) {
		w := way{routes: routes}
		for _, route := range routes {
			if van.Capacity != nil && float64(len(route)) > van.Capacity[0] {
				return
			}
			at := 0
			for _, stop := range route {
				w.cost, at = w.cost+in.Travel.Distance[at][stop], stop
			}
			w.cost += in.Travel.Distance[at][0] + van.FixedCost
		}
		all = append(all, w)
	}
	var extend func(order []int)
	extend = func(order []int) {
		for _, id := range ids {
			if stop, _ := strconv.Atoi(id); !slices.Contains(order, stop) {
				extend(append(slices.Clone(order), stop))
			}
		}
		if len(order) == len(ids) {
			add(order)
			for cut := 1; cut < len(order) && *van.Count > 1; cut++ {
				if order[0] < order[cut] {
					add(order[:cut], order[cut:])
				}
			}
		}
	}
	extend(nil)
	slices.SortFunc(all, func(a, b way) int { return cmp.Compare(a.cost, b.cost) })
	return all
}

// steady drives the days over and over, holding back whatever starts too early, until they agree or time runs out.
func steady(in *consistent.Instance, days []way, spread float64) bool {
	times := in.Travel.Time
	if times == nil {
		times = in.Travel.Distance
	}
	held, end := make([]float64, len(times)), document.ValueOr(in.Vehicles[0].MaxDuration, 2000)
	for {
		first, last := slices.Repeat([]float64{math.Inf(1)}, len(times)), make([]float64, len(times))
		for _, day := range days {
			for _, route := range day.routes {
				at, now := 0, 0.0
				for _, stop := range route {
					now = max(now+times[at][stop], held[stop])
					if hours := in.Stops[stop-1].Windows; hours != nil {
						open := slices.IndexFunc(hours, func(w routing.Window) bool { return now <= w[1] })
						if open < 0 {
							return false
						}
						now = max(now, hours[open][0])
					}
					first[stop], last[stop] = min(first[stop], now), max(last[stop], now)
					at, now = stop, now+in.Stops[stop-1].Service
				}
				if now+times[at][0] > end {
					return false
				}
			}
		}
		agreed := true
		for stop := range held {
			if last[stop]-first[stop] > spread {
				held[stop], agreed = last[stop]-spread, false
			}
		}
		if agreed || !in.Waiting {
			return agreed
		}
	}
}

// leastByEnumeration is +Inf if no plan keeps to the spread.
func leastByEnumeration(in *consistent.Instance, spread float64) float64 {
	choices, rest, least := make([][]way, len(in.Days)), make([]float64, len(in.Days)+1), math.Inf(1)
	for d, ids := range slices.Backward(in.Days) {
		choices[d] = ways(in, ids)
		rest[d] = rest[d+1] + choices[d][0].cost
	}
	var choose func(days []way, cost float64)
	choose = func(days []way, cost float64) {
		d := len(days)
		if d == len(in.Days) {
			least = cost
			return
		}
		for _, w := range choices[d] {
			if more := append(slices.Clip(days), w); cost+w.cost+rest[d+1] < least && steady(in, more, spread) {
				choose(more, cost+w.cost)
			}
		}
	}
	choose(nil, 0)
	return least
}

var variants = map[string][]func(*consistent.Instance){
	"plain":                   {},
	"waiting":                 {withWaiting},
	"slopes":                  {withSlopes},
	"slopes and waiting":      {withSlopes, withWaiting},
	"longest day":             {withLongestDay},
	"longest day and waiting": {withLongestDay, withWaiting},
	"hours":                   {withHours},
	"hours and waiting":       {withHours, withWaiting},
	"two vans":                {withTwoSmallVans},
	"two vans and waiting":    {withTwoSmallVans, withWaiting, withSlopes, withEarlyClosing},
}

func TestSmallCasesAreSolvedAndProved(t *testing.T) {
	for name, changes := range variants {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			binding := 0
			for seed := range uint64(8) {
				in := town(seed, 6, 2+int(seed%2), changes...)
				in.MaxSpread = []float64{30, 5}[seed/6]
				want, apart := leastByEnumeration(in, in.MaxSpread), leastByEnumeration(in, math.Inf(1))
				pool := solved(t, in, solver.Options{Iterations: 1500, Seed: 1, Levels: []float64{1, 0}})
				plan := pool.Plans[0]
				switch {
				case math.IsInf(apart, 1):
					if len(plan.Unserved) == 0 {
						t.Errorf("seed %d: a day cannot be driven, yet all stops are served", seed)
					}
				case math.IsInf(want, 1):
					if flaws(plan) == 0 || !strings.Contains(strings.Join(pool.Notes, " "), "proved") {
						t.Errorf("seed %d: there is no plan, but %d flaws and the notes %q", seed, flaws(plan), pool.Notes)
					}
				case flaws(plan) > 0 || plan.Cost != want || plan.LowerBound != want || pool.Plans[1].Cost != apart:
					t.Errorf("seed %d: cost %g, bound %g, %d flaws, apart %g; want %g, apart %g", seed, plan.Cost, plan.LowerBound, flaws(plan), pool.Plans[1].Cost, want, apart)
				}
				if want > apart {
					binding++
				}
			}
			if binding == 0 {
				t.Error("the spread never raised the cost")
			}
		})
	}
}

func TestAShortRunClaimsOnlyWhatIsTrue(t *testing.T) {
	unproved := 0
	for name, changes := range variants {
		for seed := range uint64(2) {
			in := town(20+seed, 6, 3, changes...)
			in.MaxSpread = 15
			want := leastByEnumeration(in, in.MaxSpread)
			for _, iterations := range []int{1, 6, 40} {
				pool := solved(t, in, solver.Options{Iterations: iterations, Seed: 1, Levels: []float64{1}})
				plan, impossible := pool.Plans[0], strings.Contains(strings.Join(pool.Notes, " "), "proved")
				if plan.LowerBound > want+1e-6 || flaws(plan) == 0 && plan.Cost < want || impossible && !math.IsInf(want, 1) {
					t.Errorf("%s, seed %d, %d iterations: cost %g, bound %g and notes %q, where the least is %g", name, seed, iterations, plan.Cost, plan.LowerBound, pool.Notes, want)
				}
				if plan.LowerBound < plan.Cost {
					unproved++
				}
			}
		}
	}
	if unproved == 0 {
		t.Error("no run was cut short")
	}
}
