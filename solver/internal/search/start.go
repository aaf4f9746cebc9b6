package search

import (
	"cmp"
	"context"
	"slices"
)

// serveAbsent inserts the absent stops one by one, until ctx ends. This builds the first plan.
// High priorities go first, and then far stops, around which the near ones fit most easily.
func (a *annealer) serveAbsent(ctx context.Context) {
	stops := slices.Clone(a.absent)
	slices.SortStableFunc(stops, func(x, y int32) int { return cmp.Compare(a.remoteness[y], a.remoteness[x]) })
	a.sortByPriority(stops)
	a.overloadPrice, a.blink, a.daring = never, 0, false
	for _, stop := range stops {
		if ctx.Err() != nil {
			break
		}
		if best := a.bestOffer(stop, never); best.route != nil && a.place(stop, best) && a.overload == 0 && !a.blockedLegs() {
			a.keep()
		} else {
			a.undo()
		}
	}
	a.blink = K.Blink
	a.findAbsentees()
}

func (a *annealer) sortByPriority(stops []int32) {
	slices.SortStableFunc(stops, func(x, y int32) int { return cmp.Compare(a.stop(y).Priority, a.stop(x).Priority) })
}
