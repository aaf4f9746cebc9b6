package week

import (
	"cmp"
	"slices"
)

// limits are the caps, by the positions of potential orders.
type limits struct {
	// most is by cap, and of lists the caps of each order.
	most []int
	of   [][]int
	// nested marks caps of which no two cross. Under those alone, taking orders by falling size while
	// they are allowed gives a scenario that is, order by order, at least as heavy as any other.
	nested []bool
}

func newLimits(orders int, members [][]int, most []int) limits {
	l := limits{most: most, of: make([][]int, orders), nested: make([]bool, len(most))}
	for c, group := range members {
		shared := map[int]int{}
		for _, order := range group {
			for _, other := range l.of[order] {
				shared[other]++
			}
			l.of[order] = append(l.of[order], c)
		}
		l.nested[c] = true
		for other, count := range shared {
			if l.nested[other] && count < len(group) && count < len(members[other]) {
				l.nested[c] = false
			}
		}
	}
	return l
}

// allows reports whether the caps have room for an order, given how many of each are used.
func (l limits) allows(order int, used []int) bool {
	return !slices.ContainsFunc(l.of[order], func(c int) bool { return used[c] >= l.most[c] })
}

func (l limits) count(order int, used []int, by int) {
	for _, c := range l.of[order] {
		used[c] += by
	}
}

// A hunt looks for the allowed scenario with the greatest measure, by branching where crossing caps are broken.
type hunt struct {
	limits
	measure func(scenario []int) float64
	nodes   int

	scenario []int
	// value is the scenario's, and doubt the most that one might have among those for which the nodes ran out.
	value, doubt float64
}

// worst returns the allowed scenario of some potential orders that has the greatest measure above 0, which no heavier
// scenario may lower. If there are too many to tell, it is the worst that was found, and most errs on the safe side.
func (p *problem) worst(orders []int, measure func(scenario []int) float64) (scenario []int, most float64) {
	const mostNodes = 2000
	h := hunt{limits: p.limits, measure: measure, nodes: mostNodes}
	h.visit(nil, slices.SortedStableFunc(slices.Values(orders), p.bySize), make([]int, len(p.most)))
	slices.Sort(h.scenario)
	return h.scenario, max(h.value, h.doubt)
}

func (p *problem) bySize(a, b int) int {
	return cmp.Compare(p.potential[b].quantity, p.potential[a].quantity)
}

// visit covers the scenarios that have the forced orders, which used counts, and any of the free ones.
func (h *hunt) visit(forced, free, used []int) {
	scenario, counts, crossing := slices.Clone(forced), slices.Clone(used), -1
	for i, order := range free {
		if !h.allows(order, used) || slices.ContainsFunc(h.of[order], func(c int) bool { return h.nested[c] && counts[c] >= h.most[c] }) {
			continue
		}
		if crossing < 0 && !h.allows(order, counts) {
			crossing = i
		}
		scenario = append(scenario, order)
		h.count(order, counts, 1)
	}
	value := h.measure(scenario)
	if value <= h.value {
		return
	}
	if crossing < 0 {
		h.scenario, h.value = scenario, value
		return
	}
	if h.nodes--; h.nodes < 0 {
		h.doubt = max(h.doubt, value)
		return
	}
	order, rest := free[crossing], slices.Delete(slices.Clone(free), crossing, crossing+1)
	h.visit(forced, rest, used)
	h.count(order, used, 1)
	h.visit(append(slices.Clip(forced), order), rest, used)
	h.count(order, used, -1)
}
