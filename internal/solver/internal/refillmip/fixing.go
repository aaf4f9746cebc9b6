package refillmip

import (
	"math"
	"slices"
)

// The thesis's constants for fixing edges and for stopping.
const (
	settled    = 0.01 // the change of the objective that ends the warm-up
	heldRounds = 100
	decay      = 0.95
	leastScore = 0.01
	// mostRounds is ours. It ends a run whose plan keeps changing, and keeps scores from overflowing.
	mostRounds = 500
)

// A fixer watches the plans of successive rounds. It fixes the edge columns that they always or
// hardly ever use, and says when the plan has stopped changing.
type fixer struct {
	f    *formulation
	last answer
	warm bool
	// scores and held run over the columns: how lately each was used, and for how many rounds alike.
	scores    []float64
	held      []int
	stopScore float64
	// lower and upper are the bounds before any fixing.
	lower, upper []float64
	// required has the values of the columns fixed above 0, and fixed counts all.
	required map[int]float64
	fixed    int
}

func newFixer(f *formulation) *fixer {
	return &fixer{
		f: f, scores: slices.Repeat([]float64{1}, len(f.rank)), held: make([]int, len(f.rank)), stopScore: 1,
		lower: slices.Clone(f.lower), upper: slices.Clone(f.upper), required: map[int]float64{},
	}
}

func rescore(score float64, up bool) float64 {
	if up {
		return max(2*score, 1)
	}
	return decay * score
}

// observe takes a round's answer.
func (x *fixer) observe(a answer) {
	last := x.last
	if x.last = a; !x.warm {
		x.warm = last.best != nil && math.Abs(a.objective-last.objective) <= settled*last.objective
		return
	}
	x.stopScore = rescore(x.stopScore, a.best != last.best)
	for column, rank := range x.f.rank {
		if rank != edgeRank || x.f.lower[column] == x.f.upper[column] {
			continue
		}
		times := a.best.drives[column]
		if x.held[column]++; times != last.best.drives[column] {
			x.held[column] = 1
		}
		x.scores[column] = rescore(x.scores[column], times > 0)
		if x.scores[column] < leastScore || times > 0 && x.held[column] >= heldRounds {
			x.f.lower[column], x.f.upper[column] = times, times
			if x.fixed++; times > 0 {
				x.required[column] = times
			}
		}
	}
}

// roundsLeft is how many more rounds with the same plan end the run.
func (x *fixer) roundsLeft() float64 {
	return math.Ceil(math.Log(leastScore/x.stopScore) / math.Log(decay))
}

// restrict makes a price refuse the plans that go against a fixing.
func (x *fixer) restrict(unrestricted price) price {
	return func(s *solution) float64 {
		met := 0
		for column, times := range s.drives {
			if times > x.f.upper[column] {
				return math.Inf(1)
			}
			if times == x.required[column] {
				met++
			}
		}
		if met < len(x.required) {
			return math.Inf(1)
		}
		return unrestricted(s)
	}
}

// isClosed reports whether an edge is fixed to 0 in every period.
func (x *fixer) isClosed(edge int) bool {
	return !slices.ContainsFunc(x.f.slots, func(s slot) bool { return x.f.upper[s.drive[edge]] > 0 })
}

// release undoes all fixings.
func (x *fixer) release() { x.f.lower, x.f.upper = x.lower, x.upper }
