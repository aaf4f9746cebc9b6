package chart

import (
	"fmt"
	"html"
	"strings"

	"gonum.org/v1/plot/vg"
)

// SVG returns the chart to be placed in a page. All text is escaped, and colours and line widths
// are left to static/css/charts.css.
func (c Chart) SVG() string {
	var s svg
	s.printf(`<svg class="chart" viewBox="0 0 %d %g" role="%s" aria-label="%s">`, Width, c.Height, c.role, html.EscapeString(c.label))
	c.Draw(&s)
	s.printf("</svg>")
	return s.String()
}

type svg struct{ strings.Builder }

func (s *svg) Line(style string, points []vg.Point)  { s.path("stroke "+style, points, "") }
func (s *svg) Shape(style string, points []vg.Point) { s.path("fill "+style, points, "Z") }

func (s *svg) Circle(style string, centre vg.Point, radius float64) {
	s.printf(`<circle class="%s" cx="%.1f" cy="%.1f" r="%g"/>`, style, centre.X, centre.Y, radius)
}

func (s *svg) Text(style, anchor string, at vg.Point, text string) {
	s.printf(`<text class="%s" x="%.1f" y="%.1f" text-anchor="%s">%s</text>`, style, at.X, at.Y, anchor, html.EscapeString(text))
}

func (s *svg) path(style string, points []vg.Point, end string) {
	s.printf(`<path class="%s" d="M%.1f %.1f`, style, points[0].X, points[0].Y)
	for _, p := range points[1:] {
		s.printf("L%.1f %.1f", p.X, p.Y)
	}
	s.printf(`%s"/>`, end)
}

func (s *svg) printf(format string, args ...any) { fmt.Fprintf(s, format, args...) }
