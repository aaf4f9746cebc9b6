package chart

import (
	"cmp"
	"html"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A Point is a plan on the frontier.
type Point struct {
	Cost, Reliability float64
	// Interval is the confidence interval of Reliability.
	Interval [2]float64
	// Failures is the mean number in a day.
	Failures float64
	// Measure is what a MeasureFrontier draws cost against.
	Measure float64
	// ID is the link's element id, URL where it leads, and Label what it reads as.
	ID, URL, Label string

	Deterministic, Recommended, Selected bool
	// BaseName, if set, stands for the word "Deterministic".
	BaseName string
	// Given names a plan that the search did not choose. It stands off the curve.
	Given string
}

// Frontier draws cost against reliability, with each point a link. It needs at least one point.
// The baseline's points lead nowhere, and a target of 0 is none.
func Frontier(points, baseline []Point, name string, target float64) Chart {
	p := newPlot(name)
	p.X.Tick.Marker, p.Y.Tick.Marker = roundTicks(0.01, 100, "%"), roundTicks(0, 1, "")
	reliability := func(point Point) float64 { return point.Reliability }
	if len(baseline) > 0 {
		p.Add(curve("baseline", baseline, reliability))
	}
	p.Add(curve("curve", points, reliability))
	for _, point := range points {
		p.Add(line("interval", plotter.XY{X: point.Interval[0], Y: point.Cost}, plotter.XY{X: point.Interval[1], Y: point.Cost}))
	}
	if target > 0 {
		p.X.Min = min(p.X.Min, target)
	}
	leaveMargins(p)
	if target > 0 {
		p.Add(line("target", plotter.XY{X: target, Y: p.Y.Min}, plotter.XY{X: target, Y: p.Y.Max}))
	}
	return Chart{300, p, "group", "Plans by cost and share of " + strings.ToLower(name), func(c *canvas, at func(x, y float64) vg.Point) {
		if target > 0 {
			c.text(at(target, p.Y.Max).Add(vg.Point{X: -6, Y: -2}), "end", "name target", "Target "+words.Number(100*target)+"%")
		}
		for _, point := range baseline {
			c.markup(`<g class="padded" role="img" aria-label="%s"><title>%[1]s</title>`, html.EscapeString(point.Label))
			c.circle(at(point.Reliability, point.Cost), 3.5, "mark padding")
			c.markup("</g>")
		}
		drawPoints(c, points, func(point Point) vg.Point { return at(point.Reliability, point.Cost) })
	}}
}

// FailureFrontier is the Frontier of plans that have no good day. Its scale runs backwards, so that safer is still to the right.
func FailureFrontier(points []Point, name string) Chart {
	p := newPlot(name)
	p.X.Tick.Marker, p.Y.Tick.Marker = roundTicks(1, 1, ""), roundTicks(0, 1, "")
	p.X.Scale = plot.InvertedScale{Normalizer: plot.LinearScale{}}
	failures := func(point Point) float64 { return point.Failures }
	p.Add(curve("curve", points, failures))
	for _, point := range points {
		p.X.Min, p.X.Max = 0, max(p.X.Max, 1.06*point.Failures)
		p.Y.Min, p.Y.Max = min(p.Y.Min, point.Cost), max(p.Y.Max, point.Cost)
	}
	leaveRoom(&p.Y)
	return Chart{300, p, "group", "Plans by cost and " + strings.ToLower(name), func(c *canvas, at func(x, y float64) vg.Point) {
		drawPoints(c, points, func(point Point) vg.Point { return at(point.Failures, point.Cost) })
	}}
}

// MeasureFrontier draws cost against some other total of the plans, such as their open sites.
func MeasureFrontier(points []Point, name string) Chart {
	p := newPlot(name)
	measure, step := func(point Point) float64 { return point.Measure }, 1.0
	p.Add(curve("curve", points, measure))
	for _, point := range points {
		p.X.Min, p.X.Max = min(p.X.Min, point.Measure), max(p.X.Max, point.Measure)
		p.Y.Min, p.Y.Max = min(p.Y.Min, point.Cost), max(p.Y.Max, point.Cost)
		if point.Measure != math.Trunc(point.Measure) {
			step = 0
		}
	}
	p.X.Tick.Marker, p.Y.Tick.Marker = roundTicks(step, 1, ""), roundTicks(0, 1, "")
	margin := cmp.Or(0.06*(p.X.Max-p.X.Min), 1)
	p.X.Min, p.X.Max = p.X.Min-margin, p.X.Max+margin
	leaveRoom(&p.Y)
	return Chart{300, p, "group", "Plans by cost and " + strings.ToLower(name), func(c *canvas, at func(x, y float64) vg.Point) {
		drawPoints(c, points, func(point Point) vg.Point { return at(point.Measure, point.Cost) })
	}}
}

func drawPoints(c *canvas, points []Point, at func(Point) vg.Point) {
	for _, point := range points {
		point.drawLink(c, at(point))
	}
	var named namePlaces
	for _, point := range points {
		point.drawName(c, named.clear(at(point), point))
	}
}

// namePlaces are where the names of given plans stand.
type namePlaces []vg.Point

// clear moves a given plan's name down until it covers none before it.
func (n *namePlaces) clear(at vg.Point, point Point) vg.Point {
	const width, height = 100, 14
	if point.Given == "" || point.Given == solver.Edited {
		return at
	}
	for slices.ContainsFunc(*n, func(other vg.Point) bool {
		return math.Abs(float64(other.X-at.X)) < width && math.Abs(float64(other.Y-at.Y)) < height
	}) {
		at.Y--
	}
	*n = append(*n, at)
	return at
}

// curve joins the points that the search chose.
func curve(style class, points []Point, x func(Point) float64) *plotter.Line {
	var corners []plotter.XY
	for _, point := range points {
		if point.Given == "" {
			corners = append(corners, plotter.XY{X: x(point), Y: point.Cost})
		}
	}
	slices.SortFunc(corners, func(a, b plotter.XY) int { return cmp.Compare(a.X, b.X) })
	return line(style, corners...)
}

// leaveMargins keeps points and their names off the axes, and ends the scale at every day good.
func leaveMargins(p *plot.Plot) {
	p.X.Min, p.X.Max = min(max(0, math.Floor(p.X.Min*10-0.3)/10), 0.9), 1
	p.X.Min -= 0.02 * (1 - p.X.Min)
	leaveRoom(&p.Y)
}

func leaveRoom(costs *plot.Axis) {
	margin := cmp.Or(0.14*(costs.Max-costs.Min), 0.01*math.Abs(costs.Max), 1)
	costs.Min, costs.Max = costs.Min-margin, costs.Max+margin
}

func (p Point) drawLink(c *canvas, at vg.Point) {
	label := html.EscapeString(p.Label)
	c.markup(`<a id="%s" class="point" href="%s" data-plan="" aria-current="%t" aria-label="%s"><title>%s</title>`,
		html.EscapeString(p.ID), html.EscapeString(p.URL), p.Selected, label, label)
	if p.Selected {
		c.circle(at, 11, "halo selected")
	} else {
		c.circle(at, 11, "halo")
	}
	switch {
	case p.Deterministic:
		c.fourCorners(at, vg.Point{X: 5.5, Y: 5.5}, "mark deterministic")
	case p.Recommended:
		c.fourCorners(at, vg.Point{X: 8}, "mark recommended")
	case p.Given != "":
		c.fourCorners(at, vg.Point{X: 4.5, Y: 4.5}, "mark")
	default:
		c.circle(at, 5, "mark")
	}
	c.markup("</a>")
}

// drawName writes above a point and to its left, which a rising curve leaves free, or else below it.
func (p Point) drawName(c *canvas, at vg.Point) {
	const nameWidth = 190
	var name string
	style := class("name recommended")
	switch {
	case p.Deterministic && p.Recommended:
		name = cmp.Or(p.BaseName, "Deterministic") + ", recommended"
	case p.Deterministic:
		name = cmp.Or(p.BaseName, "Deterministic")
	case p.Recommended:
		name = "Recommended"
	case p.Given != "" && p.Selected, p.Given != "" && p.Given != solver.Edited: // edits crowd round their originals
		name, style = p.Given, "name"
	default:
		return
	}
	switch {
	case p.Deterministic && at.X < Width-nameWidth:
		c.text(at.Add(vg.Point{X: 8, Y: -21}), "start", "name", name)
	case p.Deterministic:
		c.text(at.Add(vg.Point{X: -8, Y: -21}), "end", "name", name)
	case at.X < nameWidth:
		c.text(at.Add(vg.Point{X: -6, Y: 18}), "start", style, name)
	default:
		c.text(at.Add(vg.Point{X: -10, Y: 12}), "end", style, name)
	}
}
