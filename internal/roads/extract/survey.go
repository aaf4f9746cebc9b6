package extract

import (
	"context"
	"slices"
	"sync"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/roads/pbf"
)

// A survey is the part of an extract that matters to a van.
type survey struct {
	ways         []way
	restrictions []restriction
	// ids are those of the ways' nodes, in order, and nodes runs beside them.
	ids    []int64
	nodes  []node
	bounds geo.Box
}

type way struct {
	road
	id   int64
	name string
	// nodes are ids at first, and then places in the survey's lists.
	nodes []int64
}

type node struct {
	at coordinate
	// found is false for a node that was cut off at the extract's edge.
	found, barrier, signal bool
	// uses counts the pieces of ways that meet here, up to a few.
	uses uint8
}

// readSurvey goes through the file twice, so that it never holds the nodes of anything but roads.
func readSurvey(ctx context.Context, file *pbf.File, progress geo.Progress) (*survey, error) {
	const step = "Reading the extract"
	s := &survey{bounds: geo.Nowhere()}
	parts, hasNodes := make([]survey, file.Blocks()), make([]bool, file.Blocks())
	err := file.Scan(ctx, func(int) bool { return true }, func(index int, block *pbf.Block) {
		hasNodes[index] = block.HasNodes()
		parts[index].readRoads(block)
	}, func(share float64) { progress.Tell(step, share/2) })
	if err != nil {
		return nil, err
	}
	for _, part := range parts {
		s.ways, s.restrictions = append(s.ways, part.ways...), append(s.restrictions, part.restrictions...)
	}
	s.listNodes()

	var placing sync.Mutex // a faulty file may have one node in two blocks
	err = file.Scan(ctx, func(index int) bool { return hasNodes[index] }, func(_ int, block *pbf.Block) {
		nodes := slices.Collect(block.Nodes())
		placing.Lock()
		defer placing.Unlock()
		s.place(nodes)
	}, func(share float64) { progress.Tell(step, (1+share)/2) })
	if file.Bounds != nil {
		s.bounds = *file.Bounds
	}
	return s, err
}

func (s *survey) readRoads(block *pbf.Block) {
	for w := range block.Ways() {
		if road, drivable := roadOf(w.Tags); drivable {
			s.ways = append(s.ways, way{road, w.ID, w.Tags.Get("name", "ref"), slices.Compact(slices.Clone(w.Nodes))})
		}
	}
	for relation := range block.Relations() {
		s.restrictions = append(s.restrictions, restrictionsOf(relation)...)
	}
}

func (s *survey) listNodes() {
	for _, w := range s.ways {
		s.ids = append(s.ids, w.nodes...)
	}
	slices.Sort(s.ids)
	s.ids = slices.Clone(slices.Compact(s.ids))
	s.nodes = make([]node, len(s.ids))
	for _, w := range s.ways {
		for i, id := range w.nodes {
			at, _ := slices.BinarySearch(s.ids, id)
			w.nodes[i] = int64(at)
		}
	}
}

func (s *survey) place(nodes []pbf.Node) {
	for _, n := range nodes {
		s.bounds = s.bounds.With(n.Point)
		if at, used := slices.BinarySearch(s.ids, n.ID); used {
			s.nodes[at] = node{at: coordinateOf(n.Point), found: true, barrier: blocks(n.Tags), signal: n.Tags.Get("highway") == "traffic_signals"}
		}
	}
}
