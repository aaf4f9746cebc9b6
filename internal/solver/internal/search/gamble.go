package search

import (
	"math"
	"slices"
)

// fewStops is the size up to which a problem has iterations to spare for long shots.
const fewStops = 12

// gambles reports whether the change should start with a gamble. Greedy insertion needs every
// step to hold and to pay. So it misses stops that are within reach only by way of each other, and
// in a problem of a few stops it has too little choice to get everywhere.
func (a *annealer) gambles() bool {
	switch {
	case len(a.removed) == 0:
		return false
	case len(a.invited) > 0 && a.alone[a.invited[0]] < 0:
		return a.random.chance(0.5)
	}
	return len(a.members) <= fewStops && a.random.chance(0.3)
}

// gamble places one or more rows of stops at random. It reports false if that broke a route.
func (a *annealer) gamble() bool {
	for a.placeRow() {
		if len(a.removed) == 0 || a.random.chance(0.5) {
			return true
		}
	}
	return false
}

// placeRow puts a few of the removed stops in a row, in any order, anywhere on a ruined route or a
// new one, and reports whether the route keeps the rules.
func (a *annealer) placeRow() bool {
	const mostStops = 4
	v, slot := &a.vehicles[a.random.below(len(a.vehicles))], unopened
	if len(a.touched) > 0 && (a.free[v.index] <= 0 || a.random.chance(0.5)) {
		slot = a.touched[a.random.below(len(a.touched))]
	}
	switch {
	case a.free[v.index] <= 0 && slot == unopened:
		return true
	case slot == unopened:
		slot = a.open(v)
	case a.free[v.index] <= 0:
		v = a.slots[slot].vehicle
	}
	r := a.slots[slot]
	nodes := nodesOf(a.scratch[0][:0], r.visits[1:r.end()])
	at := a.random.below(len(nodes) + 1)
	for range 1 + a.random.below(min(mostStops, len(a.removed))) {
		i := a.random.below(len(a.removed))
		if v.Reload != nil && at < len(nodes) && a.isStop(nodes[at]) && a.random.chance(0.25) {
			nodes = slices.Insert(nodes, at, v.reload)
		}
		nodes, a.removed = slices.Insert(nodes, at, a.anySide(a.removed[i])), slices.Delete(a.removed, i, i+1)
	}
	a.scratch[0] = nodes
	return a.refill(slot, v, nodes)
}

// shake moves the stand-ins at random. Fitted to a plan of a few stops, they are so far off for
// any other that the search would never leave it.
func (f *fitted) shake(r *random) {
	f.threshold *= math.Exp(3 * (r.share() - 0.5))
	f.meanWork *= math.Exp(2 * (r.share() - 0.5))
	if r.chance(0.2) {
		f.balanceRate = 0
	}
}
