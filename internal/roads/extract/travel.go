package extract

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/hedgeroute/hedgeroute/internal/roads/ch"
	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
)

// Table returns the quickest legs from some points to others, computed on all cores.
func (n *Network) Table(ctx context.Context, from, to []geo.Point, progress func(share float64)) (*geo.Table, error) {
	table := geo.NewTable(len(from), len(to))
	locate := func(points []geo.Point, snaps []geo.Snap, leaving bool) (spots []spot, ends [][]ch.End) {
		for i, p := range points {
			s := n.snap(p)
			snaps[i], spots, ends = s.Snap, append(spots, s), append(ends, endsOf(n.accesses(s, leaving)))
		}
		return spots, ends
	}
	starts, sources := locate(from, table.From, true)
	finishes, targets := locate(to, table.To, false)
	var done atomic.Int64
	err := n.router.Table(ctx, sources, targets, func(i int, costs []ch.Cost) {
		for j, cost := range costs {
			if starts[i].street == finishes[j].street {
				direct, _ := n.direct(starts[i], finishes[j])
				cost = min(cost, direct)
			}
			if cost != ch.NoWay {
				table.Metres[i][j], table.Seconds[i][j] = metresOf(cost), secondsOf(cost)
			}
		}
		progress(float64(done.Add(1)) / float64(len(from)))
	})
	return table, err
}

// Legs returns what is driven from each point's snap to the next one's; nil for a leg that has no way.
func (n *Network) Legs(ctx context.Context, points []geo.Point) ([][]geo.Point, error) {
	var legs [][]geo.Point
	for i := 1; i < len(points) && ctx.Err() == nil; i++ {
		legs = append(legs, slices.Compact(n.leg(n.snap(points[i-1]), n.snap(points[i]))))
	}
	return legs, ctx.Err()
}

func (n *Network) leg(from, to spot) []geo.Point {
	out, in := n.accesses(from, true), n.accesses(to, false)
	path := n.router.Path(endsOf(out), endsOf(in))
	line := []geo.Point{from.At}
	if cost, direction := n.direct(from, to); cost != ch.NoWay && cost <= path.Cost {
		points, passed := n.around(from, direction)
		_, reached := n.around(to, direction)
		return append(append(line, points[passed:max(passed, reached)]...), to.At)
	}
	if path.Cost == ch.NoWay {
		return nil
	}
	if from.junction < 0 {
		points, passed := n.around(from, directionAt(out, path.From))
		line = append(line, points[passed:]...)
	}
	for _, label := range path.Labels {
		if label != turnLabel {
			line = append(line, n.lineOf(lane(label))...)
		}
	}
	if to.junction < 0 {
		points, reached := n.around(to, directionAt(in, path.To))
		line = append(line, points[:reached]...)
	}
	return append(line, to.At)
}

// around returns the points of a spot's street in a direction, and how many of them come before the spot.
func (n *Network) around(s spot, direction int) (points []geo.Point, before int) {
	points = n.lineOf(laneOf(s.street, direction))
	if direction == backward {
		return points, len(points) - 1 - s.piece
	}
	return points, s.piece + 1
}

// directionAt returns the direction of the cheapest access by a vertex. On a loop, both lead to the same one.
func directionAt(accesses []access, vertex int32) (direction int) {
	best := ch.NoWay
	for _, a := range accesses {
		if a.Vertex == vertex && a.Cost < best {
			best, direction = a.Cost, a.direction
		}
	}
	return direction
}
