package search

// A schedule is one choice of windows and break for a route so far, as a function of its departure:
// leaving at any time d up to latest, the vehicle is free at max(d + busy, ready).
// With no more than four fields, the compiler keeps it in registers.
type schedule struct {
	busy, ready, latest float64
	late                float64 // minutes
}

// duration is the least that a complete schedule can take.
func (s schedule) duration() float64 { return later(s.busy, s.ready-s.latest) }

// depart is the earliest departure that makes the duration least.
func (s schedule) depart() float64 { return s.ready - s.duration() }

// meets reports whether the vehicle can be free by a time.
func (s schedule) meets(deadline float64) bool { return s.ready <= deadline+slack }

// by narrows the departure so that the vehicle is free by a time that it meets.
func (s schedule) by(deadline float64) schedule {
	s.latest = sooner(s.latest, later(deadline, s.ready)-s.busy)
	return s
}

// from makes the vehicle wait until a time.
func (s schedule) from(opens float64) schedule {
	s.ready = later(s.ready, opens)
	return s
}

// after keeps the vehicle busy for some minutes.
func (s schedule) after(minutes float64) schedule {
	s.busy, s.ready = s.busy+minutes, s.ready+minutes
	return s
}

// before ranks schedules that cost the same.
func (s schedule) before(other schedule) bool {
	if s.late != other.late {
		return s.late < other.late
	}
	return s.duration() < other.duration()
}

// joins adds a schedule to a list unless another is as good in every way, and drops those that it outdoes.
func (s schedule) joins(list []schedule) []schedule {
	kept := list[:0]
	for _, other := range list {
		if other.covers(s) {
			return list // so nothing was dropped: the listed schedules never cover one another
		}
		if !s.covers(other) {
			kept = append(kept, other)
		}
	}
	return append(kept, s)
}

func (s schedule) covers(other schedule) bool {
	return s.ready <= other.ready && s.latest >= other.latest && s.late <= other.late
}
