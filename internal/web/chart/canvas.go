package chart

import (
	"image"
	"image/color"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// A Surface is what a chart is drawn on. Its coordinates are the chart's, from the top left.
// A style is a list of classes, whose looks the surface decides.
type Surface interface {
	// Line joins the points, and Shape fills what they enclose.
	Line(style string, points []vg.Point)
	Shape(style string, points []vg.Point)
	Circle(style string, centre vg.Point, radius float64)
	// Text stands on a point, which is at its "start", "middle" or "end".
	Text(style, anchor string, at vg.Point, text string)
}

// A class is a colour that the surface decides, so that one chart serves every theme.
type class string

// RGBA makes a class a color.Color. It is opaque, so that gonum/plot draws with it.
func (class) RGBA() (r, g, b, a uint32) { return 0, 0, 0, 0xffff }

// A canvas is a vg.Canvas that draws on a Surface with classes. gonum's own write fixed colours
// and fonts, which could not follow the page's theme.
//
// Charts use straight lines and level text only, so it neither turns nor scales.
type canvas struct {
	surface Surface
	height  vg.Length
	pen     pen
	saved   []pen
}

type pen struct {
	class  class
	origin vg.Point
}

func (c *canvas) SetColor(colour color.Color) { c.pen.class, _ = colour.(class) }
func (c *canvas) Translate(by vg.Point)       { c.pen.origin = c.pen.origin.Add(by) }
func (c *canvas) Push()                       { c.saved = append(c.saved, c.pen) }
func (c *canvas) Stroke(path vg.Path)         { c.path(c.surface.Line, path) }
func (c *canvas) Fill(path vg.Path)           { c.path(c.surface.Shape, path) }

func (*canvas) SetLineWidth(vg.Length)              {}
func (*canvas) SetLineDash([]vg.Length, vg.Length)  {}
func (*canvas) Rotate(float64)                      {}
func (*canvas) Scale(_, _ float64)                  {}
func (*canvas) DrawImage(vg.Rectangle, image.Image) {}

func (c *canvas) Pop() {
	last := len(c.saved) - 1
	c.pen, c.saved = c.saved[last], c.saved[:last]
}

// FillString anchors text at its middle, since the surface's font is not the one measured here.
func (c *canvas) FillString(face font.Face, at vg.Point, text string) {
	at.X += face.Width(text) / 2
	c.text(at, "middle", c.pen.class, text)
}

func (c *canvas) text(at vg.Point, anchor string, style class, text string) {
	c.surface.Text(string(style), anchor, c.place(at), text)
}

func (c *canvas) circle(at vg.Point, radius float64, style class) {
	c.surface.Circle(string(style), c.place(at), radius)
}

// fourCorners fills the square that has a corner at that offset from its centre.
func (c *canvas) fourCorners(centre, corner vg.Point, style class) {
	var corners []vg.Point
	for range 4 {
		corners = append(corners, c.place(centre.Add(corner)))
		corner = vg.Point{X: -corner.Y, Y: corner.X}
	}
	c.surface.Shape(string(style), corners)
}

func (c *canvas) path(paint func(string, []vg.Point), path vg.Path) {
	var points []vg.Point
	for _, step := range path {
		if step.Type != vg.CloseComp {
			points = append(points, c.place(step.Pos))
		}
	}
	if c.pen.class != "" && len(points) > 0 {
		paint(string(c.pen.class), points)
	}
}

// place turns gonum's coordinates, which run upward, into the surface's.
func (c *canvas) place(p vg.Point) vg.Point {
	p = p.Add(c.pen.origin)
	return vg.Point{X: p.X, Y: c.height - p.Y}
}

// markup adds what only a page has, such as links. Other surfaces do without.
func (c *canvas) markup(format string, args ...any) {
	if page, ok := c.surface.(*svg); ok {
		page.printf(format, args...)
	}
}
