package extract

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/roads/ch"
)

// mainNetwork marks the vertices of the part with the most road in which each can reach every other.
func mainNetwork(vertices int, arcs []ch.Arc) []bool {
	part := components(vertices, arcs)
	metres, longest := make([]float64, vertices), int32(0)
	for _, arc := range arcs {
		if p := part[arc.From]; p == part[arc.To] {
			if metres[p] += metresOf(arc.Cost); metres[p] > metres[longest] {
				longest = p
			}
		}
	}
	inside := make([]bool, vertices)
	for v := range inside {
		inside[v] = part[v] == longest
	}
	return inside
}

// components names each vertex's strongly connected component by one of its members, in Kosaraju's two sweeps.
// It does not recurse, since a path can be millions of vertices long.
func components(vertices int, arcs []ch.Arc) []int32 {
	out, in := make([][]int32, vertices), make([][]int32, vertices)
	for _, arc := range arcs {
		out[arc.From], in[arc.To] = append(out[arc.From], arc.To), append(in[arc.To], arc.From)
	}
	var finished []int32
	seen := make([]bool, vertices)
	for v := range int32(vertices) {
		explore(out, seen, v, func(w int32) { finished = append(finished, w) })
	}
	part := make([]int32, vertices)
	clear(seen)
	for _, v := range slices.Backward(finished) {
		explore(in, seen, v, func(w int32) { part[w] = v })
	}
	return part
}

// explore goes depth first through what is not yet seen, using up the lists of neighbours.
func explore(neighbours [][]int32, seen []bool, start int32, finish func(int32)) {
	if seen[start] {
		return
	}
	seen[start] = true
	for path := []int32{start}; len(path) > 0; {
		v := path[len(path)-1]
		if len(neighbours[v]) == 0 {
			finish(v)
			path = path[:len(path)-1]
			continue
		}
		next := neighbours[v][0]
		if neighbours[v] = neighbours[v][1:]; !seen[next] {
			seen[next], path = true, append(path, next)
		}
	}
}
