package search

// An agenda is how a route is driven from a given departure: the window that each visit aims at,
// and the leg that has the break. The rules on delays measure against it.
type agenda struct {
	windows  []Window // by position; the last window of a stop closes after the tolerance
	breakLeg int      // the position that it leads to, or 0 for none
}

// planAgenda places the break as the evaluator does: on the last of the legs that serve best.
func (p *pricer) planAgenda(r *route, depart float64, a *agenda) {
	a.breakLeg = 0
	pause := r.vehicle.Break
	if pause == nil && !p.uses.manyWindows {
		a.windows = a.windows[:0]
		for _, v := range r.visits {
			a.windows = append(a.windows, Window{p.nodes[v.node].opens, p.nodes[v.node].closes})
		}
		return
	}
	if pause != nil && p.follow(r, depart, a).end > pause.Closes+slack {
		var best outcome
		bestLeg := 0
		for a.breakLeg = 1; a.breakLeg < len(r.visits); a.breakLeg++ {
			trial := p.follow(r, depart, a)
			if trial.breakMissed {
				break
			}
			if bestLeg == 0 || trial.noWorseThan(best) {
				best, bestLeg = trial, a.breakLeg
			}
		}
		a.breakLeg = bestLeg
	}
	p.follow(r, depart, a)
}

type outcome struct {
	// excess is the minutes past hard limits.
	excess, lateCost, end float64
	breakMissed           bool
}

func (o outcome) noWorseThan(other outcome) bool {
	for _, more := range [...]float64{o.excess - other.excess, o.lateCost - other.lateCost, o.end - other.end} {
		if more > 2*slack || more < -2*slack {
			return more < 0
		}
	}
	return true
}

// follow drives a route with the agenda's break, and sets the agenda's windows.
func (p *pricer) follow(r *route, depart float64, a *agenda) outcome {
	o := outcome{end: depart}
	a.windows = append(a.windows[:0], Window{})
	for at := 1; at < len(r.visits); at++ {
		node := r.visits[at].node
		ready := o.end + r.times[at].drive
		if at == a.breakLeg {
			o.breakMissed = o.end > r.vehicle.Break.Closes+slack
			ready = p.afterBreak(r, at, ready)
		}
		window := p.windowFor(node, ready)
		a.windows = append(a.windows, window)
		o.excess += later(0, ready-window.Closes)
		if p.isStop(node) && window.Closes == p.nodes[node].closes {
			o.lateCost += p.LateMinuteCost * later(0, ready-window.Closes+p.Tolerance)
		}
		o.end = later(ready, window.Opens) + p.nodes[node].service
	}
	o.excess += later(0, o.end-depart-r.vehicle.MaxDuration)
	return o
}

// afterBreak is when a vehicle is ready at a position, given when it would be without the break.
func (p *pricer) afterBreak(r *route, at int, ready float64) float64 {
	pause := r.vehicle.Break
	return later(ready, pause.Opens+p.parking(r.visits[at-1].node, r.visits[at].node)) + pause.Minutes
}

// windowFor returns the earliest of a node's windows that is still open when the vehicle is ready, or else the last.
func (p *pricer) windowFor(node int32, ready float64) Window {
	n := &p.nodes[node]
	if !p.uses.manyWindows || !p.isStop(node) {
		return Window{n.opens, n.closes}
	}
	windows := p.stop(node).Windows
	for _, window := range windows[:len(windows)-1] {
		if ready <= window.Closes+slack {
			return window
		}
	}
	return Window{windows[len(windows)-1].Opens, n.closes}
}
