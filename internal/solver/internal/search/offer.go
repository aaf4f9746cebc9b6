package search

import (
	"math/bits"
	"slices"
)

// An offer is a position for a stop, with its price.
type offer struct {
	position
	route *route
	slot  int
	// toll is the part of cost that is the same all along the route.
	cost, toll float64
	// newTrip makes the stop a trip of its own, before the visit at the position.
	newTrip bool
	// upgrade is the larger vehicle that the route would need, if it would.
	upgrade *vehicle
}

// unopened is the slot of a route that is not yet in the plan.
const unopened = -1

// bidding is the state of the hunt for one stop's position.
type bidding struct {
	guest guest
	// offered is the best offer so far. With no route, its cost is the most that one may ask.
	offered offer
	// waiting are the offers that rules have yet to judge.
	waiting []offer
	// poor is the cost above which an offer from a nearby route sends the hunt further afield.
	poor float64
	// nearbySlots are the slots that askNearby found, by their remainder modulo 64.
	nearbySlots [64]int32
	// resizing is set while routes may change vehicles to suit their loads.
	resizing bool
}

// findOffer looks for the cheapest position for a stop that costs less than limit, and reports
// whether a.offered holds one.
func (a *annealer) findOffer(stop int32, limit float64) bool {
	g := &a.guest
	g.stop, g.node, g.ticks = stop, a.nodes[stop], nil
	if a.uses.clock {
		g.minutesIn, g.minutesOut = a.minutes.rows(stop)
	}
	a.offered.route, a.offered.cost = nil, limit

	// The ruined routes come first: they are near and have room, so they set a price that rules
	// out most others by their overload alone.
	for _, slot := range a.touched {
		a.ask(a.slots[slot], slot)
	}
	var asked uint64
	if len(a.touched) > 0 {
		asked = a.askNearby()
		a.settleOffers()
	}
	if a.offered.cost > a.poor || len(a.touched) == 0 {
		a.askAllBut(asked)
	}
	for v, blank := range a.blanks {
		if a.free[v] > 0 {
			a.ask(blank, unopened)
		}
	}
	a.settleOffers()
	if a.resizing {
		a.askForUpgrades()
	}
	if a.uses.reloads {
		a.askForNewTrips()
	}
	return a.offered.route != nil
}

// roomNeeded is the least room with which a route's overload alone would not cost too much.
func (a *annealer) roomNeeded() float64 {
	if a.overloadPrice == never {
		return a.guest.demand - slack
	}
	return a.guest.demand - slack - later(a.offered.cost, 0)/a.overloadPrice
}

// askNearby asks the untouched routes of the guest's neighbours. It returns their slots, modulo 64.
func (a *annealer) askNearby() (asked uint64) {
	near, needed := a.near(a.guest.stop), a.roomNeeded()
	slots, slotOf, room := &a.nearbySlots, a.slotOf, a.room
	// Which routes have room is anyone's guess, so they are gathered without a branch.
	for _, other := range near[:min(nearbyStops, len(near))] {
		slot := max(slotOf[other], 0)
		slots[slot&63] = slot
		asked |= bitIf(room[slot] >= needed) << (slot & 63)
	}
	for left := asked; left != 0; left &= left - 1 {
		if slot := int(slots[bits.TrailingZeros64(left)&63]); a.original[slot] == nil {
			a.ask(a.slots[slot], slot)
		}
	}
	return asked
}

func bitIf(set bool) (bit uint64) {
	if set {
		bit = 1
	}
	return bit
}

// askAllBut asks the untouched routes that askNearby has not.
func (a *annealer) askAllBut(asked uint64) {
	needed := a.roomNeeded()
	for first := 0; first < len(a.room); first += 64 {
		var roomy uint64
		for _, room := range slices.Backward(a.room[first:min(first+64, len(a.room))]) {
			roomy = roomy<<1 | bitIf(room >= needed)
		}
		for ; roomy != 0; roomy &= roomy - 1 {
			bit := bits.TrailingZeros64(roomy) & 63
			slot := first + bit
			if a.original[slot] == nil && (asked>>bit&1 == 0 || int(a.nearbySlots[bit]) != slot) {
				a.ask(a.slots[slot], slot)
			}
		}
	}
}

// ask has a route make its offer.
func (a *annealer) ask(r *route, slot int) {
	v, limit := r.vehicle, a.offered.cost
	toll := a.overloadCost(v.excess(r.load+a.guest.demand) - r.overload)
	if r.stops == 0 {
		toll += v.Fixed + v.perTick*float64(r.ticks)
	}
	if toll >= limit && r.blocked == 0 {
		return
	}
	if a.hasTolls {
		if toll += a.memberToll(r); !(toll < limit) && r.blocked == 0 {
			return
		}
	}
	at, cost := a.next(r, beforeAll, toll)
	switch {
	case at == afterAll:
	case a.judges:
		a.waiting = append(a.waiting, offer{position: at, route: r, slot: slot, cost: cost, toll: toll})
	default:
		a.offered = offer{position: at, route: r, slot: slot, cost: cost}
	}
}

// memberToll is what a demand set and the rules add for the stop anywhere on a route.
func (a *annealer) memberToll(r *route) float64 {
	var toll float64
	if r.tally != nil {
		counted := later(r.vehicle.excess(r.load+a.guest.demand), r.overload)
		toll = a.overloadCost(r.vehicle.excess(r.tally.With(int(a.members[a.guest.stop]))) - counted)
	}
	for _, rule := range a.memberRules {
		toll += rule.toll(r, a.guest.stop)
	}
	return toll
}

// next returns a route's cheapest position after a given one, or afterAll if that would not beat
// the best offer. It blinks: now and then it overlooks a position, so that the second best gets its turn.
func (a *annealer) next(r *route, at position, toll float64) (position, float64) {
	g, v := &a.guest, r.vehicle
	if g.ticks != v.ticks {
		if g.ticks = v.ticks; a.uses.turning {
			g.approaches = a.approachesOf(g.stop)
		} else {
			g.in, g.out = v.ticks.rows(g.stop)
		}
	}
	for {
		switch {
		case a.uses.clock:
			at = g.cheapestInTime(r, at, (a.offered.cost-toll)/v.perTick)
		case a.uses.turning:
			at = g.cheapestEitherWay(a.sides, r.visits, at)
		default:
			at = g.cheapest(r.visits, at)
		}
		cost := toll + v.perTick*at.ticks()
		if !(cost < a.offered.cost) || at >= a.longest {
			return afterAll, never
		}
		if a.untilBlink--; a.untilBlink > 0 {
			return at, cost
		}
		a.untilBlink = 1 + a.random.below(2*blinkEvery)
	}
}

// settleOffers has the rules judge the waiting offers, cheapest first, until none can beat the
// best. Where the rules outweigh distance that could be all of them, so a few tries must do.
func (a *annealer) settleOffers() {
	for tries := 0; len(a.waiting) > 0; tries++ {
		o := &a.waiting[0]
		for i := range a.waiting {
			if a.waiting[i].cost < o.cost {
				o = &a.waiting[i]
			}
		}
		if o.cost >= a.offered.cost || tries >= mostTries && a.offered.route != nil {
			break
		}
		extra := a.orderCharge(o.route, a.guestAt(o.position), o.at(), a.offered.cost-o.cost)
		if o.cost+extra < a.offered.cost {
			a.offered = *o
			if a.offered.cost += extra; extra <= a.epsilon() {
				break
			}
		}
		if o.position, o.cost = a.next(o.route, o.position, o.toll); o.position == afterAll {
			*o = a.waiting[len(a.waiting)-1]
			a.waiting = a.waiting[:len(a.waiting)-1]
		}
	}
	a.waiting = a.waiting[:0]
}
