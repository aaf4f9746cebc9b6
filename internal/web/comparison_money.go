package web

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// CostUnit is the key under which a kind's units name the currency.
const CostUnit = "cost"

func (c *Comparison) currency() string { return c.Terms.Units[CostUnit].Name }

// cost writes a cost with as many decimals as all the pool's have.
func (c *Comparison) cost(x float64) string {
	return c.money(words.Fixed(x, words.Decimals(c.base().Cost)))
}

// weighed is the figure by which a plan is dear or cheap.
func (c *Comparison) weighed(plan solver.Plan) float64 {
	if c.Terms.Weighed != nil {
		return c.Terms.Weighed.Of(plan)
	}
	return plan.Cost
}

// weighedName is the kind's name for that, or else the usual one.
func (c *Comparison) weighedName(usual string) string {
	if c.Terms.Weighed != nil {
		return c.Terms.Weighed.Name
	}
	return usual
}

func (c *Comparison) money(figure string) string { return Money(figure, c.currency()) }

// Money puts a sign before a figure, as in £40, and any other unit after it.
func Money(figure, currency string) string {
	if sign, size := utf8.DecodeRuneInString(currency); size == len(currency) && unicode.Is(unicode.Sc, sign) {
		return currency + figure
	}
	return strings.TrimSuffix(figure+"\u00a0"+currency, "\u00a0")
}

// WithUnit ends a heading with its unit, if there is one.
func WithUnit(heading, unit string) string {
	if unit == "" {
		return heading
	}
	return heading + ", " + unit
}

// Cost writes a cost in the currency of the side's run.
func (s Side) Cost(x float64) string { return s.Of.cost(x) }

// measures are a plan's, less any that only says the cost again, as distance does where nothing else is paid for.
func (c *Comparison) measures(plan solver.Plan) (kept []solver.Measure) {
	plans := append([]solver.Plan{c.Other().Get()}, c.Pool.Plans...)
	for i, measure := range plan.Layout.Measures() {
		differs := func(p solver.Plan) bool { return math.Abs(p.Layout.Measures()[i].Value-p.Cost) > 1e-9*p.Cost }
		if c.Terms.Units[measure.Name].Counted || slices.ContainsFunc(plans, differs) {
			kept = append(kept, measure)
		}
	}
	return kept
}
