package search

import (
	"cmp"
	"slices"
)

// absentees are the stops that a plan leaves out. Serving them comes before any cost:
// a change is never kept if it serves less.
type absentees struct {
	// absent starts with the hopeful: those that some vehicle could serve alone. The others are
	// seldom tried, since only a matrix with short cuts through other stops can help them.
	absent  []int32
	hopeful int
	// invited are the absent stops that the change tries to place, and left those it could not.
	invited, left []int32
	// waited counts, by stop, the iterations spent absent. While rotating, a change is kept if it
	// leaves out stops that have waited less, so that the hard ones get placed and the easy ones wait.
	waited   []int
	rotating bool
	// alone is, by stop, whether it can be served alone: 1 yes, -1 no, 0 not yet known.
	alone []int8
}

// findAbsentees lists the stops that are on no route.
func (a *annealer) findAbsentees() {
	for stop := range a.slotOf {
		a.slotOf[stop] = unserved
	}
	for slot := range a.slots {
		a.index(slot)
	}
	a.absent, a.hopeful = a.absent[:0], 0
	for stop, slot := range a.slotOf {
		if slot == unserved {
			a.addAbsent(int32(stop))
		}
	}
}

func (a *annealer) addAbsent(stop int32) {
	a.slotOf[stop] = unserved
	a.absent = append(a.absent, stop)
	if a.servableAlone(stop) {
		last := len(a.absent) - 1
		a.absent[a.hopeful], a.absent[last] = stop, a.absent[a.hopeful]
		a.hopeful++
	}
}

func (a *annealer) servableAlone(stop int32) bool {
	for v := 0; v < len(a.vehicles) && a.alone[stop] <= 0; v++ {
		if a.alone[stop] < 0 && v == 0 {
			break
		}
		a.alone[stop] = -1
		a.fill(a.trial, &a.vehicles[v], []int32{stop})
		if a.price(a.trial); a.trial.valid() && a.vehicles[v].Count > 0 {
			a.alone[stop] = 1
		}
	}
	return a.alone[stop] > 0
}

// pickSeed chooses the stop around which to ruin, and invites some absent stops into the change.
func (a *annealer) pickSeed() int32 {
	const mostInvited = 4
	a.invited, a.left = a.invited[:0], a.left[:0]
	seed := int32(a.random.below(len(a.members)))
	if a.overload > 0 && a.random.chance(aimAtOverload) {
		for i, first := 0, a.random.below(len(a.slots)); i < len(a.slots); i++ {
			if r := a.slots[(first+i)%len(a.slots)]; r.overload > 0 {
				return a.stopOf(r.visits[1+a.random.below(r.stops)].node)
			}
		}
	}
	among := a.hopeful
	if len(a.absent) > 0 && a.overload == 0 && a.random.chance(max(0.02, 1/float64(len(a.members)))) {
		among = len(a.absent)
	}
	if among == 0 || a.overload > 0 {
		return seed
	}
	guest := a.absent[a.random.below(among)]
	if a.random.chance(0.5) {
		seed = guest
	}
	a.invited = append(a.invited, guest)
	for _, stop := range a.near(seed) {
		if a.slotOf[stop] == unserved && stop != guest && (a.alone[stop] > 0 || among > a.hopeful) {
			if a.invited = append(a.invited, stop); len(a.invited) == mostInvited {
				break
			}
		}
	}
	for _, stop := range a.invited {
		a.waited[stop]++
	}
	return seed
}

// serviceGain is positive if the change serves more than before, and negative if less.
func (a *annealer) serviceGain() int {
	if !a.uses.priorities {
		return len(a.invited) - len(a.left)
	}
	return compareLoss(a.invited, a.left, a.priority)
}

// compareLoss is positive if leaving out the first list of stops is worse than leaving out the
// second. A stop outweighs any number of lower priority. It sorts both lists.
func compareLoss(first, second []int32, priority func(int32) int) int {
	higher := func(x, y int32) int { return cmp.Compare(priority(y), priority(x)) }
	slices.SortFunc(first, higher)
	slices.SortFunc(second, higher)
	return slices.CompareFunc(first, second, func(x, y int32) int { return -higher(x, y) })
}

// takesTurns reports whether the change should be kept for swapping absent stops, whatever it costs.
func (a *annealer) takesTurns() bool {
	if !a.rotating {
		return false
	}
	gain := 0
	for _, stop := range a.invited {
		gain += a.waited[stop]
	}
	for _, stop := range a.left {
		gain -= a.waited[stop]
	}
	return gain > 0
}

// keepAbsentees brings the list up to date with a change that was kept.
func (a *annealer) keepAbsentees() {
	for _, stop := range a.invited {
		at := slices.Index(a.absent, stop)
		if a.absent = slices.Delete(a.absent, at, at+1); at < a.hopeful {
			a.hopeful--
		}
	}
	for _, stop := range a.left {
		a.addAbsent(stop)
	}
}
