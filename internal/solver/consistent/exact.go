package consistent

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/agree"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// mostExact is the most stops that a day may have for a proof.
const mostExact = 16

// An exactDay finds one day's cheapest routes within windows, by trying every order that could be cheaper.
type exactDay struct {
	*tables
	router *day.Router
	stops  []int32
	// rest is the least cost, with no regard to time or load, from a stop through a set of stops and home (Held and Karp).
	rest [][]float64

	task       agree.Task
	path, best []int32
	nodes      int
}

func newExactDay(t *tables, stops []int32) *exactDay {
	e := &exactDay{tables: t, router: day.NewRouter(t.Problem), stops: stops, rest: make([][]float64, len(stops))}
	for i := range stops {
		e.rest[i] = make([]float64, 1<<len(stops))
	}
	for set := range 1 << len(stops) {
		for i, from := range stops {
			least := math.Inf(1)
			if set == 0 {
				least = t.costs[from][t.depot]
			}
			for left := uint(set); left != 0 && set>>i&1 == 0; left &= left - 1 {
				j := bits.TrailingZeros(left)
				leg := t.costs[from][stops[j]]
				if t.vehicle.Count > 1 {
					leg = min(leg, t.costs[from][t.depot]+t.costs[t.depot][stops[j]])
				}
				least = min(least, leg+e.rest[j][set&^(1<<j)])
			}
			e.rest[i][set] = least
		}
	}
	return e
}

// route is an agree.Router.
func (e *exactDay) route(task agree.Task) (routed agree.Day, found, sure bool) {
	const mostNodes = 300_000
	if len(e.stops) == 0 {
		return routed, true, true
	}
	e.task, e.best, e.path, e.nodes = task, nil, e.path[:0], mostNodes
	e.leave(1<<len(e.stops)-1, 0, 0, e.vehicle.Count)
	var tours []search.Tour
	for rest := e.best; len(rest) > 0; {
		end := slices.Index(rest, e.depot)
		tour, _ := e.router.Tour(0, rest[:end])
		tours, rest = append(tours, tour), rest[end+1:]
	}
	return agree.DayOf(&e.Problem, tours), e.best != nil, e.nodes > 0
}

// A spot is where a route has got to.
type spot struct {
	at int32
	// left is the set of stops still to serve, first the route's first one, and begins its place in the path.
	left, first, begins, vehicles int
	now, cost, load               float64
}

// leave starts a route. Routes come in the order of their first stops, so that each plan is met once.
func (e *exactDay) leave(left, first int, cost float64, vehicles int) {
	e.extend(spot{at: e.depot, left: left, first: first, begins: len(e.path), vehicles: vehicles - 1, now: e.vehicle.Depart.Opens, cost: cost})
}

func (e *exactDay) extend(s spot) {
	if e.nodes--; e.nodes <= 0 {
		return
	}
	if s.at != e.depot && (s.left == 0 || s.vehicles > 0) {
		e.goHome(s)
	}
	type choice struct {
		spot
		bound float64
	}
	var room [mostExact]choice
	choices := room[:0]
	for left := uint(s.left); left != 0; left &= left - 1 {
		j := bits.TrailingZeros(left)
		next, stop := s, e.stops[j]
		if s.at == e.depot {
			next.first = j
		}
		window := e.task.Windows[stop]
		if s.vehicles == 0 && s.now > window.Closes+agree.Tolerance {
			return
		}
		next.at, next.left, next.cost, next.load = stop, s.left&^(1<<j), s.cost+e.costs[s.at][stop], s.load+e.Stops[stop].Demand[0]
		if next.now += e.gaps[s.at][stop]; e.waiting {
			next.now = max(next.now, window.Opens)
		}
		start, inTime := e.hours[stop].Open(next.now)
		inTime = inTime && start >= window.Opens-agree.Tolerance && start <= min(window.Closes, e.vehicle.Finish.Closes)+agree.Tolerance
		if next.now = start; inTime && next.first >= s.first && next.load <= e.vehicle.Capacity[0]+agree.Tolerance {
			choices = append(choices, choice{next, next.cost + e.rest[j][next.left]})
		}
	}
	slices.SortFunc(choices, func(a, b choice) int { return cmp.Compare(a.bound, b.bound) })
	for _, c := range choices {
		if c.bound < e.task.Ceiling {
			e.path = append(e.path, c.at)
			e.extend(c.spot)
			e.path = e.path[:len(e.path)-1]
		}
	}
}

func (e *exactDay) goHome(s spot) {
	cost := s.cost + e.costs[s.at][e.depot]
	if cost >= e.task.Ceiling || s.now+e.gaps[s.at][e.depot] > e.vehicle.Finish.Closes+agree.Tolerance {
		return
	}
	if e.limited {
		if _, holds := e.router.Tour(0, e.path[s.begins:]); !holds {
			return
		}
	}
	if e.path = append(e.path, e.depot); s.left == 0 {
		e.best, e.task.Ceiling = slices.Clone(e.path), cost
	} else {
		e.leave(s.left, s.first, cost, s.vehicles)
	}
	e.path = e.path[:len(e.path)-1]
}

func (in *Instance) provable() bool {
	return !slices.ContainsFunc(in.Days, func(ids []string) bool { return len(ids) > mostExact })
}

// horizon is a time after which no service needs to start: the last opening, and then every stop by its longest leg.
func (t *tables) horizon() float64 {
	opens, longest := t.vehicle.Depart.Opens, 0.0
	for _, stop := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(t.days...)))) {
		var most float64
		for _, gaps := range t.gaps {
			most = max(most, gaps[stop])
		}
		hours := t.Stops[stop].Windows
		opens, longest = max(opens, hours[len(hours)-1].Opens), longest+most
	}
	return min(t.vehicle.Finish.Closes, opens+longest)
}

// prove searches the thesis's tree for a plan that beats the best so far. It gives a cost that no plan is under:
// +Inf if there is none, and 0 if it has learnt nothing.
func (t *tables) prove(ctx context.Context, spread float64, best draft, stint day.Stint) (found draft, bound float64) {
	days, terms := make([]*exactDay, len(t.days)), t.terms(spread)
	terms.Horizon = t.horizon()
	tree := agree.NewTree(terms, func(ctx context.Context, task agree.Task) (agree.Day, bool, bool) {
		if stint.Used(ctx) >= 1 {
			return agree.Day{}, false, false
		}
		if days[task.Day] == nil {
			days[task.Day] = newExactDay(t, t.days[task.Day])
		}
		return days[task.Day].route(task)
	})
	ceiling := math.Inf(1)
	if best.excess == 0 {
		ceiling = best.cost
	}
	for ; tree.Open() > 0 && stint.Used(ctx) < 1; stint.Spend(1) {
		if plan, better := tree.Step(ctx, ceiling); better {
			best, ceiling = draft{cost: plan.Cost}, plan.Cost
			for _, routed := range plan.Days {
				best.days = append(best.days, routed.Tours)
			}
		}
	}
	return best, tree.Bound(ceiling)
}
