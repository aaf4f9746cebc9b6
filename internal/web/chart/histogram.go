package chart

import (
	"cmp"
	"math"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// Days is one plan's simulated days, by some quantity.
type Days struct {
	solver.Histogram
	Mean, P95 float64
	Estimate  Estimate
}

// An Estimate is the days that a formula expects in bins of its own. It is drawn as a line over the bars.
type Estimate struct {
	From, Width float64
	Days        []float64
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
		for _, point := range days.curve() {
			low, high, tallest = min(low, point.X), max(high, point.X), max(tallest, point.Y)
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
		if curve := days.curve(); curve != nil {
			p.Add(line("estimate", curve...))
		}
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
	var bars []plotter.HistogramBin
	total := d.total()
	for i, count := range d.Counts {
		from := d.From + float64(i)*d.Width
		if whole {
			from -= d.Width / 2
		}
		if count > 0 {
			bars = append(bars, plotter.HistogramBin{Min: from + 0.07*d.Width, Max: from + 0.93*d.Width, Weight: float64(count) / total})
		}
	}
	return bars
}

func (d Days) total() (days float64) {
	for _, count := range d.Counts {
		days += float64(count)
	}
	return days
}

// curve gives the estimate on the scale of the bars, without the tails that would only lie on the axis.
func (d Days) curve() (points []plotter.XY) {
	const visible = 1e-4
	e, total := d.Estimate, d.total()
	first, last := len(e.Days), 0
	for i, days := range e.Days {
		if days > visible*total {
			first, last = min(first, i), i
		}
	}
	for i := max(0, first-1); first <= last && i < min(len(e.Days), last+2); i++ {
		points = append(points, plotter.XY{X: e.From + (float64(i)+0.5)*e.Width, Y: e.Days[i] / total * d.Width / e.Width})
	}
	return points
}

// rule draws an upright line from the axis to the top of the chart.
func rule(c *canvas, style class, foot vg.Point) {
	var path vg.Path
	path.Move(foot)
	path.Line(vg.Point{X: foot.X, Y: c.height - 6})
	c.SetColor(style)
	c.Stroke(path)
}
