package search

import "slices"

// A cut is where the ruin took a string of stops out of a route.
type cut struct {
	slot int
	// gap is the position of the visit that follows the string now.
	gap int
	// Around the stop at position around, as the route was, none within reach may start another cut.
	around, reach int
}

// ruin removes a few strings of stops near the seed.
func (a *annealer) ruin(seed int32) {
	a.removed, a.cuts = append(a.removed[:0], a.invited...), a.cuts[:0]
	if len(a.slots) == 0 {
		return
	}
	longest := min(longestString, float64(len(a.members)-len(a.absent))/float64(len(a.slots)))
	strings := 2 + int(a.random.share()*max(1, 4*meanRemoved/(1+longest)-3))
	if a.random.chance(oneString) {
		strings = 1
	}
	// A long route may pass by more than once, and be mended by cutting it at each pass.
	again := !a.uses.reloads && a.random.chance(cutAgain)
	for _, stop := range a.near(seed) {
		slot := int(a.slotOf[stop])
		if slot == unserved || a.original[slot] != nil && (!again || !a.passesAgain(stop)) {
			continue
		}
		r, _ := a.edit(slot)
		length := 1 + int(a.random.share()*min(longest, float64(r.stops)))
		if len(a.cuts) == 0 && r.stops <= wholeRouteStops && a.random.chance(wholeRoute) {
			length = r.end() - 1
		}
		a.removeString(slot, stop, length)
		if a.uses.reloads {
			a.dropEmptyTrips(r)
		}
		if a.price(r); r.cost == never {
			a.clearOut(r)
		}
		a.done(slot)
		if len(a.cuts) == strings {
			break
		}
	}
}

// passesAgain reports whether a stop is still on its ruined route, and well away from the cuts along it.
func (a *annealer) passesAgain(stop int32) bool {
	slot, at := int(a.slotOf[stop]), int(a.atOf[stop])
	for _, c := range a.cuts {
		if c.slot == slot && max(at-c.around, c.around-at) <= c.reach {
			return false
		}
	}
	return !slices.Contains(a.removed, stop)
}

// clearOut empties a route that the last cut has broken, as it can where a detour is quicker than the direct way.
func (a *annealer) clearOut(r *route) {
	a.removeStops(r, 1, r.end())
	a.fill(r, r.vehicle, nil)
	a.price(r)
}

// removeString removes a number of consecutive visits around a stop. Half the time it spares a
// run of visits in their midst.
func (a *annealer) removeString(slot int, stop int32, length int) {
	r := a.slots[slot]
	inner, spared := r.end()-1, 0
	if length > 1 && length < inner && a.random.chance(splitString) {
		spared = 1
		for length+spared < inner && !a.random.chance(endSpared) {
			spared++
		}
	}
	at := min(int(a.atOf[stop]), inner)
	for r.visits[at].node != stop && r.visits[at].node != a.turned(stop) { // an earlier cut may have moved it up
		at--
	}
	span := length + spared
	lowest, highest := max(1, at-span+1), min(at, inner-span+1)
	first := lowest + a.random.below(highest-lowest+1)
	head := length
	if spared > 0 {
		head = 1 + a.random.below(length-1)
		a.removeStops(r, first+head+spared, first+span)
	}
	a.removeStops(r, first, first+head)
	for i := range a.cuts {
		if c := &a.cuts[i]; c.slot == slot && c.gap > first {
			c.gap = max(first, c.gap-length)
		}
	}
	a.cuts = append(a.cuts, cut{slot, first, int(a.atOf[stop]), length + cutsApart})
}

// removeStops takes the stops between two positions out of a route. Reloads stay.
func (a *annealer) removeStops(r *route, from, to int) {
	for at := to - 1; at >= from; at-- {
		if node := r.visits[at].node; a.isStop(node) {
			a.removed = append(a.removed, a.stopOf(node))
			continue
		}
		a.remove(r, at+1, to)
		to = at
	}
	a.remove(r, from, to)
}
