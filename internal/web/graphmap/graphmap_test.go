package graphmap

import (
	"math"
	"slices"
	"testing"
)

func apart(a, b [2]float64) float64 { return math.Hypot(a[0]-b[0], a[1]-b[1]) }

func grid(side int) (links []Link) {
	for node := range side * side {
		if node%side > 0 {
			links = append(links, Link{From: node - 1, To: node})
		}
		if node >= side {
			links = append(links, Link{From: node - side, To: node})
		}
	}
	return links
}

func TestGridUnfolds(t *testing.T) {
	for _, side := range []int{6, 25} { // the larger has more pairs than are kept
		points := Place(side*side, grid(side))
		for _, link := range grid(side) {
			if length := apart(points[link.From], points[link.To]); length < Unit/2 || length > 2*Unit {
				t.Fatalf("side %d: link %v is %.0f long", side, link, length)
			}
		}
		if across := apart(points[0], points[side*side-1]); across < 1.3*Unit*float64(side-1) {
			t.Errorf("side %d: opposite corners are %.0f apart", side, across)
		}
		if !slices.Equal(points, Place(side*side, grid(side))) {
			t.Errorf("side %d: a second layout differs", side)
		}
	}
}

func TestLoopsAndIslandsStayApart(t *testing.T) {
	points := Place(4, []Link{{0, 0, 5}, {0, 1, 0}, {1, 0, 9}})
	for i, a := range points {
		for _, b := range points[:i] {
			if !(apart(a, b) > Unit/2) {
				t.Fatalf("%v and %v are too close", a, b)
			}
		}
	}
	if len(Place(0, nil)) != 0 || Place(1, nil)[0] != [2]float64{} {
		t.Error("a graph of no node or of one is misplaced")
	}
}
