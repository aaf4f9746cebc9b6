package refillmip

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/mip"
)

// violation is the least by which a row must be broken to be added.
const violation = 1e-5

// A cut keeps the sum of its terms from passing a limit.
type cut struct {
	terms []mip.Term
	limit float64
	// idle counts the linear programs since it last held with equality.
	idle int
}

// A cutPool keeps every cut for the whole run. A cut is in the linear program from when it is
// violated until it has long been idle. Those that are in are the program's last rows.
type cutPool struct{ in, out []cut }

func (c *cutPool) atMost(limit float64, terms ...mip.Term) {
	c.out = append(c.out, cut{terms: slices.Clone(terms), limit: limit})
}

// enforce adds the cuts that the values violate, and reports whether there were any.
func (c *cutPool) enforce(lp *mip.Model, values []float64) bool {
	before := len(c.in)
	c.out = slices.DeleteFunc(c.out, func(row cut) bool {
		sum := 0.0
		for _, t := range row.terms {
			sum += t.Value * values[t.Index]
		}
		if sum <= row.limit+violation {
			return false
		}
		lp.AddRow(-mip.Inf, row.limit, row.terms...)
		c.in = append(c.in, cut{terms: row.terms, limit: row.limit})
		return true
	})
	return len(c.in) > before
}

// age takes the activities of all the program's rows.
func (c *cutPool) age(activities []float64) {
	for i, activity := range activities[len(activities)-len(c.in):] {
		if c.in[i].idle++; activity > c.in[i].limit-violation {
			c.in[i].idle = 0
		}
	}
}

// retire takes idle cuts out of the program, in batches since each deletion costs a factorisation.
func (c *cutPool) retire(lp *mip.Model) {
	const patience, batch = 20, 20
	isIdle := func(row cut) bool { return row.idle > patience }
	var rows []int
	for i, row := range c.in {
		if isIdle(row) {
			rows = append(rows, lp.Rows()-len(c.in)+i)
		}
	}
	if len(rows) < batch {
		return
	}
	for _, row := range c.in {
		if isIdle(row) {
			c.out = append(c.out, row)
		}
	}
	lp.DeleteRows(rows...)
	c.in = slices.DeleteFunc(c.in, isIdle)
}
