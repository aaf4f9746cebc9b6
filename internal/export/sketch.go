package export

import (
	"math"
	"slices"
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/export/paper"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

const kmPerDegree = 111.195

// A sketch is a map on paper, north up, with no streets under it.
type sketch struct {
	d     *paper.Document
	box   paper.Box
	globe bool
	// anchor is a point on the map, and centre the box's middle in flat coordinates.
	anchor, centre Point
	scale          float64 // mm per km, or per unit off the globe
}

// mappable reports whether the places have coordinates, which they need not under a matrix.
func (s schedule) mappable() bool {
	_, ok := pointOf(s.in.Depots[0].Place)
	return ok
}

// newSketch draws an empty map that has room for the points, of which there is at least one.
func newSketch(d *paper.Document, box paper.Box, globe bool, points []Point) sketch {
	const margin = 7
	m := sketch{d: d, box: box, globe: globe, anchor: points[0]}
	low, high := m.flat(points[0]), m.flat(points[0])
	for _, point := range points {
		for axis, value := range m.flat(point) {
			low[axis], high[axis] = min(low[axis], value), max(high[axis], value)
		}
	}
	m.centre = Point{(low[0] + high[0]) / 2, (low[1] + high[1]) / 2}
	m.scale = min((box.W-2*margin)/(high[0]-low[0]), (box.H-2*margin)/(high[1]-low[1]))
	if math.IsInf(m.scale, 1) { // all is at one place
		m.scale = box.H
	}
	d.Rect(paper.Pen{Fill: 0xfafbfa, Colour: paper.Rule, Width: 0.25}, box, 2)
	return m
}

// flat gives kilometres east and north of the anchor, across the date line too.
func (m sketch) flat(p Point) Point {
	if !m.globe {
		return p
	}
	east := math.Remainder(p[0]-m.anchor[0], 360) * math.Cos(m.anchor[1]*math.Pi/180)
	return Point{east * kmPerDegree, (p[1] - m.anchor[1]) * kmPerDegree}
}

func (m sketch) at(p Point) paper.Point {
	p = m.flat(p)
	return paper.Point{X: m.box.X + m.box.W/2 + (p[0]-m.centre[0])*m.scale, Y: m.box.Y + m.box.H/2 - (p[1]-m.centre[1])*m.scale}
}

func (m sketch) place(place routing.Place) paper.Point {
	p, _ := pointOf(place)
	return m.at(p)
}

func (m sketch) line(pen paper.Pen, line []Point) {
	points := make([]paper.Point, len(line))
	for i, p := range line {
		points[i] = m.at(p)
	}
	m.d.Line(pen, points...)
}

// arrows show which way a line runs, on each long straight piece and now and then between bends.
func (m sketch) arrows(colour paper.Colour, line []Point) {
	unmarked := 0.0
	for i := 1; i < len(line); i++ {
		a, b := m.at(line[i-1]), m.at(line[i])
		span := apart(a, b)
		if unmarked += span; span > 11 || span > 1 && unmarked > 25 {
			unmarked = 0
			m.arrow(colour, a, b, 1.1)
		}
	}
}

// arrow stands between two points, and points to the second.
func (m sketch) arrow(colour paper.Colour, a, b paper.Point, size float64) {
	x, y, dx, dy := (a.X+b.X)/2, (a.Y+b.Y)/2, size*(b.X-a.X)/apart(a, b), size*(b.Y-a.Y)/apart(a, b)
	m.d.Polygon(paper.Pen{Fill: colour},
		paper.Point{X: x + 1.3*dx, Y: y + 1.3*dy}, paper.Point{X: x - dx - dy, Y: y - dy + dx}, paper.Point{X: x - dx + dy, Y: y - dy - dx})
}

const badgeRadius = 2.2

// numbers labels a trip's stops. A label that would cover another stands aside, on a thread.
func (m sketch) numbers(t trip) {
	taken, stops := []paper.Point{m.place(t.calls[0].place)}, deliveriesAmong(t.calls)
	for _, stop := range stops {
		at := m.place(stop.place)
		free := m.freeNear(at, taken)
		if free != at {
			m.d.Line(paper.Pen{Colour: paper.Muted, Width: 0.2}, at, free)
			m.d.Circle(paper.Pen{Fill: paper.Accent}, at, 0.6)
		}
		taken = append(taken, free)
	}
	for i, stop := range stops {
		badge(m.d, taken[1+i], stop.sequence)
	}
}

// freeNear searches outward on a spiral, and gives up where the map is too crowded.
func (m sketch) freeNear(at paper.Point, taken []paper.Point) paper.Point {
	const goldenAngle = 2.39996
	for i := range 150 {
		sin, cos := math.Sincos(float64(i) * goldenAngle)
		reach := 0.9 * math.Sqrt(float64(i))
		p := paper.Point{X: at.X + reach*cos, Y: at.Y + reach*sin}
		inside := math.Abs(p.X-m.box.X-m.box.W/2) < m.box.W/2-badgeRadius && math.Abs(p.Y-m.box.Y-m.box.H/2) < m.box.H/2-badgeRadius
		if inside && !slices.ContainsFunc(taken, func(q paper.Point) bool { return apart(p, q) < 2*badgeRadius }) {
			return p
		}
	}
	return at
}

func apart(a, b paper.Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

// badge is a stop's number, on the map and in the table.
func badge(d *paper.Document, at paper.Point, n int) {
	style := paper.Style{Size: 7, Bold: true, Colour: paper.White}
	if n >= 100 {
		style.Size = 5.5
	}
	d.Circle(paper.Pen{Fill: paper.Accent, Colour: paper.White, Width: 0.25}, at, badgeRadius)
	d.Text(at.X, at.Y+style.Size/8, style.Centred(), strconv.Itoa(n))
}

func depotMark(d *paper.Document, at paper.Point, side float64) {
	d.Rect(paper.Pen{Fill: paper.Ink, Colour: paper.White, Width: 0.25}, paper.Box{X: at.X - side/2, Y: at.Y - side/2, W: side, H: side}, side/5)
}

// scaleBar shows a round distance in the bottom left corner.
func (m sketch) scaleBar() {
	if !m.globe {
		return
	}
	km := math.Pow(10, math.Floor(math.Log10(25/m.scale)))
	for _, factor := range []float64{5, 2} {
		if factor*km*m.scale <= 25 {
			km *= factor
			break
		}
	}
	text := words.Number(km) + " km"
	if km < 1 {
		text = words.Number(1000*km) + " m"
	}
	x, y, end := m.box.X+3, m.box.Y+m.box.H-2.5, m.box.X+3+km*m.scale
	m.d.Line(paper.Pen{Colour: paper.Muted, Width: 0.25}, paper.Point{X: x, Y: y - 1}, paper.Point{X: x, Y: y}, paper.Point{X: end, Y: y}, paper.Point{X: end, Y: y - 1})
	m.d.Text(end+1.5, y+0.2, paper.Small, text)
	m.d.Text(m.box.X+m.box.W-3, m.box.Y+5, paper.Small.Right(), "N ↑")
}

// drawFrame maps one frame's routes, and rings the stops at risk. The map has room for the given points,
// and each route has the colour at its place in the list.
func (s schedule) drawFrame(d *paper.Document, box paper.Box, room []Point, frame int, colours []int) {
	m := newSketch(d, box, s.globe, room)
	dot := min(0.6, 8/math.Sqrt(float64(len(s.in.Stops))))
	tours := slices.DeleteFunc(slices.Clone(s.tours), func(t tour) bool { return t.frame != frame })
	for i, t := range tours {
		m.line(paper.Pen{Colour: routeColour(colours[i]), Width: dot / 2}, s.line(t.trip))
	}
	for i, t := range tours {
		for _, stop := range deliveriesAmong(t.calls) {
			d.Circle(paper.Pen{Fill: routeColour(colours[i])}, m.place(stop.place), dot)
		}
	}
	for _, e := range s.events() {
		if e.kind == delivery && e.frame == frame && e.risk() >= notableRisk {
			d.Circle(paper.Pen{Colour: paper.Risk, Width: dot / 2}, m.place(e.place), 2.2*dot)
		}
	}
	for _, e := range s.unserved {
		d.Circle(paper.Pen{Colour: paper.Muted, Fill: paper.White, Width: dot / 2}, m.place(e.place), 1.3*dot)
	}
	for _, depot := range s.in.Depots {
		depotMark(d, m.place(depot.Place), 2.8)
	}
	m.scaleBar()
}
