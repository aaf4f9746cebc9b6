package adapt

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func always() bool { return true }

// bestOfAll tries every set of up to so many more plans.
func bestOfAll[T any](chosen, candidates []*Plan[T], more int, budget float64) float64 {
	best := math.Inf(1)
	if len(chosen) > 0 {
		best = Judge(chosen, budget).Worst
	}
	for i := 0; i < len(candidates) && more > 0; i++ {
		best = min(best, bestOfAll(append(slices.Clip(chosen), candidates[i]), candidates[i+1:], more-1, budget))
	}
	return best
}

func TestBranchAgreesWithEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 1))
	for i := range 60 {
		plans, most, budget := randomPlans(random, 14, 10, i%4 == 0), 1+i%3, 4*random.Float64()
		got, complete := Branch(plans, most, budget, Judge(plans[:1], budget), always)
		if want := bestOfAll(nil, plans, most, budget); !complete || len(got.Plans) > most || !near(got.Worst, want) {
			t.Errorf("case %d: %d plans with %g (complete: %t), want %d with %g", i, len(got.Plans), got.Worst, complete, most, want)
		}
	}
}

func TestBranchThatIsStoppedClaimsNoProof(t *testing.T) {
	plans, nodes := randomPlans(rand.New(rand.NewPCG(4, 1)), 30, 10, false), 0
	start := Judge(plans[:1], 3)
	if got, complete := Branch(plans, 3, 3, start, func() bool { nodes++; return nodes < 3 }); complete || got.Worst > start.Worst {
		t.Errorf("got %g from %g, complete: %t", got.Worst, start.Worst, complete)
	}
}
