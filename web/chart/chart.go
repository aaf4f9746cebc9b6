// Package chart draws the frontier and the histograms with gonum/plot, as SVG to be placed in
// a page. All text is escaped, and colours and line widths are left to static/css/charts.css.
package chart

import (
	"html"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/hedgeroute/hedgeroute/web/words"
)

// width is every chart's, in its own units. The page scales it to fit.
const width = 560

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

// render draws the plot, and then whatever marks is to add, given a way to find a value's place.
func render(p *plot.Plot, height vg.Length, role, label string, marks func(c *canvas, at func(x, y float64) vg.Point)) string {
	c := &canvas{height: height}
	c.printf(`<svg class="chart" viewBox="0 0 %d %g" role="%s" aria-label="%s"><g aria-hidden="true">`,
		width, float64(height), role, html.EscapeString(label))
	area := draw.Crop(draw.NewCanvas(c, width, height), 6, -14, 2, -16)
	p.Draw(area)
	c.printf("</g>")
	data := p.DataCanvas(area)
	toX, toY := p.Transforms(&data)
	marks(c, func(x, y float64) vg.Point { return vg.Point{X: toX(x), Y: toY(y)} })
	c.printf("</svg>")
	return c.svg.String()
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
