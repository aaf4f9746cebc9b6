package search

// A timedRule is one whose charge depends on when the route leaves.
type timedRule interface {
	priceFrom(r *route, depart float64) float64
}

// depart chooses when a priced route leaves: at the earliest time that keeps its duration least,
// or earlier still where what that saves in risk and penalties is worth the paid waiting.
func (p *pricer) depart(r *route) float64 {
	if !p.uses.clock {
		return r.vehicle.Depart.Opens
	}
	best, charge := p.timetable.best(r, r.vehicle.Depart)
	if charge == never {
		return r.vehicle.Depart.Opens
	}
	leanest := later(best.depart(), r.vehicle.Depart.Opens)
	choice, least := leanest, p.chargeFrom(r, leanest)
	try := func(depart float64) {
		// Unpaid waiting is still waiting: it has to buy more than a trifle.
		if charge := p.chargeFrom(r, depart); charge < least-1e-3*p.spacing*p.rate {
			choice, least = depart, charge
		}
	}
	for _, listed := range p.rules {
		if budget, ok := listed.(*timeBudget); ok {
			// The route's price counts on this departure, so any gain is enough.
			choice, _ = budget.safest(r, leanest, charge)
			least = p.chargeFrom(r, choice)
		}
	}
	for margin := best.busy / 256; margin > 0 && leanest-margin > r.earliest; margin *= 1.25 {
		try(leanest - margin)
	}
	try(r.earliest)
	return choice
}

// chargeFrom is the part of a route's cost that depends on its departure.
func (p *pricer) chargeFrom(r *route, depart float64) float64 {
	_, charge := p.timetable.best(r, Window{depart, depart})
	for _, listed := range p.rules {
		if timed, ok := listed.(timedRule); ok {
			charge += timed.priceFrom(r, depart)
		}
	}
	return charge
}
