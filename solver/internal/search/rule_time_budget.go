package search

import "math"

// timeBudget charges for each stop that is late when the worst share of the legs before it
// are delayed (Toklu 2014, chapter 5).
type timeBudget struct {
	*pricer
	delays *table[float64]
	agenda agenda
	// leaving is, by the number of legs delayed so far, the latest that the vehicle leaves.
	leaving []float64
}

func newTimeBudget(p *pricer) rule {
	return &timeBudget{pricer: p, delays: newTable(len(p.nodes), p.dense, false, func(from, to int32) float64 {
		_, minutes := p.leg(from, to)
		if p.places[from] == Nowhere || p.places[to] == Nowhere || minutes == never {
			return 0
		}
		return p.TimeDeviation(p.places[from], p.places[to], minutes)
	})}
}

func (b *timeBudget) price(r *route) float64 { return b.priceFrom(r, r.earliest) }

func (b *timeBudget) priceFrom(r *route, depart float64) float64 {
	b.planAgenda(r, depart, &b.agenda)
	// With every leg delayed one pass is enough, and it shows how far the full table is needed.
	charge, lastAtRisk, leave := 0.0, 0, depart
	for at := 1; at < r.end(); at++ {
		start := b.start(r, at, leave+b.delays.at(r.visits[at-1].node, r.visits[at].node))
		if penalty := b.penalty(r, at, start); penalty > 0 {
			charge, lastAtRisk = charge+penalty, at
		}
		leave = start + b.nodes[r.visits[at].node].service
	}
	if b.delayedLegs(lastAtRisk) == lastAtRisk {
		return charge
	}

	b.leaving = b.leaving[:0]
	for range b.delayedLegs(lastAtRisk) + 1 {
		b.leaving = append(b.leaving, depart)
	}
	charge = 0
	for at := 1; at <= lastAtRisk; at++ {
		delay, service := b.delays.at(r.visits[at-1].node, r.visits[at].node), b.nodes[r.visits[at].node].service
		// However the leg is driven, it takes at least so long and ends no sooner than so late.
		soonest, takes := b.start(r, at, -never)+service, r.times[at].drive+service
		if at == b.agenda.breakLeg {
			takes += r.vehicle.Break.Minutes
		}
		fewer := -never
		for delayed, leave := range b.leaving {
			b.leaving[delayed], fewer = max(soonest, takes+max(leave, fewer+delay)), leave
		}
		charge += b.penalty(r, at, b.leaving[b.delayedLegs(at)]-service)
	}
	return charge
}

// start is when service begins at a position, if the leg to it begins at a given time.
func (b *timeBudget) start(r *route, at int, leave float64) float64 {
	ready := leave + r.times[at].drive
	if at == b.agenda.breakLeg {
		ready = b.afterBreak(r, at, ready)
	}
	return later(ready, b.agenda.windows[at].Opens)
}

func (b *timeBudget) penalty(r *route, at int, start float64) float64 {
	if node := r.visits[at].node; start > b.agenda.windows[at].Closes+slack && b.isStop(node) {
		return b.stop(node).LatePenalty
	}
	return 0
}

// delayedLegs rounds up, but not for an error in the last digit.
func (b *timeBudget) delayedLegs(legs int) int {
	return min(legs, int(math.Ceil(b.TimeShare*float64(legs)-1e-9)))
}
