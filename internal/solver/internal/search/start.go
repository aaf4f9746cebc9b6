package search

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// build makes a first plan in two ways and keeps the better: savings suit routes that fill up,
// and insertion suits tight windows and small fleets.
func (a *annealer) build(ctx context.Context) {
	saved := a.savings(ctx)
	a.serveAbsent(ctx)
	a.recordBest()
	a.restore(saved)
	a.serveAbsent(ctx)
	order := compareLoss(slices.Clone(a.absent), a.best.absent, a.priority)
	if order > 0 || order == 0 && a.cost > a.bestCost {
		a.restore(&a.best)
	}
}

// serveAbsent inserts the absent stops one by one, until ctx ends.
// High priorities go first, and then far stops, around which the near ones fit most easily.
func (a *annealer) serveAbsent(ctx context.Context) {
	stops := slices.Clone(a.absent)
	slices.SortStableFunc(stops, func(x, y int32) int { return cmp.Compare(a.remoteness[y], a.remoteness[x]) })
	a.sortByPriority(stops)
	a.overloadPrice, a.longest, a.untilBlink = never, blocked, math.MaxInt
	for _, stop := range stops {
		if ctx.Err() != nil {
			break
		}
		if a.findOffer(stop, never) && a.place() && a.overload == 0 && !a.blockedLegs() {
			a.keep()
		} else {
			a.undo()
		}
	}
	a.untilBlink = 1
	a.findAbsentees()
}

func (a *annealer) sortByPriority(stops []int32) {
	slices.SortStableFunc(stops, func(x, y int32) int { return cmp.Compare(a.priority(y), a.priority(x)) })
}

func (g *region) priority(stop int32) int { return g.stop(stop).Priority }
