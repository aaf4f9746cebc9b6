package geo

import "math"

// A Snap says where on the roads a point is served.
type Snap struct {
	At Point
	// Metres is how far that is from the point.
	Metres float64
	// Outside marks a point beyond the area that the roads cover.
	Outside bool
}

// reach is how far from every road, in metres, a point outside their area may be and still be served.
const reach = 2000

// BeyondReach reports whether the point is taken to have no way to anywhere.
func (s Snap) BeyondReach() bool { return s.Outside && s.Metres > reach }

// A Table has the quickest leg from each of some points to each of others. Where there is no way, it has +Inf.
type Table struct {
	Metres, Seconds [][]float64
	From, To        []Snap
}

// NewTable returns a table in which there is no way yet.
func NewTable(rows, columns int) *Table {
	return &Table{NoWays(rows, columns), NoWays(rows, columns), make([]Snap, rows), make([]Snap, columns)}
}

// NoWays returns rows that are all +Inf.
func NoWays(rows, columns int) [][]float64 {
	cells := make([][]float64, rows)
	for i := range cells {
		cells[i] = make([]float64, columns)
		for j := range cells[i] {
			cells[i][j] = math.Inf(1)
		}
	}
	return cells
}

// Progress is told what share of a step is done. It may be called from several goroutines at once.
type Progress func(step string, share float64)

// Tell calls p, unless it is nil.
func (p Progress) Tell(step string, share float64) {
	if p != nil {
		p(step, share)
	}
}
