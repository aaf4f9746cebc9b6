package chart

import (
	"fmt"
	"html"
	"image"
	"image/color"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// A class is a colour that the style sheet decides, so that one chart serves every theme.
type class string

// RGBA makes a class a color.Color. It is opaque, so that gonum/plot draws with it.
func (class) RGBA() (r, g, b, a uint32) { return 0, 0, 0, 0xffff }

// A canvas is a vg.Canvas that writes SVG with classes. gonum's own writes fixed colours
// and fonts, which could not follow the page's theme.
//
// Charts use straight lines and level text only, so it neither turns nor scales.
type canvas struct {
	svg    strings.Builder
	height vg.Length
	pen    pen
	saved  []pen
}

type pen struct {
	class  class
	origin vg.Point
}

func (c *canvas) SetColor(colour color.Color) { c.pen.class, _ = colour.(class) }
func (c *canvas) Translate(by vg.Point)       { c.pen.origin = c.pen.origin.Add(by) }
func (c *canvas) Push()                       { c.saved = append(c.saved, c.pen) }
func (c *canvas) Stroke(path vg.Path)         { c.path("stroke", path) }
func (c *canvas) Fill(path vg.Path)           { c.path("fill", path) }

func (*canvas) SetLineWidth(vg.Length)              {}
func (*canvas) SetLineDash([]vg.Length, vg.Length)  {}
func (*canvas) Rotate(float64)                      {}
func (*canvas) Scale(_, _ float64)                  {}
func (*canvas) DrawImage(vg.Rectangle, image.Image) {}

func (c *canvas) Pop() {
	last := len(c.saved) - 1
	c.pen, c.saved = c.saved[last], c.saved[:last]
}

// FillString anchors text at its middle, since the page's font is not the one measured here.
func (c *canvas) FillString(face font.Face, at vg.Point, text string) {
	at.X += face.Width(text) / 2
	c.text(at, "middle", c.pen.class, text)
}

func (c *canvas) text(at vg.Point, anchor string, style class, text string) {
	x, y := c.place(at)
	c.printf(`<text class="%s" x="%.1f" y="%.1f" text-anchor="%s">%s</text>`, style, x, y, anchor, html.EscapeString(text))
}

func (c *canvas) circle(at vg.Point, radius float64, style class) {
	x, y := c.place(at)
	c.printf(`<circle class="%s" cx="%.1f" cy="%.1f" r="%g"/>`, style, x, y, radius)
}

func (c *canvas) path(paint string, path vg.Path) {
	if c.pen.class == "" || len(path) == 0 {
		return
	}
	c.printf(`<path class="%s %s" d="`, paint, c.pen.class)
	for _, step := range path {
		x, y := c.place(step.Pos)
		switch step.Type {
		case vg.MoveComp:
			c.printf("M%.1f %.1f", x, y)
		case vg.LineComp:
			c.printf("L%.1f %.1f", x, y)
		case vg.CloseComp:
			c.printf("Z")
		}
	}
	c.printf(`"/>`)
}

// place turns gonum's coordinates, which run upward, into SVG's.
func (c *canvas) place(p vg.Point) (x, y float64) {
	p = p.Add(c.pen.origin)
	return float64(p.X), float64(c.height - p.Y)
}

func (c *canvas) printf(format string, args ...any) { fmt.Fprintf(&c.svg, format, args...) }
