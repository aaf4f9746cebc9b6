package week

import (
	"encoding/binary"
	"slices"
)

// A room measures how far a choice of days is from leaving room for the potential orders. It serves one goroutine.
type room struct {
	*problem
	level float64
	// lower has the scenarios of the lower model. Without them, orders are reserved a day.
	lower [][]int

	known map[string]float64
	key   []byte
}

// overflow is 0 if there is room in every scenario. days are the pending orders', and reserved the potential ones'.
func (r *room) overflow(days, reserved []int) (total float64) {
	if r.lower != nil {
		measure := func() float64 {
			at, overflow := r.lowerBreach(days, r.lower, r.level)
			r.lower[0], r.lower[at] = r.lower[at], r.lower[0] // what broke one plan is likely to break the next
			return overflow
		}
		if slices.Contains(days, none) { // the first day's orders then do not tell which the others are
			return measure()
		}
		return r.recall(0, days, nil, measure)
	}
	for d := range r.horizon {
		total += r.onDay(d, days, reserved)
	}
	return total
}

// onDay is one day's part of the overflow.
func (r *room) onDay(d int, days, reserved []int) float64 {
	if !slices.Contains(reserved, d) {
		return 0
	}
	return r.recall(d, days, reserved, func() float64 {
		_, overflow := r.breach(on(d, days), on(d, reserved), r.level)
		return overflow
	})
}

// recall keeps a measure by the orders that are on a day, since a search comes back to the same ones again and again.
func (r *room) recall(d int, days, reserved []int, measure func() float64) float64 {
	const mostKept = 200_000
	r.key = r.key[:0]
	for i, own := range days {
		if own == d {
			r.key = binary.AppendUvarint(r.key, uint64(2*i))
		}
	}
	for i, own := range reserved {
		if own == d {
			r.key = binary.AppendUvarint(r.key, uint64(2*i+1))
		}
	}
	overflow, known := r.known[string(r.key)]
	if !known {
		if r.known == nil || len(r.known) > mostKept {
			r.known = map[string]float64{}
		}
		overflow = measure()
		r.known[string(r.key)] = overflow
	}
	return overflow
}
