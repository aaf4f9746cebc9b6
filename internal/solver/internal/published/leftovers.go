package published

import (
	"cmp"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// insert puts a stop where it adds least at the rates in force, and reports whether it found a place.
func (w *worker) insert(d *draft, stop int32) bool {
	m, best, added := mover{pricer: w.pricer}, pick{change: never}, w.catalogue.at(int(stop))
	for _, r := range append(slices.Clip(d.routes), noRoute) {
		w.pause()
		m.begin(d, r)
		for at := range len(r.stops) + 1 {
			m.sketches[0].set(r.head(at), added, r.tail(at))
			m.consider(&best)
		}
		if w.reloads(r) {
			m.sketches[0].set(r.tail(0), w.reload(), added)
			m.consider(&best)
			m.sketches[0].set(added, w.reload(), r.tail(0))
			m.consider(&best)
		}
	}
	w.apply(d, &best.move)
	return best.count > 0
}

// force inserts the stops that the fleet had no room for, by a randomly weighted sum of cost and overload.
// A stop that no vehicle could serve alone is left out, since its fault could never be mended.
func (w *worker) force(d *draft) {
	for _, stop := range w.byUrgency(d.unplaced()) {
		if w.servableAlone(stop) {
			w.rates = w.lenient
			w.rates.overload *= 1 - w.random.Float64()
			w.insert(d, stop)
		}
	}
	w.rates = strict
}

// byUrgency sorts stops so that serving them in order serves the most: by priority, then small before large.
func (p *pricer) byUrgency(stops []int32) []int32 {
	slices.SortStableFunc(stops, func(a, b int32) int {
		return cmp.Or(cmp.Compare(p.priority(b), p.priority(a)), cmp.Compare(p.demand(a), p.demand(b)))
	})
	return stops
}

// shed takes stops off a draft's routes until they keep every rule: first the barred, then the least urgent.
func (w *worker) shed(d *draft) {
	w.strip(d, func(r *route, stop int32) bool {
		allowed := w.model.Stops[stop].Allowed
		return allowed != nil && !allowed[r.vehicle]
	})
}

// strip takes some stops off a draft's routes, and then as many more as it takes to keep every rule.
func (w *worker) strip(d *draft, unwanted func(r *route, stop int32) bool) {
	for _, r := range slices.Clone(d.routes) {
		stops := without(r.stops, func(stop int32) bool { return unwanted(r, stop) })
		queue := w.byUrgency(slices.DeleteFunc(slices.Clone(stops), func(stop int32) bool { return stop == search.Reload }))
		for ; len(stops) > 0 && !w.appraiser.Quote(r.vehicle, stops).Holds(); queue = queue[:len(queue)-1] {
			stops = without(stops, func(stop int32) bool { return stop == queue[len(queue)-1] })
		}
		if d.remove(r); len(stops) > 0 {
			d.add(w.newRoute(r.vehicle, stops))
		}
	}
}

// serveRest inserts what it can of the unplaced stops within the rules, if need be at the expense
// of stops of lower priority. It reports whether the draft changed.
func (w *worker) serveRest(d *draft) bool {
	changed := w.insertAll(d)
	left := w.byUrgency(d.unplaced())
	at := slices.IndexFunc(left, w.servableAlone)
	if at < 0 {
		return changed
	}
	other := d.clone()
	w.strip(other, func(_ *route, stop int32) bool { return w.priority(stop) < w.priority(left[at]) })
	if len(other.unplaced()) > len(left) && w.insertAll(other) && w.model.CompareService(other.outline(), d.outline()) < 0 {
		*d = *other
		return true
	}
	return changed
}

func (w *worker) insertAll(d *draft) (changed bool) {
	for _, stop := range w.byUrgency(d.unplaced()) {
		changed = w.insert(d, stop) || changed
	}
	return changed
}
