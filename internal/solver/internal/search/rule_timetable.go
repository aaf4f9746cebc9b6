package search

// timetable chooses a route's windows, the leg of its break and its departure. It charges for the
// hours and for minutes of tolerated lateness, and holds the route to its longest duration.
type timetable struct {
	*pricer
	chosen notes[schedule]
	// The schedules worth going on with, before the break and after it, and room for the next ones.
	tired, rested, spare []schedule
}

func (t *timetable) price(r *route) float64 {
	best, charge := t.best(r, r.vehicle.Depart)
	*t.chosen.of(r) = best
	r.earliest = later(r.vehicle.Depart.Opens, best.ready-r.vehicle.MaxDuration)
	return charge
}

// least counts on the stop's minutes first using up the route's waiting.
func (t *timetable) least(r *route, stop int32, at int) float64 {
	from, to := r.visits[at-1].node, r.visits[at].node
	added := t.minutes.at(from, stop) + t.nodes[stop].service + t.minutes.at(stop, to)
	var before schedule
	if r.stops > 0 {
		before, added = *t.chosen.of(r), added-r.times[at].drive
	}
	if before.busy+added > r.vehicle.MaxDuration+slack {
		return never
	}
	return r.vehicle.PerMinute * later(0, before.busy+added-before.duration())
}

// best returns the cheapest schedule that departs within a window, and its charge.
func (t *timetable) best(r *route, depart Window) (best schedule, charge float64) {
	v := r.vehicle
	t.tired, t.rested = t.tired[:0], t.rested[:0]
	if start := (schedule{ready: depart.Opens, latest: depart.Closes}); v.Break == nil {
		t.rested = append(t.rested, start)
	} else {
		t.tired = append(t.tired, start)
	}
	for at := 1; at < len(r.visits) && len(t.tired)+len(t.rested) > 0; at++ {
		t.extend(r, at)
	}
	for _, s := range t.tired {
		if s.meets(v.Break.Closes) { // so it needs no break
			t.rested = append(t.rested, s.by(v.Break.Closes))
		}
	}
	charge = never
	for _, s := range t.rested {
		own := t.charge(v, s)
		if s.duration() <= v.MaxDuration+slack && (own < charge-slack || own <= charge+slack && s.before(best)) {
			best, charge = s, own
		}
	}
	return best, charge
}

func (t *timetable) charge(v *vehicle, s schedule) float64 {
	return v.PerMinute*s.duration() + t.LateMinuteCost*s.late
}

// extend takes every schedule over the leg that leads to a position, with and without the break.
func (t *timetable) extend(r *route, at int) {
	node, drive, pause := r.visits[at].node, r.times[at].drive, r.vehicle.Break
	next := t.spare[:0]
	for _, s := range t.rested {
		next = t.serve(next, node, s.after(drive))
	}
	t.rested, next = next, t.rested[:0]
	for _, s := range t.tired {
		if !s.meets(pause.Closes) {
			continue // too late for the break, and too late to need none
		}
		next = t.serve(next, node, s.after(drive))
		over := pause.Opens + pause.Minutes + t.parking(r.visits[at-1].node, node)
		t.rested = t.serve(t.rested, node, s.by(pause.Closes).after(drive+pause.Minutes).from(over))
	}
	t.tired, t.spare = next, t.tired
}

// serve adds to a list what becomes of a schedule that has reached a node, in each window that it can still meet.
func (t *timetable) serve(list []schedule, node int32, s schedule) []schedule {
	n := &t.nodes[node]
	if !s.meets(n.closes) {
		return list
	}
	last := Window{n.opens, n.closes}
	if (t.uses.manyWindows || t.Tolerance > 0) && t.isStop(node) {
		windows := t.stop(node).Windows
		for _, window := range windows[:len(windows)-1] {
			if s.meets(window.Closes) {
				list = s.by(window.Closes).from(window.Opens).after(n.service).joins(list)
			}
		}
		if last = windows[len(windows)-1]; !s.meets(last.Closes) {
			// Late within the tolerance. No departure may make it later still.
			s.late, last.Closes = s.late+s.ready-last.Closes, s.ready
		}
	}
	return s.by(last.Closes).from(last.Opens).after(n.service).joins(list)
}
