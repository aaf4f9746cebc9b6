package web

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A scoreTable gives each plan a figure in each column, where less is better.
type scoreTable struct {
	columns []scoreColumn
	rows    []scoreRow
}

type scoreColumn struct {
	heading string
	figure  func(solver.Plan) float64
	// url, if set, ranks the plans by this column.
	id, url string
	sorted  bool
}

type scoreRow struct {
	planRow
	cells []scoreCell
}

type scoreCell struct {
	text        string
	best, fails bool
}

// ranked orders the plans by a figure. As in the solver, none wins by breaking rules or leaving stops out.
func (c *Comparison) ranked(figure func(solver.Plan) float64) []int {
	order := make([]int, len(c.Pool.Plans))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int {
		a, b := c.Pool.Plans[i], c.Pool.Plans[j]
		if math.IsInf(figure(a), 1) || math.IsInf(figure(b), 1) {
			return cmp.Compare(figure(a), figure(b))
		}
		return cmp.Or(solver.CompareFlaws(a, b), cmp.Compare(figure(a), figure(b)))
	})
	return order
}

func (c *Comparison) scores(name string, columns []scoreColumn) *scoreTable {
	rows := make([]scoreRow, len(c.Pool.Plans))
	for i, row := range c.rows() {
		row.id = name + "-" + strconv.Itoa(i)
		rows[i].planRow = row
	}
	// Plans are often close, so these figures get a decimal more than others.
	decimals := min(2, words.Decimals(c.base().Cost/100))
	for _, column := range columns {
		best := c.Pool.Plans[c.ranked(column.figure)[0]]
		for i, plan := range c.Pool.Plans {
			cell := scoreCell{text: "does not hold", fails: true}
			if x := column.figure(plan); !math.IsInf(x, 1) {
				cell = scoreCell{text: words.Fixed(x, decimals), best: x <= column.figure(best)+1e-6 && solver.CompareFlaws(plan, best) == 0}
			}
			rows[i].cells = append(rows[i].cells, cell)
		}
	}
	table := &scoreTable{columns, slices.Clone(rows)}
	if i := slices.IndexFunc(columns, func(column scoreColumn) bool { return column.sorted }); i >= 0 {
		for place, plan := range c.ranked(columns[i].figure) {
			table.rows[place] = rows[plan]
		}
	}
	return table
}

// crossTable is every plan's objective at every level, or nil if the pool has none.
func (c *Comparison) crossTable() *scoreTable {
	levels := c.Pool.Levels
	if len(levels) == 0 || slices.ContainsFunc(c.Pool.Plans, func(p solver.Plan) bool { return len(p.Objectives) != len(levels) }) {
		return nil
	}
	columns := make([]scoreColumn, len(levels))
	for i, level := range levels {
		columns[i] = scoreColumn{heading: "At " + words.Number(level), figure: func(p solver.Plan) float64 { return p.Objectives[i] }}
	}
	return c.scores("cross", columns)
}

// scenarioTable is the plans' costs over the instance's scenarios, or nil if it has none.
func (c *Comparison) scenarioTable() *scoreTable {
	if slices.ContainsFunc(c.Pool.Plans, func(p solver.Plan) bool { return p.ScenarioCosts == nil }) {
		return nil
	}
	columns := make([]scoreColumn, len(rankings))
	for i, by := range rankings {
		figure := func(p solver.Plan) float64 {
			return map[string]float64{"mean": p.ScenarioCosts.Mean, "worst": p.ScenarioCosts.Worst, "regret": p.ScenarioCosts.Regret}[by.Value]
		}
		url := c.Address.With("plan", c.Key(c.ranked(figure)[0]), "rank", by.Value)
		columns[i] = scoreColumn{heading: by.Label, figure: figure, id: "rank-" + by.Value, url: url, sorted: by.Value == c.rank()}
	}
	return c.scores("scenario", columns)
}

func (c *Comparison) rank() string { return cmp.Or(c.Address.Get("rank"), c.Options.Rank) }
