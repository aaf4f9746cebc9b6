package refillmip

import (
	"container/heap"
	"context"
	"math"
	"slices"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/mip"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

// integral is how far a value may be from a whole number and count as one.
const integral = 1e-6

// A tree is a branch-and-cut search that outlasts a solve. It drops no node for being dear, so every
// plan is in its library or under an open node. As long as rows are only added and costs do not
// fall, the nodes' bounds stay true, and the next solve goes on where the last one stopped.
type tree struct {
	*formulation
	library library
	open    queue
	gains   gains
	// sentLower and sentUpper are the bounds that the linear program has.
	sentLower, sentUpper []float64
	nodes                int
}

// A price is the objective of a solve: +Inf for a plan that is not allowed, and otherwise no less
// than the plan's value in the linear program.
type price func(*solution) float64

// An answer is the best plan of a solve, if there is one, and what was proved.
type answer struct {
	best             *solution
	objective, bound float64
	// proven says that the plan is the best, or that there is none.
	proven bool
}

func (a *answer) consider(s *solution, price price) {
	if s == nil {
		return
	}
	if objective := price(s); a.isAbove(objective) {
		a.best, a.objective = s, objective
	}
}

// isAbove reports whether a value is better than the answer's by more than rounding.
func (a *answer) isAbove(value float64) bool { return value < a.objective*(1-1e-8)-1e-6 }

// An effort limits a solve to a number of nodes, or else to a time, which it passes while it has no plan.
type effort struct {
	nodes int
	until time.Time
}

func (e effort) isSpent(nodes int, hasPlan bool) bool {
	if e.nodes > 0 {
		return nodes >= e.nodes
	}
	return hasPlan && !e.until.IsZero() && time.Now().After(e.until)
}

func newTree(f *formulation) *tree {
	t := &tree{
		formulation: f, library: library{f: f, flow: refill.NewFlow(f.Problem), byTours: map[string]*solution{}},
		gains: newGains(len(f.rank)), sentLower: slices.Clone(f.lower), sentUpper: slices.Clone(f.upper),
	}
	t.restart()
	return t
}

// restart forgets the nodes, and keeps the cuts and the plans.
func (t *tree) restart() { t.open = queue{{}} }

// solve searches for the plan of least price. It calls improved, if that is set, with each better answer.
func (t *tree) solve(ctx context.Context, price price, limit effort, improved func(answer)) (answer, error) {
	a := answer{objective: math.Inf(1)}
	for _, s := range t.library.solutions {
		a.consider(s, price)
	}
	var told *solution
	var next []node
	for start := t.nodes; ; t.nodes++ {
		n, found := t.pick(next, &a)
		if a.proven, a.bound = !found, a.objective; !found {
			return a, nil
		}
		if a.bound = min(n.bound, t.open.least()); improved != nil && a.best != told {
			told = a.best
			improved(a)
		}
		if ctx.Err() != nil || limit.isSpent(t.nodes-start, a.best != nil) {
			heap.Push(&t.open, n)
			return a, nil //nolint:nilerr // a stopped solve still has an answer
		}
		var err error
		if next, err = t.expand(ctx, n, price, limit, &a); err != nil {
			return a, err
		}
	}
}

// pick files the newest nodes and takes one that may hold a better plan. It prefers the first of the
// newest, whose program is nearly solved already, unless its bound is far above the least.
func (t *tree) pick(newest []node, a *answer) (_ node, found bool) {
	for k, n := range newest {
		if k > 0 {
			heap.Push(&t.open, n)
		}
	}
	if len(newest) > 0 {
		n := newest[0]
		if a.isAbove(n.bound) && n.bound <= (min(n.bound, t.open.least())+a.objective)/2 {
			return n, true
		}
		heap.Push(&t.open, n)
	}
	if !a.isAbove(t.open.least()) {
		return node{}, false
	}
	return heap.Pop(&t.open).(node), true
}

// expand solves a node's program, adding violated rows, and returns the nodes that take its place.
func (t *tree) expand(ctx context.Context, n node, price price, limit effort, a *answer) ([]node, error) {
	if !t.impose(n) {
		return nil, nil
	}
	t.cuts.retire(&t.lp)
	rounds := 3
	if n.last == nil {
		rounds = 200
	}
	for ; ; rounds-- {
		result, err := t.lp.Solve(ctx, mip.Options{})
		if err != nil || result.Status == mip.Infeasible {
			return nil, err
		}
		if result.Status != mip.Optimal {
			return []node{n}, nil
		}
		t.cuts.age(result.Activities)
		t.gains.learn(n, result.Objective)
		if n.bound, n.moved = max(n.bound, result.Objective), 0; !a.isAbove(n.bound) {
			return []node{n}, nil
		}
		column := t.gains.choose(result.Values, t.rank)
		if (column < 0 || rounds > 0) && t.separate(result.Values) {
			if limit.isSpent(0, a.best != nil) { // a large root must not take the time of later solves
				return []node{n}, nil
			}
			continue
		}
		if column >= 0 {
			return n.split(column, result.Values[column]), nil
		}
		if a.consider(t.library.add(t.read(result.Values)), price); !a.isAbove(n.bound) {
			return []node{n}, nil
		}
		return t.exclude(n, result.Values), nil
	}
}

// separate adds rows that the values violate, and reports whether there were any.
func (t *tree) separate(values []float64) bool {
	if t.cuts.enforce(&t.lp, values) {
		return true
	}
	t.findSubtours(values)
	return t.cuts.enforce(&t.lp, values)
}

// impose gives the program a node's bounds, and reports whether they leave any values.
func (t *tree) impose(n node) bool {
	lower, upper := slices.Clone(t.lower), slices.Clone(t.upper)
	for c := n.last; c != nil; c = c.before {
		lower[c.column], upper[c.column] = max(lower[c.column], c.lower), min(upper[c.column], c.upper)
		if lower[c.column] > upper[c.column] {
			return false
		}
	}
	for column := range lower {
		if lower[column] != t.sentLower[column] || upper[column] != t.sentUpper[column] {
			t.lp.SetBounds(column, lower[column], upper[column])
		}
	}
	t.sentLower, t.sentUpper = lower, upper
	return true
}

// exclude divides all of a node's plans but one among new nodes, by the first thing in which they
// differ from it: an idle vehicle goes out, or an edge is driven less. It is for a plan whose price
// is above its value in the program.
func (t *tree) exclude(n node, values []float64) (others []node) {
	same := n.last
	for _, s := range t.slots {
		if out := s.visit[0]; values[out] < 0.5 && t.sentUpper[out] > 0 {
			others = append(others, node{last: same.atLeast(out, 1), bound: n.bound})
			same = same.atMost(out, 0)
		}
	}
	for _, s := range t.slots {
		for _, drive := range s.drive {
			if times := math.Round(values[drive]); times > t.sentLower[drive] {
				others = append(others, node{last: same.atMost(drive, times-1), bound: n.bound})
				same = same.atLeast(drive, times)
			}
		}
	}
	return others
}
