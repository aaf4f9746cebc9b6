package cli

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// blank fills a cell to which its column does not apply.
const blank = "-"

// A column gives a cell for each plan. It is left out if all of them are blank.
type column struct {
	header string
	cell   func(solver.Plan) string
}

func planRows(pool *solver.Pool) [][]string {
	columns := []column{
		{"label", func(p solver.Plan) string { return cmp.Or(p.Label, blank) }},
		{"level", when(pool.Levels != nil, func(p solver.Plan) string { return fmt.Sprintf("%.3g", p.Level) })},
		{"cost", func(p solver.Plan) string { return amount(p.Cost) }},
		{"premium", when(len(pool.Plans) > 1, func(p solver.Plan) string { return premium(p.Cost, pool) })},
		{"objective", when(slices.ContainsFunc(pool.Plans, hasOwnObjective), func(p solver.Plan) string { return amount(p.Objective) })},
		{"lower bound", lowerBound},
		{"above the best possible", func(p solver.Plan) string { return cmp.Or(p.SayGap(), blank) }},
	}
	for i, measure := range pool.Plans[0].Layout.Measures() {
		columns = append(columns, column{measure.Name, func(p solver.Plan) string { return amount(p.Layout.Measures()[i].Value) }})
	}
	canFail := pool.Plans[0].Simulation == nil || !pool.Plans[0].Simulation.CostOnly
	return tabulate(pool, append(columns,
		column{"unserved", func(p solver.Plan) string { return count(len(p.Unserved)) }},
		column{"broken rules", func(p solver.Plan) string { return count(len(p.Violations)) }},
		column{"good days", when(canFail, simulated(func(s *solver.Simulation) string { return percent(s.Reliability) }))},
		column{"95% interval", when(canFail, simulated(func(s *solver.Simulation) string {
			return fmt.Sprintf("%.1f-%s", 100*s.Interval[0], percent(s.Interval[1]))
		}))},
		column{"mean cost", simulated(func(s *solver.Simulation) string { return amount(s.MeanCost) })},
		column{"p95 cost", simulated(func(s *solver.Simulation) string { return amount(s.P95Cost) })},
		column{"expected total", simulated(expectedTotal)},
	))
}

func crossRows(pool *solver.Pool) [][]string {
	var columns []column
	for i, level := range pool.Levels {
		columns = append(columns, column{fmt.Sprintf("at %.3g", level), func(p solver.Plan) string {
			if i >= len(p.Objectives) {
				return blank
			}
			if math.IsInf(p.Objectives[i], 1) {
				return " " + blank // keeps the column of a level at which no plan holds
			}
			return amount(p.Objectives[i])
		}})
	}
	return tabulate(pool, columns)
}

func scenarioRows(pool *solver.Pool) [][]string {
	over := func(figure func(*solver.ScenarioCosts) float64) func(solver.Plan) string {
		return func(p solver.Plan) string {
			if p.ScenarioCosts == nil {
				return blank
			}
			return amount(figure(p.ScenarioCosts))
		}
	}
	return tabulate(pool, []column{
		{"mean", over(func(c *solver.ScenarioCosts) float64 { return c.Mean })},
		{"worst", over(func(c *solver.ScenarioCosts) float64 { return c.Worst })},
		{"regret", over(func(c *solver.ScenarioCosts) float64 { return c.Regret })},
	})
}

func baselineRows(pool *solver.Pool) [][]string {
	rows := [][]string{{"padding", "cost", "premium", "good days"}}
	for _, point := range pool.Baseline {
		rows = append(rows, []string{point.Label, amount(point.Cost), premium(point.Cost, pool), percent(point.Reliability)})
	}
	return rows
}

// tabulate returns a header and a row for each plan, or nil if no column has anything to say.
func tabulate(pool *solver.Pool, columns []column) [][]string {
	columns = slices.DeleteFunc(columns, func(c column) bool {
		return !slices.ContainsFunc(pool.Plans, func(p solver.Plan) bool { return c.cell(p) != blank })
	})
	if len(columns) == 0 {
		return nil
	}
	rows := [][]string{{"plan"}}
	for i := range pool.Plans {
		label := strconv.Itoa(i)
		if i == pool.Recommended && len(pool.Plans) > 1 {
			label = "* " + label
		}
		rows = append(rows, []string{label})
	}
	for _, c := range columns {
		rows[0] = append(rows[0], c.header)
		for i, plan := range pool.Plans {
			rows[i+1] = append(rows[i+1], c.cell(plan))
		}
	}
	return rows
}

func lowerBound(p solver.Plan) string {
	if p.LowerBound == 0 {
		return blank
	}
	return amount(p.LowerBound)
}

func when(applies bool, cell func(solver.Plan) string) func(solver.Plan) string {
	if applies {
		return cell
	}
	return func(solver.Plan) string { return blank }
}

func simulated(cell func(*solver.Simulation) string) func(solver.Plan) string {
	return func(p solver.Plan) string {
		if p.Simulation == nil {
			return blank
		}
		return cell(p.Simulation)
	}
}

func expectedTotal(s *solver.Simulation) string {
	if s.ExpectedTotal == 0 {
		return blank
	}
	return amount(s.ExpectedTotal)
}

func hasOwnObjective(p solver.Plan) bool { return amount(p.Objective) != amount(p.Cost) }

// premium compares a cost with that of the pool's first plan.
func premium(cost float64, pool *solver.Pool) string {
	if pool.Plans[0].Cost == 0 {
		return blank
	}
	return fmt.Sprintf("%+.1f%%", 100*(cost/pool.Plans[0].Cost-1))
}

// amount has two decimals, or none for a whole number, and no thousands separator.
func amount(value float64) string {
	return strings.TrimSuffix(strconv.FormatFloat(value, 'f', 2, 64), ".00")
}

func percent(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }

func count(n int) string {
	if n == 0 {
		return blank
	}
	return strconv.Itoa(n)
}
