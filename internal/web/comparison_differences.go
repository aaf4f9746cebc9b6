package web

import (
	"math"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A difference is one figure of both sides.
type difference struct {
	name, from, to string
	// change is empty where the two read the same, and verdict is "better" or "worse".
	change, verdict string
}

// A figure is something to compare plans by, of which less is better unless it is a share of good days.
type figure struct {
	name     string
	of       func(solver.Plan) float64
	decimals int
	share    bool
	// neutral figures get no verdict.
	neutral bool
}

func (f figure) between(a, b solver.Plan) difference {
	from, to := f.of(a), f.of(b)
	d := difference{name: f.name, from: words.Fixed(from, f.decimals), to: words.Fixed(to, f.decimals)}
	// The change is that of the figures as shown, so that the row adds up.
	scale, unit := math.Pow10(f.decimals), ""
	change := (math.Round(to*scale) - math.Round(from*scale)) / scale
	if f.share {
		d.from, d.to, unit = d.from+"%", d.to+"%", " points"
	}
	if change == 0 {
		return d
	}
	if d.change, d.verdict = words.Fixed(change, f.decimals)+unit, "worse"; change > 0 {
		d.change = "+" + d.change
	}
	if change > 0 == f.share {
		d.verdict = "better"
	}
	if f.neutral {
		d.verdict = ""
	}
	return d
}

func (c *Comparison) costFigure(name string, of func(solver.Plan) float64) figure {
	return figure{name: WithUnit(name, c.currency()), of: of, decimals: min(2, words.Decimals(c.base().Cost/100))}
}

func (c *Comparison) paperCost() figure {
	return c.costFigure("Cost on paper", func(p solver.Plan) float64 { return p.Cost })
}

func goodDays() figure {
	return figure{name: "Good days", of: func(p solver.Plan) float64 { return 100 * p.Simulation.Reliability }, decimals: 1, share: true}
}

func (f figure) named(name string) figure {
	f.name = words.Capital(name)
	return f
}

func brokenRules() figure {
	return figure{name: "Broken rules", of: func(p solver.Plan) float64 { return float64(len(p.Violations)) }}
}

func (c *Comparison) leftOut() figure {
	return figure{name: words.Capital(c.Terms.item()) + "s " + c.Terms.leftOut(), of: func(p solver.Plan) float64 { return float64(len(p.Unserved)) }}
}

func (c *Comparison) measureFigures() (figures []figure) {
	for i, measure := range c.measures(c.base()) {
		f := figure{name: words.Capital(measure.Name), of: func(p solver.Plan) float64 { return c.measures(p)[i].Value }, decimals: 1}
		unit := c.Terms.Units[measure.Name]
		if f.neutral = unit.Neutral; unit.Counted {
			f.decimals = 0
		} else if strings.HasPrefix(unit.Heading, f.name) {
			f.name = unit.Heading
		} else {
			f.name = WithUnit(f.name, unit.Heading)
		}
		figures = append(figures, f)
	}
	return figures
}

func (c *Comparison) dayFigures(a, b solver.Plan) []figure {
	figures := []figure{
		goodDays().named(c.Terms.Good()),
		c.costFigure("Mean cost of a "+c.Terms.Day(), func(p solver.Plan) float64 { return p.Simulation.MeanCost }),
		c.costFigure("95th percentile", func(p solver.Plan) float64 { return p.Simulation.P95Cost }),
	}
	if !c.byGoodDays() {
		figures = figures[1:]
	}
	if a.Simulation.Mishaps != nil && b.Simulation.Mishaps != nil {
		figures = append(figures,
			figure{name: "Late stops a day", of: func(p solver.Plan) float64 { return p.Simulation.Mishaps.Late }, decimals: 2},
			figure{name: "Short vehicles a day", of: func(p solver.Plan) float64 { return p.Simulation.Mishaps.Short }, decimals: 2},
			figure{name: "Shift overruns a day", of: func(p solver.Plan) float64 { return p.Simulation.Mishaps.Overtime }, decimals: 2})
	}
	if c.priced() && c.Other().Of.priced() {
		figures = append(figures, c.costFigure("Expected total", func(p solver.Plan) float64 { return p.Simulation.ExpectedTotal }))
	}
	return figures
}

// differenceTable compares the two sides, and leaves out what neither has any of.
func (c *Comparison) differenceTable() (rows []difference) {
	a, b := c.Other().Get(), c.selected()
	figures := append(append([]figure{c.paperCost()}, c.measureFigures()...), c.leftOut(), brokenRules())
	if w := c.Terms.Weighed; w != nil {
		figures = slices.DeleteFunc(figures, func(f figure) bool { return f.of(a) == w.Of(a) && f.of(b) == w.Of(b) })
		figures = slices.Insert(figures, 0, c.costFigure(w.Name, w.Of))
	}
	if c.Simulated() {
		figures = append(figures, c.dayFigures(a, b)...)
	}
	for _, f := range figures {
		if f.share || f.of(a) != 0 || f.of(b) != 0 {
			rows = append(rows, f.between(a, b))
		}
	}
	return rows
}
