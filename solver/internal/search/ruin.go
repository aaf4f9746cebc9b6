package search

import "slices"

// ruin removes a string of stops from each of a few routes near the seed.
func (a *annealer) ruin(seed int32) {
	a.removed, a.cuts = append(a.removed[:0], a.invited...), a.cuts[:0]
	if len(a.slots) == 0 {
		return
	}
	longest := min(K.MaxLen, float64(len(a.members)-len(a.absent))/float64(len(a.slots)))
	strings := 1 + int(a.random.share()*(4*K.Removed/(1+longest)-1))
	for _, stop := range a.near(seed) {
		slot := int(a.slotOf[stop])
		if slot == unserved || a.original[slot] != nil {
			continue
		}
		r, _ := a.edit(slot)
		length := 1 + int(a.random.share()*min(longest, float64(r.stops)))
		if len(a.cuts) == 0 && r.stops <= K.WholeMax && a.random.chance(K.Whole) {
			length = r.end() - 1
		}
		a.cuts = append(a.cuts, a.removeString(r, stop, length))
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

// clearOut empties a route that the last cut has broken, as it can where a detour is quicker than the direct way.
func (a *annealer) clearOut(r *route) {
	a.removeStops(r, 1, r.end())
	a.fill(r, r.vehicle, nil)
	a.price(r)
	a.cuts[len(a.cuts)-1] = 1
}

// removeString removes a number of consecutive visits around a stop. Half the time it spares a
// run of visits in their midst. It returns the position of the gap.
func (a *annealer) removeString(r *route, stop int32, length int) int {
	inner, spared := r.end()-1, 0
	if length > 1 && length < inner && a.random.chance(K.Split) {
		spared = 1
		for length+spared < inner && !a.random.chance(K.Beta) {
			spared++
		}
	}
	at := slices.IndexFunc(r.visits, func(v visit) bool { return v.node == stop })
	span := length + spared
	lowest, highest := max(1, at-span+1), min(at, inner-span+1)
	first := lowest + a.random.below(highest-lowest+1)
	if spared == 0 {
		a.removeStops(r, first, first+length)
		return first
	}
	head := 1 + a.random.below(length-1)
	a.removeStops(r, first+head+spared, first+span)
	a.removeStops(r, first, first+head)
	return first
}

// removeStops takes the stops between two positions out of a route. Reloads stay.
func (a *annealer) removeStops(r *route, from, to int) {
	for at := to - 1; at >= from; at-- {
		if node := r.visits[at].node; a.isStop(node) {
			a.removed = append(a.removed, node)
			continue
		}
		a.remove(r, at+1, to)
		to = at
	}
	a.remove(r, from, to)
}
