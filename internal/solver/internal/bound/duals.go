package bound

import (
	"math"
	"slices"
)

// duals put a price on each stop's visit and on some rows. Any prices at all give a bound: what
// they earn, plus the least that a plan's columns can cost net of them.
type duals struct {
	stops []float64
	rows  []pricedRow
}

// A pricedRow has a price above 0 only if it has a lower limit, and below 0 only if an upper one.
type pricedRow struct {
	*row
	price float64
}

// earnings errs low, by more than rounding can have added here or in pricing.
func (d duals) earnings() float64 {
	var sum, size float64
	add := func(x float64) { sum, size = sum+x, size+math.Abs(x) }
	for _, price := range d.stops {
		add(price)
	}
	for _, r := range d.rows {
		if r.price > 0 {
			add(r.price * r.lower)
		} else {
			add(r.price * r.upper)
		}
	}
	return sum - 1e-11*size
}

// net is a column's reduced cost.
func (d duals) net(c *column) float64 {
	cost := c.cost
	c.visits(func(stop int, share float64) { cost -= share * d.stops[stop] })
	for _, r := range d.rows {
		cost -= r.price * r.of(c)
	}
	return cost
}

// towards moves a share of the way to other duals.
func (d duals) towards(other duals, share float64) duals {
	mixed := duals{stops: slices.Clone(d.stops)}
	for stop, price := range other.stops {
		mixed.stops[stop] += share * (price - d.stops[stop])
	}
	at := map[*row]int{}
	for i, r := range d.rows {
		at[r.row], mixed.rows = i, append(mixed.rows, pricedRow{r.row, (1 - share) * r.price})
	}
	for _, r := range other.rows {
		if i, known := at[r.row]; known {
			mixed.rows[i].price += share * r.price
		} else {
			mixed.rows = append(mixed.rows, pricedRow{r.row, share * r.price})
		}
	}
	mixed.rows = slices.DeleteFunc(mixed.rows, func(r pricedRow) bool { return r.price == 0 })
	return mixed
}

// rebates are duals by leg: what each takes off a leg's cost.
type rebates struct {
	between table
	// out and back are by fleet, then stop.
	out, back table
}

func newRebates(m *model) *rebates {
	r := &rebates{between: newTable(m.n, 0)}
	for range m.fleets {
		r.out, r.back = append(r.out, make([]float64, m.n)), append(r.back, make([]float64, m.n))
	}
	return r
}

func (r *rebates) set(d duals) {
	for i, price := range d.stops {
		for j, other := range d.stops {
			r.between[i][j] = (price + other) / 2
		}
		for k := range r.out {
			r.out[k][i], r.back[k][i] = price/2, price/2
		}
	}
	byFleet := func(legs table, weights []float64, price float64) {
		for k, weight := range weights {
			for stop := range legs[k] {
				legs[k][stop] += price * weight
			}
		}
	}
	for _, priced := range d.rows {
		for _, i := range priced.within {
			for _, j := range priced.within {
				r.between[i][j] += priced.price
			}
		}
		byFleet(r.out, priced.starts, priced.price)
		byFleet(r.back, priced.ends, priced.price)
	}
}
