// Package ch finds cheapest paths with contraction hierarchies (Geisberger, Sanders, Schultes and Delling 2008).
//
// Vertices are removed one by one, the least important first, and shortcuts keep the costs between the
// rest. A cheapest path then climbs to one vertex and descends from it, so a search looks only upward.
package ch

import "math"

// A Cost is the length of a path. Costs add and compare as whole numbers.
type Cost uint64

// NoWay is the cost of a path that does not exist.
const NoWay Cost = math.MaxUint64

// An Arc of the graph. Its Label, from 0, stands for it in paths.
type Arc struct {
	From, To int32
	Label    int32
	Cost     Cost
}

// An End is a vertex at which a path may begin or finish, and what doing so costs.
type End struct {
	Vertex int32
	Cost   Cost
}

// A Link joins a vertex to one that was removed later.
type Link struct {
	Cost  Cost
	Other int32
	// Via is the vertex that a shortcut skips, or else the complement of an arc's label.
	Via int32
}

// Links lists the links of each vertex v, as All[First[v]:First[v+1]].
type Links struct {
	First []uint32
	All   []Link
}

func (l *Links) of(v int32) []Link { return l.All[l.First[v]:l.First[v+1]] }

// A Hierarchy is a contracted graph. Its fields are flat, so that they can be kept on disk as they are.
type Hierarchy struct {
	// Up has the links that leave each vertex, and Down those that enter it.
	Up, Down Links
}

func (h *Hierarchy) vertices() int { return len(h.Up.First) - 1 }
