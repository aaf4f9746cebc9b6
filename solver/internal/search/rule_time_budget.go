package search

import (
	"math"
	"slices"
)

// timeBudget charges for each stop that is late when the worst share of the legs before it
// are delayed (Toklu 2014, chapter 5).
type timeBudget struct {
	*pricer
	delays *table[float64]
	agenda agenda
	// leaving is, by the number of legs delayed so far, the latest that the vehicle leaves.
	leaving []float64
	// misses are the minutes by which stops can be late, as last priced, and margins a copy.
	misses, margins []float64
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

// price includes any paid waiting that it takes to leave early enough.
func (b *timeBudget) price(r *route) float64 {
	if !b.uses.timetable {
		return b.priceFrom(r, r.earliest)
	}
	chosen := b.timetable.chosen.of(r)
	if chosen.depart() <= r.earliest {
		return b.priceFrom(r, r.earliest)
	}
	_, charge := b.safest(r, chosen.depart(), b.timetable.charge(r.vehicle, chosen))
	return charge
}

// safest returns the departure at which penalties and paid waiting add least to the timetable's
// charge: the leanest, or one that is earlier by just what a stop can be late.
func (b *timeBudget) safest(r *route, leanest, paid float64) (depart, charge float64) {
	if depart, charge = leanest, b.priceFrom(r, leanest); charge == 0 {
		return depart, 0
	}
	b.margins = append(append(b.margins[:0], b.misses...), never)
	slices.Sort(b.margins)
	for _, margin := range b.margins {
		earlier := later(leanest-margin, r.earliest)
		if penalty := b.priceFrom(r, earlier); penalty < charge {
			_, hours := b.timetable.best(r, Window{earlier, earlier})
			if total := penalty + later(0, hours-paid); total < charge {
				depart, charge = earlier, total
			}
		}
		if earlier == r.earliest || charge == 0 {
			break
		}
	}
	return depart, charge
}

func (b *timeBudget) priceFrom(r *route, depart float64) float64 {
	b.planAgenda(r, depart, &b.agenda)
	b.misses = b.misses[:0]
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

	b.leaving, b.misses = b.leaving[:0], b.misses[:0]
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
		b.misses = append(b.misses, start-b.agenda.windows[at].Closes)
		return b.stop(node).LatePenalty
	}
	return 0
}

// delayedLegs rounds up, but not for an error in the last digit.
func (b *timeBudget) delayedLegs(legs int) int {
	return min(legs, int(math.Ceil(b.TimeShare*float64(legs)-1e-9)))
}
