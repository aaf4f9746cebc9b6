package search

import "math"

// A position is a place in a route and the detour through it: ticks in the high half, the index
// of the visit that would follow in the low half. So positions compare by their detour.
type position int64

const (
	beforeAll = position(-2 * noWay << 32)
	blocked   = position(noWay / 2 << 32)
	afterAll  = position(math.MaxInt32 << 32)
	// otherSide is set in the low half if the guest is to be turned.
	otherSide = position(1 << 30)
)

func (p position) at() int        { return int(p & (otherSide - 1)) }
func (p position) ticks() float64 { return float64(p >> 32) }

// A guest is a stop that is looking for a position, with its legs from and to every node.
type guest struct {
	stop int32
	node
	ticks                 *table[int32] // that in and out come from
	in, out               []int32
	minutesIn, minutesOut []float64
	// approaches take the place of in and out where stops are streets.
	approaches approaches
}

// cheapest returns the position with the least detour among those after a given one.
func (g *guest) cheapest(visits []visit, after position) position {
	// Counted from after, earlier positions wrap around to huge, and the loop has no branch.
	first := after + 1
	least := uint64(afterAll - first)
	in, out := g.in, g.out[:len(g.in)]
	arrive := in[visits[0].node]
	for at := 1; at < len(visits); at++ {
		next := visits[at]
		least = min(least, uint64(position(arrive+out[next.node]-next.ticks)<<32+position(at)-first))
		arrive = in[next.node]
	}
	return position(least) + first
}

// cheapestInTime is cheapest for the positions that keep every window and whose detour is under a limit.
func (g *guest) cheapestInTime(r *route, after position, limit float64) position {
	visits, times := r.visits, r.times[:len(r.visits)]
	in, out, closes := g.in, g.out[:len(g.in)], g.closes+slack
	best, bound := afterAll, afterAll
	if limit < noWay {
		bound = position(limit+1) << 32
	}
	// Both leave and latest rise along a route, so the positions in time lie together.
	at, done := 1, g.opens+g.service-slack
	for span := len(times) - 1; span > 1; span -= span / 2 {
		at += span / 2 & -int(bitIf(times[at+span/2-1].latest < done))
	}
	for ; at < len(visits) && times[at-1].leave <= closes; at++ {
		previous, next := visits[at-1].node, visits[at]
		here := position(in[previous]+out[next.node]-next.ticks)<<32 + position(at)
		if here >= bound || here <= after {
			continue
		}
		start := later(times[at-1].leave+g.minutesIn[previous], g.opens)
		if start <= closes && start+g.service+g.minutesOut[next.node] <= times[at].latest+slack {
			best, bound = here, here
		}
	}
	return best
}
