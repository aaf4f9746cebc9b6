package solver

import (
	"cmp"
	"slices"
)

// CompareFlaws orders plans by the rules that they break, and then by the stops that they leave out.
func CompareFlaws(a, b Plan) int {
	return cmp.Or(cmp.Compare(len(a.Violations), len(b.Violations)), CompareService(a, b))
}

// CompareService is negative if the first plan serves more, higher priority first, and positive if less.
func CompareService(a, b Plan) int { return slices.Compare(a.losses(), b.losses()) }

// losses are the priorities of the unserved stops, highest first.
func (p Plan) losses() []int {
	priorities := make([]int, len(p.Unserved))
	for i, left := range p.Unserved {
		priorities[i] = left.Priority
	}
	slices.SortFunc(priorities, func(a, b int) int { return cmp.Compare(b, a) })
	return priorities
}
