package extract

import (
	"math"

	"github.com/hedgeroute/hedgeroute/internal/roads/ch"
	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
)

// In metres.
const (
	// noStoppingHandicap is how much nearer than any other road a motorway or a tunnel must be to serve a place.
	noStoppingHandicap = 100
	// atJunction is how near to a junction a place may use all of its streets.
	atJunction = 0.5
)

// A spot is a point on a street.
type spot struct {
	geo.Snap
	street int
	// piece counts the street's points before the spot, less one.
	piece int
	// share is how far along the street it lies, and junction the one that it lies on, or -1.
	share    float64
	junction int32
}

// snap returns the nearest point of the main network.
func (n *Network) snap(p geo.Point) spot {
	var s spot
	best, squeeze := math.Inf(1), p.Squeeze()
	n.index.nearest(p, func(i int) float64 {
		handicap, line := 0.0, n.coordinatesOf(&n.streets[i])
		if n.streets[i].NoStopping {
			handicap = noStoppingHandicap
		}
		for piece := range len(line) - 1 {
			at := closest(p, line[piece].point(), line[piece+1].point(), squeeze)
			if metres := handicap + geo.MetresPerDegree*math.Hypot(at.Lat-p.Lat, (at.Lon-p.Lon)*squeeze); metres < best {
				best, s.At, s.street, s.piece = metres, at, i, piece
			}
		}
		return best
	})
	s.Metres, s.Outside = p.Metres(s.At), !n.bounds.Holds(p)

	var before, whole float64
	line := n.lineOf(laneOf(s.street, forward))
	for piece := range len(line) - 1 {
		if piece == s.piece {
			before = whole + line[piece].Metres(s.At)
		}
		whole += line[piece].Metres(line[piece+1])
	}
	switch ends := n.streets[s.street].Junction; {
	case before < atJunction:
		s.junction = ends[forward]
	case whole-before < atJunction:
		s.share, s.junction = 1, ends[backward]
	default:
		s.share, s.junction = before/whole, -1
	}
	return s
}

// closest returns the point between a and b that is nearest to p.
func closest(p, a, b geo.Point, squeeze float64) geo.Point {
	north, east := b.Lat-a.Lat, (b.Lon-a.Lon)*squeeze
	if north == 0 && east == 0 {
		return a
	}
	share := ((p.Lat-a.Lat)*north + (p.Lon-a.Lon)*squeeze*east) / (north*north + east*east)
	return a.Towards(b, max(0, min(1, share)))
}

// behind is the share of the street that a van has driven at the spot, going in a direction.
func (s spot) behind(direction int) float64 {
	if direction == backward {
		return 1 - s.share
	}
	return s.share
}

// An access is a way between a spot and the graph: along part of a lane, or none at a junction.
type access struct {
	ch.End
	direction int
}

// accesses returns the ways to leave a spot, or else to arrive at it.
func (n *Network) accesses(s spot, leaving bool) (all []access) {
	if s.BeyondReach() {
		return nil
	}
	if s.junction >= 0 {
		for v := n.firstVertex[s.junction]; v < n.firstVertex[s.junction+1]; v++ {
			all = append(all, access{End: ch.End{Vertex: v}})
		}
		return all
	}
	street := &n.streets[s.street]
	for direction, cost := range street.Cost {
		switch {
		case cost == ch.NoWay:
		case leaving:
			all = append(all, access{ch.End{Vertex: street.Arrive[direction], Cost: shareOf(cost, 1-s.behind(direction))}, direction})
		default:
			all = append(all, access{ch.End{Vertex: street.Leave[direction], Cost: shareOf(cost, s.behind(direction))}, direction})
		}
	}
	return all
}

func endsOf(accesses []access) []ch.End {
	ends := make([]ch.End, len(accesses))
	for i, a := range accesses {
		ends[i] = a.End
	}
	return ends
}

// direct returns the cost of driving from one spot to another without leaving their street, and the direction.
func (n *Network) direct(from, to spot) (ch.Cost, int) {
	if from.street == to.street && !from.BeyondReach() && !to.BeyondReach() {
		for direction, cost := range n.streets[from.street].Cost {
			if ahead := to.behind(direction) - from.behind(direction); cost != ch.NoWay && ahead >= 0 {
				return shareOf(cost, ahead), direction
			}
		}
	}
	return ch.NoWay, forward
}
