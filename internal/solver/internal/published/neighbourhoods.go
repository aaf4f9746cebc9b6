package published

// A neighbourhood is a kind of move, both within a route and between two (Subramanyam 2018, section 2.4.1).
type neighbourhood int

const (
	relocate neighbourhood = iota
	exchange
	twoOpt
	neighbourhoods
)

// tryAll tries a scan's moves in the order of their positions, up to the first that improves.
func (t *tabuSearch) tryAll(s scan) {
	a, b := s.a, s.b
	switch {
	case s.neighbourhood == relocate && a == b:
		t.eachPosition(len(a.stops), func(i int) { t.relocateWithin(a, i) })
	case s.neighbourhood == relocate:
		t.eachPosition(len(a.stops), func(i int) { t.relocateBetween(a, b, i) })
		t.eachPosition(len(b.stops), func(i int) { t.relocateBetween(b, a, i) })
	case s.neighbourhood == exchange && a == b:
		t.eachPosition(len(a.stops), func(i int) { t.exchangeWithin(a, i) })
	case s.neighbourhood == exchange:
		t.eachPosition(len(a.stops), func(i int) { t.exchangeBetween(a, b, i) })
	case a == b:
		t.eachPosition(len(a.stops), func(i int) { t.reverseWithin(a, i) })
	default:
		t.eachPosition(len(a.stops)+1, func(i int) { t.cross(a, b, i) })
	}
}

func (t *tabuSearch) eachPosition(count int, try func(i int)) {
	for i := 0; i < count && !t.improves(); i++ {
		if i%8 == 0 {
			t.w.pause()
		}
		try(i)
	}
}

func (t *tabuSearch) relocateWithin(a *route, i int) {
	s := &t.sketches[0]
	for j := range i {
		s.set(a.head(j), a.at(i), a.part(j, i), a.tail(i+1))
		t.try()
	}
	for j := i + 2; j <= len(a.stops); j++ {
		s.set(a.head(i), a.part(i+1, j), a.at(i), a.tail(j))
		t.try()
	}
	if t.reloads(a) {
		s.set(a.head(i), a.tail(i+1), t.reload(), a.at(i))
		t.try()
		s.set(a.head(i), t.reload(), a.tail(i))
		t.try()
	}
}

func (t *tabuSearch) relocateBetween(a, b *route, i int) {
	if t.tooHeavy(a, b, a.at(i).load()) {
		return
	}
	t.sketches[0].set(a.head(i), a.tail(i+1))
	for j := range len(b.stops) + 1 {
		t.sketches[1].set(b.head(j), a.at(i), b.tail(j))
		t.try()
	}
	if t.reloads(b) {
		t.sketches[1].set(b.tail(0), t.reload(), a.at(i))
		t.try()
	}
}

func (t *tabuSearch) exchangeWithin(a *route, i int) {
	for j := i + 1; j < len(a.stops); j++ {
		t.sketches[0].set(a.head(i), a.at(j), a.part(i+1, j), a.at(i), a.tail(j+1))
		t.try()
	}
}

func (t *tabuSearch) exchangeBetween(a, b *route, i int) {
	for j := range b.stops {
		if t.tooHeavy(a, b, a.at(i).load()-b.at(j).load()) {
			continue
		}
		t.sketches[0].set(a.head(i), b.at(j), a.tail(i+1))
		t.sketches[1].set(b.head(j), a.at(i), b.tail(j+1))
		t.try()
	}
}

func (t *tabuSearch) reverseWithin(a *route, i int) {
	for j := i + 2; j <= len(a.stops); j++ {
		t.sketches[0].set(a.head(i), a.part(i, j).reversed(), a.tail(j))
		t.try()
	}
}

// cross is 2-opt*: it cuts both routes, and joins the four ends in the two other ways.
func (t *tabuSearch) cross(a, b *route, i int) {
	for j := range len(b.stops) + 1 {
		if !t.tooHeavy(a, b, a.tail(i).load()-b.tail(j).load()) {
			t.sketches[0].set(a.head(i), b.tail(j))
			t.sketches[1].set(b.head(j), a.tail(i))
			t.try()
		}
		if !t.tooHeavy(a, b, a.tail(i).load()-b.head(j).load()) {
			t.sketches[0].set(a.head(i), b.head(j).reversed())
			t.sketches[1].set(a.tail(i).reversed(), b.tail(j))
			t.try()
		}
	}
}

func (p *pricer) reloads(r *route) bool {
	return r != noRoute && p.model.Vehicles[r.vehicle].Reload != nil
}
