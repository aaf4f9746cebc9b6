package search

import "slices"

// chooseResizing decides whether the ruined routes may grow into larger vehicles, and whether they
// shrink first. Growing is greedy too, so some changes do without.
func (a *annealer) chooseResizing() {
	if a.resizing = a.random.chance(0.6); a.resizing && a.random.chance(0.5) {
		a.refit()
	}
}

// askForUpgrades offers a stop each ruined route that it would overload, on a larger vehicle that
// is free. Without that, routes of a mixed fleet could hardly grow.
func (a *annealer) askForUpgrades() {
	for _, slot := range a.touched {
		r := a.slots[slot]
		need := r.load + a.guest.demand
		if r.tally != nil {
			need = r.tally.With(int(a.members[a.guest.stop]))
		}
		if r.stops == 0 || r.vehicle.excess(need) == 0 {
			continue
		}
		var larger *vehicle
		least := never
		for i := range a.vehicles {
			if v := &a.vehicles[i]; a.free[i] > 0 && v.excess(need) == 0 {
				if cost := a.leastCost(r, v); cost < least {
					larger, least = v, cost
				}
			}
		}
		if larger != nil {
			a.askUpgraded(slot, larger, least-a.leastCost(r, r.vehicle))
		}
	}
}

// askUpgraded finds the position on the route as it is, and prices it on the other vehicle.
func (a *annealer) askUpgraded(slot int, v *vehicle, toll float64) {
	r := a.slots[slot]
	if toll >= a.offered.cost {
		return
	}
	at, _ := a.next(r, beforeAll, toll)
	if at == afterAll {
		return
	}
	a.fill(a.trial, v, a.withGuest(r, at))
	a.price(a.trial)
	if cost := a.trial.cost - r.cost - a.overloadCost(r.overload); a.trial.valid() && cost < a.offered.cost {
		a.offered = offer{position: at, route: r, slot: slot, cost: cost, upgrade: v}
	}
}

// withGuest lists a route's nodes with the guest at a position.
func (a *annealer) withGuest(r *route, at position) []int32 {
	a.scratch[0] = slices.Insert(nodesOf(a.scratch[0][:0], r.visits[1:r.end()]), at.at()-1, a.guest.stop)
	return a.scratch[0]
}
