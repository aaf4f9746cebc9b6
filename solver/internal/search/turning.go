package search

import "slices"

// Where stops are streets, each has two sides: one for each direction in which it can be served.
// A region then has a node for each side, and routes are lists of those nodes. The first side's
// node is also the stop's own number, by which the annealer removes it and finds its neighbours.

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

// sides is the number of nodes that each stop has.
func (m *Model) sides() int { return 1 + int(bitIf(m.uses.turning)) }

// between is the distance from one stop to another, by whichever of their sides are nearest.
func (m *Model) between(from, to int) (distance, minutes float64) {
	distance, minutes = m.Leg(from, to)
	if m.uses.turning {
		for _, leg := range [][2]int{{m.Turn(from), to}, {from, m.Turn(to)}, {m.Turn(from), m.Turn(to)}} {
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
func (g *guest) cheapestEitherWay(visits []visit, after position) position {
	first := after + 1
	least := uint64(afterAll - first)
	in, out, turnedIn, turnedOut := g.in, g.out[:len(g.in)], g.turnedIn[:len(g.in)], g.turnedOut[:len(g.in)]
	arrive, arriveTurned := in[visits[0].node], turnedIn[visits[0].node]
	for at := 1; at < len(visits); at++ {
		next, here := visits[at], position(at)-first
		least = min(least, uint64(position(arrive+out[next.node]-next.ticks)<<32+here),
			uint64(position(arriveTurned+turnedOut[next.node]-next.ticks)<<32+here+otherSide))
		arrive, arriveTurned = in[next.node], turnedIn[next.node]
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
