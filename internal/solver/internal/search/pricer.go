package search

// fitted is the Terms with what stands in, route by route, for the parts of the objective that
// depend on the whole plan. A Search fits it anew to its plan before each round.
type fitted struct {
	Terms
	// threshold is the deviation above which a leg counts against the cost budget.
	threshold float64
	// A route pays balanceRate for each unit by which its work differs from meanWork.
	balanceRate, meanWork float64
}

// A pricer is the one place that says what a route costs:
//
//	fixed cost + distance cost + the charges of all rules
//
// It serves one goroutine.
type pricer struct {
	*region
	fitted
	vehicles  []vehicle
	timetable *timetable

	rules     []rule
	firstRisk int
	// The rules again, by how they judge an insertion. asMember runs over rules, and trialRules indexes them.
	memberRules   []memberRule
	placeRules    []placeRule
	screenedRules []screenedRule
	asMember      []memberRule
	trialRules    []int
	// hasTolls and judges say whether anything depends on a route's members, or on their order.
	hasTolls, judges bool

	trial  *route
	spare  []*route
	routes int // made so far
}

func newPricer(g *region, terms fitted) *pricer {
	p := &pricer{region: g, fitted: terms}
	p.timetable = &timetable{pricer: p}
	for i := range g.Vehicles {
		v := vehicle{Vehicle: &g.Vehicles[i], index: i, ticks: g.ticks, capacity: g.Vehicles[i].Capacity[0]}
		v.start, v.end, v.reload = g.startOf(i), g.startOf(i)+1, g.startOf(i)+2
		v.perTick = v.PerDistance / g.ticksPerUnit
		if v.Reload != nil {
			v.capacity = never
		}
		if p.CostGamma > 0 {
			p.foldInDeviations(&v)
		}
		p.vehicles = append(p.vehicles, v)
	}
	p.rules, p.firstRisk = p.newRules()
	p.asMember = make([]memberRule, len(p.rules))
	for i, listed := range p.rules {
		switch typed := listed.(type) {
		case memberRule:
			p.memberRules, p.asMember[i] = append(p.memberRules, typed), typed
		case placeRule:
			p.placeRules = append(p.placeRules, typed)
		case screenedRule:
			p.screenedRules, p.trialRules = append(p.screenedRules, typed), append(p.trialRules, i)
		default:
			p.trialRules = append(p.trialRules, i)
		}
	}
	p.trial = p.newRoute()
	p.hasTolls, p.judges = len(p.memberRules) > 0 || p.trial.tally != nil, len(p.rules) > len(p.memberRules)
	return p
}

// newRoute returns a route to be filled. Routes are recycled, so the search allocates only while it warms up.
func (p *pricer) newRoute() *route {
	if last := len(p.spare) - 1; last >= 0 {
		r := p.spare[last]
		p.spare = p.spare[:last]
		return r
	}
	r := &route{id: p.routes, charges: make([]float64, len(p.rules))}
	p.routes++
	if p.Loads != nil && !p.uses.cargo {
		r.tally = p.Loads.NewTally()
	}
	return r
}

func (p *pricer) recycle(r *route) { p.spare = append(p.spare, r) }

// price works out a route's cost and overload after any change.
func (p *pricer) price(r *route) {
	if r.tally != nil {
		r.tally.Reset()
		for _, v := range r.visits[1:r.end()] {
			if p.isStop(v.node) { // a given route may reload though its vehicle cannot
				r.tally.Add(int(p.member(v.node)))
			}
		}
	}
	for i, rule := range p.rules {
		r.charges[i] = rule.price(r)
	}
	p.total(r)
}

// priceAdded is price for a route that has only gained a stop since it was last priced.
func (p *pricer) priceAdded(r *route, stop int32) {
	if r.tally != nil {
		r.tally.Add(int(p.member(stop)))
	}
	for i, rule := range p.rules {
		if member := p.asMember[i]; member != nil {
			r.charges[i] = member.added(r, stop)
		} else {
			r.charges[i] = rule.price(r)
		}
	}
	p.total(r)
}

func (p *pricer) total(r *route) {
	r.cost, r.overload, r.noted = 0, 0, len(r.visits)
	if r.stops == 0 {
		clear(r.charges)
		r.late = false
		return
	}
	r.cost = r.vehicle.Fixed + r.vehicle.perTick*float64(r.ticks)
	for _, charge := range r.charges {
		r.cost += charge
	}
	if r.late {
		r.cost = never
	}
	need := r.load
	if r.tally != nil {
		need = r.tally.Worst()
	}
	r.overload = r.vehicle.excess(need)
}

// excess is how much of a load does not fit.
func (v *vehicle) excess(load float64) float64 {
	if load > v.capacity+slack {
		return load - v.capacity
	}
	return 0
}

// orderCharge is what the rules that depend on order would charge for a stop before a position.
// Once that is sure to reach limit, it may return any value from limit up.
func (p *pricer) orderCharge(r *route, stop int32, at int, limit float64) float64 {
	var sum, least float64
	for _, rule := range p.screenedRules {
		if least += rule.least(r, stop, at); least >= limit {
			return never
		}
	}
	for _, rule := range p.placeRules {
		if sum += rule.surcharge(r, stop, at, limit-least-sum); least+sum >= limit {
			return never
		}
	}
	if len(p.trialRules) == 0 {
		return sum
	}
	p.copyRoute(p.trial, r)
	p.insert(p.trial, at, stop)
	for _, i := range p.trialRules {
		if sum += p.rules[i].price(p.trial) - r.charges[i]; sum >= limit {
			return never
		}
	}
	return sum
}
