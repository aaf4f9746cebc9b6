package paper

import (
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/hedgeroute/hedgeroute/internal/web/chart"
)

// Chart draws one of the pages' charts at that width, with its bars in that colour. It returns its height.
func (d *Document) Chart(c chart.Chart, x, y, width float64, bars Colour) float64 {
	s := surface{d, Point{X: x, Y: y}, width / chart.Width, bars}
	c.Draw(s)
	return c.Height * s.scale
}

// pens are to paper what static/css/charts.css is to the pages. A style with none is not drawn.
var pens = map[string]Pen{
	"grid":               {Colour: Rule, Width: 0.2},
	"axis":               {Colour: StrongRule, Width: 0.25},
	"curve":              {Colour: Faint, Width: 0.6},
	"baseline":           {Colour: Warn, Width: 0.3, Dashed: true},
	"target":             {Colour: Ink, Width: 0.2, Dashed: true},
	"interval":           {Colour: Muted, Width: 0.3},
	"mean":               {Colour: Ink, Width: 0.3},
	"p95":                {Colour: Ink, Width: 0.3, Dashed: true},
	"estimate":           {Colour: Warn, Width: 0.4},
	"halo selected":      {Colour: Accent, Width: 0.3, Fill: Soft},
	"mark":               {Colour: Accent, Width: 0.45, Fill: White},
	"mark padding":       {Fill: Warn},
	"mark deterministic": {Fill: Base},
	"mark recommended":   {Fill: Accent},
}

type surface struct {
	d      *Document
	origin Point
	scale  float64
	bars   Colour
}

func (s surface) place(points ...vg.Point) (placed []Point) {
	for _, p := range points {
		placed = append(placed, Point{X: s.origin.X + float64(p.X)*s.scale, Y: s.origin.Y + float64(p.Y)*s.scale})
	}
	return placed
}

func (s surface) Line(style string, points []vg.Point) {
	if pen, ok := pens[style]; ok {
		s.d.Line(pen, s.place(points...)...)
	}
}

func (s surface) Shape(style string, points []vg.Point) {
	pen, ok := pens[style]
	if !ok {
		pen = Pen{Fill: s.bars}
	}
	s.d.Polygon(pen, s.place(points...)...)
}

func (s surface) Circle(style string, centre vg.Point, radius float64) {
	if pen, ok := pens[style]; ok {
		s.d.Circle(pen, s.place(centre)[0], radius*s.scale)
	}
}

func (s surface) Text(style, anchor string, at vg.Point, text string) {
	look := Style{Size: 7, Colour: Muted, Anchor: map[string]float64{"middle": 0.5, "end": 1}[anchor]}
	if strings.HasPrefix(style, "name") {
		look.Bold, look.Colour = true, Ink
	}
	if strings.HasSuffix(style, "recommended") {
		look.Colour = Accent
	}
	p := s.place(at)[0]
	s.d.Text(p.X, p.Y, look, text)
}
