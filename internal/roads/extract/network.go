// Package extract finds a van's way on the roads of an OpenStreetMap extract.
//
// Ways become streets between junctions, streets and turns become a graph, and the graph's main
// connected part is contracted and kept on disk.
package extract

import (
	"cmp"
	"context"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/roads/ch"
	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/roads/pbf"
)

const errNoRoads pbf.Flaw = "it has no roads that a van can drive, so it may be truncated or filtered: give a whole extract"

// A Network is the main road network of an extract, on which every point can reach every other.
// It is safe for concurrent use.
type Network struct {
	id, name string
	bounds   geo.Box
	streets  []street
	points   []coordinate
	names    []byte
	// The vertices of junction j are those from firstVertex[j] up to firstVertex[j+1].
	firstVertex []int32
	hierarchy   ch.Hierarchy

	index  index
	router *ch.Router
}

// ID is the same for two networks only if they give the same legs.
func (n *Network) ID() string { return n.id }

// Name is that of the extract's file.
func (n *Network) Name() string { return n.name }

// Bounds is the smallest box that holds the roads.
func (n *Network) Bounds() geo.Box { return n.index[len(n.index)-1][0] }

// Size returns how many streets there are, and their length.
func (n *Network) Size() (streets int, km float64) {
	for _, s := range n.streets {
		km += metresOf(min(s.Cost[forward], s.Cost[backward])) / 1000
	}
	return len(n.streets), km
}

func prepare(ctx context.Context, file *pbf.File, progress geo.Progress) (*Network, error) {
	s, err := readSurvey(ctx, file, progress)
	if err != nil {
		return nil, err
	}
	const step = "Preparing the roads"
	progress.Tell(step, 0)
	n, arcs := build(s)
	if len(n.streets) == 0 {
		return nil, errNoRoads
	}
	// The last vertices take the longest, so the cube is nearer to the share of the time.
	hierarchy, err := ch.Contract(ctx, n.vertices(), arcs, func(share float64) { progress.Tell(step, share*share*share) })
	if err != nil {
		return nil, err
	}
	n.hierarchy = *hierarchy
	n.makeReady()
	return n, nil
}

// build returns the main network with its graph, which is yet to be contracted.
func build(s *survey) (*Network, []ch.Arc) {
	n := &Network{bounds: s.bounds}
	b := &builder{survey: s, Network: n}
	b.cutStreets()
	slices.SortStableFunc(n.streets, func(x, y street) int {
		return cmp.Compare(zOrder(n.points[x.Line.From]), zOrder(n.points[y.Line.From]))
	})
	arcs := b.connect()
	return n, n.keep(mainNetwork(n.vertices(), arcs), arcs)
}

// keep drops the streets and arcs that do not lie inside, and returns the other arcs.
func (n *Network) keep(inside []bool, arcs []ch.Arc) []ch.Arc {
	renumbered, kept := make([]int, len(n.streets)), n.streets[:0]
	for i, s := range n.streets {
		for direction := range s.Cost {
			if !inside[s.Leave[direction]] || !inside[s.Arrive[direction]] {
				s.Cost[direction] = ch.NoWay
			}
		}
		if min(s.Cost[forward], s.Cost[backward]) != ch.NoWay {
			renumbered[i], kept = len(kept), append(kept, s)
		}
	}
	n.streets = kept
	arcs = slices.DeleteFunc(arcs, func(arc ch.Arc) bool { return !inside[arc.From] || !inside[arc.To] })
	for i, arc := range arcs {
		if l := lane(arc.Label); l != turnLabel {
			arcs[i].Label = int32(laneOf(renumbered[l.street()], l.direction()))
		}
	}
	return arcs
}

func (n *Network) vertices() int { return int(n.firstVertex[len(n.firstVertex)-1]) }

func (n *Network) makeReady() { n.index, n.router = n.newIndex(), ch.NewRouter(&n.hierarchy) }
