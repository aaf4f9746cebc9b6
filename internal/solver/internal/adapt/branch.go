package adapt

import (
	"cmp"
	"slices"
)

// A listed plan is a candidate for one place, with its greatest cost over that place's list of mornings.
type listed[T any] struct {
	*Plan[T]
	worst float64
}

type brancher[T any] struct {
	budget float64
	best   Choice[T]
	goOn   func() bool
}

// Branch looks among candidates for the best choice of at most so many, by the thesis's branching on lists of scenarios.
// It starts from a choice, asks goOn at each node, and reports whether it has searched them all.
func Branch[T any](candidates []*Plan[T], most int, budget float64, start Choice[T], goOn func() bool) (best Choice[T], complete bool) {
	all := make([]listed[T], len(candidates))
	for i, plan := range candidates {
		all[i] = listed[T]{plan, plan.Cost}
	}
	b := brancher[T]{budget, start, goOn}
	complete = len(all) == 0 || b.visit(slices.Repeat([][]listed[T]{all}, most), 0)
	return b.best, complete
}

// visit takes the best plan for each place's list, and gives the morning that is worst for them all to each list in turn.
// So many of the places have a list. The others are alike, so only the first of those gets one.
func (b *brancher[T]) visit(places [][]listed[T], begun int) (complete bool) {
	if !b.goOn() {
		return false
	}
	var plans []*Plan[T]
	for _, own := range places {
		least := slices.MinFunc(own, func(a, b listed[T]) int { return cmp.Compare(a.worst, b.worst) })
		if !b.beats(least.worst) {
			return true
		}
		if !slices.Contains(plans, least.Plan) {
			plans = append(plans, least.Plan)
		}
	}
	choice := Judge(plans, b.budget)
	if b.beats(choice.Worst) {
		b.best = choice
	}
	for k := range min(begun+1, len(places)) {
		child := slices.Clone(places)
		child[k] = nil
		for _, candidate := range places[k] {
			if candidate.worst = max(candidate.worst, candidate.In(choice.Morning)); b.beats(candidate.worst) {
				child[k] = append(child[k], candidate)
			}
		}
		if len(child[k]) > 0 && !b.visit(child, max(begun, k+1)) {
			return false
		}
	}
	return true
}

func (b *brancher[T]) beats(cost float64) bool { return cost < b.best.Worst*(1-1e-8) }
