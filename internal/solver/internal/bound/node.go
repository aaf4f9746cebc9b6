package bound

import (
	"context"
	"math"
	"slices"
)

// tighten raises a node's bound with columns and cuts, until more cuts are not worth their time.
func (t *tree) tighten(ctx context.Context, n *node) (solution, error) {
	// Cuts go on while each few rounds of them gain this share of what is left to prove.
	patience, worthwhile := 5, 0.01
	if len(n.branches) > 0 {
		patience, worthwhile = 1, 0.1
	}
	var costs []float64
	for {
		s, err := t.generate(ctx, n)
		if err != nil || t.closes(n) {
			return s, err
		}
		// Dropping cuts only on a gain keeps them from coming and going for ever.
		if len(costs) == 0 || s.cost > slices.Max(costs)+Tolerance*t.Ceiling {
			t.master.dropSlackCuts(s)
		}
		costs = append(costs, s.cost)
		stalled := len(costs) > patience && s.cost-costs[len(costs)-1-patience] < worthwhile*(t.ceiling-s.cost)
		if stalled && t.fractional(s) != nil {
			return s, nil
		}
		cuts := t.cutter.cuts(ctx, s)
		if ctx.Err() != nil {
			return s, errSpent
		}
		if len(cuts) == 0 {
			return s, nil
		}
		t.master.addRows(cuts...)
	}
}

// generate adds columns until the master costs no more than the node's bound, or none is missing.
func (t *tree) generate(ctx context.Context, n *node) (solution, error) {
	for cost := math.Inf(1); ; {
		if t.rounds--; t.rounds < 0 {
			return solution{}, errSpent
		}
		s, err := t.master.solve(ctx)
		if err != nil {
			return s, err
		}
		columns, err := t.missing(ctx, n, s)
		if err != nil || len(columns) == 0 {
			return s, err
		}
		if s.cost < cost-Tolerance*t.Ceiling {
			cost = s.cost
			t.master.dropDearColumns(s)
		}
		t.master.addColumns(columns...)
	}
}

// missing gives columns that would make a solution cheaper, and raises the node's bound on the way.
//
// The master's duals swing wildly while it has few trips. So trips are priced part of the way from
// the node's centre to them (Wentges 1997): either that finds some, or the centre moves up.
func (t *tree) missing(ctx context.Context, n *node, s solution) ([]*column, error) {
	useless := func(c *column) bool { return c.cost > 10*t.Ceiling || s.net(c) > -1e-6*t.master.unit }
	_, legs := t.pricer.(legPricer)
	for miss := 1.0; !t.closes(n) && s.cost > n.bound+Tolerance*t.Ceiling/2; miss++ {
		const far, stride = 0.002, 0.3
		d, share := s.duals, miss*stride
		smoothed := !legs && share < 1 && s.cost-n.proved > far*t.Ceiling
		if smoothed {
			d = n.centre.towards(d, share)
		}
		t.rebates.set(d)
		if columns := slices.DeleteFunc(t.pricer.guess(ctx, t.rebates), useless); len(columns) > 0 {
			return columns, nil
		}
		columns, floor, err := t.pricer.price(ctx, t.rebates)
		if err != nil {
			return nil, err
		}
		t.raise(n, d, d.earnings()+floor)
		if columns = slices.DeleteFunc(columns, useless); !t.closes(n) && (len(columns) > 0 || !smoothed) {
			return columns, nil
		}
	}
	return nil, nil
}

func (t *tree) raise(n *node, d duals, proved float64) {
	if proved > n.proved {
		n.centre, n.proved, n.bound = d, proved, proved
		if t.whole {
			n.bound = roundUp(proved)
		}
	}
}
