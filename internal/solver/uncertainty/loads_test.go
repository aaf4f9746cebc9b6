package uncertainty

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

func wantNear(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %g, want %g", what, got, want)
	}
}

func numberedIDs(n int) []string {
	ids := make([]string, n)
	for i := range ids {
		ids[i] = strconv.Itoa(i)
	}
	return ids
}

func TestWorstLoadByHand(t *testing.T) {
	planned, rises := []float64{10, 20, 30, 40}, []float64{1, 2, 3, 4}
	loadings := [][]float64{{4, 0, 0, 0}, {0, 3, 0, 0}, {0, 0, 2, 1}, {9, 9, 9, 9}}
	box := DemandSet{Set: Budget, Low: []float64{9, 18, 27, 36}, High: []float64{11, 22, 33, 44}, Groups: []Group{{numberedIDs(4), 100}}}
	for name, c := range map[string]struct {
		set        DemandSet
		full, half float64
	}{
		"budget":      {box, 64, 62}, // the fourth stop takes at least 36 of 100
		"cardinality": {DemandSet{Set: Cardinality, Deviation: &document.Numbers{Each: rises}, Gamma: new(2.5)}, 65.5, 63.5},
		"share":       {DemandSet{Set: Cardinality, Deviation: &document.Numbers{All: 0.1}, Gamma: new(2.5)}, 65.5, 63.5},
		"axis":        {DemandSet{Set: Ellipsoid, Std: rises}, 60 + math.Sqrt(14), 60 + math.Sqrt(14)/2},
		"beta 0":      {DemandSet{Set: Factor, Loadings: loadings, Beta: new(0.0)}, 64, 62},  // 4 + 3 - 2 - 1
		"beta 0.25":   {DemandSet{Set: Factor, Loadings: loadings, Beta: new(0.25)}, 66, 63}, // 4 + 3 - 1
		"beta 0.5":    {DemandSet{Set: Factor, Loadings: loadings, Beta: new(0.5)}, 68, 64},  // 4 + 3 + 2 - 1
		"beta 1":      {DemandSet{Set: Factor, Loadings: loadings, Beta: new(1.0)}, 70, 65},
		"discrete":    {DemandSet{Set: Discrete, Scenarios: [][]float64{{30, 20, 20, 0}, {0, 0, 65, 99}}}, 70, 65},
		"all lighter": {DemandSet{Set: Discrete, Scenarios: [][]float64{{1, 1, 1, 1}}}, 60, 60},
	} {
		for level, want := range map[float64]float64{0: 60, 0.5: c.half, 1: c.full} {
			wantNear(t, name, c.set.At(level, numberedIDs(4), planned).Worst([]int{0, 1, 2}), want, 1e-9)
		}
	}
}

// randomSets returns one set of each form. The budget set's numbers are whole.
func randomSets(random *rand.Rand, stops, groups int) (planned []float64, sets map[string]*DemandSet) {
	list := func(n int, from, to float64) []float64 {
		values := make([]float64, n)
		for i := range values {
			values[i] = from + (to-from)*random.Float64()
		}
		return values
	}
	budget := &DemandSet{Set: Budget, Groups: make([]Group, groups)}
	factors := 1 + random.IntN(4)
	var loadings, covariance [][]float64
	for stop := range stops {
		quantity := float64(2 + random.IntN(9))
		planned = append(planned, quantity)
		budget.Low = append(budget.Low, quantity-float64(random.IntN(2)))
		budget.High = append(budget.High, quantity+float64(random.IntN(3)))
		if g := random.IntN(groups + 1); g < groups {
			budget.Groups[g].Stops = append(budget.Groups[g].Stops, strconv.Itoa(stop))
			budget.Groups[g].Limit += quantity + float64(random.IntN(2))
		}
		loadings = append(loadings, list(factors, -1, 1))
	}
	for _, row := range loadings {
		covariance = append(covariance, make([]float64, stops))
		for j, other := range loadings {
			for f := range row {
				covariance[len(covariance)-1][j] += row[f] * other[f]
			}
		}
	}
	return planned, map[string]*DemandSet{
		"budget":      budget,
		"factor":      {Set: Factor, Loadings: loadings, Beta: new(float64(random.IntN(2*factors+1)) / float64(2*factors))},
		"axis":        {Set: Ellipsoid, Std: list(stops, 0, 3)},
		"general":     {Set: Ellipsoid, Covariance: covariance},
		"cardinality": {Set: Cardinality, Deviation: &document.Numbers{Each: list(stops, 0, 3)}, Gamma: new(float64(random.IntN(2*stops+2)) / 2)},
		"discrete":    {Set: Discrete, Scenarios: [][]float64{list(stops, 0, 12), list(stops, 0, 12), list(stops, 0, 12)}},
	}
}

// bestOnGrid returns the largest value over all points whose coordinates come from steps.
func bestOnGrid(point, steps []float64, size int, value func([]float64) float64) float64 {
	if len(point) == size {
		return value(point)
	}
	best := math.Inf(-1)
	for _, step := range steps {
		best = max(best, bestOnGrid(append(point, step), steps, size, value))
	}
	return best
}

func TestWorstLoadAgainstEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	all := []int{0, 1, 2, 3, 4}
	for range 60 {
		planned, sets := randomSets(random, 5, 2)
		stops := random.Perm(5)[:1+random.IntN(5)]
		base := sumAt(planned, stops)
		check := func(name string, want, within float64) {
			t.Helper()
			wantNear(t, name, sets[name].At(1, numberedIDs(5), planned).Worst(stops), max(base, want), within)
		}

		budget := sets["budget"]
		check("budget", bestOnGrid(nil, []float64{0, 1, 2, 3}, 5, func(rise []float64) float64 {
			demand := func(stop int) float64 { return min(budget.Low[stop]+rise[stop], budget.High[stop]) }
			for _, group := range budget.Groups {
				for _, id := range group.Stops {
					group.Limit -= demand(int(id[0] - '0'))
				}
				if group.Limit < 0 {
					return 0
				}
			}
			var load float64
			for _, stop := range stops {
				load += demand(stop)
			}
			return load
		}), 1e-9)

		check("cardinality", bestOnGrid(nil, []float64{0, 0.5, 1}, 5, func(share []float64) float64 {
			if sumAt(share, all) > *sets["cardinality"].Gamma {
				return 0
			}
			load := base
			for _, stop := range stops {
				load += share[stop] * sets["cardinality"].Deviation.Each[stop]
			}
			return load
		}), 1e-9)

		loadings := sets["factor"].Loadings
		factors := len(loadings[0])
		moved := func(by []float64) (excess, sum, norm float64) {
			for f, factor := range by {
				for _, stop := range stops {
					excess += factor * loadings[stop][f]
				}
				sum, norm = sum+factor, math.Hypot(norm, factor)
			}
			return excess, sum, norm
		}
		check("factor", bestOnGrid(nil, []float64{-1, -0.5, 0, 0.5, 1}, factors, func(by []float64) float64 {
			if excess, sum, _ := moved(by); math.Abs(sum) <= sets["factor"].factorLimit()+1e-9 {
				return base + excess
			}
			return 0
		}), 1e-9)
		// The loadings are a root of the covariance, so they map the unit sphere onto the ellipsoid.
		check("general", bestOnGrid(nil, []float64{-5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5}, factors, func(by []float64) float64 {
			excess, _, norm := moved(by)
			return base + excess/max(1, norm)
		}), 0.05)
	}
}

func TestTallyAgreesWithWorst(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 60 {
		stops, groups := 12, 3
		if round%20 == 0 {
			stops, groups = 150, 70
		}
		planned, sets := randomSets(random, stops, groups)
		for name, set := range sets {
			loads := set.At([]float64{1, 0, random.Float64()}[round%3], numberedIDs(stops), planned)
			tally := loads.NewTally()
			for range 2 {
				tally.Reset()
				wantNear(t, name+" empty", tally.Worst(), 0, 0)
				order := random.Perm(stops)
				for i, stop := range order {
					want := loads.Worst(order[:i+1])
					wantNear(t, name+" With", tally.With(stop), want, 1e-6)
					tally.Add(stop)
					wantNear(t, name+" Worst", tally.Worst(), want, 1e-6)
				}
			}
		}
	}
}

func TestWarmTallyAllocatesNothing(t *testing.T) {
	planned, sets := randomSets(rand.New(rand.NewPCG(5, 6)), 200, 70)
	for name, set := range sets {
		tally := set.At(0.5, numberedIDs(200), planned).NewTally()
		wantNear(t, name+" allocations", testing.AllocsPerRun(3, func() {
			tally.Reset()
			for stop := range 30 {
				tally.With(stop)
				tally.Add(stop)
			}
		}), 0, 0)
	}
}
