package search

import "slices"

// Streets describe a problem whose stops are streets. Each stop then has two sides, one for each
// direction in which it can be served, and the search chooses. A region has a node for each side,
// and routes are lists of those nodes. The first side's node is also the stop's own number, by
// which the annealer removes it and finds its neighbours.
//
// Streets go with one type of vehicle, one load, one trip, no clock and no stated protection.
type Streets struct {
	// Places has every side of every stop, and the depot.
	Places []Side
	// Gap is the distance between two of so many Junctions. It is finite.
	Gap       func(from, to int32) float64
	Junctions int
	Symmetric bool
}

// A Side is a street in one direction. As a place it is the street's middle, Half its length from the junctions at its ends.
type Side struct {
	Start, End int32
	Half       float64
	// Turned is the place of the other side, or its own if there is none.
	Turned int
}

// Leg is the problem's Leg. Over a route, legs add up to the whole distance, streets included.
func (s *Streets) Leg(from, to int) (distance, minutes float64) {
	a, b := &s.Places[from], &s.Places[to]
	distance = a.Half + s.Gap(a.End, b.Start) + b.Half
	return distance, distance
}

// A side is a Side as one region sees it: with its own numbers for junctions, and in ticks.
type side struct{ start, end, half int32 }

// makeGaps stands in for makeTables. A table of junctions is a tenth the size of one of nodes.
func (g *region) makeGaps() {
	var junctions []int32
	numbers := slices.Repeat([]int32{-1}, g.Streets.Junctions)
	number := func(junction int32) int32 {
		if numbers[junction] < 0 {
			numbers[junction], junctions = int32(len(junctions)), append(junctions, junction)
		}
		return numbers[junction]
	}
	for _, place := range g.places {
		s := &g.Streets.Places[place]
		g.sides = append(g.sides, side{number(s.Start), number(s.End), min(toTicks(s.Half*g.ticksPerUnit), maxTicks/4)})
	}
	g.gaps = newTable(len(junctions), g.dense, g.Streets.Symmetric, func(from, to int32) int32 {
		return min(toTicks(g.Streets.Gap(junctions[from], junctions[to])*g.ticksPerUnit), maxTicks/2)
	})
	g.ticks = blankTable(len(g.nodes), false, false, func(from, to int32) int32 {
		a, b := &g.sides[from], &g.sides[to]
		return a.half + g.gaps.at(a.end, b.start) + b.half
	})
}

// approaches are the gaps between every junction and the two sides of a stop.
type approaches struct{ in, out, turnedIn, turnedOut []int32 }

func (g *region) approachesOf(stop int32) (a approaches) {
	own := g.sides[stop]
	a.in, a.turnedOut = g.gaps.rows(own.start)
	a.turnedIn, a.out = g.gaps.rows(own.end)
	if g.sides[g.turned(stop)] == own {
		a.turnedIn, a.turnedOut = a.in, a.out
	}
	return a
}

// streetKeys adds to a list the keys by which near sorts a stop's neighbours.
func (g *region) streetKeys(keys []int64, stop int32) []int64 {
	a := g.approachesOf(stop)
	apart := func(s side) int32 {
		return s.half + min(a.in[s.end], a.turnedIn[s.end], a.out[s.start], a.turnedOut[s.start])
	}
	for other := range int32(len(g.members)) {
		keys = append(keys, int64(min(apart(g.sides[other]), apart(g.sides[g.turned(other)])))<<32|int64(other))
	}
	return keys
}

// stopOf returns the stop of which a node is a side.
func (g *region) stopOf(node int32) int32 {
	if stops := int32(len(g.members)); node >= stops {
		return node - stops
	}
	return node
}

// turned returns a stop node's other side, or the node itself where stops have but one.
func (g *region) turned(node int32) int32 {
	switch stops := int32(len(g.members)); {
	case !g.uses.turning:
		return node
	case node >= stops:
		return node - stops
	default:
		return node + stops
	}
}

// reverse changes a row of stop nodes into the same row driven backwards.
func (g *region) reverse(nodes []int32) {
	slices.Reverse(nodes)
	for i := 0; g.uses.turning && i < len(nodes); i++ {
		nodes[i] = g.turned(nodes[i])
	}
}

// between is the distance from one stop to another, by whichever of their sides are nearest.
func (m *Model) between(from, to int) (distance, minutes float64) {
	distance, minutes = m.Leg(from, to)
	if m.uses.turning {
		turnedFrom, turnedTo := m.Streets.Places[from].Turned, m.Streets.Places[to].Turned
		for _, leg := range [][2]int{{turnedFrom, to}, {from, turnedTo}, {turnedFrom, turnedTo}} {
			if other, time := m.Leg(leg[0], leg[1]); other < distance {
				distance, minutes = other, time
			}
		}
	}
	return distance, minutes
}

// anySide returns one of a stop's sides at random.
func (a *annealer) anySide(stop int32) int32 {
	if a.uses.turning && a.random.chance(0.5) {
		return a.turned(stop)
	}
	return stop
}

// turnRoute drives the first ruined route backwards.
func (a *annealer) turnRoute() bool {
	slot := a.touched[0]
	r := a.slots[slot]
	a.scratch[0] = nodesOf(a.scratch[0][:0], r.visits[1:r.end()])
	a.reverse(a.scratch[0])
	return a.refill(slot, r.vehicle, a.scratch[0])
}

// cheapestEitherWay is cheapest for a guest with two sides.
func (g *guest) cheapestEitherWay(sides []side, visits []visit, after position) position {
	first := after + 1
	least := uint64(afterAll - first)
	a, length := &g.approaches, 2*sides[g.stop].half
	in, out, turnedIn, turnedOut := a.in, a.out[:len(a.in)], a.turnedIn[:len(a.in)], a.turnedOut[:len(a.in)]
	previous := sides[visits[0].node]
	for at := 1; at < len(visits); at++ {
		next := sides[visits[at].node]
		common := position(length+previous.half+next.half-visits[at].ticks)<<32 + position(at) - first
		least = min(least, uint64(position(in[previous.end]+out[next.start])<<32+common),
			uint64(position(turnedIn[previous.end]+turnedOut[next.start])<<32+common+otherSide))
		previous = next
	}
	return position(least) + first
}

// guestAt returns the guest's node for a position.
func (a *annealer) guestAt(p position) int32 {
	if p&otherSide != 0 {
		return a.turned(a.guest.stop)
	}
	return a.guest.stop
}
