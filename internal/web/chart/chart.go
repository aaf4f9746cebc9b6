// Package chart draws the frontier and the histograms with gonum/plot, for a page or for paper.
package chart

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// Width is every chart's, in its own units. A surface scales it to fit.
const Width = 560

// A Chart is a plot that is ready to be drawn.
type Chart struct {
	Height float64

	plot *plot.Plot
	// role and label are for screen readers.
	role, label string
	// marks draws on top of the plot, given a way to find a value's place.
	marks func(c *canvas, at func(x, y float64) vg.Point)
}

// Draw draws the chart on a surface.
func (c Chart) Draw(surface Surface) {
	on := &canvas{surface: surface, height: vg.Length(c.Height)}
	area := draw.Crop(draw.NewCanvas(on, Width, on.height), 6, -14, 2, -16)
	on.markup(`<g aria-hidden="true">`)
	c.plot.Draw(area)
	on.markup("</g>")
	data := c.plot.DataCanvas(area)
	toX, toY := c.plot.Transforms(&data)
	c.marks(on, func(x, y float64) vg.Point { return vg.Point{X: toX(x), Y: toY(y)} })
}

// newPlot returns a plot with level grid lines and no frame.
func newPlot(xLabel string) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Padding = 0
		axis.Tick.Length = 8
		axis.Tick.Label.Color, axis.Label.TextStyle.Color = class("tick"), class("axis-label")
		axis.Tick.Label.Font.Size, axis.Label.TextStyle.Font.Size = 15, 15
	}
	p.X.Label.Text, p.X.Label.Padding = xLabel, 4
	p.X.Color = class("axis")
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = nil, class("grid")
	p.Add(grid)
	return p
}

// line returns a plotter of straight lines through the points.
func line(style class, points ...plotter.XY) *plotter.Line {
	return &plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: style, Width: 1}}
}

// roundTicks marks about five round values, at least minStep apart, as multiples of scale with a suffix.
func roundTicks(minStep, scale float64, suffix string) plot.Ticker {
	return plot.TickerFunc(func(low, high float64) []plot.Tick {
		step := max(roundStep((high-low)/6), minStep)
		decimals := max(0, int(math.Ceil(-math.Log10(step*scale)-1e-9)))
		var ticks []plot.Tick
		for i := math.Ceil(low/step - 1e-9); i*step <= high+step*1e-9 && len(ticks) < 12; i++ {
			value := min(max(i*step, low), high)
			ticks = append(ticks, plot.Tick{Value: value, Label: words.Fixed(value*scale, decimals) + suffix})
		}
		return ticks
	})
}

// roundStep is the least of 1, 2, 5, 10, 20 and so on that reaches x.
func roundStep(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= x {
			return factor * power
		}
	}
	return 10 * power
}
