package search

import (
	"cmp"
	"math"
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
	for low, high := 0, len(values); low < k && k < high; {
		middle := (low + high) / 2
		pivot := values[middle]
		values[middle] = values[high-1]
		// Which side a value falls on is anyone's guess, so every value is swapped, without a branch.
		cut := low
		for i := low; i < high-1; i++ {
			value, step := values[i], 0
			if value < pivot {
				step = 1
			}
			values[i], values[cut] = values[cut], value
			cut += step
		}
		values[high-1], values[cut] = values[cut], pivot
		if cut < k {
			low = cut + 1
		} else {
			high = cut
		}
	}
	return values[:k]
}

// ordered turns a number into a whole one that compares the same way.
func ordered(x float32) int32 {
	raw := int32(math.Float32bits(x))
	return raw ^ raw>>31&math.MaxInt32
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
