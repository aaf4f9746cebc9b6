package web

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/web/chart"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A planRow is a plan in the table of plans.
type planRow struct {
	id, url, name string
	cost, extra   string
	// total is the expected one at the planner's prices, and before the good days without stress.
	total, before string
	// expected is the mean cost of a day, in the kinds that list it.
	expected string
	// safety is the share of good days or what stands for them: the failures a day, or the kind's axis.
	safety, level string
	unserved      int
	// interval is the confidence interval of the good days, and margin half its width.
	interval, margin string
	measures         []string

	recommended, selected bool
}

func (c *Comparison) rows() []planRow {
	base, measures := c.base(), c.columns(c.base())
	rows := make([]planRow, len(c.Pool.Plans))
	for i, plan := range c.Pool.Plans {
		row := planRow{
			id: "plan-" + strconv.Itoa(i), url: c.query(c.Key(i)), name: c.Name(i),
			cost: words.Fixed(c.weighed(plan), words.Decimals(base.Cost)), level: words.Number(plan.Level), unserved: len(plan.Unserved),
			recommended: i == c.Pool.Recommended && !c.Alone(), selected: i == c.Selected,
		}
		if c.deterministic(i) && c.ownName(i) == "" {
			row.name = c.Terms.base()
		}
		if from, to := c.weighed(base), c.weighed(plan); i != c.Base && from > 0 {
			row.extra = words.Fixed(100*(to/from-1), 1) + "%"
			if to >= from {
				row.extra = "+" + row.extra
			}
		}
		if s := plan.Simulation; c.neverGood() {
			row.safety = words.Fixed(failuresADay(plan), 1)
		} else if c.Terms.Axis != "" {
			row.safety = words.Number(c.onAxis(plan))
		} else if c.simulated() {
			row.safety = words.Share(s.Reliability)
			row.margin = "±" + words.Fixed(50*(s.Interval[1]-s.Interval[0]), 1)
			row.interval = words.Fixed(100*s.Interval[0], 1) + "% to " + words.Fixed(100*s.Interval[1], 1) + "%"
		}
		if c.priced() {
			row.total = words.Fixed(plan.Simulation.ExpectedTotal, words.Decimals(base.Cost))
		}
		if c.listsExpected() {
			row.expected = words.Fixed(plan.Simulation.MeanCost, words.Decimals(base.Cost))
		}
		if c.stressed() {
			row.before = words.Share(safety(c.solved()[i]))
		}
		for j, measure := range c.columns(plan) {
			decimals := words.Decimals(measures[j].Value)
			if c.Terms.Units[measure.Name].Counted {
				decimals = 0
			}
			row.measures = append(row.measures, words.Fixed(measure.Value, decimals))
		}
		rows[i] = row
	}
	return rows
}

func (c *Comparison) listsExpected() bool { return c.Terms.Expected && c.simulated() }

// hasFrontier reports whether there is anything to draw cost against.
func (c *Comparison) hasFrontier() bool { return !c.byLevel() }

// question heads the frontier.
func (c *Comparison) question() string {
	if c.Terms.Axis != "" {
		return c.weighedName("Cost") + " against " + c.Terms.Axis
	}
	return "What reliability costs"
}

func (c *Comparison) safetyHeading() string {
	if c.Terms.Axis != "" {
		return c.heading(c.Terms.Axis)
	}
	if c.neverGood() {
		return words.Capital(c.Terms.failures())
	}
	return words.Capital(c.Terms.Good())
}

// columns are the measures that the table of plans has after the cost. The axis stands before it.
func (c *Comparison) columns(plan solver.Plan) []solver.Measure {
	return slices.DeleteFunc(c.measures(plan), func(m solver.Measure) bool {
		return m.Name == c.Terms.Axis || slices.Contains(c.Terms.Unlisted, m.Name)
	})
}

// heading names a measure's column.
func (c *Comparison) heading(measure string) string {
	return cmp.Or(c.Terms.Units[measure].Heading, words.Capital(measure))
}

// frontier is the SVG of the plans.
func (c *Comparison) frontier() string { return c.frontierChart().SVG() }

func (c *Comparison) frontierChart() chart.Chart {
	var points []chart.Point
	for i, row := range c.rows() {
		plan := c.Pool.Plans[i]
		label := c.Name(i) + ": " + strings.ToLower(c.weighedName("cost")) + " " + c.money(row.cost) + ", " + row.safety + " " + strings.ToLower(c.safetyHeading())
		if row.interval != "" {
			label += " (" + row.interval + ")"
		}
		if row.recommended {
			label += ", recommended"
		}
		point := chart.Point{
			Cost: c.weighed(plan), Measure: c.onAxis(plan), BaseName: c.Terms.base(),
			ID: "point-" + strconv.Itoa(i), URL: row.url, Label: label,
			Deterministic: c.deterministic(i), Recommended: row.recommended, Selected: row.selected, Given: plan.Label,
		}
		if c.byGoodDays() {
			point.Reliability, point.Interval, point.Failures = plan.Simulation.Reliability, plan.Simulation.Interval, failuresADay(plan)
		}
		points = append(points, point)
	}
	if c.Terms.Axis != "" {
		return chart.MeasureFrontier(points, c.safetyHeading())
	}
	if c.neverGood() {
		return chart.FailureFrontier(points, c.safetyHeading())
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
	return chart.Frontier(points, padded, c.safetyHeading(), c.Options.Reliability)
}
