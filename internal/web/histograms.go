package web

import (
	"cmp"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/web/chart"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A histogram is one side's simulated days, by one quantity.
type histogram struct {
	Side
	chart.Chart
	mean, p95 string
	estimated bool
}

// histograms gives a row of charts for what went wrong in a day, and one for its cost.
// Where every day costs the same, as when only traffic varies, the second is left out.
func (c *Comparison) histograms() [][]histogram {
	var costs, failures []chart.Days
	for _, side := range c.Sides() {
		s := side.Get().Simulation
		estimate := chart.Estimate{From: s.Costs.From, Width: s.Costs.Width, Days: s.Estimate}
		costs = append(costs, chart.Days{Histogram: s.Costs, Mean: s.MeanCost, P95: s.P95Cost, Estimate: estimate})
		failures = append(failures, summarise(s.Failures))
	}
	var rows [][]histogram
	if c.byGoodDays() {
		rows = append(rows, c.histogramRow(words.Capital(cmp.Or(c.Terms.Success.Failures, "things that went wrong"))+" in the "+c.Terms.Day(), true, failures))
	}
	if rows == nil || slices.ContainsFunc(costs, varies) {
		if c.Other().Guest {
			costs[0].Histogram, costs[1].Histogram = onCommonBins(costs[0].Histogram, costs[1].Histogram)
		}
		rows = append(rows, c.histogramRow(WithUnit("Cost of the "+c.Terms.Day(), c.currency()), false, costs))
	}
	return rows
}

func (c *Comparison) histogramRow(quantity string, whole bool, days []chart.Days) []histogram {
	var row []histogram
	for i, drawn := range chart.Histograms(quantity, whole, days...) {
		row = append(row, histogram{c.Sides()[i], drawn, words.Number(days[i].Mean), words.Number(days[i].P95), days[i].Estimate.Days != nil})
	}
	return row
}

// onCommonBins merges the bins of two runs into the narrowest that split none of either's.
// Bins start at multiples of their width, which is 1, 2, 2.5 or 5 times a power of ten.
func onCommonBins(a, b solver.Histogram) (solver.Histogram, solver.Histogram) {
	narrow, wide := min(a.Width, b.Width), max(a.Width, b.Width)
	width := wide
	for math.Abs(math.Remainder(width/narrow, 1)) > 1e-6 && width < 10*wide {
		width += wide
	}
	merge := func(h solver.Histogram) solver.Histogram {
		merged := solver.Histogram{From: width * math.Floor((h.From+h.Width/2)/width), Width: width}
		for i, count := range h.Counts {
			bin := int((h.From + (float64(i)+0.5)*h.Width - merged.From) / width)
			if bin == len(merged.Counts) {
				merged.Counts = append(merged.Counts, 0)
			}
			merged.Counts[bin] += count
		}
		return merged
	}
	return merge(a), merge(b)
}

func varies(days chart.Days) bool {
	filled := 0
	for _, count := range days.Counts {
		filled += min(count, 1)
	}
	return filled > 1
}

// summarise finds the mean and the 95th percentile of a histogram of whole numbers.
func summarise(h solver.Histogram) chart.Days {
	days := chart.Days{Histogram: h}
	total, below := 0, 0
	for _, count := range h.Counts {
		total += count
	}
	for i, count := range h.Counts {
		if count == 0 {
			continue
		}
		value := h.From + float64(i)*h.Width
		days.Mean += value * float64(count) / float64(total)
		if 100*below < 95*total {
			days.P95 = value
		}
		below += count
	}
	return days
}
