package bound

import (
	"context"
	"errors"
	"math"
	"slices"
)

// A tree splits the plans into nodes, and always works on the one with the lowest bound.
type tree struct {
	*model
	master  *master
	cutter  *cutter
	pricer  pricer
	rebates *rebates
	// open is by rising bound. A node stays in it while it is worked on.
	open []*node
	// ceiling is the problem's, or the lowest bound of a node that could not be split.
	ceiling float64
	// rounds is the number of linear programs still allowed.
	rounds int
}

// A node is the plans that keep some rows.
type node struct {
	branches []*row
	bound    float64
	// centre is the duals that have proved most, and proved how much, before rounding.
	centre duals
	proved float64
}

func newTree(m *model, rounds int) *tree {
	if rounds == 0 {
		rounds = math.MaxInt
	}
	root := &node{centre: duals{stops: make([]float64, m.n)}}
	return &tree{model: m, master: newMaster(m), cutter: newCutter(m), rebates: newRebates(m), open: []*node{root}, ceiling: m.Ceiling, rounds: rounds}
}

// bound is what has been proved so far.
func (t *tree) bound() float64 {
	lowest := t.ceiling
	for _, n := range t.open {
		if !t.closes(n) {
			lowest = min(lowest, n.bound)
		}
	}
	return lowest
}

func (t *tree) closes(n *node) bool { return n.bound >= t.ceiling-Tolerance*t.Ceiling }

func (t *tree) search(ctx context.Context) error {
	if ctx.Err() != nil {
		return errSpent // and the model may be unfinished
	}
	t.master.addRows(t.fleetRows()...)
	t.use(legPricer{t.model})
	if t.suitsTrips() {
		// The legs' cuts and duals are the trips' start.
		if _, err := t.tighten(ctx, t.open[0]); err != nil {
			return err
		}
		t.use(newTripPricer(t.model))
	}
	for len(t.open) > 0 && !t.closes(t.open[0]) {
		n := t.open[0]
		t.master.addRows(n.branches...)
		s, err := t.tighten(ctx, n)
		t.master.dropRows(func(r *row) bool { return slices.Contains(n.branches, r) })
		switch {
		case errors.Is(err, errTooManyTrips):
			t.use(legPricer{t.model})
		case err != nil:
			return err
		default:
			t.open = t.open[1:]
			t.split(n, s)
		}
	}
	return nil
}

func (t *tree) use(p pricer) {
	t.pricer = p
	t.master.dropColumns(func(*column) bool { return true })
	t.master.addColumns(p.first()...)
}

// split opens two nodes that between them have all of a node's plans, and neither its solution.
func (t *tree) split(n *node, s solution) {
	if t.closes(n) {
		return
	}
	r := t.fractional(s)
	if r == nil {
		t.ceiling = n.bound
		return
	}
	down, up := *r, *r
	down.lower, down.upper = math.Inf(-1), math.Floor(s.sum(r))
	up.lower, up.upper = down.upper+1, math.Inf(1)
	at := 0
	for at < len(t.open) && t.open[at].bound < n.bound {
		at++
	}
	for _, branch := range []*row{&down, &up} {
		child := *n
		child.branches = append(slices.Clone(n.branches), branch)
		t.open = slices.Insert(t.open, at, &child)
	}
}

// fractional picks a sum that is whole in every plan and not in the solution: the number of trips
// or that of one fleet, or else a leg that is dear and half used. It is nil if there is none.
func (t *tree) fractional(s solution) (best *row) {
	doubt := func(x float64) float64 { return math.Abs(x - math.Round(x)) }
	var most float64
	const whole, plain = 1e-4, 0.05
	counts := []*row{{starts: slices.Repeat([]float64{1}, len(t.fleets))}}
	for k := range t.fleets {
		counts = append(counts, &row{starts: t.only(k, 1)})
	}
	for _, r := range counts {
		if d := doubt(s.sum(r)); d > max(most, whole) {
			best, most = r, d
		}
	}
	if most > plain {
		return best
	}
	most = 0
	for from, links := range t.links(s) {
		for _, l := range links {
			if d := doubt(l.value); d > whole && d*d*(t.cheapest[from][l.to]+t.master.unit) > most {
				best, most = t.setRow([]int{from, l.to}, 0, 0), d*d*(t.cheapest[from][l.to]+t.master.unit)
			}
		}
	}
	return best
}
