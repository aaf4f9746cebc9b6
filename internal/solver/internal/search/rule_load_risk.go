package search

// loadRisk charges for the hazard that a vehicle is short.
// It serves routes of one trip with one load and no pickups; cargoRisk serves the rest.
type loadRisk struct {
	*pricer
	demands []spread // by node
	totals  notes[loadTotal]
}

type loadTotal struct {
	spread
	charge float64
}

func newLoadRisk(p *pricer) rule {
	if p.uses.cargo {
		return cargoRisk{p}
	}
	return &loadRisk{pricer: p, demands: p.demandSpreads()}
}

// demandSpreads gives each node's demand for the first load.
func (g *region) demandSpreads() []spread {
	demands := make([]spread, len(g.nodes))
	for node := range g.stopNodes {
		demands[node] = vary(g.nodes[node].demand, &g.stop(node).DemandFactor)
	}
	return demands
}

func (l *loadRisk) price(r *route) float64 {
	var sum spread
	for _, v := range r.visits[1:r.end()] {
		sum = sum.plus(l.demands[v.node])
	}
	return l.note(r, sum)
}

func (l *loadRisk) added(r *route, stop int32) float64 {
	return l.note(r, l.totals[r.id].plus(l.demands[stop]))
}

func (l *loadRisk) note(r *route, sum spread) float64 {
	charge := l.RiskPrice * sum.hazard(r.vehicle.capacity)
	*l.totals.of(r) = loadTotal{sum, charge}
	return charge
}

func (l *loadRisk) toll(r *route, stop int32) float64 {
	total := &l.totals[r.id]
	return l.RiskPrice*total.plus(l.demands[stop]).hazard(r.vehicle.capacity) - total.charge
}

// cargoRisk charges each trip for the load and the leg on which it is likeliest to be short.
// All of a stop's loads vary together, so the other ways to be short add little.
type cargoRisk struct{ *pricer }

func (c cargoRisk) price(r *route) float64 {
	var sum float64
	for _, trip := range c.trips(r) {
		var worst float64
		for load, capacity := range r.vehicle.Capacity {
			worst = later(worst, c.tripHazard(trip, load, capacity))
		}
		sum += worst
	}
	return c.RiskPrice * sum
}

func (c cargoRisk) tripHazard(trip []visit, load int, capacity float64) float64 {
	var onBoard spread
	for _, v := range trip {
		stop := c.stop(v.node)
		onBoard = onBoard.plus(vary(stop.Demand[load], &stop.DemandFactor))
	}
	worst := onBoard.hazard(capacity)
	if !c.uses.pickups {
		return worst
	}
	for _, v := range trip {
		stop := c.stop(v.node)
		onBoard = onBoard.minus(vary(stop.Demand[load], &stop.DemandFactor))
		if stop.Pickup[load] > 0 {
			onBoard = onBoard.plus(vary(stop.Pickup[load], &stop.DemandFactor))
			worst = later(worst, onBoard.hazard(capacity))
		}
	}
	return worst
}
