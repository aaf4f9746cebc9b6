package uncertainty

import (
	"cmp"
	"math"
	"slices"
)

// Grows reports whether it is certain that one more stop never lowers Worst. It can, where
// stops move against each other so strongly that the set holds demands below zero.
func (l *Loads) Grows() bool {
	if l.set.Set != Factor && l.set.Covariance == nil {
		return true
	}
	negative := func(row []float64) bool { return slices.Min(row) < 0 }
	if l.set.Covariance != nil && !slices.ContainsFunc(l.set.Covariance, negative) {
		return true
	}
	for stop, planned := range l.planned {
		// Both sets are symmetric: a demand can fall as far as it can rise.
		if l.Worst([]int{stop})-planned > planned {
			return false
		}
	}
	return true
}

// Linear gives each stop one amount, as large as it readily can, such that any stops whose Worst
// fits a capacity have amounts that add up to no more than that Worst. None is negative if the set Grows.
func (l *Loads) Linear(capacity float64) []float64 {
	var excess []float64
	level := l.level
	switch l.set.Set {
	case Budget:
		excess = l.budgetShares(capacity)
	case Factor:
		excess = l.factorShares()
	case Ellipsoid:
		excess = l.ellipsoidShares(capacity)
	case Discrete:
		excess = l.heaviestScenario()
	case Cardinality:
		excess, level = l.cardinalityShares(capacity), 1
	}
	amounts := make([]float64, len(l.planned))
	for stop, planned := range l.planned {
		amounts[stop] = planned + level*excess[stop]
	}
	if total(amounts) < total(l.planned) {
		copy(amounts, l.planned)
	}
	return amounts
}

// mostAboard is a total of the values that no stops exceed whose planned demands fit the capacity.
func (l *Loads) mostAboard(values []float64, capacity float64) (most float64) {
	var order []int
	for stop, value := range values {
		if value > 0 {
			order = append(order, stop)
		}
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(l.planned[a]/values[a], l.planned[b]/values[b]) })
	for _, stop := range order {
		if l.planned[stop] > capacity {
			return most + values[stop]*capacity/l.planned[stop]
		}
		most, capacity = most+values[stop], capacity-l.planned[stop]
	}
	return most
}

// budgetShares spreads each group's room over as much of its rises as one vehicle can hold.
func (l *Loads) budgetShares(capacity float64) []float64 {
	shares, rises := make([]float64, len(l.room)), make([]float64, len(l.planned))
	for g, room := range l.room {
		for stop := range rises {
			if rises[stop] = 0; l.group[stop] == g {
				rises[stop] = l.set.High[stop] - l.set.Low[stop]
			}
		}
		if most := l.mostAboard(rises, capacity); most > 0 {
			shares[g] = min(1, max(0, room)/most)
		}
	}
	excess := make([]float64, len(l.planned))
	for stop, planned := range l.planned {
		rise := l.set.High[stop] - l.set.Low[stop]
		if g := l.group[stop]; g >= 0 {
			rise *= shares[g]
		}
		excess[stop] = l.set.Low[stop] + rise - planned
	}
	return excess
}

// cardinalityShares counts a share of each rise, more of the larger ones. The gamma largest rises
// on a vehicle are at least any mix of them whose shares add up to gamma.
func (l *Loads) cardinalityShares(capacity float64) []float64 {
	shares := make([]float64, len(l.rise))
	// sharesAt counts in full the rises from a size up.
	sharesAt := func(size float64) []float64 {
		for stop, rise := range l.rise {
			shares[stop] = min(1, rise/size)
		}
		return shares
	}
	gamma := l.level * *l.set.Gamma
	if gamma == 0 || total(l.rise) == 0 {
		return shares
	}
	small, enough := 0.0, total(l.rise)/gamma
	for range 30 {
		if size := (small + enough) / 2; l.mostAboard(sharesAt(size), capacity) <= gamma {
			enough = size
		} else {
			small = size
		}
	}
	for stop, share := range sharesAt(enough) {
		shares[stop] = share * l.rise[stop]
	}
	return shares
}

// factorShares moves every factor by beta, the way that raises the total.
func (l *Loads) factorShares() []float64 {
	excess := make([]float64, len(l.planned))
	for f := range l.set.Loadings[0] {
		var sum float64
		for _, loadings := range l.set.Loadings {
			sum += loadings[f]
		}
		for stop, loadings := range l.set.Loadings {
			excess[stop] += math.Copysign(*l.set.Beta, sum) * loadings[f]
		}
	}
	return excess
}

// ellipsoidShares divides each stop's part of a variance by the largest standard deviation: that
// of one vehicle's load if the stops are independent, and else that of the total.
func (l *Loads) ellipsoidShares(capacity float64) []float64 {
	parts := make([]float64, len(l.planned))
	for stop := range parts {
		if l.set.Covariance != nil {
			parts[stop] = total(l.set.Covariance[stop])
		} else {
			parts[stop] = l.set.Std[stop] * l.set.Std[stop]
		}
	}
	variance := total(parts)
	if l.set.Covariance == nil {
		variance = l.mostAboard(parts, capacity)
	}
	if variance < 1e-9 {
		return make([]float64, len(parts))
	}
	for stop := range parts {
		parts[stop] /= math.Sqrt(variance)
	}
	return parts
}

func (l *Loads) heaviestScenario() []float64 {
	excess := slices.Clone(slices.MaxFunc(l.set.Scenarios, func(a, b []float64) int { return cmp.Compare(total(a), total(b)) }))
	for stop, planned := range l.planned {
		excess[stop] -= planned
	}
	return excess
}

func total(values []float64) (sum float64) {
	for _, value := range values {
		sum += value
	}
	return sum
}
