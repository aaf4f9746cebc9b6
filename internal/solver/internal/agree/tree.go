package agree

import (
	"container/heap"
	"context"
	"math"
	"slices"
)

// A Task asks for one day's cheapest routes that start each service within its stop's hours and window.
type Task struct {
	Day     int
	Windows []Window
	// From is the day's routes under wider windows, which they no longer fit. It is empty at the root.
	From Day
	// Routes that cost Ceiling or more are of no use.
	Ceiling float64
}

// A Router does a Task. It reports whether it found routes, and whether it is sure: that none
// are cheaper, or else that none cost less than the ceiling. A heuristic is never sure.
type Router func(ctx context.Context, task Task) (day Day, found, sure bool)

// A Plan is days that agree. Cost is their weighted sum.
type Plan struct {
	Days []Day
	Cost float64
	Timing
}

// A Tree searches for the cheapest days that agree, best first. Each node gives every stop a window.
// If the days that are cheapest within those disagree at a stop, its window is split in two that overlap.
type Tree struct {
	problem *Problem
	route   Router
	open    queue
	// floor is the least that a plan could cost in any node that was closed with a plan or in doubt.
	floor float64
}

type node struct {
	windows []Window
	// days are the parent's until the node is routed, and nil at the root before that.
	days []Day
	// cost is that of days. bound is that of the nearest node, from here up, that was reached with no doubt.
	cost, bound float64
	doubted     bool
	depth       int
}

// NewTree returns a tree that has only its root.
func NewTree(problem *Problem, route Router) *Tree {
	return &Tree{problem: problem, route: route, open: queue{{windows: problem.Widest()}}, floor: math.Inf(1)}
}

// Open is the number of nodes that are left. With none, the search is over.
func (t *Tree) Open() int { return len(t.open) }

// Bound is a cost that no plan is under, given the least ceiling so far. It holds whatever the router
// was unsure of, and is 0 if that was the root. It is +Inf if there is no plan.
func (t *Tree) Bound(ceiling float64) float64 {
	bound := min(ceiling, t.floor)
	for _, n := range t.open {
		bound = min(bound, n.bound)
	}
	return bound
}

// Step works on one node, and returns any plan that it finds under the ceiling. That is the cost
// of the best plan known, or +Inf, and must not rise. If ctx ends, the node is kept for another Step.
func (t *Tree) Step(ctx context.Context, ceiling float64) (plan Plan, found bool) {
	if len(t.open) == 0 {
		return plan, false
	}
	ceiling *= 1 - 1e-9
	n := heap.Pop(&t.open).(node)
	before := n
	alive := n.cost < ceiling && t.reroute(ctx, &n, ceiling)
	switch {
	case ctx.Err() != nil:
		heap.Push(&t.open, before)
		return plan, false
	case !alive:
		if n.doubted {
			t.floor = min(t.floor, n.bound)
		}
		return plan, false
	}
	if timing, agreed := t.problem.Schedule(n.days); agreed {
		t.floor = min(t.floor, n.bound)
		return Plan{Days: n.days, Cost: n.cost, Timing: timing}, true
	}
	t.branch(n)
	return plan, false
}

// reroute replaces the days that do not fit the node's windows, and reports whether it stays under the ceiling.
func (t *Tree) reroute(ctx context.Context, n *node, ceiling float64) bool {
	root, days := n.days == nil, make([]Day, len(t.problem.Weights))
	copy(days, n.days)
	for d, weight := range t.problem.Weights {
		if !root && t.problem.Fits(days[d], n.windows) {
			continue
		}
		others := n.cost - weight*days[d].Cost
		day, found, sure := t.route(ctx, Task{Day: d, Windows: n.windows, From: days[d], Ceiling: (ceiling - others) / weight})
		// Routes that do not fit would be branched on for ever.
		fits := found && t.problem.Fits(day, n.windows)
		n.doubted = n.doubted || !sure || found != fits
		if days[d], n.cost = day, others+weight*day.Cost; !fits || n.cost >= ceiling {
			return false
		}
	}
	if n.days = days; !n.doubted {
		n.bound = n.cost
	}
	return true
}

// branch splits the window of the stop whose starts are furthest from agreeing.
func (t *Tree) branch(n node) {
	timing, _ := t.problem.Earliest(n.days, n.windows)
	worst, most := -1, 0.0
	var closes, opens float64
	for i, span := range timing.Spans {
		if excess, early, late := t.problem.split(i, span); excess > most {
			worst, most, closes, opens = i, excess, early, late
		}
	}
	if worst < 0 {
		t.floor = min(t.floor, n.bound) // Schedule and split differ by rounding alone
		return
	}
	whole := n.windows[worst]
	for _, part := range []Window{{Opens: whole.Opens, Closes: closes}, {Opens: opens, Closes: whole.Closes}} {
		if part.Opens > min(part.Closes, t.problem.Horizon)+Tolerance {
			continue
		}
		child := n
		child.windows, child.depth = slices.Clone(n.windows), n.depth+1
		child.windows[worst] = part
		heap.Push(&t.open, child)
	}
}

// split says by how much a stop's starts disagree. Starts that agree either all lie by closes, which
// rules out the span's latest, or all lie from opens on, which rules out its earliest.
func (p *Problem) split(i int, span Window) (excess, closes, opens float64) {
	stop := &p.Stops[i]
	window, _ := stop.reaching(span.Closes)
	if excess = window.Opens - span.Opens; !(excess > Tolerance) {
		return 0, 0, 0
	}
	if len(stop.Options) > 0 {
		closes = math.Inf(-1)
		if k := slices.Index(stop.Options, window); k > 0 {
			closes = stop.Options[k-1].Closes
		}
		return excess, closes, window.Opens
	}
	// A vehicle that may wait meets the thesis's even split by waiting half the excess, then half the
	// rest, and so on. So a small excess is ruled out whole.
	if p.Waiting && excess < max(stop.Width/4, p.Horizon/100) || excess < 4*Tolerance {
		return excess, span.Closes - 3*Tolerance, window.Opens
	}
	return excess, span.Closes - excess/2, span.Opens + excess/2
}

// A queue has the cheapest node first, and the deepest among equals.
type queue []node

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(n any)   { *q = append(*q, n.(node)) }

func (q queue) Less(i, j int) bool {
	return q[i].cost < q[j].cost || q[i].cost == q[j].cost && q[i].depth > q[j].depth
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
