package arc

import (
	"iter"
	"math"
	"slices"
)

// nowhere is no node.
const nowhere = -1

// An explorer finds shortest paths by Dijkstra's method. A search that stops early takes time
// for the nodes that it reached and no others. It serves one goroutine.
type explorer struct {
	links [][]link
	// cost is each node's distance from the source, and via the last way of the path to it.
	cost    []float64
	via     []way
	reached []int32
	queue   queue
}

func newExplorer(links [][]link) *explorer {
	return &explorer{links: links, cost: slices.Repeat([]float64{math.Inf(1)}, len(links)), via: make([]way, len(links))}
}

// from yields the nodes that can be reached from a source, nearest first, with their distances.
func (x *explorer) from(source int32) iter.Seq2[int32, float64] {
	return func(yield func(int32, float64) bool) {
		for _, node := range x.reached {
			x.cost[node] = math.Inf(1)
		}
		x.cost[source], x.reached, x.queue = 0, append(x.reached[:0], source), append(x.queue[:0], entry{node: source})
		for len(x.queue) > 0 {
			next := x.queue.pop()
			if next.cost > x.cost[next.node] {
				continue
			}
			if !yield(next.node, next.cost) {
				return
			}
			for _, l := range x.links[next.node] {
				if cost := next.cost + l.cost; cost < x.cost[l.to] {
					x.cost[l.to], x.via[l.to], x.reached = cost, l.way, append(x.reached, l.to)
					x.queue.push(entry{l.to, cost})
				}
			}
		}
	}
}

// reach explores until the path to a target is known. To nowhere, it finds all paths.
func (x *explorer) reach(source, target int32) {
	for node := range x.from(source) {
		if node == target {
			return
		}
	}
}

type entry struct {
	node int32
	cost float64
}

// A queue is a binary heap, cheapest first. container/heap would allocate for every entry.
type queue []entry

func (q *queue) push(e entry) {
	*q = append(*q, e)
	heap := *q
	for at := len(heap) - 1; at > 0 && heap[(at-1)/2].cost > e.cost; at = (at - 1) / 2 {
		heap[at], heap[(at-1)/2] = heap[(at-1)/2], e
	}
}

func (q *queue) pop() entry {
	top, last, heap := (*q)[0], (*q)[len(*q)-1], (*q)[:len(*q)-1]
	at := 0
	for child := 1; child < len(heap); child = 2*at + 1 {
		if child+1 < len(heap) && heap[child+1].cost < heap[child].cost {
			child++
		}
		if heap[child].cost >= last.cost {
			break
		}
		heap[at], at = heap[child], child
	}
	(*q)[at], *q = last, heap
	return top
}
