package search

// A QuickAppraiser is an Appraiser for a search that prices millions of tours. It reads tables of
// all legs, so it is only for a model whose stops, and three nodes per vehicle, number up to maxDense.
type QuickAppraiser struct{ Appraiser }

// NewQuickAppraiser takes time and memory in proportion to the square of the stops.
func NewQuickAppraiser(m *Model, terms Terms) *QuickAppraiser {
	return &QuickAppraiser{Appraiser{p: newPricer(m.whole(), fitted{Terms: terms})}}
}

// Fit makes the quotes' stand-ins for the cost budget and the balance exact for a priced plan.
// Earlier Quotes and Legs no longer hold.
func (a *QuickAppraiser) Fit(plan Plan) {
	s := Search{model: a.p.Model, terms: a.p.Terms, current: plan}
	if terms := s.fit(); terms != a.p.fitted {
		a.p = newPricer(a.p.region, terms)
	}
}

// A Quote is the price of a tour, with the faults that a search may want to penalise set apart.
type Quote struct {
	// Cost includes the price of hazard and the tour's share of the whole plan's terms.
	// It is +Inf if any other rule is broken.
	Cost float64
	// Load is the worst total of the first load, and Overload how much of it does not fit.
	Load, Overload float64
	// Barred counts the stops that do not admit the vehicle.
	Barred int
}

// Holds reports whether the tour keeps every rule.
func (q Quote) Holds() bool { return q.Cost < never && q.Overload == 0 && q.Barred == 0 }

// Quote prices at least one stop on a vehicle, without allocating.
func (a *QuickAppraiser) Quote(vehicle int, stops []int32) Quote {
	r := a.route(vehicle, stops)
	q := Quote{Cost: r.cost, Load: r.load, Overload: r.overload}
	if r.tally != nil {
		q.Load = r.tally.Worst()
	}
	if a.p.uses.admission && q.Cost == never && !r.late && float64(r.stops) <= r.vehicle.MaxStops {
		q.Cost, q.Barred = a.withoutAdmission(r)
	}
	if r.blocked > 0 {
		q.Cost = never
	}
	return q
}

func (a *QuickAppraiser) withoutAdmission(r *route) (cost float64, barred int) {
	cost = r.vehicle.Fixed + r.vehicle.perTick*float64(r.ticks)
	for i, rule := range a.p.rules {
		if _, skipped := rule.(admission); !skipped {
			cost += r.charges[i]
		}
	}
	for _, v := range r.visits {
		if a.p.isStop(v.node) && !(admission{a.p}).admits(r, v.node, 0) {
			barred++
		}
	}
	return cost, barred
}

// Depot stands for a vehicle's start where a leg begins, and for its end where a leg ends.
const Depot = -2

// Legs are the least that each leg costs one vehicle: no Quote is below Fixed plus its legs.
type Legs struct {
	// Capacity bounds the planned demand of a whole tour.
	Fixed, Capacity float64

	region             *region
	ticks              []int32
	size, start        int
	perTick, perMinute float64
}

// Legs returns a vehicle's legs.
func (a *QuickAppraiser) Legs(vehicle int) Legs {
	v := &a.p.vehicles[vehicle]
	return Legs{
		Fixed: v.Fixed, Capacity: v.capacity + slack, region: a.p.region,
		ticks: v.ticks.out, size: v.ticks.size, start: int(v.start), perTick: v.perTick, perMinute: v.PerMinute,
	}
}

// Cost is the least cost of a leg, each of whose ends is a stop, Depot or Reload. It is always finite.
func (l *Legs) Cost(from, to int32) float64 {
	leg, node := l.find(from, to)
	ticks := l.ticks[leg]
	cost := l.perTick * float64(ticks)
	if l.perMinute > 0 && ticks != noWay && l.region.minutes.out[leg] < never {
		cost += l.perMinute * (l.region.minutes.out[leg] + l.region.nodes[node].service)
	}
	return cost
}

// Distance is the length of a leg, +Inf where there is no way.
func (l *Legs) Distance(from, to int32) float64 {
	leg, _ := l.find(from, to)
	if ticks := l.region.ticks.out[leg]; ticks != noWay {
		return float64(ticks) / l.region.ticksPerUnit
	}
	return never
}

// find returns a leg's index in the tables, and the node that it leads to.
func (l *Legs) find(from, to int32) (leg, node int) {
	row, node := int(from), int(to)
	if from < 0 {
		row = l.start
	}
	if to < 0 {
		node = l.start + 1 + int(to-Depot) // the end, or the reload that follows it
	}
	return row*l.size + node, node
}
