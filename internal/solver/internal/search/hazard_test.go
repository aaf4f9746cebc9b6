package search

import (
	"math"
	"slices"
	"testing"
)

func TestHazardOfANormalAmount(t *testing.T) {
	// The variance is 9 of its own and 16 shared.
	amount := spread{mean: 100, variance: 9, shared: 4}
	for z := -3.0; z < 5; z += 0.013 {
		want := -math.Log(math.Erfc(-z/math.Sqrt2) / 2)
		if got := amount.hazard(100 + 5*z); math.Abs(got/want-1) > 0.005 {
			t.Fatalf("at %g deviations: %g, want %g", z, got, want)
		}
	}
	if certain := (spread{mean: 100}); certain.hazard(100) != 0 || certain.hazard(99.9) < 5 {
		t.Errorf("a certain amount has the hazards %g and %g", certain.hazard(100), certain.hazard(99.9))
	}
}

func TestHazardOfASkewedAmount(t *testing.T) {
	// The sum of nine unit exponentials exceeds x when a Poisson count of mean x is under nine.
	amount, last := spread{mean: 9, variance: 9, third: 18}, never
	for x := 6.0; x < 18; x += 0.25 {
		var beyond float64
		for k := range 9 {
			beyond += math.Exp(-x) * math.Pow(x, float64(k)) / math.Gamma(float64(k+1))
		}
		got, want := amount.hazard(x), -math.Log(1-beyond)
		if math.Abs(got/want-1) > 0.15 || got >= last {
			t.Fatalf("at %g: %g after %g, want %g", x, got, last, want)
		}
		last = got
	}
}

func TestSmallestAgreesWithSorting(t *testing.T) {
	r := random(1)
	for range 500 {
		values := make([]int, 1+r.below(20))
		for i := range values {
			values[i] = r.below(10)
		}
		k, want := 1+r.below(len(values)), slices.Sorted(slices.Values(values))
		if got := slices.Sorted(slices.Values(smallest(values, k))); !slices.Equal(got, want[:k]) {
			t.Fatalf("the %d smallest of %v are not %v", k, want, got)
		}
	}
}
