package published

import (
	"cmp"
	"slices"
)

const (
	// trialsPerStop is how many 3-opt trials in a row, for each stop, must fail before an ant is done.
	trialsPerStop = 3
	// nearStops is among how many of a stop's nearest the next cut falls.
	nearStops = 12
)

// A polisher improves an ant's plan by 3-opt on its giant tour: all routes end to end, with the
// depot between them (Toklu 2014, section 5.1.2.1).
type polisher struct {
	mover
	w    *worker
	near [][]int32
	// places has, by stop, the cut just before it.
	places []cut
}

// A cut removes the arc that leads to a position of a route. rank orders the routes in the giant tour.
type cut struct {
	route    *route
	rank, at int
}

func newPolisher(w *worker) *polisher {
	stops := w.catalogue.stops[:len(w.model.Stops)]
	p := &polisher{mover: mover{pricer: w.pricer}, w: w, places: make([]cut, len(stops))}
	for _, stop := range stops {
		w.pause()
		var near []int32
		for _, other := range stops {
			at := len(near)
			for at > 0 && p.distance(stop, near[at-1]) > p.distance(stop, other) {
				at--
			}
			if at <= nearStops {
				near = slices.Insert(near, at, other)[:min(len(near)+1, nearStops+1)]
			}
		}
		p.near = append(p.near, near)
	}
	return p
}

// polish cuts three arcs at a time, and keeps the best way to join them again if that improves.
func (p *polisher) polish(d *draft) {
	p.locate(d)
	for failed := 0; len(d.routes) > 0 && failed < trialsPerStop*len(p.places); failed++ {
		if failed%8 == 0 {
			p.w.pause()
		}
		best := pick{change: -p.noise}
		if p.reconnect(d, p.drawCuts(d), &best); best.count > 0 {
			p.apply(d, &best.move)
			p.locate(d)
			failed = -1
		}
	}
}

func (p *polisher) locate(d *draft) {
	for rank, r := range d.routes {
		for at, stop := range r.stops {
			if stop >= 0 {
				p.places[stop] = cut{r, rank, at}
			}
		}
	}
}

// drawCuts returns three cuts in the order of the giant tour. They mostly lie near one another,
// since hardly any others can improve. One may fall between two routes, where a new one can start.
func (p *polisher) drawCuts(d *draft) (cuts [3]cut) {
	random := p.w.random
	stop := int32(random.IntN(len(p.places)))
	for i := range cuts {
		if d.placed[stop] && random.IntN(32) > 0 {
			cuts[i] = p.places[stop]
			cuts[i].at += random.IntN(2)
		} else {
			cuts[i] = cut{noRoute, len(d.routes), 0}
		}
		if near := p.near[stop]; random.IntN(8) > 0 {
			stop = near[random.IntN(len(near))]
		} else {
			stop = int32(random.IntN(len(p.places)))
		}
	}
	slices.SortFunc(cuts[:], func(a, b cut) int { return cmp.Or(a.rank-b.rank, a.at-b.at) })
	return cuts
}

// A stretch is the giant tour between two cuts: one piece, or two with the depot between them.
// The whole routes that also lie there stay as they are.
type stretch struct {
	first, second piece
	viaDepot      bool
}

func between(a, b cut) stretch {
	if a.route == b.route {
		return stretch{first: a.route.part(a.at, b.at)}
	}
	return stretch{a.route.tail(a.at), b.route.head(b.at), true}
}

func (s stretch) reversed() stretch {
	if s.viaDepot {
		return stretch{s.second.reversed(), s.first.reversed(), true}
	}
	return stretch{first: s.first.reversed()}
}

// reconnect considers the seven other ways to order and turn the two stretches between three cuts.
func (p *polisher) reconnect(d *draft, cuts [3]cut, best *pick) {
	routes := [...]*route{cuts[0].route, cuts[1].route, cuts[2].route}
	p.begin(d, slices.Compact(routes[:])...)
	head, tail := cuts[0].route.head(cuts[0].at), cuts[2].route.tail(cuts[2].at)
	b, c := between(cuts[0], cuts[1]), between(cuts[1], cuts[2])
	backB, backC := b.reversed(), c.reversed()
	for _, order := range [...][2]*stretch{{&backB, &c}, {&b, &backC}, {&backB, &backC}, {&c, &b}, {&backC, &b}, {&c, &backB}, {&backC, &backB}} {
		at := 0
		p.sketches[at].set(head)
		for _, s := range order {
			if p.sketches[at].add(&s.first); s.viaDepot {
				at++
				p.sketches[at].set(s.second)
			}
		}
		p.sketches[at].add(&tail)
		p.consider(best)
	}
}
