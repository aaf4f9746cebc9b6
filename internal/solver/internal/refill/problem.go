// Package refill is inventory routing in plain numbers: the problem, the best quantities for given
// tours, a search over visits, and an enumeration that proves small cases.
//
// Site 0 is the supplier and the others are clients. Periods count from 0.
package refill

import "slices"

// Tolerance is the slack with which quantities and times are compared.
const Tolerance = 1e-6

// A Problem is read and never changed, so threads may share it.
type Problem struct {
	Periods int
	// Vehicles is the most tours in a period, and Capacity the most that one carries, which is finite.
	Vehicles int
	Capacity float64
	// OrderUpTo makes every visit fill its client to Max.
	OrderUpTo bool
	Sites     []Site

	// Cost and Time run over the sites, and need not be symmetric. Both are +Inf where there is no way.
	Cost, Time [][]float64
	// Variance is that of each leg's time, or nil. A leg that is uniform within d of its time has d x d / 3.
	Variance [][]float64
	// DayCV is the standard deviation of a factor that all legs share in a period.
	DayCV float64
	// A tour that takes strictly longer than TimeLimit, which may be +Inf, pays Penalty.
	TimeLimit, Penalty float64
}

// A Site holds stock. In each period it is first delivered to, then used from, and then charged for.
type Site struct {
	// Stock is the opening stock, which is charged for too. The supplier's Min is 0, and its Max is unused.
	Stock, Min, Max float64
	Holding         float64
	// Use has an entry for each period. The supplier's is its output, which can go out in the same period.
	Use []float64
}

// A Plan has the tours of each period.
type Plan [][]Tour

// A Tour leaves the supplier, calls at its Stops and comes back.
type Tour struct {
	Stops      []int
	Quantities []float64
}

// Along sums a matrix over the legs of a tour.
func Along(matrix [][]float64, stops []int) (sum float64) {
	if len(stops) == 0 {
		return 0
	}
	from := 0
	for _, to := range stops {
		sum, from = sum+matrix[from][to], to
	}
	return sum + matrix[from][0]
}

// Trim returns the plan with every quantity cut to what the client, the vehicle and the supplier
// allow, so that it breaks no rule except that clients may run dry. Visits that bring nothing
// because of a cut are dropped.
func (p *Problem) Trim(plan Plan) Plan {
	stock := make([]float64, len(p.Sites))
	for i, site := range p.Sites {
		stock[i] = site.Stock
	}
	trimmed := make(Plan, len(plan))
	for t, tours := range plan {
		stock[0] += p.Sites[0].Use[t]
		for _, tour := range tours {
			kept, room := Tour{}, p.Capacity
			for k, i := range tour.Stops {
				wanted := p.Sites[i].Max - stock[i]
				if !p.OrderUpTo {
					wanted = min(wanted, tour.Quantities[k])
				}
				if most := min(room, stock[0]); wanted > most+Tolerance/2 {
					if wanted = most; p.OrderUpTo || most < Tolerance {
						continue
					}
				}
				wanted = max(0, wanted)
				kept.Stops, kept.Quantities = append(kept.Stops, i), append(kept.Quantities, wanted)
				stock[i], stock[0], room = stock[i]+wanted, stock[0]-wanted, room-wanted
			}
			if len(kept.Stops) > 0 {
				trimmed[t] = append(trimmed[t], kept)
			}
		}
		for i := 1; i < len(stock); i++ {
			stock[i] = max(p.Sites[i].Min, stock[i]-p.Sites[i].Use[t])
		}
	}
	return trimmed
}

// Equal reports whether two plans have the same tours, in the same order, whatever their quantities.
func (plan Plan) Equal(other Plan) bool {
	return slices.EqualFunc(plan, other, func(a, b []Tour) bool {
		return slices.EqualFunc(a, b, func(a, b Tour) bool { return slices.Equal(a.Stops, b.Stops) })
	})
}
