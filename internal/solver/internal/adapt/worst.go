// Package adapt chooses a few plans of which the cheapest is used once the costs are known (Subramanyam 2018, chapter 6).
// A plan is anything made of edges: a day's routes, or a path. Each edge's cost may rise by a share of its deviation,
// and the shares add up to no more than a budget.
package adapt

import (
	"cmp"
	"math"
	"slices"
)

// An Edge is a leg in both its directions: From is the lesser place.
type Edge struct{ From, To int }

// Between gives the edge of a leg.
func Between(a, b int) Edge { return Edge{min(a, b), max(a, b)} }

func (e Edge) compare(other Edge) int {
	return cmp.Or(cmp.Compare(e.From, other.From), cmp.Compare(e.To, other.To))
}

// An Amount belongs to an edge. Lists of them are in the order of their edges, with each edge once.
type Amount struct {
	Edge
	Value float64
}

// Sum puts amounts in order, and adds up those of one edge. It reuses the list.
func Sum(amounts []Amount) []Amount {
	slices.SortStableFunc(amounts, func(a, b Amount) int { return a.compare(b.Edge) })
	summed := amounts[:0]
	for _, a := range amounts {
		if last := len(summed) - 1; last >= 0 && summed[last].Edge == a.Edge {
			summed[last].Value += a.Value
		} else {
			summed = append(summed, a)
		}
	}
	return summed
}

// On finds an edge's amount in a list; 0 if it has none.
func On(amounts []Amount, edge Edge) float64 {
	if i, found := slices.BinarySearchFunc(amounts, edge, func(a Amount, e Edge) int { return a.compare(e) }); found {
		return amounts[i].Value
	}
	return 0
}

// A Plan has a cost on paper, and the most that each of its edges can add. Own is the caller's.
type Plan[T any] struct {
	Cost       float64
	Deviations []Amount
	Own        T
}

// In is the plan's cost on a morning, which has each edge's share of its deviation.
func (p *Plan[T]) In(morning []Amount) float64 {
	cost := p.Cost
	for _, share := range morning {
		cost += share.Value * On(p.Deviations, share.Edge)
	}
	return cost
}

func (p *Plan[T]) sameAs(other *Plan[T]) bool {
	return slices.EqualFunc(p.Deviations, other.Deviations, func(a, b Amount) bool { return a.Edge == b.Edge })
}

// A Choice is some plans with their worst case.
type Choice[T any] struct {
	Plans []*Plan[T]
	// Worst is what the cheapest of the plans costs on the worst Morning.
	Worst   float64
	Morning []Amount
	// weights are the linear program's duals: a mix of the plans that no morning makes dearer than Worst.
	weights []float64
}

// Judge finds the worst case of one or more plans, whose costs are finite. That is a linear program:
// spend the budget so that the cheapest plan costs most.
func Judge[T any](plans []*Plan[T], budget float64) Choice[T] {
	// A variable is what an edge adds to all plans together, in usual deviations.
	// So the plans' rows have entries up to 1, however deviations differ.
	edges := slices.DeleteFunc(mix(plans, slices.Repeat([]float64{1}, len(plans))), func(a Amount) bool { return a.Value == 0 })
	upper, limits := make([]float64, len(edges), len(edges)+1), make([]float64, len(plans), len(plans)+1)
	for e, edge := range edges {
		upper[e] = edge.Value
	}
	cheapest := slices.MinFunc(plans, func(a, b *Plan[T]) int { return cmp.Compare(a.Cost, b.Cost) }).Cost
	usual := cmp.Or(cheapest, 1)
	if len(edges) > 0 {
		usual = min(usual, slices.Sorted(slices.Values(upper))[len(upper)/2])
	}
	for e := range upper {
		upper[e] /= usual
	}
	for k, plan := range plans {
		limits[k] = (plan.Cost - cheapest) / usual
	}
	t, rise := newTableau(append(upper, math.Inf(1)), append(limits, budget)), len(edges)
	for k, plan := range plans {
		for e, edge := range edges {
			t.rows[k][e] = -On(plan.Deviations, edge.Edge) / edge.Value
		}
		t.rows[k][rise] = 1
	}
	for e := range edges {
		t.rows[len(plans)][e] = 1 / upper[e]
	}
	t.goal()[rise] = -1
	t.maximise()

	c := Choice[T]{Plans: plans, Worst: math.Inf(1)}
	for e, added := range t.values()[:len(edges)] {
		if added > tiny {
			c.Morning = append(c.Morning, Amount{edges[e].Edge, added / upper[e]})
		}
	}
	for k, plan := range plans {
		c.Worst, c.weights = min(c.Worst, plan.In(c.Morning)), append(c.weights, max(0, t.goal()[rise+1+k]))
	}
	return c
}

// mix gives the weighted sum of the plans' deviations.
func mix[T any](plans []*Plan[T], weights []float64) (mixed []Amount) {
	for k, plan := range plans {
		for _, d := range plan.Deviations {
			mixed = append(mixed, Amount{d.Edge, weights[k] * d.Value})
		}
	}
	return Sum(mixed)
}
