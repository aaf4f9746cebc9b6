package refillmip

import "math"

// A choice narrows a column, on top of the choices before it.
type choice struct {
	before       *choice
	column       int
	lower, upper float64
}

func (c *choice) atLeast(column int, lower float64) *choice {
	return &choice{c, column, lower, math.Inf(1)}
}

func (c *choice) atMost(column int, upper float64) *choice { return &choice{c, column, 0, upper} }

// A node is the plans that meet a chain of choices. None has a price under its bound.
type node struct {
	last  *choice
	bound float64
	// moved is how far the last choice pushed its column, up or down, until the node is first solved.
	moved float64
}

// split branches on a column, the nearer whole number first.
func (n node) split(column int, value float64) []node {
	below, above := math.Floor(value), math.Ceil(value)
	down := node{n.last.atMost(column, below), n.bound, below - value}
	up := node{n.last.atLeast(column, above), n.bound, above - value}
	if value-below < 0.5 {
		return []node{down, up}
	}
	return []node{up, down}
}

// A queue is a heap of nodes, the least bound first.
type queue []node

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].bound < q[j].bound }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(n any)        { *q = append(*q, n.(node)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

func (q queue) least() float64 {
	if len(q) == 0 {
		return math.Inf(1)
	}
	return q[0].bound
}

type mean struct{ sum, count float64 }

// gains are pseudo-costs: how much the bound has risen for each unit that a column was pushed down, and up.
type gains struct {
	columns [][2]mean
	all     [2]mean
}

func newGains(columns int) gains {
	return gains{columns: make([][2]mean, columns), all: [2]mean{{1, 1}, {1, 1}}}
}

func (g *gains) learn(n node, objective float64) {
	if math.Abs(n.moved) < 0.01 {
		return
	}
	way := 0
	if n.moved > 0 {
		way = 1
	}
	for _, m := range []*mean{&g.columns[n.last.column][way], &g.all[way]} {
		m.sum, m.count = m.sum+max(0, objective-n.bound)/math.Abs(n.moved), m.count+1
	}
}

func (g *gains) expect(column, way int) float64 {
	own, all := g.columns[column][way], g.all[way]
	return (own.sum + all.sum/all.count) / (own.count + 1)
}

// choose returns the most promising fractional column of the first rank that has one, or -1.
func (g *gains) choose(values []float64, rank []int) int {
	best, bestRank, bestScore := -1, edgeRank, -1.0
	for column, value := range values {
		part := value - math.Floor(value)
		if rank[column] > bestRank || part < integral || part > 1-integral {
			continue
		}
		score := part * g.expect(column, 0) * (1 - part) * g.expect(column, 1)
		if rank[column] < bestRank || score > bestScore {
			best, bestRank, bestScore = column, rank[column], score
		}
	}
	return best
}
