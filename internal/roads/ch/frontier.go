package ch

// A queue is a heap of ends, the cheapest first. It is written out since container/heap
// boxes every entry, and nearly all of the time goes here.
type queue []End

func (q *queue) push(end End) {
	heap := append(*q, end)
	at := len(heap) - 1
	for ; at > 0 && heap[(at-1)/2].Cost > end.Cost; at = (at - 1) / 2 {
		heap[at] = heap[(at-1)/2]
	}
	heap[at] = end
	*q = heap
}

func (q *queue) pop() End {
	heap, size := *q, len(*q)-1
	top, last, at := heap[0], heap[size], 0
	for child := 1; child < size; at, child = child, 2*child+1 {
		if child+1 < size && heap[child+1].Cost < heap[child].Cost {
			child++
		}
		if last.Cost <= heap[child].Cost {
			break
		}
		heap[at] = heap[child]
	}
	heap[at] = last
	*q = heap[:size]
	return top
}

// A frontier is the state of Dijkstra's search. Clearing it takes as long as the last search did,
// however large the graph is.
type frontier struct {
	cost    []Cost
	reached []int32
	queue   queue
}

func newFrontier(vertices int) *frontier {
	f := &frontier{cost: make([]Cost, vertices)}
	for v := range f.cost {
		f.cost[v] = NoWay
	}
	return f
}

func (f *frontier) clear() {
	for _, v := range f.reached {
		f.cost[v] = NoWay
	}
	f.reached, f.queue = f.reached[:0], f.queue[:0]
}

// offer reports whether the cost is the best so far for the vertex.
func (f *frontier) offer(v int32, cost Cost) bool {
	if cost >= f.cost[v] {
		return false
	}
	if f.cost[v] == NoWay {
		f.reached = append(f.reached, v)
	}
	f.cost[v] = cost
	f.queue.push(End{v, cost})
	return true
}

// next settles the cheapest vertex that is still open.
func (f *frontier) next() (End, bool) {
	for len(f.queue) > 0 {
		if end := f.queue.pop(); end.Cost == f.cost[end.Vertex] {
			return end, true
		}
	}
	return End{}, false
}
