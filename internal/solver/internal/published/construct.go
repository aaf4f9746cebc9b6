package published

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// candidates is the length of the restricted candidate list, eta in the thesis.
const candidates = 3

// construct completes a draft (Subramanyam 2018, section 2.4.2). It asks for a trial route on each
// type of vehicle that is left, adopts the one with the least cost for its load, and repeats.
func (w *worker) construct(d *draft, trial func(d *draft, vehicle int) *route) *draft {
	for {
		var trials []*route
		for vehicle, free := range d.free {
			if free == 0 {
				continue
			}
			if r := trial(d, vehicle); r != nil {
				trials = append(trials, r)
			}
		}
		if len(trials) == 0 {
			w.force(d)
			return d
		}
		d.add(cheapest(trials, (*route).unitCost))
	}
}

// An insertion puts a stop before a position, after a reload if it starts a new trip.
type insertion struct {
	stop    int32
	at      int
	newTrip bool
	quote   search.Quote
}

func (in insertion) appendTo(list, stops []int32) []int32 {
	list = append(list, stops[:in.at]...)
	if in.newTrip {
		list = append(list, search.Reload)
	}
	return append(append(list, in.stop), stops[in.at:]...)
}

// A filling is a trial route while it grows.
type filling struct {
	vehicle int
	stops   []int32
	quote   search.Quote
	load    float64 // as planned
}

// greedyRoute fills a vehicle, each time with one of the few unplaced stops that are cheapest to
// insert. It returns nil if none fits.
func (w *worker) greedyRoute(d *draft, vehicle int) *route {
	f, waiting := filling{vehicle: vehicle}, d.unplaced()
	for {
		list := w.shortlist(&f, waiting, false)
		if len(list) == 0 && len(f.stops) > 0 && w.model.Vehicles[vehicle].Reload != nil {
			list = w.shortlist(&f, waiting, true)
		}
		if len(list) == 0 {
			break
		}
		chosen := list[w.random.IntN(len(list))]
		f.stops, f.quote, f.load = chosen.appendTo(nil, f.stops), chosen.quote, f.load+w.demand(chosen.stop)
		waiting = slices.DeleteFunc(waiting, func(stop int32) bool { return stop == chosen.stop })
	}
	if len(f.stops) == 0 {
		return nil
	}
	return w.newRoute(vehicle, f.stops)
}

// shortlist returns the restricted candidate list, cheapest first.
func (w *worker) shortlist(f *filling, waiting []int32, newTrip bool) (list []insertion) {
	limit := never
	for i, stop := range waiting {
		if i%16 == 0 {
			w.pause()
		}
		if f.load+w.demand(stop) > w.legs[f.vehicle].Capacity {
			continue
		}
		best := w.bestInsertion(f, insertion{stop: stop, newTrip: newTrip}, limit)
		if best.quote.Cost >= limit {
			continue
		}
		at := len(list)
		for at > 0 && list[at-1].quote.Cost > best.quote.Cost {
			at--
		}
		if list = slices.Insert(list, at, best); len(list) >= candidates {
			list, limit = list[:candidates], list[candidates-1].quote.Cost
		}
	}
	return list
}

// bestInsertion finds the position at which the route costs least, if that is below a limit.
func (p *pricer) bestInsertion(f *filling, trial insertion, limit float64) insertion {
	legs, best := &p.legs[f.vehicle], insertion{quote: search.Quote{Cost: limit}}
	if trial.newTrip {
		trial.at = len(f.stops)
	}
	for ; trial.at <= len(f.stops); trial.at++ {
		detour := detour(legs, f.stops, trial)
		if f.quote.Cost+detour >= best.quote.Cost {
			continue
		}
		p.scratch = trial.appendTo(p.scratch[:0], f.stops)
		trial.quote = p.appraiser.Quote(f.vehicle, p.scratch)
		if trial.quote.Cost < best.quote.Cost && p.admits(f.vehicle, trial.stop, f.quote, trial.quote, detour) {
			best = trial
		}
	}
	return best
}

// detour is what an insertion adds to the cost of a route's legs.
func detour(legs *search.Legs, stops []int32, in insertion) float64 {
	from, to := int32(search.Depot), int32(search.Depot)
	if in.at > 0 {
		from = stops[in.at-1]
	}
	if in.at < len(stops) {
		to = stops[in.at]
	}
	added := legs.Cost(in.stop, to)
	if len(stops) > 0 {
		added -= legs.Cost(from, to)
	}
	if in.newTrip {
		added, from = added+legs.Cost(from, search.Reload), search.Reload
	}
	return added + legs.Cost(from, in.stop)
}
