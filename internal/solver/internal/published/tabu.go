package published

import "github.com/hedgeroute/hedgeroute/internal/solver/internal/search"

// The tabu search's parameters, nu and zeta in the thesis.
const (
	tenure   = 30
	patience = 500
)

// A tabuSearch is the local search of both ILS and AMP (Subramanyam 2018, section 2.4.2).
type tabuSearch struct {
	mover
	w *worker
	// until has, by edge, the iteration up to which a move may not put it back.
	until []int

	// The scan under way: its pick, the change that would make a new best, and the least change within the present routes.
	best              pick
	aspiration, least float64
	// known has the least change of each scan, which holds for as long as its routes do.
	known map[scan]float64
}

type scan struct {
	neighbourhood neighbourhood
	a, b          *route
}

func newTabuSearch(w *worker) *tabuSearch {
	nodes := len(w.model.Stops) + 1
	return &tabuSearch{mover: mover{pricer: w.pricer}, w: w, until: make([]int, nodes*nodes), known: map[scan]float64{}}
}

// improve searches from a draft at the thesis's penalties, and returns a plan that keeps every rule.
func (t *tabuSearch) improve(d *draft) search.Plan {
	t.fit(t.planOf(d), t.w.terms)
	d = t.run(t.draftOf(d.outline()), t.lenient)
	if faulty := !d.holds(); faulty || len(d.unplaced()) > 0 {
		t.w.shed(d)
		if served := t.w.serveRest(d); served || faulty {
			d = t.run(d, strict)
		}
	}
	return t.w.submit(d)
}

// run moves until it has long found nothing better, and returns the best draft that it saw.
func (t *tabuSearch) run(d *draft, penalties rates) *draft {
	t.rates = penalties
	clear(t.until)
	clear(t.known)
	best, least, leastSound := d, never, never
	for idle := 0; idle < patience; idle++ {
		price := t.total(d)
		if price < least-t.noise {
			best, least, idle = d.clone(), price, 0
		}
		if price < leastSound-t.noise && d.holds() {
			t.w.pending, leastSound = d.clone(), price
		}
		t.step(d, least-price-t.noise)
		t.w.count()
	}
	t.w.flush()
	t.rates = strict
	return best
}

// step makes the first move of a random neighbourhood that improves, or else its best that is not tabu.
func (t *tabuSearch) step(d *draft, aspiration float64) {
	t.best, t.aspiration = pick{change: never}, aspiration
	t.scanAll(d, neighbourhood(t.w.random.IntN(int(neighbourhoods))))
	if t.best.count == 0 {
		return
	}
	for _, r := range t.best.old[:t.best.count] {
		t.forbid(r, t.w.iterations+1+tenure)
		// Freeing a scarce vehicle opens moves that earlier scans could not make.
		if len(t.legs) > 1 && r != noRoute && d.free[r.vehicle] == 0 {
			defer t.forgetIfFreed(d, r.vehicle)
		}
	}
	for _, r := range t.apply(d, &t.best.move) {
		t.forbid(r, 0)
	}
}

func (t *tabuSearch) forgetIfFreed(d *draft, vehicle int) {
	if d.free[vehicle] > 0 {
		clear(t.known)
	}
}

func (t *tabuSearch) scanAll(d *draft, n neighbourhood) {
	if len(t.known) > 20*len(d.routes)*len(d.routes) {
		clear(t.known) // most of its routes are long gone
	}
	for i, a := range d.routes {
		for _, b := range d.routes[i:] {
			if t.scan(d, scan{n, a, b}); t.improves() {
				return
			}
		}
		if n == relocate {
			if t.scan(d, scan{n, a, noRoute}); t.improves() {
				return
			}
		}
	}
}

func (t *tabuSearch) improves() bool { return t.best.change < 0 }

// scan tries a neighbourhood's moves on one route or between two.
func (t *tabuSearch) scan(d *draft, s scan) {
	if least, scanned := t.known[s]; scanned && least >= t.best.change {
		return
	}
	t.least = never
	if s.a == s.b {
		t.begin(d, s.a)
	} else {
		t.begin(d, s.a, s.b)
	}
	if t.tryAll(s); !t.improves() && s.b != noRoute {
		t.known[s] = t.least
	}
}

// try considers the move that has been sketched, unless the scan has already found an improvement.
func (t *tabuSearch) try() {
	if t.improves() {
		return
	}
	limit := t.best.change
	change := t.screen(limit)
	if change < limit && t.isTabu() {
		limit = min(limit, t.aspiration)
	}
	if change < limit {
		if change = t.change(change, limit); change < limit {
			if -t.noise <= change && change <= t.noise {
				return // the same plan in another guise
			}
			t.best = pick{t.move, change}
		}
	}
	if change < t.least {
		t.least = change
	}
}

// tooHeavy reports whether overload alone rules out the moves that shift a planned load from one
// route to the other. Most moves end here, before they are sketched.
func (t *tabuSearch) tooHeavy(from, to *route, shift float64) bool {
	change := t.overloadPenalty(from.load()-shift-t.roomiest) + t.overloadPenalty(to.load()+shift-t.roomiest) - t.before
	if change < t.best.change {
		return false
	}
	if change < t.least {
		t.least = change
	}
	return true
}

// isTabu reports whether the move puts back an edge that a recent one took out.
func (t *tabuSearch) isTabu() bool {
	for i := range t.count {
		s, at := &t.sketches[i], int32(search.Depot)
		for k := range s.count {
			first, last := s.pieces[k].ends()
			if t.until[t.edge(at, first)] > t.w.iterations {
				return true
			}
			at = last
		}
		if t.until[t.edge(at, search.Depot)] > t.w.iterations {
			return true
		}
	}
	return false
}

func (t *tabuSearch) forbid(r *route, until int) {
	if r != noRoute {
		eachLeg(r.stops, func(from, to int32) { t.until[t.edge(from, to)] = until })
	}
}

// edge numbers a leg, whichever way it is driven. All depots are one node.
func (p *pricer) edge(from, to int32) int {
	low, high := max(min(from, to), -1)+1, max(from, to, -1)+1
	return int(low)*(len(p.model.Stops)+1) + int(high)
}
