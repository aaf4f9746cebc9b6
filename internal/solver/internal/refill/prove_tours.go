package refill

import (
	"math"
	"math/bits"
	"slices"
)

// A tourTable has the cheapest tour through every set of clients, by Held and Karp's recursion.
type tourTable struct {
	cost [][]float64
	// path is the cheapest way from the supplier through a set, by its last site.
	path [][]float64
	// floor is the least of any set that contains this one. Rounded legs can make that less than the set's own.
	least, floor []float64
}

func newTourTable(cost [][]float64) *tourTable {
	sets := 1 << (len(cost) - 1)
	t := &tourTable{cost: cost, path: table[float64](sets, len(cost)), least: make([]float64, sets)}
	for set := uint32(1); int(set) < sets; set++ {
		for i := 1; i < len(cost); i++ {
			if bit := uint32(1) << (i - 1); set&bit != 0 {
				_, t.path[set][i] = t.before(set^bit, i)
			}
		}
		_, t.least[set] = t.before(set, 0)
	}
	t.floor = slices.Clone(t.least)
	for set := sets - 1; set > 0; set-- {
		for bit := 1; bit < sets; bit <<= 1 {
			t.floor[set] = min(t.floor[set], t.floor[set|bit])
		}
	}
	return t
}

// before is the last site of the cheapest way through a set and on to a site, and that way's cost.
func (t *tourTable) before(set uint32, to int) (last int, least float64) {
	if set == 0 {
		return 0, t.cost[0][to]
	}
	least = math.Inf(1)
	for rest := set; rest != 0; rest &= rest - 1 {
		if i := 1 + bits.TrailingZeros32(rest); t.path[set][i]+t.cost[i][to] < least {
			last, least = i, t.path[set][i]+t.cost[i][to]
		}
	}
	return last, least
}

func (t *tourTable) stops(set uint32) (stops []int) {
	for at := 0; set != 0; set ^= 1 << (at - 1) {
		at, _ = t.before(set, at)
		stops = append(stops, at)
	}
	slices.Reverse(stops)
	return stops
}
