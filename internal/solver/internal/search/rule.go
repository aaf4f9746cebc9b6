package search

// A rule charges for a route, or forbids it. To add one, write its price method in a file of its
// own and list it in newRules. That is enough for it to hold: the annealer then prices a trial
// route for each promising position. A rule can spare it that work by also being a memberRule
// or a placeRule. Their answers only guide insertion, so they may be estimates.
type rule interface {
	// price returns the charge for a route, +Inf if it breaks the rule. It may keep notes on
	// the route, since it is called after every change.
	price(r *route) float64
}

// A memberRule depends on which stops a route has, and not on their order.
type memberRule interface {
	rule
	// toll is what adding a stop would add to the charge.
	toll(r *route, stop int32) float64
	// added is price for a route that has only gained a stop since it was last priced.
	added(r *route, stop int32) float64
}

// A placeRule can judge one position without a trial route.
type placeRule interface {
	rule
	// surcharge is what a stop before position at would add to the charge.
	// Once that is sure to reach limit, any value from limit up will do.
	surcharge(r *route, stop int32, at int, limit float64) float64
}

// A screenedRule needs a trial route, but can rule out some positions without one.
type screenedRule interface {
	rule
	// least is a lower bound on what a stop before position at would add to the charge.
	least(r *route, stop int32, at int) float64
}

// newRules lists the rules that the problem and the terms call for, and no others. Those that
// price risk come last, from the index returned.
func (p *pricer) newRules() (rules []rule, firstRisk int) {
	add := func(used bool, newRule func(*pricer) rule) {
		if used {
			rules = append(rules, newRule(p))
		}
	}
	add(p.uses.admission, newAdmission)
	add(p.uses.maxDistance, newDistanceLimit)
	add(p.uses.cargo, newCargo)
	add(p.uses.cargo && p.Loads != nil, newWorstCargo)
	add(p.uses.timetable, func(p *pricer) rule { return p.timetable })
	add(p.uses.windows && p.TimeShare > 0, newTimeBudget)
	add(p.balanceRate > 0, newBalance)
	add(p.SoftLimit != nil, newSoftLimit)
	add(p.Refills && p.uses.demandVaries, newRefills)
	firstRisk = len(rules)
	add(p.RiskPrice > 0 && p.uses.demandVaries, newLoadRisk)
	add(p.RiskPrice > 0 && p.uses.timeVaries, newTimeRisk)
	return rules, firstRisk
}

// notes keeps a rule's own value for each route.
type notes[T any] []T

func (n *notes[T]) of(r *route) *T {
	for r.id >= len(*n) {
		*n = append(*n, *new(T))
	}
	return &(*n)[r.id]
}
