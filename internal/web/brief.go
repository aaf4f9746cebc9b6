package web

import (
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/web/chart"
)

// A Brief is what the run's page says of a comparison, for a report to say on paper.
type Brief struct {
	// Question heads the frontier, and Weighed names its costs.
	Sentence, Question, Weighed string
	// Plans is the table of plans: its headers, and then a row for each.
	Plans [][]string
	// Trouble lists the rules that the selected plan breaks and the stops that it leaves out.
	Trouble []string

	// A chart is left out if there is nothing for it to show. Days has rows of a histogram for each side.
	Frontier *chart.Chart
	Days     [][]BriefHistogram
}

// BriefMeasures is the column of a Brief's Plans at which the measures start.
const BriefMeasures = 4

// A BriefHistogram is one side's simulated days, by one quantity.
type BriefHistogram struct {
	Side
	chart.Chart
	Mean, P95 string
}

// Brief sums the comparison up.
func (c *Comparison) Brief() Brief {
	b := Brief{Sentence: c.sentence().String(), Question: c.question(), Weighed: c.weighedName("Cost on paper"), Trouble: slices.Concat(c.violations(), c.unserved())}
	headers := []string{"Plan", c.safetyHeading(), c.weighedName("Cost"), "Extra"}
	if c.byLevel() {
		headers[1] = "Level"
	}
	for _, measure := range c.columns(c.base()) {
		headers = append(headers, c.heading(measure.Name))
	}
	b.Plans = [][]string{headers}
	for _, row := range c.rows() {
		safety := row.level
		if !c.byLevel() {
			safety = strings.TrimSpace(row.safety + " " + row.margin)
		}
		b.Plans = append(b.Plans, append([]string{row.name, safety, row.cost, row.extra}, row.measures...))
	}
	if c.hasFrontier() && (!c.Alone() || len(c.Pool.Baseline) > 0) {
		b.Frontier = new(c.frontierChart())
	}
	if !c.simulated() {
		return b
	}
	for _, row := range c.histograms() {
		var sides []BriefHistogram
		for _, h := range row {
			sides = append(sides, BriefHistogram{h.Side, h.Chart, h.mean, h.p95})
		}
		b.Days = append(b.Days, sides)
	}
	return b
}
