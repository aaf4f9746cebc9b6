package search

// timetable chooses a route's windows, the leg of its break and its departure. It charges for the
// hours and for minutes of tolerated lateness, and holds the route to its longest duration.
type timetable struct {
	*pricer
	chosen       notes[schedule]
	now, earlier []schedule
}

// A schedule is one choice of windows and break for a route so far, as a function of its departure:
// leaving at any time d up to latest, the vehicle is free at max(d + busy, ready).
type schedule struct {
	busy, ready, latest float64
	late                float64 // minutes
	rested              bool
}

// duration is the least that a complete schedule can take.
func (s *schedule) duration() float64 { return later(s.busy, s.ready-s.latest) }

// depart is the earliest departure that makes the duration least.
func (s *schedule) depart() float64 { return s.ready - s.duration() }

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
	t.now = append(t.now[:0], schedule{ready: depart.Opens, latest: depart.Closes})
	for at := 1; at < len(r.visits) && len(t.now) > 0; at++ {
		t.now, t.earlier = t.earlier[:0], t.now
		for _, s := range t.earlier {
			t.extend(r, at, s)
		}
	}
	charge = never
	for _, s := range t.now {
		if v.Break != nil && !s.rested && !s.by(v.Break.Closes) || s.duration() > v.MaxDuration+slack {
			continue
		}
		own := t.charge(v, &s)
		if own < charge-slack || own <= charge+slack && s.before(&best) {
			best, charge = s, own
		}
	}
	return best, charge
}

func (t *timetable) charge(v *vehicle, s *schedule) float64 {
	return v.PerMinute*s.duration() + t.LateMinuteCost*s.late
}

// before ranks schedules that cost the same.
func (s *schedule) before(other *schedule) bool {
	if s.late != other.late {
		return s.late < other.late
	}
	return s.duration() < other.duration()
}

// extend takes a schedule over the leg that leads to a position, with and without the break.
func (t *timetable) extend(r *route, at int, s schedule) {
	node, drive := r.visits[at].node, r.times[at].drive
	if pause := r.vehicle.Break; pause != nil && !s.rested {
		rested := s
		if !rested.by(pause.Closes) {
			return // too late for the break, and too late to need none
		}
		rested.spend(drive + pause.Minutes)
		rested.ready = later(rested.ready, pause.Opens+pause.Minutes+t.parking(r.visits[at-1].node, node))
		rested.rested = true
		t.serve(node, rested)
	}
	s.spend(drive)
	t.serve(node, s)
}

// serve offers a schedule that has reached a node each window that it can still meet.
func (t *timetable) serve(node int32, arrived schedule) {
	n := &t.nodes[node]
	windows := []Window{{n.opens, n.closes}}
	if t.isStop(node) {
		windows = t.stop(node).Windows
	}
	for i, window := range windows {
		s := arrived
		if i == len(windows)-1 && s.ready > window.Closes+slack && s.ready <= n.closes+slack {
			// Late within the tolerance. No departure may make it later still.
			s.late += s.ready - window.Closes
			window.Closes = s.ready
		}
		if s.by(window.Closes) {
			s.ready = later(s.ready, window.Opens)
			s.spend(n.service)
			t.consider(s)
		}
	}
}

// by narrows the departure so that the vehicle is free by a time, and reports whether it can be.
func (s *schedule) by(deadline float64) bool {
	s.latest = sooner(s.latest, later(deadline, s.ready)-s.busy)
	return s.ready <= deadline+slack
}

func (s *schedule) spend(minutes float64) {
	s.busy += minutes
	s.ready += minutes
}

// consider keeps a schedule unless another is as good in every way, and drops those that it outdoes.
func (t *timetable) consider(s schedule) {
	kept := t.now[:0]
	for _, other := range t.now {
		if other.covers(&s) {
			return // so nothing was dropped: the kept schedules never cover one another
		}
		if !s.covers(&other) {
			kept = append(kept, other)
		}
	}
	kept = append(kept, s)
	t.now = kept
}

func (s *schedule) covers(other *schedule) bool {
	return s.rested == other.rested && s.ready <= other.ready && s.latest >= other.latest && s.late <= other.late
}
