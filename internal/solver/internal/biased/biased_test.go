package biased

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRanksFollowTheGeometricLaw(t *testing.T) {
	const draws, items = 200_000, 6
	s := New(rand.New(rand.NewPCG(1, 2)))
	beta := -math.Expm1(s.decay)
	if beta < 0.10 || beta > 0.25 {
		t.Fatalf("beta is %g", beta)
	}
	var shares [items]float64
	for range draws {
		shares[s.Rank(items)] += 1.0 / draws
	}
	for rank, got := range shares {
		if want := beta * math.Pow(1-beta, float64(rank)) / (1 - math.Pow(1-beta, items)); math.Abs(got-want) > 0.005 {
			t.Errorf("rank %d has a share of %.3f, want %.3f", rank, got, want)
		}
	}
}

func TestOrderYieldsEachItemOnce(t *testing.T) {
	list := []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}
	if got := slices.Collect(Order(Sampler{}, list)); !slices.Equal(got, list) {
		t.Errorf("the greedy order is %v", got)
	}
	got := slices.Collect(Order(New(rand.New(rand.NewPCG(1, 2))), list))
	if slices.IsSorted(got) || !slices.Equal(slices.Sorted(slices.Values(got)), list) {
		t.Errorf("the random order of %v is %v", list, got)
	}
}
