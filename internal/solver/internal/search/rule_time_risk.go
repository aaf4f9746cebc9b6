package search

import (
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// timeRisk charges for the hazard that a vehicle is late anywhere on its route. It carries the
// spread of the vehicle's clock from visit to visit. The result is an estimate, good enough to
// rank routes; how it maps to real days is for the caller to calibrate.
type timeRisk struct {
	*pricer
	services []spread              // by node
	travel   []uncertainty.Moments // by stop, for a leg of the usual length
	passages notes[[]passage]      // by position, on leaving
}

// A passage is the state of a vehicle part of the way along its route.
type passage struct {
	clock  spread
	hazard float64
	// recent is the hazard of the riskiest visit so far, faded by the variation since. Being late
	// there and late here are largely the same days, which must not be counted twice.
	recent float64
	// paper is the planned time, which decides between windows, and when the break is taken.
	paper  float64
	rested bool
}

func newTimeRisk(p *pricer) rule {
	t := &timeRisk{pricer: p, services: make([]spread, len(p.nodes)), travel: make([]uncertainty.Moments, len(p.nodes))}
	for node := range int32(len(p.nodes)) {
		t.services[node], t.travel[node] = spread{mean: p.nodes[node].service}, uncertainty.Moments{Mean: 1}
		if p.isStop(node) {
			t.services[node] = vary(p.nodes[node].service, &p.stop(node).ServiceFactor)
			if p.TravelFactor != nil {
				t.travel[node] = p.TravelFactor(int(p.members[node]), 2*p.spacing*p.pace)
			}
		}
	}
	return t
}

func (t *timeRisk) price(r *route) float64 { return t.priceFrom(r, r.earliest) }

func (t *timeRisk) priceFrom(r *route, depart float64) float64 {
	noted := t.passages.of(r)
	first := 1
	if r.noted > 1 && (*noted)[0].paper == depart {
		first = min(r.noted, r.end())
	}
	passages := slices.Grow((*noted)[:min(first, len(*noted))], len(r.visits))[:len(r.visits)]
	*noted = passages
	passages[0] = passage{clock: spread{mean: depart}, paper: depart, rested: r.vehicle.Break == nil}
	for at := first; at < len(passages); at++ {
		passages[at] = passages[at-1]
		t.visit(&passages[at], r, r.visits[at-1].node, r.visits[at].node, r.times[at].drive)
	}
	return t.RiskPrice * passages[r.end()].hazard
}

func (t *timeRisk) surcharge(r *route, stop int32, at int, limit float64) float64 {
	before := t.passages[r.id]
	s, previous := before[at-1], r.visits[at-1].node
	limit /= t.RiskPrice
	t.visit(&s, r, previous, stop, t.minutes.at(previous, stop))
	t.visit(&s, r, stop, r.visits[at].node, t.minutes.at(stop, r.visits[at].node))
	// Once waiting has taken up the delay, the rest of the route is as it was.
	for at < r.end() && s.hazard-before[at].hazard < limit && s.clock != before[at].clock {
		at++
		t.visit(&s, r, r.visits[at-1].node, r.visits[at].node, r.times[at].drive)
	}
	return t.RiskPrice * later(0, s.hazard-before[at].hazard)
}

// visit takes a vehicle over a leg and through the visit at its end.
func (t *timeRisk) visit(s *passage, r *route, from, to int32, drive float64) {
	if drive == never {
		return
	}
	factor := &t.travel[to]
	if !t.isStop(to) {
		factor = &t.travel[from]
	}
	before := s.clock.wholeVariance()
	s.clock, s.paper = s.clock.plus(vary(drive, factor)), s.paper+drive
	window := t.windowFor(to, s.paper)
	if !s.rested {
		window = t.rest(s, r.vehicle.Break, to, window)
	}
	if s.recent > 0 {
		s.recent *= before / later(s.clock.wholeVariance(), slack)
	}
	if hazard := s.clock.hazard(window.Closes); hazard > 0 {
		const overlap = 0.7
		s.hazard += hazard - overlap*sooner(hazard, s.recent)
		s.recent = later(s.recent, hazard)
	}
	s.waitUntil(window.Opens)
	s.clock, s.paper = s.clock.plus(t.services[to]), later(s.paper, window.Opens)+t.nodes[to].service
}

// rest takes the break before a visit if it costs no time there, or cannot wait until after.
func (t *timeRisk) rest(s *passage, pause *Pause, to int32, window Window) Window {
	over := later(s.paper, pause.Opens) + pause.Minutes
	if over > window.Opens && later(s.paper, window.Opens)+t.nodes[to].service <= pause.Closes {
		return window
	}
	s.waitUntil(pause.Opens)
	s.clock.mean += pause.Minutes
	s.paper, s.rested = over, true
	return t.windowFor(to, over)
}

// waitUntil cuts off the early days. What is left is far from normal, and only its late days
// matter, so the new spread is fitted to two upper quantiles.
func (s *passage) waitUntil(opens float64) {
	const low, high = 0.5, 2.8 // standard deviations
	early := opens - s.clock.mean
	variance := s.clock.wholeVariance()
	switch {
	case early <= 0:
	case early*early >= high*high*variance:
		s.clock, s.recent = spread{mean: opens}, 0
	case early*early > low*low*variance:
		deviation := math.Sqrt(variance)
		kept := (high - early/deviation) / (high - low)
		c := &s.clock
		*c = spread{opens - low*kept*deviation, c.variance * kept * kept, c.third * kept * kept * kept, c.shared * kept}
	}
}
