package search

import (
	"cmp"
	"context"
	"slices"
)

// savings builds a plan in the manner of Clarke and Wright (1964): every stop starts on a route of
// its own, and routes are joined end to end in the order of the distance that this saves.
// Routes for which the fleet has no vehicle are left out, the shortest first.
func (a *annealer) savings(ctx context.Context) *snapshot {
	chains := make([]*chain, len(a.members))
	for stop := range chains {
		chains[stop] = a.chainOf(int32(stop))
	}
	for i, join := range a.joins(chains) {
		if i%256 == 0 && ctx.Err() != nil {
			break
		}
		a.join(chains, join)
	}

	var whole []*chain
	for stop, c := range chains {
		if c != nil && a.stopOf(c.nodes[0]) == int32(stop) {
			whole = append(whole, c)
		}
	}
	slices.SortStableFunc(whole, func(x, y *chain) int { return cmp.Compare(len(y.nodes), len(x.nodes)) })
	s, free := &snapshot{}, slices.Clone(a.free)
	for _, c := range whole {
		if free[c.vehicle.index] > 0 {
			free[c.vehicle.index]--
			s.nodes = append(append(s.nodes, c.vehicle.start), c.nodes...)
		}
	}
	return s
}

// A chain is a route under construction.
type chain struct {
	vehicle    *vehicle
	nodes      []int32
	load, cost float64
}

// chainOf puts a stop on the largest vehicle that can serve it alone, the cheapest among equals.
func (a *annealer) chainOf(stop int32) (best *chain) {
	nodes := []int32{stop}
	for i := range a.vehicles {
		v := &a.vehicles[i]
		if a.free[i] <= 0 || best != nil && v.capacity < best.vehicle.capacity {
			continue
		}
		a.fill(a.trial, v, nodes)
		if a.price(a.trial); a.trial.valid() && (best == nil || v.capacity > best.vehicle.capacity || a.trial.cost < best.cost) {
			best = &chain{v, nodes, a.trial.load, a.trial.cost}
		}
	}
	return best
}

type join struct{ from, to, saving int32 }

// joins lists the legs between neighbours, by falling saving.
func (a *annealer) joins(chains []*chain) (joins []join) {
	const neighbours = 40
	add := func(v *vehicle, from, to int32) {
		joins = append(joins, join{from, to, v.ticks.at(from, v.end) + v.ticks.at(v.start, to) - v.ticks.at(from, to)})
	}
	for from, c := range chains {
		if c == nil {
			continue
		}
		from, v := int32(from), c.vehicle
		near := a.near(from)
		for _, to := range near[1:min(neighbours, len(near))] {
			if chains[to] != nil && chains[to].vehicle == v {
				add(v, from, to)
				if a.uses.turning {
					add(v, a.turned(from), to)
					add(v, from, a.turned(to))
					add(v, a.turned(from), a.turned(to))
				}
			}
		}
	}
	slices.SortFunc(joins, func(x, y join) int {
		return cmp.Or(cmp.Compare(y.saving, x.saving), cmp.Compare(x.from, y.from), cmp.Compare(x.to, y.to))
	})
	return joins
}

// join links two chains by a leg between their ends, turning them round as needed, if that keeps
// the rules and costs less.
func (a *annealer) join(chains []*chain, j join) {
	from, to := j.from, j.to
	first, second := chains[a.stopOf(from)], chains[a.stopOf(to)]
	canEndAt := func(c *chain, node int32) bool {
		return c.nodes[len(c.nodes)-1] == node || c.nodes[0] == a.turned(node)
	}
	if first == second || !canEndAt(first, from) || !canEndAt(second, a.turned(to)) || first.vehicle.excess(first.load+second.load) > 0 {
		return
	}
	nodes := append(append(a.scratch[0][:0], first.nodes...), second.nodes...)
	a.scratch[0] = nodes
	if head := nodes[:len(first.nodes)]; head[len(head)-1] != from {
		a.reverse(head)
	}
	if tail := nodes[len(first.nodes):]; tail[0] != to {
		a.reverse(tail)
	}
	a.fill(a.trial, first.vehicle, nodes)
	if a.trial.late {
		return
	}
	most := first.cost + second.cost
	if a.uses.turning { // far from the depot, a saving would pay for turning many one-way streets round
		most = min(most, most-first.vehicle.perTick*float64(j.saving)+a.spacing*a.rate)
	}
	if a.price(a.trial); a.trial.valid() && a.trial.cost <= most {
		first.nodes, first.load, first.cost = append(first.nodes[:0], nodes...), a.trial.load, a.trial.cost
		for _, node := range second.nodes {
			chains[a.stopOf(node)] = first
		}
	}
}
