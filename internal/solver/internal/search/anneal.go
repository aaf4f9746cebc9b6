package search

import (
	"context"
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// An annealer improves the plan of one region.
type annealer struct {
	draft
	random      random
	temperature float64
	// penalty is the price of a unit of overload. Passing through overloaded plans gets the
	// search between tightly packed ones. overloadPrice is penalty, or +Inf while that is barred.
	penalty, overloadPrice float64

	bidding
	// untilBlink counts down the positions that would win, to the one that is overlooked.
	untilBlink int
	// longest is the first position that is too long: usually, any with a leg that has no way.
	longest position

	absentees
	removed []int32 // the stops that the change has yet to place
	cuts    []cut

	best     snapshot
	bestCost float64

	sortKey []int64
	scratch [2][]int32
}

func newAnnealer(p *pricer, free []int, seed uint64) *annealer {
	a := &annealer{draft: newDraft(p, free), random: random(seed)}
	a.waited, a.alone = make([]int, len(p.members)), make([]int8, len(p.members))
	return a
}

// iterate ruins a part of the plan, recreates it, and keeps the result if it is good enough.
func (a *annealer) iterate() {
	limit := a.value() - a.temperature*math.Log(1-a.random.share())
	seed := a.pickSeed()
	a.overloadPrice, a.longest = a.penalty, blocked
	if len(a.invited) > 0 {
		// A stop may be within reach only by way of another that is absent too.
		if a.overloadPrice = never; a.random.chance(0.1) {
			a.longest = afterAll
		}
	}

	a.ruin(seed)
	if len(a.vehicles) > 1 {
		a.chooseResizing()
	}
	whole := a.reshape() && a.recreate(limit)
	gain := 0
	if whole {
		a.refit()
		gain = a.serviceGain()
	}
	if !whole || gain < 0 || gain == 0 && a.value() >= limit && !a.takesTurns() {
		a.undo()
		return
	}
	a.keep()
	a.keepAbsentees()
	if a.overload == 0 && (gain > 0 || a.cost < a.bestCost-a.epsilon()) {
		a.recordBest()
	}
}

// value is what the annealing minimises.
func (a *annealer) value() float64 {
	if a.overload < slack/2 {
		return a.cost
	}
	return a.cost + a.penalty*a.overload
}

// epsilon is a gain too small to be more than rounding error.
func (a *annealer) epsilon() float64 { return 1e-7 * a.spacing * a.rate }

// batch is the number of iterations between looks at the clock.
const batch = 64

// anneal iterates for a span while the temperature falls from hot to cold, and ends on a plan
// that keeps every rule. It returns the number of iterations.
func (a *annealer) anneal(ctx context.Context, span pool.Span, hot, cold float64) int {
	a.recordBest()
	iterations := 0
	for used := span.Used(0); used < 1 && ctx.Err() == nil; used = span.Used(iterations) {
		a.temperature = hot * math.Pow(cold/hot, used)
		fitting, count := 0, span.Batch(iterations, a.batchSize())
		for range count {
			a.iterate()
			if a.overload == 0 {
				fitting++
			}
		}
		iterations += count
		a.adjustPenalty(float64(fitting) / float64(count))
	}
	a.unload(ctx)
	return iterations
}

// batchSize is small where an iteration is slow, so that the time limit still holds.
func (a *annealer) batchSize() int {
	if len(a.members) > 200*max(len(a.slots), 1) {
		return 2
	}
	return batch
}

// adjustPenalty steers the search to spend a set share of its time on plans that fit.
func (a *annealer) adjustPenalty(fitting float64) {
	if a.penalty < never {
		a.penalty *= 1 + penaltyStep*(fittingShare-fitting)
		a.penalty = min(max(a.penalty, a.firstPenalty/1000), a.firstPenalty*1000)
	}
}

// unload gets rid of any overload by raising its price, or else goes back to the best plan.
func (a *annealer) unload(ctx context.Context) {
	usual := a.penalty
	for i := 0; i < 20*batch && a.overload > 0 && ctx.Err() == nil; i++ {
		a.penalty *= 1.005
		a.iterate()
	}
	a.penalty = usual
	if a.overload > 0 {
		a.restore(&a.best)
	}
}

func (a *annealer) recordBest() {
	a.bestCost = a.cost
	a.save(&a.best)
}

// A snapshot is a region's plan at one time, in few enough slices to be taken often.
type snapshot struct {
	// nodes has each route's start node, which tells its vehicle, and then its stops and reloads.
	nodes  []int32
	absent []int32
}

func (a *annealer) save(s *snapshot) {
	s.nodes, s.absent = s.nodes[:0], append(s.absent[:0], a.absent...)
	for _, r := range a.slots {
		s.nodes = nodesOf(s.nodes, r.visits[:r.end()])
	}
}

// each calls visit with every route of a snapshot.
func (p *pricer) each(s *snapshot, visit func(v *vehicle, nodes []int32)) {
	last := len(s.nodes)
	for at := last - 1; at >= 0; at-- {
		if own := s.nodes[at] - p.stopNodes; own >= 0 && own%3 == 0 {
			visit(&p.vehicles[own/3], s.nodes[at+1:last])
			last = at
		}
	}
}

// restore replaces the plan. The stops of a route that breaks a rule become absent.
func (a *annealer) restore(s *snapshot) {
	for slot := len(a.slots) - 1; slot >= 0; slot-- {
		a.close(slot)
	}
	a.cost, a.overload = 0, 0
	a.keep()
	a.each(s, func(v *vehicle, nodes []int32) {
		if slot := a.open(v); a.refill(slot, v, nodes) && a.slots[slot].valid() {
			a.keep()
		} else {
			a.undo()
		}
	})
	a.findAbsentees()
}
