package search

import (
	"cmp"
	"slices"
)

// A piece is a tour or an unserved stop, on its way to a region.
type piece struct {
	tour  *Tour // nil for an unserved stop
	stops []int32
	side  float64
}

// split cuts a plan into a number of parts whose tours lie near one another, differently each time.
// It halves the plan again and again, by which of two far-apart stops a tour is nearer to, so it
// needs no coordinates.
func (m *Model) split(plan Plan, parts int, r *random) []Plan {
	var pieces []piece
	for i := range plan.Tours {
		pieces = append(pieces, piece{tour: &plan.Tours[i], stops: plan.Tours[i].Stops})
	}
	for i := range plan.Unserved {
		pieces = append(pieces, piece{stops: plan.Unserved[i : i+1]})
	}
	return m.halve(nil, pieces, min(parts, len(pieces)), r)
}

func (m *Model) halve(done []Plan, pieces []piece, parts int, r *random) []Plan {
	if parts <= 1 {
		var part Plan
		for _, p := range pieces {
			if p.tour != nil {
				part.Tours = append(part.Tours, *p.tour)
			} else {
				part.Unserved = append(part.Unserved, p.stops[0])
			}
		}
		return append(done, part)
	}

	a, b := m.poles(pieces, r)
	stops := 0
	for i := range pieces {
		p := &pieces[i]
		const samples = 4
		p.side = 0
		for k := range samples {
			stop := p.stopAt((2*k + 1) * len(p.stops) / (2 * samples))
			p.side += m.apart(a, stop) - m.apart(b, stop)
		}
		stops += len(p.stops)
	}
	slices.SortFunc(pieces, func(x, y piece) int { return cmp.Compare(x.side, y.side) })

	first := (parts + r.below(2)) / 2
	cut, wanted := 0, stops*first/parts
	for ; cut < first || wanted > len(pieces[cut].stops)/2 && len(pieces)-cut > parts-first; cut++ {
		wanted -= len(pieces[cut].stops)
	}
	return m.halve(m.halve(done, pieces[:cut], first, r), pieces[cut:], parts-first, r)
}

// poles returns a stop at random, and the farthest from it of a few others.
func (m *Model) poles(pieces []piece, r *random) (a, b int32) {
	draw := func() int32 {
		p := &pieces[r.below(len(pieces))]
		return p.stopAt(r.below(len(p.stops)))
	}
	a, b = draw(), draw()
	for range 2 {
		if other := draw(); m.apart(a, other) > m.apart(a, b) {
			b = other
		}
	}
	return a, b
}

func (p *piece) stopAt(i int) int32 {
	if p.stops[i] == Reload {
		i-- // a reload always follows a stop
	}
	return p.stops[i]
}

// apart is the distance from one stop to another, kept finite.
func (m *Model) apart(from, to int32) float64 {
	distance, _ := m.between(m.Stops[from].Place, m.Stops[to].Place)
	return min(distance, maxTicks/m.ticksPerUnit)
}

// shareFleet deals out the vehicles that a plan leaves unused among its parts, in turn.
func (m *Model) shareFleet(plan Plan, parts int, r *random) [][]int {
	shares := make([][]int, parts)
	next := r.below(parts)
	for _, free := range m.free(plan) {
		for i := range shares {
			part := (next + i) % parts
			shares[part] = append(shares[part], (free+parts-1-i)/parts)
		}
		next += free
	}
	return shares
}
