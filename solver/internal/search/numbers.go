package search

import (
	"cmp"
	"math/bits"
	"slices"
)

// random is the wyrand generator. The standard library's would be a call through an interface
// for each of the dozens of draws in an iteration.
type random uint64

func (r *random) next() uint64 {
	*r += 0x2d358dccaa6c78a5
	high, low := bits.Mul64(uint64(*r), uint64(*r)^0x8bb84b93962eacc9)
	return high ^ low
}

// below returns a whole number from 0 to n-1.
func (r *random) below(n int) int {
	return int(r.next() >> 32 * uint64(n) >> 32)
}

// share returns a number in [0, 1).
func (r *random) share() float64 {
	return float64(int64(r.next()>>11)) / (1 << 53)
}

func (r *random) chance(p float64) bool { return r.share() < p }

// smallest moves the k smallest values to the front, in no order, and returns them.
func smallest[T cmp.Ordered](values []T, k int) []T {
	for low, high := 0, len(values)-1; low < high && k <= high; {
		pivot, i, j := values[(low+high)/2], low, high
		for i <= j {
			for values[i] < pivot {
				i++
			}
			for values[j] > pivot {
				j--
			}
			if i <= j {
				values[i], values[j] = values[j], values[i]
				i, j = i+1, j-1
			}
		}
		switch {
		case k <= j:
			high = j
		case k >= i:
			low = i
		default:
			return values[:k]
		}
	}
	return values[:k]
}

func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}

// trimmedMean leaves out the largest twentieth, so that one stray stop does not count.
func trimmedMean(values []float64) float64 {
	slices.Sort(values)
	kept := values[:len(values)-len(values)/20]
	var sum float64
	for _, value := range kept {
		sum += value
	}
	return sum / float64(len(kept))
}
