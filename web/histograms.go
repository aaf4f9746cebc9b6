package web

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/web/chart"
	"github.com/hedgeroute/hedgeroute/web/words"
)

// A histogram is one side's simulated days, by one quantity.
type histogram struct {
	Side
	chart.Chart
	mean, p95 string
}

// histograms gives a row of charts for what went wrong in a day, and one for its cost.
// Where every day costs the same, as when only traffic varies, the second is left out.
func (c *Comparison) histograms() [][]histogram {
	var costs, failures []chart.Days
	for _, side := range c.Sides() {
		s := c.Pool.Plans[side.Plan].Simulation
		costs = append(costs, chart.Days{Histogram: s.Costs, Mean: s.MeanCost, P95: s.P95Cost})
		failures = append(failures, summarise(s.Failures))
	}
	rows := [][]histogram{c.histogramRow("Things that went wrong in the day", true, failures)}
	if slices.ContainsFunc(costs, varies) {
		rows = append(rows, c.histogramRow("Cost of the day", false, costs))
	}
	return rows
}

func (c *Comparison) histogramRow(quantity string, whole bool, days []chart.Days) []histogram {
	var row []histogram
	for i, drawn := range chart.Histograms(quantity, whole, days...) {
		row = append(row, histogram{c.Sides()[i], drawn, words.Number(days[i].Mean), words.Number(days[i].P95)})
	}
	return row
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
