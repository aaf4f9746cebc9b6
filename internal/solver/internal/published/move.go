package published

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// A piece is the stops of a route from one position up to another, perhaps backward.
type piece struct {
	route    *route
	from, to int32
	backward bool
}

func (r *route) part(from, to int) piece { return piece{route: r, from: int32(from), to: int32(to)} }
func (r *route) head(to int) piece       { return r.part(0, to) }
func (r *route) tail(from int) piece     { return r.part(from, len(r.stops)) }
func (r *route) at(at int) piece         { return r.part(at, at+1) }

func (p piece) load() float64 { return p.route.loads[p.to] - p.route.loads[p.from] }

func (p piece) reversed() piece {
	p.backward = !p.backward
	return p
}

func (p *piece) ends() (first, last int32) {
	first, last = p.route.stops[p.from], p.route.stops[p.to-1]
	if p.backward {
		return last, first
	}
	return first, last
}

// reload is a piece that starts a new trip.
func (p *pricer) reload() piece { return p.catalogue.at(len(p.model.Stops)) }

// A sketch is a new route, as pieces of old ones.
type sketch struct {
	pieces [5]piece
	count  int
	load   float64
	// floor is the least that it can cost, and vehicle the one chosen for it.
	floor   float64
	vehicle int
}

func (s *sketch) set(pieces ...piece) {
	s.count, s.load = 0, 0
	for i := range pieces {
		s.add(&pieces[i])
	}
}

func (s *sketch) add(p *piece) {
	if p.from < p.to {
		// Copying a piece whole, just after it was written by fields, stalls the processor.
		to := &s.pieces[s.count]
		to.route, to.from, to.to, to.backward = p.route, p.from, p.to, p.backward
		s.count++
		s.load += p.route.loads[p.to] - p.route.loads[p.from]
	}
}

// appendTo adds the sketch's stops to an empty list.
func (s *sketch) appendTo(stops []int32) []int32 {
	for _, p := range s.pieces[:s.count] {
		start := len(stops)
		if stops = append(stops, p.route.stops[p.from:p.to]...); p.backward {
			slices.Reverse(stops[start:])
		}
	}
	return tidy(stops)
}

// mostRoutes is how many routes one move can change.
const mostRoutes = 3

// A move replaces some routes of a draft with as many sketches.
type move struct {
	old      [mostRoutes]*route
	sketches [mostRoutes]sketch
	count    int
}

// A mover prices moves on a draft. Each new route gets the cheapest vehicle among those that
// are free and those that the move releases.
type mover struct {
	*pricer
	move
	// before is the price of the old routes.
	before float64
	// choices are the vehicles to be had, and roomiest their largest capacity.
	choices  []choice
	roomiest float64
}

type choice struct {
	vehicle, left int
	// prices has, by sketch, first a floor and then the price on this vehicle.
	prices [mostRoutes]float64
}

// begin names the routes that the next moves replace.
func (m *mover) begin(d *draft, old ...*route) {
	m.count, m.before, m.choices, m.roomiest = copy(m.old[:], old), 0, m.choices[:0], 0
	for _, r := range old {
		m.before += m.price(r.quote)
	}
	for vehicle, left := range d.free {
		for _, r := range old {
			if r.vehicle == vehicle {
				left++
			}
		}
		if left > 0 {
			m.choices, m.roomiest = append(m.choices, choice{vehicle: vehicle, left: left}), max(m.roomiest, m.legs[vehicle].Capacity)
		}
	}
}

// screen returns a floor on the move's change of price, from loads and legs alone. It stops short
// once that reaches a limit.
func (m *mover) screen(limit float64) float64 {
	sketches, change := m.sketches[:m.count], -m.before
	for i := range sketches {
		change += m.overloadPenalty(sketches[i].load - m.roomiest)
	}
	if change >= limit {
		return change
	}
	change = -m.before
	for i := range sketches {
		s := &sketches[i]
		if s.floor = 0; s.count == 0 {
			continue
		}
		s.floor = never
		for k := range m.choices {
			c := &m.choices[k]
			if c.prices[i] = m.floor(s, c.vehicle); c.prices[i] < s.floor {
				s.floor = c.prices[i]
			}
		}
		change += s.floor
	}
	return change
}

func (p *pricer) floor(s *sketch, vehicle int) float64 {
	legs := &p.legs[vehicle]
	floor, at := legs.Fixed+p.overloadPenalty(s.load-legs.Capacity), int32(search.Depot)
	for i := range s.pieces[:s.count] {
		piece := &s.pieces[i]
		first, last := piece.ends()
		floor, at = floor+legs.Cost(at, first), last
		if piece.to-piece.from == 1 {
			continue
		}
		sums := piece.route.sums[vehicle*len(piece.route.stops):]
		if piece.backward {
			floor += sums[piece.to-1].backward - sums[piece.from].backward
		} else {
			floor += sums[piece.to-1].forward - sums[piece.from].forward
		}
	}
	return floor + legs.Cost(at, search.Depot)
}

// change is the change of price of a move that screen left at a floor below a limit, or else that limit.
// It chooses the vehicles.
func (m *mover) change(floor, limit float64) float64 {
	for i := range m.count {
		s := &m.sketches[i]
		m.scratch = s.appendTo(m.scratch[:0])
		if len(m.scratch) == 0 {
			floor, s.count = floor-s.floor, 0
			continue
		}
		others, least := floor-s.floor, never
		for k := range m.choices {
			c := &m.choices[k]
			if others+c.prices[i] < limit {
				c.prices[i] = m.price(m.appraiser.Quote(c.vehicle, m.scratch))
			} else {
				c.prices[i] = never
			}
			least = min(least, c.prices[i])
		}
		if floor = others + least; floor >= limit {
			return limit
		}
	}
	price, vehicles := m.assign(0)
	for i := range m.count {
		m.sketches[i].vehicle = vehicles[i]
	}
	return min(price-m.before, limit)
}

// assign finds the cheapest vehicles for the sketches from one on, within the numbers left.
func (m *mover) assign(i int) (least float64, vehicles [mostRoutes]int) {
	if i == m.count {
		return 0, vehicles
	}
	if m.sketches[i].count == 0 {
		return m.assign(i + 1)
	}
	least = never
	for k := range m.choices {
		if c := &m.choices[k]; c.left > 0 && c.prices[i] < least {
			c.left--
			rest, chosen := m.assign(i + 1)
			c.left++
			if rest+c.prices[i] < least {
				chosen[i] = c.vehicle
				least, vehicles = rest+c.prices[i], chosen
			}
		}
	}
	return least, vehicles
}

// A pick is the best move seen, and its change of price. Until there is one, change is a limit.
type pick struct {
	move
	change float64
}

// consider makes the move the pick if it is the better.
func (m *mover) consider(best *pick) {
	if floor := m.screen(best.change); floor < best.change {
		if change := m.change(floor, best.change); change < best.change {
			*best = pick{m.move, change}
		}
	}
}

// apply makes a priced move, and returns the new routes.
func (p *pricer) apply(d *draft, m *move) []*route {
	for _, r := range m.old[:m.count] {
		d.remove(r)
	}
	kept := len(d.routes)
	for _, s := range m.sketches[:m.count] {
		if s.count > 0 {
			d.add(p.newRoute(s.vehicle, s.appendTo(nil)))
		}
	}
	return d.routes[kept:]
}
