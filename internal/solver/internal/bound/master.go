package bound

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/mip"
)

// A master is the linear program. Its first rows are the stops', and its first column is a dear
// stand-in for a whole plan, which meets every row and so keeps the program feasible.
type master struct {
	*model
	lp      mip.Model
	rows    []*row
	columns []*column
	// unit is the cost that the engine sees as 1, so that its tolerances suit any currency.
	unit float64
	// widened is set if only columns were added since the last solve, which suits the primal simplex.
	widened bool
}

// A solution is the master's optimum.
type solution struct {
	cost float64
	duals
	// used has the columns above 0, and values how much of each.
	used   []*column
	values []float64
}

func newMaster(m *model) *master {
	const ceilingInUnits = 1e4
	p := &master{model: m, unit: m.Ceiling / ceilingInUnits}
	p.lp.AddColumn(mip.Column{Cost: 10 * ceilingInUnits, Upper: mip.Inf})
	for range m.n {
		p.lp.AddRow(1, 1, mip.Term{Value: 1})
	}
	return p
}

func (p *master) addRows(rows ...*row) {
	for _, r := range rows {
		var terms []mip.Term
		if r.lower > 0 {
			terms = append(terms, mip.Term{Value: r.lower})
		}
		for i, c := range p.columns {
			if value := r.of(c); value != 0 {
				terms = append(terms, mip.Term{Index: 1 + i, Value: value})
			}
		}
		p.lp.AddRow(r.lower, r.upper, terms...)
		p.rows, p.widened = append(p.rows, r), false
	}
}

func (p *master) addColumns(columns ...*column) {
	for _, c := range columns {
		if c.cost > 10*p.Ceiling {
			continue // of no use beside the stand-in, and hard on the engine
		}
		var terms []mip.Term
		c.visits(func(stop int, share float64) { terms = append(terms, mip.Term{Index: stop, Value: share}) })
		for i, r := range p.rows {
			if value := r.of(c); value != 0 {
				terms = append(terms, mip.Term{Index: p.n + i, Value: value})
			}
		}
		p.lp.AddColumn(mip.Column{Cost: c.cost / p.unit, Upper: mip.Inf, Terms: terms})
		p.columns = append(p.columns, c)
	}
}

func (p *master) dropRows(drop func(*row) bool) {
	var gone []int
	p.rows, gone = sift(p.rows, p.n, drop)
	p.lp.DeleteRows(gone...)
}

func (p *master) dropColumns(drop func(*column) bool) {
	var gone []int
	p.columns, gone = sift(p.columns, 1, drop)
	p.lp.DeleteColumns(gone...)
}

// sift returns the items that stay, and the numbers of those that go, counting from first.
func sift[T any](items []T, first int, drop func(T) bool) (kept []T, gone []int) {
	for i, item := range items {
		if drop(item) {
			gone = append(gone, first+i)
		} else {
			kept = append(kept, item)
		}
	}
	return kept, gone
}

func (p *master) solve(ctx context.Context) (s solution, err error) {
	result, err := p.lp.Solve(ctx, mip.Options{Primal: p.widened})
	switch {
	case err != nil:
		return s, err
	case result.Status == mip.Stopped:
		return s, errSpent
	case result.Status != mip.Optimal:
		return s, fmt.Errorf("a linear program that has an optimum was called %v", result.Status)
	}
	p.widened, s.cost = true, result.Objective*p.unit
	for _, price := range result.Duals[:p.n] {
		s.stops = append(s.stops, price*p.unit)
	}
	for i, r := range p.rows {
		// Within the engine's tolerance, a price can be on the side where its row has no limit.
		if price := result.Duals[p.n+i]; price > 0 && !math.IsInf(r.lower, 0) || price < 0 && !math.IsInf(r.upper, 0) {
			s.rows = append(s.rows, pricedRow{r, price * p.unit})
		}
	}
	for i, c := range p.columns {
		if value := result.Values[1+i]; value > 1e-7 {
			s.used, s.values = append(s.used, c), append(s.values, value)
		}
	}
	return s, nil
}

// sum is a row's value in the solution.
func (s solution) sum(r *row) (sum float64) {
	for i, c := range s.used {
		sum += s.values[i] * r.of(c)
	}
	return sum
}

// dropSlackCuts keeps the program small. A cut that is needed again is found again.
func (p *master) dropSlackCuts(s solution) {
	p.dropRows(func(r *row) bool { return r.cut && s.sum(r) < r.upper-0.1 })
}

// dropDearColumns keeps the better half, once there are many.
func (p *master) dropDearColumns(s solution) {
	most := 200 + 12*p.n
	if len(p.columns) <= most {
		return
	}
	net := make(map[*column]float64, len(p.columns))
	for _, c := range p.columns {
		net[c] = s.net(c)
	}
	order := slices.SortedFunc(slices.Values(p.columns), func(a, b *column) int { return cmp.Compare(net[a], net[b]) })
	dearest := max(net[order[most/2]], 1e-3*p.unit)
	p.dropColumns(func(c *column) bool { return net[c] > dearest })
}
