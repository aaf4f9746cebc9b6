package arcview

import (
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/web/graphmap"
)

// OnGlobe reports whether the nodes have a latitude and a longitude.
func (v *View) OnGlobe() bool { return v.instance.Nodes[0].Lat != nil }

// LaidOut reports whether the nodes have no coordinates, so that their places on a map are made up.
func (v *View) LaidOut() bool { return !v.OnGlobe() && v.instance.Nodes[0].X == nil }

// Point is a node's place: latitude and longitude, or y and x.
func (v *View) Point(id string) [2]float64 {
	if v.points == nil {
		v.points = v.place()
	}
	return v.points[v.nodes[id]]
}

func (v *View) place() [][2]float64 {
	nodes := v.instance.Nodes
	points := make([][2]float64, len(nodes))
	if v.LaidOut() {
		links := make([]graphmap.Link, len(v.instance.Streets))
		for i, street := range v.instance.Streets {
			links[i] = graphmap.Link{From: v.nodes[street.From], To: v.nodes[street.To], Length: street.Cost}
		}
		for i, at := range graphmap.Place(len(nodes), links) {
			points[i] = [2]float64{at[1], at[0]}
		}
		return points
	}
	for i, node := range nodes {
		if v.OnGlobe() {
			points[i] = [2]float64{*node.Lat, *node.Lon}
		} else {
			points[i] = [2]float64{*node.Y, *node.X}
		}
	}
	return points
}

// Line is the way that a step takes, in points like those of Point.
func (v *View) Line(step arc.Step) [][2]float64 {
	street := v.Street(step.Street)
	line := [][2]float64{v.Point(street.From)}
	for _, bend := range street.Shape {
		if !v.OnGlobe() {
			bend = [2]float64{bend[1], bend[0]}
		}
		line = append(line, bend)
	}
	if line = append(line, v.Point(street.To)); step.From != street.From {
		slices.Reverse(line)
	}
	return line
}

// lines has each street's line for a map. Straight streets that would hide each other are bowed apart, and a loop is opened.
func (v *View) lines() [][][2]float64 {
	lines, twins := make([][][2]float64, len(v.instance.Streets)), map[[2]string]int{}
	var usual float64
	for i, street := range v.instance.Streets {
		lines[i] = v.Line(arc.Step{Street: street.ID, From: street.From})
		from, to := v.Point(street.From), v.Point(street.To)
		usual += math.Hypot(to[0]-from[0], to[1]-from[1]) / float64(len(lines))
	}
	for i, street := range v.instance.Streets {
		if len(street.Shape) > 0 {
			continue
		}
		ends := [2]string{min(street.From, street.To), max(street.From, street.To)}
		a, b, earlier := v.Point(ends[0]), v.Point(ends[1]), float64(twins[ends])
		twins[ends]++
		switch {
		case street.From == street.To:
			size := usual * (0.3 + 0.1*earlier)
			lines[i] = slices.Insert(lines[i], 1, [2]float64{a[0] + size, a[1] - size/2}, [2]float64{a[0] + size, a[1] + size/2})
		case earlier > 0:
			aside := 0.18 * math.Ceil(earlier/2) * math.Pow(-1, earlier)
			lines[i] = slices.Insert(lines[i], 1, [2]float64{(a[0]+b[0])/2 + aside*(b[1]-a[1]), (a[1]+b[1])/2 - aside*(b[0]-a[0])})
		}
	}
	return lines
}
