package uncertainty

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestLinearAmountsAreNeverAboveTheWorstOfStopsThatFit(t *testing.T) {
	const stops = 7
	for seed := range 60 {
		random := rand.New(rand.NewPCG(uint64(seed), 3))
		planned, sets := randomSets(random, stops, 2)
		level, capacity := []float64{0.4, 1}[seed%2], 5+40*random.Float64()
		for name, set := range sets {
			loads := set.At(level, numberedIDs(stops), planned)
			amounts, grows := loads.Linear(capacity), loads.Grows()
			if grows && slices.Min(amounts) < 0 {
				t.Errorf("seed %d, %s: the amounts are %v", seed, name, amounts)
			}
			for mask := range 1 << stops {
				var some []int
				for stop := range stops {
					if mask>>stop&1 == 1 {
						some = append(some, stop)
					}
				}
				worst := loads.Worst(some)
				if sum := sumAt(amounts, some); worst <= capacity && sum > worst+1e-9 {
					t.Fatalf("seed %d, %s: stops %v add up to %g, and are at worst %g", seed, name, some, sum, worst)
				}
				if grows && len(some) > 0 && loads.Worst(some[1:]) > worst+1e-9 {
					t.Fatalf("seed %d, %s: stops %v need less than all but the first", seed, name, some)
				}
			}
		}
	}
}

func TestStopsThatCancelOutDoNotGrow(t *testing.T) {
	for _, set := range []DemandSet{
		{Set: Factor, Loadings: [][]float64{{5}, {-5}}, Beta: new(1.0)},
		{Set: Ellipsoid, Covariance: [][]float64{{25, -25}, {-25, 25}}},
	} {
		// One stop alone can need 6, and the two together always need 2. At level 0.1 that is 1.5 and 2.
		if at := func(level float64) bool { return set.At(level, numberedIDs(2), []float64{1, 1}).Grows() }; at(1) || !at(0.1) {
			t.Errorf("%s: grows at level 1: %v, and at 0.1: %v", set.Set, at(1), at(0.1))
		}
	}
}
