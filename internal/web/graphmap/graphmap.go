// Package graphmap finds places on a plane for the nodes of a graph that has no coordinates.
//
// It makes distances on the plane resemble those in the graph, by the stochastic gradient descent
// on stress of Zheng, Pawar and Goodman (2019).
package graphmap

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
)

// A Link joins two nodes, counted from 0. Where no link has a length, all are equally long.
type Link struct {
	From, To int
	Length   float64
}

const (
	// Unit is the length on the plane of a usual link.
	Unit = 100
	// mostPairs bounds the work. A larger graph keeps the distances to some of its nodes only.
	mostPairs = 100_000
	sweeps    = 40
)

// A spring wants two nodes a certain way apart.
type spring struct {
	a, b  int
	apart float64
}

// Place returns x and y for each node. The same graph always gets the same places, lying wider than high.
func Place(nodes int, links []Link) [][2]float64 {
	random := rand.New(rand.NewPCG(1, 1))
	points := make([][2]float64, nodes)
	for i := range points {
		points[i] = [2]float64{random.Float64(), random.Float64()}
	}
	springs, longest := springsOf(nodes, links, random)
	// Steps shrink from one that satisfies the weakest spring to a nudge of the strongest.
	first, last := longest*longest, 0.01*Unit*Unit
	for sweep := range sweeps {
		step := first * math.Pow(last/first, float64(sweep)/(sweeps-1))
		random.Shuffle(len(springs), func(i, j int) { springs[i], springs[j] = springs[j], springs[i] })
		for _, s := range springs {
			a, b := &points[s.a], &points[s.b]
			dx, dy := a[0]-b[0], a[1]-b[1]
			apart := max(math.Sqrt(dx*dx+dy*dy), 1e-9)
			pull := min(step/(s.apart*s.apart), 1) * (apart - s.apart) / (2 * apart)
			a[0], a[1], b[0], b[1] = a[0]-pull*dx, a[1]-pull*dy, b[0]+pull*dx, b[1]+pull*dy
		}
	}
	level(points)
	return points
}

func springsOf(nodes int, links []Link, random *rand.Rand) (springs []spring, longest float64) {
	graph, mean := simple.NewWeightedUndirectedGraph(0, math.Inf(1)), 0.0
	for node := range nodes {
		graph.AddNode(simple.Node(node))
	}
	for _, link := range links {
		mean += link.Length / float64(len(links))
	}
	for _, link := range links {
		// Lengths are evened out, so that short links can be seen. Whole ones add up alike in any order.
		length := float64(Unit)
		if mean > 0 {
			length = math.Round(Unit * min(max(math.Sqrt(link.Length/mean), 0.6), 2))
		}
		if link.From != link.To {
			graph.SetWeightedEdge(graph.NewWeightedEdge(simple.Node(link.From), simple.Node(link.To), length))
			springs = append(springs, spring{link.From, link.To, length})
		}
	}
	longest = 2 * Unit
	// Parts that are not joined keep about as far from each other as a town of this size is wide.
	unjoined := Unit * math.Sqrt(float64(nodes))
	for _, pivot := range random.Perm(nodes)[:min(nodes, max(4, mostPairs/max(nodes, 1)))] {
		ways := path.DijkstraFrom(simple.Node(pivot), graph)
		for node := range nodes {
			apart := ways.WeightTo(int64(node))
			if math.IsInf(apart, 1) {
				apart = unjoined
			}
			if node != pivot {
				springs, longest = append(springs, spring{pivot, node, apart}), max(longest, apart)
			}
		}
	}
	return springs, longest
}

// level centres the points, and turns their long axis to run from left to right.
func level(points [][2]float64) {
	var x, y, xx, yy, xy float64
	for _, p := range points {
		x, y = x+p[0]/float64(len(points)), y+p[1]/float64(len(points))
	}
	for _, p := range points {
		xx, yy, xy = xx+(p[0]-x)*(p[0]-x), yy+(p[1]-y)*(p[1]-y), xy+(p[0]-x)*(p[1]-y)
	}
	sin, cos := math.Sincos(math.Atan2(2*xy, xx-yy) / 2)
	for i, p := range points {
		points[i] = [2]float64{math.Round((p[0]-x)*cos + (p[1]-y)*sin), math.Round((p[1]-y)*cos - (p[0]-x)*sin)}
	}
}
