package uncertainty

import (
	"math"
	"slices"
)

// Loads is a demand set at one level. It gives the worst total demand of any stops,
// which is never below their planned total. It is safe for concurrent use.
type Loads struct {
	set     *DemandSet
	level   float64
	planned []float64

	group []int     // budget: each stop's group, or -1
	room  []float64 // budget: by how much each group may exceed its lows
	rise  []float64 // cardinality: each stop's deviation
	// excess is, for the discrete set, each stop's demand less the planned one, by scenario.
	excess [][]float64
}

// At returns the set at a level, for the stops with these ids and planned demands.
func (s *DemandSet) At(level float64, ids []string, planned []float64) *Loads {
	l := &Loads{set: s, level: level, planned: planned}
	switch s.Set {
	case Budget:
		l.group, l.room = s.groupsOf(ids)
	case Cardinality:
		l.rise = s.deviations(planned)
	case Discrete:
		l.excess = make([][]float64, len(planned))
		for stop := range planned {
			l.excess[stop] = make([]float64, len(s.Scenarios))
			for k, scenario := range s.Scenarios {
				l.excess[stop][k] = scenario[stop] - planned[stop]
			}
		}
	}
	return l
}

func (s *DemandSet) groupsOf(ids []string) (group []int, room []float64) {
	index := make(map[string]int, len(ids))
	for stop, id := range ids {
		index[id] = stop
	}
	group = slices.Repeat([]int{-1}, len(ids))
	room = make([]float64, len(s.Groups))
	for g, members := range s.Groups {
		room[g] = members.Limit
		for _, id := range members.Stops {
			group[index[id]] = g
			room[g] -= s.Low[index[id]]
		}
	}
	return group, room
}

func (s *DemandSet) deviations(planned []float64) []float64 {
	if s.Deviation.Each != nil {
		return s.Deviation.Each
	}
	rise := make([]float64, len(planned))
	for stop, quantity := range planned {
		rise[stop] = s.Deviation.All * quantity
	}
	return rise
}

// Worst returns the largest total demand of the stops, by the formulas of Subramanyam (2018).
func (l *Loads) Worst(stops []int) float64 {
	planned := sumAt(l.planned, stops)
	var excess float64
	switch l.set.Set {
	case Budget:
		excess = l.budgetLoad(stops) - planned
	case Factor:
		excess = l.factorExcess(stops)
	case Ellipsoid:
		excess = math.Sqrt(max(0, l.variance(stops)))
	case Discrete:
		for _, scenario := range l.set.Scenarios {
			excess = max(excess, sumAt(scenario, stops)-planned)
		}
	case Cardinality:
		rises := make([]float64, len(stops))
		for i, stop := range stops {
			rises[i] = l.rise[stop]
		}
		return planned + Largest(rises, l.level**l.set.Gamma)
	}
	return planned + l.level*max(0, excess)
}

func (l *Loads) budgetLoad(stops []int) float64 {
	var load float64
	used := map[int]float64{}
	for _, stop := range stops {
		rise := l.set.High[stop] - l.set.Low[stop]
		if g := l.group[stop]; g >= 0 {
			rise = min(rise, l.room[g]-used[g])
			used[g] += rise
		}
		load += l.set.Low[stop] + rise
	}
	return load
}

// factorExcess solves the dual of the worst case, whose optimum is at 0 or at one of the sums.
func (l *Loads) factorExcess(stops []int) float64 {
	sums := make([]float64, len(l.set.Loadings[0]))
	for _, stop := range stops {
		for f, loading := range l.set.Loadings[stop] {
			sums[f] += loading
		}
	}
	least := math.Inf(1)
	for _, lambda := range append([]float64{0}, sums...) {
		least = min(least, factorDual(sums, lambda, l.set.factorLimit()))
	}
	return least
}

// factorLimit bounds the sum of the factors, either way.
func (s *DemandSet) factorLimit() float64 {
	return *s.Beta * float64(len(s.Loadings[0]))
}

func factorDual(sums []float64, lambda, limit float64) float64 {
	value := limit * math.Abs(lambda)
	for _, sum := range sums {
		value += math.Abs(sum - lambda)
	}
	return value
}

func (l *Loads) variance(stops []int) float64 {
	var variance float64
	for _, stop := range stops {
		if l.set.Covariance != nil {
			variance += sumAt(l.set.Covariance[stop], stops)
		} else {
			variance += l.set.Std[stop] * l.set.Std[stop]
		}
	}
	return variance
}

// Largest adds up the count largest values; a fraction of the count takes that share of the next.
// It sorts the values.
func Largest(values []float64, count float64) float64 {
	slices.Sort(values)
	var total float64
	for i := len(values) - 1; i >= 0 && count > 0; i-- {
		total += values[i] * min(1, count)
		count--
	}
	return total
}

func sumAt(values []float64, stops []int) float64 {
	var total float64
	for _, stop := range stops {
		total += values[stop]
	}
	return total
}
