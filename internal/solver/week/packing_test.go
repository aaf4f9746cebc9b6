package week

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPackingAgreesWithBruteForce(t *testing.T) {
	random, fitted := rand.New(rand.NewPCG(1, 1)), 0
	for range 500 {
		f := fleet{bins: []float64{15, 14, float64(8 + random.IntN(7))}, endless: -1}
		var quantities []float64
		var orders []order
		for range 8 {
			quantity := float64(2 + random.IntN(7))
			quantities, orders = append(quantities, quantity), append(orders, order{quantity: quantity})
		}
		want := loadable(quantities, slices.Clone(f.bins))
		if left := f.overflow(orders); left == 0 != want {
			t.Errorf("%v in %v leave %g over; they fit: %t", quantities, f.bins, left, want)
		}
		if want {
			fitted++
		}
	}
	if fitted < 100 || fitted > 400 {
		t.Errorf("%d of the cases fit, so they show little", fitted)
	}
}
