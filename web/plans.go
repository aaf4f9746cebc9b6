package web

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/web/chart"
	"github.com/hedgeroute/hedgeroute/web/words"
)

// A planRow is a plan in the table of plans.
type planRow struct {
	id, url, name string
	cost, extra   string
	// total is the expected one at the planner's prices, and before the good days without stress.
	total, before string
	// safety is the share of good days or, where there are none, the failures a day.
	safety, level string
	unserved      int
	// interval is the confidence interval of the good days, and margin half its width.
	interval, margin string
	measures         []string

	recommended, selected bool
}

func (c *Comparison) rows() []planRow {
	base, measures := c.base(), c.measures(c.base())
	rows := make([]planRow, len(c.Pool.Plans))
	for i, plan := range c.Pool.Plans {
		row := planRow{
			id: "plan-" + strconv.Itoa(i), url: c.query(c.Key(i)), name: c.Name(i),
			cost: words.Fixed(plan.Cost, words.Decimals(base.Cost)), level: words.Number(plan.Level), unserved: len(plan.Unserved),
			recommended: i == c.Pool.Recommended && !c.Alone(), selected: i == c.Selected,
		}
		if c.deterministic(i) {
			row.name = "Deterministic"
		}
		if i != c.Base && base.Cost > 0 {
			row.extra = words.Fixed(100*(plan.Cost/base.Cost-1), 1) + "%"
			if plan.Cost >= base.Cost {
				row.extra = "+" + row.extra
			}
		}
		if s := plan.Simulation; c.neverGood() {
			row.safety = words.Fixed(failuresADay(plan), 1)
		} else if c.simulated() {
			row.safety = words.Share(s.Reliability)
			row.margin = "±" + words.Fixed(50*(s.Interval[1]-s.Interval[0]), 1)
			row.interval = words.Fixed(100*s.Interval[0], 1) + "% to " + words.Fixed(100*s.Interval[1], 1) + "%"
		}
		if c.priced() {
			row.total = words.Fixed(plan.Simulation.ExpectedTotal, words.Decimals(base.Cost))
		}
		if c.stressed() {
			row.before = words.Share(safety(c.solved()[i]))
		}
		for j, measure := range c.measures(plan) {
			decimals := words.Decimals(measures[j].Value)
			if c.units[measure.Name].Counted {
				decimals = 0
			}
			row.measures = append(row.measures, words.Fixed(measure.Value, decimals))
		}
		rows[i] = row
	}
	return rows
}

func (c *Comparison) safetyHeading() string {
	if c.neverGood() {
		return "Failures a day"
	}
	return "Good days"
}

// heading names a measure's column.
func (c *Comparison) heading(measure string) string {
	return cmp.Or(c.units[measure].Heading, words.Capital(measure))
}

// frontier is the SVG of a simulated pool's plans.
func (c *Comparison) frontier() string { return c.frontierChart().SVG() }

func (c *Comparison) frontierChart() chart.Chart {
	var points []chart.Point
	for i, row := range c.rows() {
		plan := c.Pool.Plans[i]
		label := c.Name(i) + ": cost " + c.money(row.cost) + ", " + row.safety + " " + strings.ToLower(c.safetyHeading())
		if row.interval != "" {
			label += " (" + row.interval + ")"
		}
		if row.recommended {
			label += ", recommended"
		}
		points = append(points, chart.Point{
			Cost: plan.Cost, Reliability: plan.Simulation.Reliability, Interval: plan.Simulation.Interval, Failures: failuresADay(plan),
			ID: "point-" + strconv.Itoa(i), URL: row.url, Label: label,
			Deterministic: c.deterministic(i), Recommended: row.recommended, Selected: row.selected, Given: plan.Label,
		})
	}
	if c.neverGood() {
		return chart.FailureFrontier(points)
	}
	var padded []chart.Point
	for _, point := range c.Pool.Baseline {
		label := "Padding, " + point.Label + ": cost " + c.cost(point.Cost) + ", " + words.Share(point.Reliability) + " good days"
		padded = append(padded, chart.Point{Cost: point.Cost, Reliability: point.Reliability, Label: label})
	}
	if c.stressed() {
		for i, plan := range c.solved() {
			if plan.Label != "" {
				continue
			}
			label := c.Name(i) + " without stress: " + words.Share(safety(plan)) + " good days"
			padded = append(padded, chart.Point{Cost: plan.Cost, Reliability: safety(plan), Label: label})
		}
	}
	return chart.Frontier(points, padded, c.Options.Reliability)
}
