package extract

import (
	"cmp"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
)

const fanOut = 8

// An index is a packed R-tree. Its first level has a box for each street, and each further one a box
// for every fanOut of the level below. It is quick to make, so it is not kept on disk.
type index [][]geo.Box

func (n *Network) newIndex() index {
	boxes := make([]geo.Box, len(n.streets))
	for i := range n.streets {
		boxes[i] = geo.Nowhere()
		for _, c := range n.coordinatesOf(&n.streets[i]) {
			boxes[i] = boxes[i].With(c.point())
		}
	}
	levels := index{boxes}
	for len(boxes) > 1 {
		var above []geo.Box
		for group := range slices.Chunk(boxes, fanOut) {
			all := geo.Nowhere()
			for _, box := range group {
				all = all.With(box.Min).With(box.Max)
			}
			above = append(above, all)
		}
		levels, boxes = append(levels, above), above
	}
	return levels
}

// zOrder interleaves the bits of a coordinate, so that sorting by it keeps neighbours together.
func zOrder(c coordinate) uint64 {
	spread := func(value int32) uint64 {
		bits := uint64(uint32(value))
		for i, mask := range [...]uint64{0x0000ffff0000ffff, 0x00ff00ff00ff00ff, 0x0f0f0f0f0f0f0f0f, 0x3333333333333333, 0x5555555555555555} {
			bits = (bits | bits<<(16>>i)) & mask
		}
		return bits
	}
	return spread(c.Lat)<<1 | spread(c.Lon)
}

// search visits the streets whose boxes meet an area.
func (x index) search(area geo.Box, visit func(street int)) {
	var descend func(level, at int)
	descend = func(level, at int) {
		switch {
		case at >= len(x[level]) || !x[level][at].Meets(area):
		case level == 0:
			visit(at)
		default:
			for child := range fanOut {
				descend(level-1, at*fanOut+child)
			}
		}
	}
	descend(len(x)-1, 0)
}

// nearest visits every street that may be nearer to p than the best so far, which visit returns in metres.
func (x index) nearest(p geo.Point, visit func(street int) float64) {
	type candidate struct {
		at     int
		metres float64
	}
	best, squeeze := math.Inf(1), p.Squeeze()
	var descend func(level, at int)
	descend = func(level, at int) {
		if level == 0 {
			best = visit(at)
			return
		}
		children := make([]candidate, 0, fanOut)
		for child := at * fanOut; child < min((at+1)*fanOut, len(x[level-1])); child++ {
			box := x[level-1][child]
			north, east := max(box.Min.Lat-p.Lat, p.Lat-box.Max.Lat, 0), max(box.Min.Lon-p.Lon, p.Lon-box.Max.Lon, 0)
			children = append(children, candidate{child, geo.MetresPerDegree * math.Hypot(north, east*squeeze)})
		}
		slices.SortFunc(children, func(a, b candidate) int { return cmp.Compare(a.metres, b.metres) })
		for _, child := range children {
			if child.metres < best {
				descend(level-1, child.at)
			}
		}
	}
	descend(len(x)-1, 0)
}
