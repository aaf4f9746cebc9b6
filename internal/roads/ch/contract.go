package ch

import (
	"context"
	"slices"
)

// witnessLimit is how many vertices are settled in looking for a path that makes a shortcut needless.
// Giving up costs a shortcut, never a wrong answer.
const witnessLimit = 400

// An edge is a link of the graph that remains. It stands for a number of arcs, its hops.
type edge struct {
	Link
	hops int32
}

type shortcut struct {
	from int32
	edge
}

type contraction struct {
	// Once a vertex is removed, its lists no longer change: they are its links in the hierarchy.
	out, in [][]edge
	// depth is the longest chain of removed vertices below each.
	depth     []int32
	witness   *frontier
	shortcuts []shortcut
}

// Contract prepares a graph for searches. It tells progress what share of the vertices is done.
func Contract(ctx context.Context, vertices int, arcs []Arc, progress func(share float64)) (*Hierarchy, error) {
	c := &contraction{
		out: make([][]edge, vertices), in: make([][]edge, vertices),
		depth: make([]int32, vertices), witness: newFrontier(vertices),
	}
	for _, arc := range arcs {
		if arc.From != arc.To {
			c.add(shortcut{arc.From, edge{Link{arc.Cost, arc.To, ^arc.Label}, 1}})
		}
	}
	order := make(queue, 0, vertices)
	for v := range int32(vertices) {
		order.push(End{v, c.importance(v)})
	}
	for step := 0; len(order) > 0; step++ {
		if step%1024 == 0 {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			progress(1 - float64(len(order))/float64(vertices))
		}
		// Importance is brought up to date only when a vertex comes first.
		v := order.pop().Vertex
		if importance := c.importance(v); len(order) > 0 && importance > order[0].Cost {
			order.push(End{v, importance})
		} else {
			c.remove(v)
		}
	}
	return &Hierarchy{Up: flatten(c.out), Down: flatten(c.in)}, nil
}

// importance finds the shortcuts that removing v needs, and weighs them against the edges that go with it.
// Depth spreads the removals evenly over the graph.
func (c *contraction) importance(v int32) Cost {
	c.findShortcuts(v)
	addedHops, removedHops := 0, 1
	for _, s := range c.shortcuts {
		addedHops += int(s.hops)
	}
	for _, edges := range [][]edge{c.in[v], c.out[v]} {
		for _, e := range edges {
			removedHops += int(e.hops)
		}
	}
	const scale = 1000
	return Cost(scale*int(c.depth[v])/4 + scale*len(c.shortcuts)/(1+len(c.in[v])+len(c.out[v])) + scale*addedHops/removedHops)
}

func (c *contraction) findShortcuts(v int32) {
	c.shortcuts = c.shortcuts[:0]
	for _, in := range c.in[v] {
		c.searchAround(v, in)
		for _, out := range c.out[v] {
			if through := in.Cost + out.Cost; through < c.witness.cost[out.Other] {
				c.shortcuts = append(c.shortcuts, shortcut{in.Other, edge{Link{through, out.Other, v}, in.hops + out.hops}})
			}
		}
	}
}

// searchAround searches from where an edge into v begins, avoiding v, while that may yet match a path through v.
func (c *contraction) searchAround(v int32, in edge) {
	w := c.witness
	w.clear()
	w.offer(in.Other, 0)
	open := c.out[v]
	for range witnessLimit {
		at, found := w.next()
		for len(open) > 0 && (w.cost[open[0].Other] <= in.Cost+open[0].Cost || at.Cost > in.Cost+open[0].Cost) {
			open = open[1:]
		}
		if !found || len(open) == 0 {
			return
		}
		for _, e := range c.out[at.Vertex] {
			if e.Other != v {
				w.offer(e.Other, at.Cost+e.Cost)
			}
		}
	}
}

// remove takes out the vertex whose shortcuts were found last.
func (c *contraction) remove(v int32) {
	unlink := func(edges []edge, lists [][]edge) {
		for _, e := range edges {
			lists[e.Other] = slices.DeleteFunc(lists[e.Other], func(back edge) bool { return back.Other == v })
			c.depth[e.Other] = max(c.depth[e.Other], c.depth[v]+1)
		}
	}
	unlink(c.out[v], c.in)
	unlink(c.in[v], c.out)
	for _, s := range c.shortcuts {
		c.add(s)
	}
}

func (c *contraction) add(s shortcut) {
	back := s.edge
	back.Other = s.from
	c.out[s.from], c.in[s.Other] = withCheaper(c.out[s.from], s.edge), withCheaper(c.in[s.Other], back)
}

// withCheaper keeps one edge to each neighbour.
func withCheaper(edges []edge, e edge) []edge {
	at := slices.IndexFunc(edges, func(old edge) bool { return old.Other == e.Other })
	if at < 0 {
		return append(edges, e)
	}
	if e.Cost < edges[at].Cost {
		edges[at] = e
	}
	return edges
}

func flatten(lists [][]edge) Links {
	first := make([]uint32, len(lists)+1)
	for v, edges := range lists {
		first[v+1] = first[v] + uint32(len(edges))
	}
	all := make([]Link, 0, first[len(lists)])
	for _, edges := range lists {
		for _, e := range edges {
			all = append(all, e.Link)
		}
	}
	return Links{first, all}
}
