package search

// admission keeps a route to the stops that admit its vehicle, and to the vehicle's most stops.
type admission struct{ *pricer }

func newAdmission(p *pricer) rule { return admission{p} }

func (p admission) price(r *route) float64 {
	for _, v := range r.visits {
		if p.isStop(v.node) && !p.admits(r, v.node, r.stops) {
			return never
		}
	}
	return 0
}

func (p admission) toll(r *route, stop int32) float64 { return allow(p.admits(r, stop, r.stops+1)) }

func (p admission) added(r *route, stop int32) float64 { return allow(p.admits(r, stop, r.stops)) }

func (p admission) admits(r *route, stop int32, stops int) bool {
	allowed := p.stop(stop).Allowed
	return float64(stops) <= r.vehicle.MaxStops && (allowed == nil || allowed[r.vehicle.index])
}

// allow is the charge of a rule that only ever permits or forbids.
func allow(holds bool) float64 {
	if holds {
		return 0
	}
	return never
}

// distanceLimit keeps a route within its vehicle's longest distance. Ticks are rounded, so it adds up the real legs.
type distanceLimit struct {
	*pricer
	legs   *table[float64]
	length notes[float64]
}

func newDistanceLimit(p *pricer) rule {
	return &distanceLimit{pricer: p, legs: newTable(len(p.nodes), p.dense, p.Symmetric, p.finiteDistance)}
}

func (p *distanceLimit) price(r *route) float64 {
	var length float64
	for at := 1; at < len(r.visits); at++ {
		length += p.legs.at(r.visits[at-1].node, r.visits[at].node)
	}
	*p.length.of(r) = length
	return allow(length <= r.vehicle.MaxDistance+slack)
}

func (p *distanceLimit) surcharge(r *route, stop int32, at int, _ float64) float64 {
	from, to := r.visits[at-1].node, r.visits[at].node
	detour := p.legs.at(from, stop) + p.legs.at(stop, to) - p.legs.at(from, to)
	return allow(*p.length.of(r)+detour <= r.vehicle.MaxDistance+slack)
}

// finiteDistance counts a leg with no way as 0. Such legs are the annealer's concern.
func (g *region) finiteDistance(from, to int32) float64 {
	if distance, _ := g.leg(from, to); distance < never {
		return distance
	}
	return 0
}
