package chart

import (
	"cmp"
	"math"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/web/words"
)

// Days is one plan's simulated days, by some quantity.
type Days struct {
	solver.Histogram
	Mean, P95 float64
}

// Histograms draws each plan's days on the same scales, so that the charts can be compared by eye.
// With whole set, the bins stand for the whole numbers at which they start.
func Histograms(quantity string, whole bool, plans ...Days) []Chart {
	bars := make([][]plotter.HistogramBin, len(plans))
	low, high, tallest := math.Inf(1), math.Inf(-1), 0.0
	for i, days := range plans {
		bars[i] = days.bars(whole)
		low, high = min(low, days.Mean, days.P95), max(high, days.Mean, days.P95)
		for _, bar := range bars[i] {
			low, high, tallest = min(low, bar.Min), max(high, bar.Max), max(tallest, bar.Weight)
		}
	}
	minStep := 0.0
	if whole {
		minStep, high = 1, max(high, 4.5)
	}
	margin := cmp.Or(0.02*(high-low), 1)

	charts := make([]Chart, len(plans))
	for i, days := range plans {
		p := newPlot(quantity)
		p.X.Tick.Marker, p.Y.Tick.Marker = roundTicks(minStep, 1, ""), roundTicks(roundStep(cmp.Or(tallest, 1)/3), 100, "%")
		p.Add(&plotter.Histogram{Bins: bars[i], FillColor: class("bar")})
		p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = low-margin, high+margin, 0, cmp.Or(tallest, 1)*1.04
		label := quantity + ": mean " + words.Number(days.Mean) + ", 95th percentile " + words.Number(days.P95)
		charts[i] = Chart{190, p, "img", label, func(c *canvas, at func(x, y float64) vg.Point) {
			rule(c, "mean", at(days.Mean, 0))
			rule(c, "p95", at(days.P95, 0))
		}}
	}
	return charts
}

// bars gives each bin's share of the days, narrowed to leave a gap. Empty bins are left out.
func (d Days) bars(whole bool) []plotter.HistogramBin {
	total := 0
	for _, count := range d.Counts {
		total += count
	}
	var bars []plotter.HistogramBin
	for i, count := range d.Counts {
		from := d.From + float64(i)*d.Width
		if whole {
			from -= d.Width / 2
		}
		if count > 0 {
			bars = append(bars, plotter.HistogramBin{Min: from + 0.07*d.Width, Max: from + 0.93*d.Width, Weight: float64(count) / float64(total)})
		}
	}
	return bars
}

// rule draws an upright line from the axis to the top of the chart.
func rule(c *canvas, style class, foot vg.Point) {
	var path vg.Path
	path.Move(foot)
	path.Line(vg.Point{X: foot.X, Y: c.height - 6})
	c.SetColor(style)
	c.Stroke(path)
}
