package search

import "iter"

// trips yields the position of the first stop of each of a route's trips, and the trip's stops.
func (p *pricer) trips(r *route) iter.Seq2[int, []visit] {
	return func(yield func(int, []visit) bool) {
		first := 1
		for at := 1; at < len(r.visits); at++ {
			if p.isStop(r.visits[at].node) {
				continue
			}
			if !yield(first, r.visits[first:at]) {
				return
			}
			first = at + 1
		}
	}
}

// askForNewTrips offers a stop a trip of its own, between the trips of each vehicle that can reload.
// It takes a trial route each time, so once there is an offer only the ruined routes are asked.
func (a *annealer) askForNewTrips() {
	best, stop := &a.offered, a.guest.stop
	for slot, r := range a.slots {
		v := r.vehicle
		if v.Reload == nil || r.stops == 0 || a.original[slot] == nil && best.route != nil && best.slot != unopened {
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

// dropEmptyTrips removes each reload that no longer lies between two stops.
func (a *annealer) dropEmptyTrips(r *route) {
	for at := r.end() - 1; at > 0; at-- {
		if !a.isStop(r.visits[at].node) && (!a.isStop(r.visits[at-1].node) || !a.isStop(r.visits[at+1].node)) {
			a.remove(r, at, at+1)
		}
	}
}
