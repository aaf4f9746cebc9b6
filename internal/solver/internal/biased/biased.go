// Package biased turns a greedy heuristic into a random one, as in González-Martín (2014): it picks
// from a sorted list by a geometric law on the rank, so that good items stay likely and none is excluded.
package biased

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"
)

// The range from which the thesis draws beta, the chance of the first rank.
const lowestBeta, highestBeta = 0.10, 0.25

// A Sampler draws ranks. The zero Sampler is greedy: it always picks the first.
type Sampler struct {
	random *rand.Rand
	// decay is ln(1 - beta).
	decay float64
}

// New returns a sampler with a beta drawn from 0.10 to 0.25. Make a new one for each restart.
func New(random *rand.Rand) Sampler {
	return Sampler{random: random, decay: math.Log1p(-lowestBeta - (highestBeta-lowestBeta)*random.Float64())}
}

// Rank picks a position in a list of n items, at least one. Ranks past the end wrap around.
func (s Sampler) Rank(n int) int {
	if s.random == nil {
		return 0
	}
	return int(math.Log(1-s.random.Float64())/s.decay) % n
}

// Order yields every item of a list once, picking each by Rank among those left. The list stays as it is.
func Order[T any](s Sampler, sorted []T) iter.Seq[T] {
	return func(yield func(T) bool) {
		for left := slices.Clone(sorted); len(left) > 0; left = left[1:] {
			rank := s.Rank(len(left))
			item := left[rank]
			copy(left[1:], left[:rank]) // the few ahead of it close up, so the long tail never moves
			if !yield(item) {
				return
			}
		}
	}
}
