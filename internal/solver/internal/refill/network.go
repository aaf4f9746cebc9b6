package refill

import "math"

// dust is a flow or a cost that is only rounding.
const dust = 1e-9

// A network is a min-cost flow in the making. It starts from a flow that is the cheapest for its
// imbalances, and removes those along successive shortest paths. Its memory is used again and again.
type network struct {
	// arcs come in pairs: arc a^1 undoes arc a.
	arcs  []arc
	nodes []node
	queue []int32
	// work counts the arcs looked at, as a measure of time that is the same on every machine.
	work int
	// patience is the most work for one answer, or 0 for no limit.
	patience int
}

type arc struct {
	to, next   int32
	room, cost float64
}

type node struct {
	first, via       int32
	queued           bool
	excess, distance float64
}

func (n *network) reset(nodes int) {
	n.arcs, n.nodes = n.arcs[:0], n.nodes[:0]
	for range nodes {
		n.addNode()
	}
}

func (n *network) addNode() int32 {
	n.nodes = append(n.nodes, node{first: -1})
	return int32(len(n.nodes) - 1)
}

// join adds an arc whose flow can rise and fall by so much, and returns it.
func (n *network) join(from, to int32, rise, fall, cost float64) int32 {
	a := int32(len(n.arcs))
	n.arcs = append(n.arcs, arc{to, n.nodes[from].first, rise, cost}, arc{from, n.nodes[to].first, fall, -cost})
	n.nodes[from].first, n.nodes[to].first = a, a+1
	return a
}

// joinSoftly adds an arc that is to carry some flow, and on which each unit over a limit has a price.
func (n *network) joinSoftly(from, to int32, flow, limit, price float64) {
	over := max(0, flow-limit)
	n.join(from, to, limit-(flow-over), flow-over, 0)
	n.join(from, to, math.Inf(1), 0, price)
	n.nodes[from].excess += over
	n.nodes[to].excess -= over
}

// balance removes the imbalances and returns what that costs. It gives up once that is sure to exceed
// a limit, or when its patience is gone.
func (n *network) balance(limit float64) (cost float64, done bool) {
	for began := n.work; n.patience == 0 || n.work-began < n.patience; {
		n.findPaths()
		// Paths only get dearer, so today's distances bound what is still to pay.
		bound, open := cost, false
		for v := range n.nodes {
			if at := &n.nodes[v]; at.excess < -dust && at.via >= 0 {
				bound, open = bound-at.excess*at.distance, true
			}
		}
		if !open || bound > limit {
			return bound, bound <= limit
		}
		for v := range n.nodes {
			if at := &n.nodes[v]; at.excess < -dust && at.via >= 0 {
				cost += n.push(int32(v)) * at.distance
			}
		}
	}
	return cost, false
}

// findPaths finds the cheapest way to every node from one with an excess, by Bellman and Ford's method.
func (n *network) findPaths() {
	queue := n.queue[:0]
	for v := range n.nodes {
		at := &n.nodes[v]
		if at.via, at.distance = -1, math.Inf(1); at.excess > dust {
			at.distance, at.queued, queue = 0, true, append(queue, int32(v))
		}
	}
	for k := 0; k < len(queue); k++ {
		from := &n.nodes[queue[k]]
		from.queued = false
		// The margin keeps rounding from making a cycle of no cost look like a gain.
		distance := from.distance
		margin := 1e-11 * (1 + math.Abs(distance))
		for a := from.first; a >= 0; a = n.arcs[a].next {
			n.work++
			step := &n.arcs[a]
			if to := &n.nodes[step.to]; step.room > dust && distance+step.cost+margin+1e-11*math.Abs(step.cost) < to.distance {
				if to.distance, to.via = distance+step.cost, a; !to.queued {
					to.queued, queue = true, append(queue, step.to)
				}
			}
		}
	}
	n.queue = queue
}

// push sends what it can along the path that ends at a node.
func (n *network) push(end int32) float64 {
	amount, start := -n.nodes[end].excess, end
	for a := n.nodes[start].via; a >= 0; a = n.nodes[start].via {
		amount, start = min(amount, n.arcs[a].room), n.arcs[a^1].to
	}
	if amount = min(amount, n.nodes[start].excess); amount <= dust {
		return 0
	}
	for a := n.nodes[end].via; a >= 0; a = n.nodes[n.arcs[a^1].to].via {
		n.arcs[a].room -= amount
		n.arcs[a^1].room += amount
	}
	n.nodes[start].excess -= amount
	n.nodes[end].excess += amount
	return amount
}
