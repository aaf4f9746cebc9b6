package ch

import (
	"context"
	"runtime"
	"slices"
	"sync"

	"github.com/hedgeroute/hedgeroute/internal/parallel"
)

// A Router answers questions about a hierarchy, for any number of goroutines at once.
type Router struct {
	*Hierarchy
	climbers sync.Pool
}

// NewRouter returns a router for h.
func NewRouter(h *Hierarchy) *Router {
	r := &Router{Hierarchy: h}
	r.climbers.New = func() any { return &climber{frontier: newFrontier(h.vertices()), parent: make([]int32, h.vertices())} }
	return r
}

// A climber searches upward from the ends of a path.
type climber struct {
	*frontier
	// parent is the vertex before each that is reached, or the vertex itself at an end.
	parent  []int32
	settled []End
}

// climb returns the vertices at which a cheapest path may peak. They are valid until the next climb.
func (c *climber) climb(ends []End, along, against *Links) []End {
	c.clear()
	c.settled = c.settled[:0]
	for _, end := range ends {
		c.offer(end.Vertex, end.Cost)
		c.parent[end.Vertex] = end.Vertex
	}
	for at, found := c.next(); found; at, found = c.next() {
		// A vertex that is cheaper to reach from above lies on no cheapest upward path.
		if slices.ContainsFunc(against.of(at.Vertex), func(l Link) bool { return l.Cost < at.Cost && c.cost[l.Other] < at.Cost-l.Cost }) {
			continue
		}
		c.settled = append(c.settled, at)
		for _, link := range along.of(at.Vertex) {
			if c.offer(link.Other, at.Cost+link.Cost) {
				c.parent[link.Other] = at.Vertex
			}
		}
	}
	return c.settled
}

// Table finds the cost from every source to every target, on all cores (Knopp and others 2007).
// It hands each source's costs to row, which runs on several goroutines and must not keep them.
func (r *Router) Table(ctx context.Context, sources, targets [][]End, row func(source int, costs []Cost)) error {
	peaks := make([][]End, len(targets))
	r.onAllCores(ctx, len(targets), func(c *climber, t int) {
		peaks[t] = slices.Clone(c.climb(targets[t], &r.Down, &r.Up))
	})
	type descent struct {
		target int
		cost   Cost
	}
	below := map[int32][]descent{}
	for t := range targets {
		for _, peak := range peaks[t] {
			below[peak.Vertex] = append(below[peak.Vertex], descent{t, peak.Cost})
		}
	}
	r.onAllCores(ctx, len(sources), func(c *climber, s int) {
		costs := slices.Repeat([]Cost{NoWay}, len(targets))
		for _, peak := range c.climb(sources[s], &r.Up, &r.Down) {
			for _, d := range below[peak.Vertex] {
				costs[d.target] = min(costs[d.target], peak.Cost+d.cost)
			}
		}
		row(s, costs)
	})
	return ctx.Err()
}

func (r *Router) onAllCores(ctx context.Context, tasks int, do func(c *climber, task int)) {
	parallel.Each(runtime.GOMAXPROCS(0), tasks, func(task int) {
		if ctx.Err() == nil {
			c := r.climbers.Get().(*climber)
			defer r.climbers.Put(c)
			do(c, task)
		}
	})
}

// A Path leads from one vertex to another by the arcs with these labels.
type Path struct {
	From, To int32
	Labels   []int32
	Cost     Cost
}

// Path returns the cheapest path between two sets of ends. Its cost is NoWay if there is none.
func (r *Router) Path(source, target []End) Path {
	up, down := r.climbers.Get().(*climber), r.climbers.Get().(*climber)
	defer r.climbers.Put(up)
	defer r.climbers.Put(down)
	down.climb(target, &r.Down, &r.Up)
	path := Path{Cost: NoWay}
	for _, peak := range up.climb(source, &r.Up, &r.Down) {
		if rest := down.cost[peak.Vertex]; rest != NoWay && peak.Cost+rest < path.Cost {
			path = Path{From: peak.Vertex, To: peak.Vertex, Cost: peak.Cost + rest}
		}
	}
	if path.Cost == NoWay {
		return path
	}
	var ascent []int32
	for ; up.parent[path.From] != path.From; path.From = up.parent[path.From] {
		ascent = append(ascent, path.From)
	}
	for _, v := range slices.Backward(ascent) {
		path.Labels = r.unpack(path.Labels, up.parent[v], v)
	}
	for ; down.parent[path.To] != path.To; path.To = down.parent[path.To] {
		path.Labels = r.unpack(path.Labels, path.To, down.parent[path.To])
	}
	return path
}

// unpack appends the labels of the arcs that the link between two vertices stands for.
func (h *Hierarchy) unpack(labels []int32, from, to int32) []int32 {
	link, found := h.Up.between(from, to)
	if !found {
		link, _ = h.Down.between(to, from)
	}
	if link.Via < 0 {
		return append(labels, ^link.Via)
	}
	return h.unpack(h.unpack(labels, from, link.Via), link.Via, to)
}

func (l *Links) between(lower, upper int32) (Link, bool) {
	for _, link := range l.of(lower) {
		if link.Other == upper {
			return link, true
		}
	}
	return Link{}, false
}
