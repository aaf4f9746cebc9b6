package search

// refills charges the expected cost of the trips back to the depot that a vehicle makes when it
// is short. The trips that fall to a stop are those expected up to it, less those expected before it.
type refills struct {
	*pricer
	// By node, the demand and the cost of one trip.
	demands []spread
	trips   []float64
	totals  notes[loadTotal]
}

func newRefills(p *pricer) rule {
	f := &refills{pricer: p, demands: p.demandSpreads(), trips: make([]float64, len(p.nodes))}
	for node := range p.stopNodes {
		f.trips[node] = p.Refill(p.places[node])
	}
	return f
}

func (f *refills) price(r *route) float64 {
	var sum spread
	for _, v := range r.visits[1:r.end()] {
		sum = sum.plus(f.demands[v.node])
	}
	charge := f.expected(r, sum, 0, 0)
	*f.totals.of(r) = loadTotal{sum, charge}
	return charge
}

func (f *refills) surcharge(r *route, stop int32, at int, _ float64) float64 {
	total := &f.totals[r.id]
	return f.expected(r, total.plus(f.demands[stop]), stop, at) - total.charge
}

// expected is the charge for a route with a guest before a position, or with none if that is 0.
// It works back from the whole load, since a vehicle is seldom short before its last few stops.
func (f *refills) expected(r *route, load spread, guest int32, guestAt int) (cost float64) {
	const negligible = 2e-4
	trips := load.shortfalls(r.vehicle.capacity)
	for at := r.end(); trips > negligible; {
		node := guest
		if at == guestAt {
			guestAt = 0
		} else if at--; at > 0 {
			node = r.visits[at].node
		} else {
			break
		}
		load = load.minus(f.demands[node])
		before := sooner(load.shortfalls(r.vehicle.capacity), trips)
		cost, trips = cost+(trips-before)*f.trips[node], before
	}
	return cost
}

// shortfalls is the number of times that the amount is expected to use up a capacity.
func (s spread) shortfalls(capacity float64) (times float64) {
	const mostLoads, unlikely = 4, 0.05
	for loads := 1.0; loads <= mostLoads; loads++ {
		chance := normalTail.at(s.deviations(loads * capacity))
		if times += chance; chance < unlikely {
			break
		}
	}
	return times
}
