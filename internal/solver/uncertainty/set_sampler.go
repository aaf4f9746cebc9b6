package uncertainty

import "math"

// A SetSampler draws days that lie within a demand set as written. It is safe for concurrent use.
type SetSampler struct {
	loads *Loads
	// root is, for a covariance, a matrix that times its transpose gives it.
	root [][]float64
}

// Sampler returns a sampler for the stops with these ids and planned demands.
func (s *DemandSet) Sampler(ids []string, planned []float64) *SetSampler {
	return &SetSampler{loads: s.At(1, ids, planned), root: covarianceRoot(s.Covariance)}
}

// covarianceRoot is Cholesky's factor without its empty columns, so that, unlike a library's,
// it takes a singular covariance. Row i is as long as the rank of the first i + 1 stops.
func covarianceRoot(covariance [][]float64) [][]float64 {
	root := make([][]float64, len(covariance))
	var pivots []int // the row in which each column begins
	for i, row := range covariance {
		for column, pivot := range pivots {
			root[i] = append(root[i], (row[pivot]-dot(root[i], root[pivot]))/root[pivot][column])
		}
		if rest := row[i] - dot(root[i], root[i]); rest > 1e-6*row[i] {
			root[i], pivots = append(root[i], math.Sqrt(rest)), append(pivots, i)
		}
	}
	return root
}

// dot goes as far as a does.
func dot(a, b []float64) float64 {
	var sum float64
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

// Fill sets every stop's demand.
func (s *SetSampler) Fill(dice Dice, demands []float64) {
	switch set := s.loads.set; set.Set {
	case Budget:
		s.fillBudget(dice, demands)
	case Discrete:
		copy(demands, set.Scenarios[dice.pick(0, len(set.Scenarios))])
	case Factor:
		s.factorChanges(dice, demands)
		s.addPlanned(demands)
	case Ellipsoid:
		s.ellipsoidChanges(dice, demands)
		s.addPlanned(demands)
	case Cardinality:
		s.cardinalityChanges(dice, demands)
		s.addPlanned(demands)
	}
}

func (s *SetSampler) addPlanned(changes []float64) {
	for stop, planned := range s.loads.planned {
		changes[stop] = max(0, planned+changes[stop])
	}
}

// fillBudget draws evenly between the bounds, and pulls a group that exceeds its limit toward its lows.
func (s *SetSampler) fillBudget(dice Dice, demands []float64) {
	l := s.loads
	used := make([]float64, len(l.room))
	for stop, group := range l.group {
		demands[stop] = dice.uniform(stop) * (l.set.High[stop] - l.set.Low[stop])
		if group >= 0 {
			used[group] += demands[stop]
		}
	}
	for stop, group := range l.group {
		if group >= 0 && used[group] > max(0, l.room[group]) {
			demands[stop] *= l.room[group] / used[group]
		}
		demands[stop] += l.set.Low[stop]
	}
}

// factorChanges draws each factor evenly, and scales down the side that outweighs the other by too much.
func (s *SetSampler) factorChanges(dice Dice, changes []float64) {
	set := s.loads.set
	factors := make([]float64, len(set.Loadings[0]))
	var up, down float64
	for f := range factors {
		factors[f] = 2*dice.uniform(f) - 1
		up, down = up+max(0, factors[f]), down+max(0, -factors[f])
	}
	for f, factor := range factors {
		if factor > 0 {
			factors[f] *= min(1, (down+set.factorLimit())/up)
		} else {
			factors[f] *= min(1, (up+set.factorLimit())/down)
		}
	}
	for stop := range changes {
		changes[stop] = dot(factors, set.Loadings[stop])
	}
}

// ellipsoidChanges goes to the surface, in a random direction.
func (s *SetSampler) ellipsoidChanges(dice Dice, changes []float64) {
	set, normal := s.loads.set, normalTable()
	direction := changes
	if set.Covariance != nil {
		direction = make([]float64, len(s.root[len(s.root)-1]))
	}
	for i := range direction {
		direction[i] = normal.at(dice.uniform(i))
	}
	length := max(math.Sqrt(dot(direction, direction)), 1e-300)
	for stop := range changes {
		if set.Covariance != nil {
			changes[stop] = dot(s.root[stop], direction) / length
		} else {
			changes[stop] = set.Std[stop] * direction[stop] / length
		}
	}
}

// cardinalityChanges lets about Gamma stops rise in full; if more do, they share the budget.
func (s *SetSampler) cardinalityChanges(dice Dice, changes []float64) {
	gamma := *s.loads.set.Gamma
	var risen float64
	clear(changes)
	for stop, rise := range s.loads.rise {
		if dice.Deviates(stop, gamma/float64(len(changes))) {
			changes[stop] = rise
			risen++
		}
	}
	if risen > gamma {
		for stop := range changes {
			changes[stop] *= gamma / risen
		}
	}
}
