package bound

import (
	"math"
	"slices"
)

// A column is a path of one fleet: a whole trip, or a single leg.
type column struct {
	fleet int
	stops []int
	// starts and ends are set if the path comes from the depot, and if it goes back there.
	starts, ends bool
	cost         float64
}

// visits calls add with the column's share in the visit of each stop: a half for each leg in or out.
func (c *column) visits(add func(stop int, share float64)) {
	for i, stop := range c.stops {
		add(stop, (one(i > 0 || c.starts)+one(i < len(c.stops)-1 || c.ends))/2)
	}
}

func one(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// A row limits a sum: of the legs within a set of stops, or of the fleets' trips.
// Such rows only change the prices of legs, so pricing is no harder for them.
type row struct {
	// within lists the set's stops, and has marks them.
	within []int
	has    []bool
	// starts and ends weigh, by fleet, the legs from the depot and those back. Either may be nil.
	starts, ends []float64
	lower, upper float64
	// cut is set on a row that holds for every plan, and can be dropped while it is slack.
	cut bool
}

func (m *model) setRow(stops []int, lower, upper float64) *row {
	r := &row{within: stops, has: make([]bool, m.n), lower: lower, upper: upper}
	for _, stop := range stops {
		r.has[stop] = true
	}
	return r
}

// of is a column's coefficient.
func (r *row) of(c *column) (sum float64) {
	if r.starts != nil && c.starts {
		sum += r.starts[c.fleet]
	}
	if r.ends != nil && c.ends {
		sum += r.ends[c.fleet]
	}
	for i := 1; r.has != nil && i < len(c.stops); i++ {
		if r.has[c.stops[i-1]] && r.has[c.stops[i]] {
			sum++
		}
	}
	return sum
}

// only weighs one fleet.
func (m *model) only(fleet int, weight float64) []float64 {
	weights := make([]float64, len(m.fleets))
	weights[fleet] = weight
	return weights
}

// fleetRows say that each fleet keeps to its count and comes back, and that together they hold every load.
func (m *model) fleetRows() (rows []*row) {
	for k, f := range m.fleets {
		rows = append(rows, &row{starts: m.only(k, 1), ends: m.only(k, -1)})
		if f.Count < m.n {
			rows = append(rows, &row{starts: m.only(k, 1), lower: math.Inf(-1), upper: float64(f.Count)})
		}
		if f.NeedsNext {
			starts := m.only(k, 1)
			starts[k+1] = -float64(f.Count)
			rows = append(rows, &row{starts: starts, lower: math.Inf(-1)})
		}
	}
	all := make([]int, m.n)
	for stop := range all {
		all[stop] = stop
	}
	fewest := 1.0
	for load, largest := range m.largestHolds(1) {
		needed := max(m.worst(load, all), m.leastTotal(load)) / largest
		if fewest = max(fewest, roundUp(needed)); needed > 1 && len(m.fleets) > 1 {
			r := &row{lower: needed, upper: math.Inf(1)}
			for _, f := range m.fleets {
				r.starts = append(r.starts, f.holds[load].capacity/largest)
			}
			rows = append(rows, r)
		}
	}
	return append(rows, &row{starts: slices.Repeat([]float64{1}, len(m.fleets)), lower: fewest, upper: math.Inf(1)})
}

// leastTotal is what the stops take up of a load, each in the fleet where it takes least. It can be
// above their worst load together, since each trip must withstand a worst case of its own.
func (m *model) leastTotal(load int) (sum float64) {
	for stop := range m.n {
		amount := math.Inf(1)
		for _, f := range m.fleets {
			amount = min(amount, f.holds[load].amounts[stop])
		}
		sum += amount
	}
	return sum
}

// largestHolds gives the largest capacity for each load, among the fleets that can make so many stops.
func (m *model) largestHolds(stops int) []float64 {
	largest := slices.Repeat([]float64{margin(0)}, len(m.Loads))
	for _, f := range m.fleets {
		for load, hold := range f.holds {
			if f.MaxStops >= stops {
				largest[load] = max(largest[load], hold.capacity)
			}
		}
	}
	return largest
}

func roundUp(x float64) float64 { return math.Ceil(x - 1e-9) }
