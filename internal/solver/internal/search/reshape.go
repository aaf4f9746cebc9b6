package search

// reshape now and then changes the ruined routes in a way that inserting single stops never would.
// It reports false if that broke a route.
func (a *annealer) reshape() bool {
	if a.gambles() {
		return a.gamble()
	}
	if len(a.cuts) == 0 {
		return true
	}
	switch draw := a.random.share(); {
	case draw < reconnecting:
		return len(a.cuts) < 2 || a.uses.reloads || a.reconnect()
	case draw < reconnecting+opening, draw > 0.9 && len(a.vehicles) > 1:
		return a.openRoute()
	case a.Refills && draw > 1-turningRound:
		return a.turnRoute()
	case draw < reconnecting+opening+retyping:
		return len(a.vehicles) == 1 || a.changeVehicle()
	}
	return true
}

// reconnect joins the loose ends of two cuts the other way round.
func (a *annealer) reconnect() bool {
	x, y := a.cuts[0], a.cuts[1+a.random.below(len(a.cuts)-1)]
	// A route that was cleared out has no gap left.
	x.gap, y.gap = min(x.gap, a.slots[x.slot].end()), min(y.gap, a.slots[y.slot].end())
	if x.slot != y.slot {
		return a.swapTails(x, y)
	}
	r := a.slots[x.slot]
	a.scratch[0] = nodesOf(a.scratch[0][:0], r.visits[1:r.end()])
	a.reverse(a.scratch[0][min(x.gap, y.gap)-1 : max(x.gap, y.gap)-1])
	return a.refill(x.slot, r.vehicle, a.scratch[0])
}

// swapTails crosses two routes at their gaps. Where direction does not matter, half the
// time it joins head to head and tail to tail.
func (a *annealer) swapTails(xCut, yCut cut) bool {
	x, y := a.slots[xCut.slot], a.slots[yCut.slot]
	xHead, xTail := x.visits[1:xCut.gap], x.visits[xCut.gap:x.end()]
	yHead, yTail := y.visits[1:yCut.gap], y.visits[yCut.gap:y.end()]
	first, second := nodesOf(a.scratch[0][:0], xHead), a.scratch[1][:0]
	if a.uses.windows || a.random.chance(0.5) {
		first, second = nodesOf(first, yTail), nodesOf(nodesOf(second, yHead), xTail)
	} else {
		first, second = nodesOf(first, yHead), nodesOf(second, xTail)
		a.reverse(first[len(xHead):])
		a.reverse(second)
		second = nodesOf(second, yTail)
	}
	a.scratch[0], a.scratch[1] = first, second
	return a.refill(xCut.slot, x.vehicle, first) && a.refill(yCut.slot, y.vehicle, second)
}

// openRoute puts one removed stop on a new route. Greedy insertion would not pay for a vehicle,
// least of all a large one, for the sake of the first stop.
func (a *annealer) openRoute() bool {
	v := &a.vehicles[a.random.below(len(a.vehicles))]
	if a.free[v.index] <= 0 || len(a.removed) == 0 {
		return true
	}
	at, last := a.random.below(len(a.removed)), len(a.removed)-1
	a.removed[at], a.removed[last] = a.removed[last], a.removed[at]
	nodes := a.removed[last:]
	nodes[0] = a.anySide(nodes[0])
	a.removed = a.removed[:last]
	return a.refill(a.open(v), v, nodes)
}

// changeVehicle gives the first ruined route a vehicle of another type: one that is free, or
// else one taken from another route in exchange.
func (a *annealer) changeVehicle() bool {
	slot := a.touched[0]
	own, v := a.slots[slot].vehicle, &a.vehicles[a.random.below(len(a.vehicles))]
	if v == own {
		return true
	}
	if a.free[v.index] > 0 {
		return a.setVehicle(slot, v)
	}
	other := a.touched[len(a.touched)-1]
	if other == slot || a.random.chance(0.3) {
		other = a.random.below(len(a.slots))
	}
	v = a.slots[other].vehicle
	return v == own || a.setVehicle(slot, v) && a.setVehicle(other, own)
}

func (a *annealer) setVehicle(slot int, v *vehicle) bool {
	r := a.slots[slot]
	a.scratch[0] = nodesOf(a.scratch[0][:0], r.visits[1:r.end()])
	return a.refill(slot, v, a.scratch[0])
}

// refit moves each changed route to the cheapest free vehicle that can drive it.
func (a *annealer) refit() {
	if len(a.vehicles) == 1 {
		return
	}
	for _, slot := range a.touched {
		for i := range a.vehicles {
			r, v := a.slots[slot], &a.vehicles[i]
			if v == r.vehicle || a.free[i] <= 0 || r.stops == 0 {
				continue
			}
			value := r.cost + a.overloadCost(r.overload)
			if a.leastCost(r, v) >= value-a.epsilon() {
				continue
			}
			a.scratch[0] = nodesOf(a.scratch[0][:0], r.visits[1:r.end()])
			a.fill(a.trial, v, a.scratch[0])
			if a.price(a.trial); a.trial.blocked == 0 && a.trial.cost+a.overloadCost(a.trial.overload) < value-a.epsilon() {
				a.refill(slot, v, a.scratch[0])
			}
		}
	}
}

// leastCost is a lower bound on what a route would cost with another vehicle.
func (a *annealer) leastCost(r *route, v *vehicle) float64 {
	first, last := r.visits[1], r.visits[r.end()-1]
	ticks := r.ticks - int64(first.ticks) - int64(r.visits[r.end()].ticks) +
		int64(v.ticks.at(v.start, first.node)) + int64(v.ticks.at(last.node, v.end))
	return v.Fixed + v.perTick*float64(ticks) + a.overloadCost(v.excess(r.load))
}

func (a *annealer) overloadCost(overload float64) float64 {
	if overload <= 0 {
		return 0
	}
	return a.overloadPrice * overload
}
