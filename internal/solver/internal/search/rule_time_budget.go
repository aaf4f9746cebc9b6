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
	firstMiss       int // the position of the first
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
	if chosen.depart() <= r.earliest && !b.uses.manyWindows {
		return b.priceFrom(r, r.earliest)
	}
	_, charge := b.safest(r, later(chosen.depart(), r.earliest), b.timetable.charge(r.vehicle, *chosen))
	return charge
}

// safest returns the departure at which penalties and paid waiting add least to the timetable's
// charge: the leanest, one that is earlier by just what a stop can be late, or one that aims
// at a later window of the first such stop.
func (b *timeBudget) safest(r *route, leanest, paid float64) (depart, charge float64) {
	if depart, charge = leanest, b.priceFrom(r, leanest); charge == 0 {
		return depart, 0
	}
	try := func(other float64) {
		if penalty := b.priceFrom(r, other); penalty < charge {
			_, hours := b.timetable.best(r, Window{other, other})
			if total := penalty + later(0, hours-paid); total < charge {
				depart, charge = other, total
			}
		}
	}
	missed := b.firstMiss
	b.margins = append(append(b.margins[:0], b.misses...), never)
	slices.Sort(b.margins)
	for _, margin := range b.margins {
		if try(later(leanest-margin, r.earliest)); leanest-margin <= r.earliest || charge == 0 {
			break
		}
	}
	windows, ahead := b.stop(r.visits[missed].node).Windows, r.times[missed].drive
	for at := 1; at < missed; at++ {
		ahead += r.times[at].drive + b.nodes[r.visits[at].node].service
	}
	for i := 1; i < len(windows) && charge > 0; i++ {
		for _, arrive := range [...]float64{windows[i].Opens, (windows[i-1].Closes + windows[i].Opens) / 2} {
			if other := sooner(arrive-ahead, r.vehicle.Depart.Closes); other > leanest {
				try(other)
			}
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
		node, window := r.visits[at].node, b.agenda.windows[at]
		ready := leave + (b.delays.at(r.visits[at-1].node, node) + r.times[at].drive)
		if at == b.agenda.breakLeg {
			ready = b.afterBreak(r, at, ready)
		}
		if ready > window.Closes+slack {
			if penalty := b.penalty(r, at, ready); penalty > 0 {
				charge, lastAtRisk = charge+penalty, at
			}
		}
		leave = later(ready, window.Opens) + b.nodes[node].service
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
		soonest, takes := b.agenda.windows[at].Opens+service, r.times[at].drive+service
		if at == b.agenda.breakLeg {
			soonest, takes = later(soonest, b.afterBreak(r, at, -never)+service), takes+r.vehicle.Break.Minutes
		}
		fewer := -never
		for delayed, leave := range b.leaving {
			b.leaving[delayed], fewer = later(soonest, takes+later(leave, fewer+delay)), leave
		}
		charge += b.penalty(r, at, b.leaving[b.delayedLegs(at)]-service)
	}
	return charge
}

func (b *timeBudget) penalty(r *route, at int, start float64) float64 {
	if node := r.visits[at].node; start > b.agenda.windows[at].Closes+slack && b.isStop(node) {
		if len(b.misses) == 0 {
			b.firstMiss = at
		}
		b.misses = append(b.misses, start-b.agenda.windows[at].Closes)
		return b.stop(node).LatePenalty
	}
	return 0
}

// delayedLegs rounds up, but not for an error in the last digit.
func (b *timeBudget) delayedLegs(legs int) int {
	return min(legs, int(math.Ceil(b.TimeShare*float64(legs)-1e-9)))
}
