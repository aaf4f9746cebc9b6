package bound

import (
	"context"
	"math"
	"slices"
)

// A model is a problem in tables. Stops count from 0, and the depot is number n.
type model struct {
	Problem
	n      int
	fleets []fleet
	// cheapest is the least cost of a leg between two stops, either way and by any fleet.
	cheapest table
	// whole is set if every cost is a whole number, so that bounds can be rounded up.
	whole bool
}

// A table has a figure for each pair of places.
type table [][]float64

func newTable(size int, fill float64) table {
	t := make(table, size)
	for i := range t {
		t[i] = slices.Repeat([]float64{fill}, size)
	}
	return t
}

type fleet struct {
	Fleet
	// cost is +Inf for a leg that no trip can have. minutes is nil if time binds nothing.
	cost, minutes table
	// holds has a knapsack for each load, and one that counts stops.
	holds []knapsack
}

// A knapsack is a limit that every trip of a fleet keeps.
type knapsack struct {
	amounts  []float64
	capacity float64
}

// margin keeps sums that are over their limit by rounding alone from ruling a trip out.
func margin(limit float64) float64 { return limit + 1e-5 + 1e-9*math.Abs(limit) }

// newModel is left unfinished if ctx ends.
func newModel(ctx context.Context, p Problem) *model {
	n := len(p.Windows)
	m := &model{Problem: p, n: n, cheapest: newTable(n, math.Inf(1)), whole: true}
	m.Loads = append(slices.Clone(p.Loads), slices.Repeat([]float64{1}, n))
	for _, given := range p.Fleets {
		if ctx.Err() != nil {
			break
		}
		f := fleet{Fleet: given}
		f.Count, f.MaxStops = min(f.Count, n), min(f.MaxStops, n)
		for load, capacity := range append(slices.Clone(f.Capacity), float64(f.MaxStops)) {
			f.holds = append(f.holds, m.newKnapsack(load, capacity, f.MaxStops))
		}
		m.addLegs(&f)
		m.fleets = append(m.fleets, f)
	}
	return m
}

func (m *model) newKnapsack(load int, capacity float64, maxStops int) knapsack {
	if maxStops == 1 {
		var largest float64
		for stop := range m.n {
			largest = max(largest, m.worst(load, []int{stop}))
		}
		capacity = min(capacity, largest)
	}
	k := knapsack{m.Loads[load], margin(capacity)}
	if load == 0 && m.Set != nil {
		k.amounts = m.Set.Linear(k.capacity)
	}
	return k
}

// worst is the most that some stops need of a load.
func (m *model) worst(load int, stops []int) (sum float64) {
	if load == 0 && m.Set != nil {
		return m.Set.Worst(stops)
	}
	for _, stop := range stops {
		sum += m.Loads[load][stop]
	}
	return sum
}

func (m *model) addLegs(f *fleet) {
	n := m.n
	f.cost = newTable(n+1, math.Inf(1))
	if f.Hours[1] < math.Inf(1) || slices.ContainsFunc(m.Windows, func(w [2]float64) bool { return w[1] < math.Inf(1) }) {
		f.minutes = newTable(n+1, 0)
	}
	// By place: its number in the problem, its window, and whether the fleet can carry it.
	ids, windows, carried := make([]int, n+1), append(slices.Clone(m.Windows), f.Hours), make([]bool, n+1)
	for stop := range n {
		ids[stop], carried[stop] = stop, m.worst(0, []int{stop}) <= f.holds[0].capacity && f.carries(stop)
	}
	ids[n], carried[n] = Depot, true
	for from := range n + 1 {
		for to := range n + 1 {
			between := from < n && to < n
			if from == to || !carried[from] || !carried[to] || between && !f.carries(from, to) {
				continue
			}
			cost, minutes := f.Leg(ids[from], ids[to])
			if math.IsInf(cost, 1) || max(f.Hours[0], windows[from][0])+minutes > margin(windows[to][1]) {
				continue
			}
			f.cost[from][to], m.whole = cost, m.whole && cost == math.Floor(cost)
			if f.minutes != nil {
				f.minutes[from][to] = minutes
			}
			if between && cost < m.cheapest[from][to] {
				m.cheapest[from][to], m.cheapest[to][from] = cost, cost
			}
		}
	}
}

func (f *fleet) carries(stops ...int) bool {
	for _, hold := range f.holds {
		var sum float64
		for _, stop := range stops {
			sum += hold.amounts[stop]
		}
		if sum > hold.capacity {
			return false
		}
	}
	return true
}

// nearest lists the stops with the cheapest legs to or from one.
func (m *model) nearest(stop, count int) []int { return least(m.cheapest[stop], count) }

// least lists where the smallest finite values are, smallest first.
func least(values []float64, count int) (found []int) {
	for i, value := range values {
		if math.IsInf(value, 1) || len(found) == count && value >= values[found[count-1]] {
			continue
		}
		at := len(found)
		for at > 0 && values[found[at-1]] > value {
			at--
		}
		found = slices.Insert(found, at, i)
		found = found[:min(count, len(found))]
	}
	return found
}
