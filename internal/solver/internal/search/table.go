package search

import "iter"

// Legs are counted in whole ticks, which add up exactly and compare without branching.
// Two legs of noWay still fit 32 bits.
const (
	maxTicks = 1 << 27
	noWay    = 1 << 29
)

// maxDense is the most nodes for which a table is kept. Only a region of very long routes has more.
const maxDense = 2500

// A table has a value for each leg between the nodes of a region. A dense one is read-only.
// The other sort computes what it is asked for, and serves one goroutine.
type table[T int32 | float64] struct {
	size int
	// out has a row for each node's legs to all others, and in for its legs from them.
	out, in []T
	compute func(from, to int32) T

	// computed has the rows of the last two nodes, latest first: a street needs those of both its ends at once.
	computed [2]rows[T]
}

type rows[T int32 | float64] struct {
	node    int32
	in, out []T
}

func newTable[T int32 | float64](size int, dense, symmetric bool, compute func(from, to int32) T) *table[T] {
	t := blankTable(size, dense, symmetric, compute)
	if t.out != nil {
		for from, to := range pairs(size, symmetric) {
			t.set(from, to, compute(from, to))
		}
	}
	return t
}

// blankTable returns a table that, if dense, has yet to be set.
func blankTable[T int32 | float64](size int, dense, symmetric bool, compute func(from, to int32) T) *table[T] {
	t := &table[T]{size: size, compute: compute}
	if dense && size <= maxDense {
		t.out = make([]T, size*size)
		if t.in = t.out; !symmetric {
			t.in = make([]T, size*size)
		}
	}
	return t
}

// pairs yields every leg, in one direction only if the two are alike.
func pairs(size int, symmetric bool) iter.Seq2[int32, int32] {
	return func(yield func(from, to int32) bool) {
		for from := range int32(size) {
			for to := from * int32(bitIf(symmetric)); to < int32(size); to++ {
				if !yield(from, to) {
					return
				}
			}
		}
	}
}

func (t *table[T]) set(from, to int32, value T) {
	t.out[int(from)*t.size+int(to)], t.in[int(to)*t.size+int(from)] = value, value
}

func (t *table[T]) at(from, to int32) T {
	if t.out != nil {
		return t.out[int(from)*t.size+int(to)]
	}
	return t.compute(from, to)
}

// rows returns the legs that lead to a node and those that leave it, by the node at their other end.
func (t *table[T]) rows(node int32) (in, out []T) {
	if t.out == nil {
		return t.computeRows(node)
	}
	first := int(node) * t.size
	return t.in[first : first+t.size], t.out[first : first+t.size]
}

func (t *table[T]) computeRows(node int32) (in, out []T) {
	r := &t.computed[0]
	if r.in == nil || r.node != node {
		t.computed[0], t.computed[1] = t.computed[1], t.computed[0]
	}
	if r.in == nil {
		*r = rows[T]{node: -1, in: make([]T, t.size), out: make([]T, t.size)}
	}
	if r.node != node {
		r.node = node
		for other := range int32(t.size) {
			r.in[other], r.out[other] = t.compute(other, node), t.compute(node, other)
		}
	}
	return r.in, r.out
}
