package arc

import (
	"fmt"
	"math"
)

// A way is a street in one direction: twice the street's index, plus 1 if it runs from To to From.
type way int32

func along(street int) way { return way(2 * street) }

func (w way) street() int   { return int(w >> 1) }
func (w way) turned() way   { return w ^ 1 }
func (w way) against() bool { return w&1 == 1 }

// A link leads to a neighbouring node.
type link struct {
	to   int32
	way  way
	cost float64
}

// A graph is the streets with their nodes numbered. It is safe for concurrent use.
type graph struct {
	in    *Instance
	depot int32
	// starts has the node at which each way begins.
	starts []int32
	// links has, by node, the ways that may be driven from it.
	links [][]link
	// outward has the shortest paths from the depot, and homeward those to it.
	outward, homeward *explorer
}

func newGraph(in *Instance) *graph {
	nodes := make(map[string]int32, len(in.Nodes))
	for i := range in.Nodes {
		nodes[in.Nodes[i].ID] = int32(i)
	}
	g := &graph{in: in, depot: nodes[in.Depot], links: make([][]link, len(in.Nodes))}
	for i := range in.Streets {
		g.starts = append(g.starts, nodes[in.Streets[i].From], nodes[in.Streets[i].To])
	}
	backward := make([][]link, len(in.Nodes))
	for w := range way(len(g.starts)) {
		if from, to := g.start(w), g.end(w); g.allows(w) {
			g.links[from] = append(g.links[from], link{to, w, g.street(w).Cost})
			backward[to] = append(backward[to], link{from, w, g.street(w).Cost})
		}
	}
	g.outward, g.homeward = newExplorer(g.links), newExplorer(backward)
	g.outward.reach(g.depot, nowhere)
	g.homeward.reach(g.depot, nowhere)
	return g
}

func (g *graph) street(w way) *Street { return &g.in.Streets[w.street()] }
func (g *graph) start(w way) int32    { return g.starts[w] }
func (g *graph) end(w way) int32      { return g.starts[w.turned()] }
func (g *graph) allows(w way) bool    { return !w.against() || !g.street(w).OneWay }

func (g *graph) edge(w way) Edge { return Edge{g.in.Nodes[g.start(w)].ID, g.in.Nodes[g.end(w)].ID} }

// refill is the cost of running short on a way: to the depot and back, from where its service begins.
func (g *graph) refill(w way) float64 {
	return g.homeward.cost[g.start(w)] + g.outward.cost[g.start(w)]
}

// connects reports whether a vehicle can get to a way from the depot, and home from it.
func (g *graph) connects(w way) bool {
	return !math.IsInf(g.outward.cost[g.start(w)]+g.homeward.cost[g.end(w)], 1)
}

// The reasons for which a street is left out.
const (
	noWay    = "no_way"
	tooLarge = "too_large"
	noRoom   = "no_room"
	leftOut  = "left_out"
)

// obstacle says why no plan can serve a street. The reason is empty if one can.
func (g *graph) obstacle(street int) (reason, message string) {
	const remedy = " Add the streets that lead there, or check which are one-way."
	switch w, demand := along(street), g.in.Streets[street].Demand; {
	case math.IsInf(g.outward.cost[g.start(w)], 1):
		return noWay, "There is no way to it from the depot." + remedy
	case !g.connects(w):
		return noWay, "There is no way from it back to the depot." + remedy
	case demand > g.in.capacity()+tolerance/2:
		return tooLarge, fmt.Sprintf("Its demand of %s is above the capacity of %s. Split the street, or raise the capacity.",
			g.in.sayLoad(demand), g.in.sayLoad(g.in.capacity()))
	}
	return "", ""
}
