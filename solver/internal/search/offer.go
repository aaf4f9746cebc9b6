package search

import "math"

// A position is a place in a route and the detour through it: ticks in the high half, the index
// of the visit that would follow in the low half. So positions compare by their detour.
type position int64

const (
	beforeAll = position(-2 * noWay << 32)
	afterAll  = position(math.MaxInt32 << 32)
)

func (p position) at() int        { return int(int32(p)) }
func (p position) ticks() float64 { return float64(p >> 32) }

// An offer is a position for a stop, with its price.
type offer struct {
	position
	route *route
	slot  int
	// toll is the part of cost that is the same all along the route.
	cost, toll float64
	// newTrip makes the stop a trip of its own, before the visit at the position.
	newTrip bool
}

// unopened is the slot of a route that is not yet in the plan.
const unopened = -1

// bestOffer finds the cheapest position for a stop, if there is one that costs less than limit.
func (a *annealer) bestOffer(stop int32, limit float64) offer {
	best := offer{cost: limit}
	a.offers = a.offers[:0]
	demand := a.nodes[stop].demand
	// The ruined routes come first: they are near and have room, so they set a price that rules
	// out most others by their overload alone.
	for _, slot := range a.touched {
		a.ask(&best, stop, a.slots[slot], slot)
	}
	needed := a.roomNeeded(demand, best.cost)
	for slot, room := range a.room {
		if room >= needed && a.original[slot] == nil {
			a.ask(&best, stop, a.slots[slot], slot)
			needed = a.roomNeeded(demand, best.cost)
		}
	}
	for v, blank := range a.blanks {
		if a.free[v] > 0 {
			a.ask(&best, stop, blank, unopened)
		}
	}
	if len(a.offers) > 0 {
		a.settleOffers(&best, stop)
	}
	if a.uses.reloads {
		a.askForNewTrips(&best, stop)
	}
	return best
}

// roomNeeded is the least room with which a route's overload would cost less than limit.
func (a *annealer) roomNeeded(demand, limit float64) float64 {
	if a.overloadPrice == never {
		return demand - slack
	}
	return demand - slack - later(limit, 0)/a.overloadPrice
}

// ask has a route make its offer for a stop. If rules have yet to judge the position, the offer
// waits in a.offers; otherwise it replaces best if it is cheaper.
func (a *annealer) ask(best *offer, stop int32, r *route, slot int) {
	toll := a.overloadCost(r.vehicle.excess(r.load+a.nodes[stop].demand) - r.overload)
	if r.stops == 0 {
		toll += r.vehicle.Fixed + r.vehicle.perTick*float64(r.ticks)
	}
	if toll >= best.cost && r.ticks < noWay {
		return
	}
	o := offer{position: beforeAll, route: r, slot: slot, toll: toll}
	if !a.advance(&o, stop, best.cost) {
		return
	}
	if r.tally != nil || len(a.memberRules) > 0 {
		extra := a.memberToll(r, stop)
		if o.toll, o.cost = o.toll+extra, o.cost+extra; !(o.cost < best.cost) {
			return
		}
	}
	if len(a.rules) > len(a.memberRules) {
		a.offers = append(a.offers, o)
	} else {
		*best = o
	}
}

// memberToll is what a demand set and the rules add for a stop anywhere on a route.
func (a *annealer) memberToll(r *route, stop int32) float64 {
	var toll float64
	if r.tally != nil {
		counted := later(r.vehicle.excess(r.load+a.nodes[stop].demand), r.overload)
		toll = a.overloadCost(r.vehicle.excess(r.tally.With(int(a.members[stop]))) - counted)
	}
	for _, rule := range a.memberRules {
		toll += rule.toll(r, stop)
	}
	return toll
}

// advance moves an offer on to its route's next cheapest position, and reports whether that costs
// less than limit. It blinks: now and then it overlooks a position, so that ties break both ways.
func (a *annealer) advance(o *offer, stop int32, limit float64) bool {
	v := o.route.vehicle
	for {
		if a.uses.clock {
			o.position = a.cheapestInTime(o.route, stop, o.position, (limit-o.toll)/v.perTick)
		} else {
			in, out := v.ticks.rows(stop)
			o.position = cheapest(o.route.visits, in, out, o.position)
		}
		if o.cost = o.toll + v.perTick*o.ticks(); o.position == afterAll || !(o.cost < limit) {
			return false
		}
		if o.ticks() > noWay/2 && !a.daring {
			return false
		}
		if !a.random.chance(a.blink) {
			return true
		}
	}
}

// cheapest returns the position with the least detour among those after a given one.
// in and out are the legs to and from the stop.
func cheapest(visits []visit, in, out []int32, after position) position {
	// Counted from after, earlier positions wrap around to huge, and the loop has no branch.
	first := after + 1
	least := uint64(afterAll - first)
	arrive := in[visits[0].node]
	for at := 1; at < len(visits); at++ {
		next := visits[at]
		least = min(least, uint64(position(arrive+out[next.node]-next.ticks)<<32+position(at)-first))
		arrive = in[next.node]
	}
	return position(least) + first
}

// cheapestInTime is cheapest for the positions that keep every window and whose detour is under a limit.
func (a *annealer) cheapestInTime(r *route, stop int32, after position, limit float64) position {
	n := a.nodes[stop]
	in, out := r.vehicle.ticks.rows(stop)
	minutesIn, minutesOut := a.minutes.rows(stop)
	visits, times := r.visits, r.times[:len(r.visits)]
	best, bound := afterAll, afterAll
	if limit < noWay {
		bound = position(limit+1) << 32
	}
	// Both leave and latest rise along a route, so the positions in time lie together.
	at := 1
	for done := n.opens + n.service - slack; at < len(times) && times[at].latest < done; {
		at++
	}
	for ; at < len(visits) && times[at-1].leave <= n.closes+slack; at++ {
		previous, next := visits[at-1].node, visits[at]
		here := position(in[previous]+out[next.node]-next.ticks)<<32 + position(at)
		if here >= bound || here <= after {
			continue
		}
		start := later(times[at-1].leave+minutesIn[previous], n.opens)
		if start <= n.closes+slack && start+n.service+minutesOut[next.node] <= times[at].latest+slack {
			best, bound = here, here
		}
	}
	return best
}

// settleOffers has the rules judge the waiting offers, cheapest first, until none can beat the best.
func (a *annealer) settleOffers(best *offer, stop int32) {
	for len(a.offers) > 0 {
		o := &a.offers[0]
		for i := range a.offers {
			if a.offers[i].cost < o.cost {
				o = &a.offers[i]
			}
		}
		if o.cost >= best.cost {
			return
		}
		extra := a.orderCharge(o.route, stop, o.at(), best.cost-o.cost)
		if o.cost+extra < best.cost {
			*best = *o
			best.cost += extra
		}
		if extra <= a.epsilon() || !a.advance(o, stop, best.cost) {
			*o = a.offers[len(a.offers)-1]
			a.offers = a.offers[:len(a.offers)-1]
		}
	}
}

// askForNewTrips offers a stop a trip of its own, between the trips of each vehicle that can reload.
func (a *annealer) askForNewTrips(best *offer, stop int32) {
	for slot, r := range a.slots {
		v := r.vehicle
		if v.Reload == nil || r.stops == 0 {
			continue
		}
		least := v.perTick * float64(v.ticks.at(v.start, stop))
		if v.Start == v.End {
			least += v.perTick * float64(v.ticks.at(stop, v.end))
		}
		for at := 1; at < len(r.visits) && least < best.cost; at++ {
			if a.isStop(r.visits[at-1].node) && at < r.end() {
				continue
			}
			a.copyRoute(a.trial, r)
			if a.insertTrip(a.trial, at, stop); a.trial.late {
				continue
			}
			if a.price(a.trial); a.trial.valid() && a.trial.cost-r.cost < best.cost {
				*best = offer{position: position(at), route: r, slot: slot, cost: a.trial.cost - r.cost, newTrip: true}
			}
		}
	}
}

// insertTrip adds a trip to one stop, before a trip that starts at a position or after the last.
func (p *pricer) insertTrip(r *route, at int, stop int32) {
	last := at == r.end()
	p.insert(r, at, r.vehicle.reload)
	if last {
		at++
	}
	p.insert(r, at, stop)
}
