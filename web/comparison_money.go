package web

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hedgeroute/hedgeroute/web/words"
)

// CostUnit is the key under which a kind's units name the currency.
const CostUnit = "cost"

func (c *Comparison) currency() string { return c.units[CostUnit].Name }

// cost writes a cost with as many decimals as all the pool's have.
func (c *Comparison) cost(x float64) string {
	return c.money(words.Fixed(x, words.Decimals(c.base().Cost)))
}

// money puts a sign before a figure, as in £40, and any other unit after it.
func (c *Comparison) money(figure string) string {
	currency := c.currency()
	if sign, size := utf8.DecodeRuneInString(currency); size == len(currency) && unicode.Is(unicode.Sc, sign) {
		return currency + figure
	}
	return strings.TrimSuffix(figure+"\u00a0"+currency, "\u00a0")
}

// withUnit ends a heading with its unit, if there is one.
func withUnit(heading, unit string) string {
	if unit == "" {
		return heading
	}
	return heading + ", " + unit
}

// Cost writes a cost in the currency of the side's run.
func (s Side) Cost(x float64) string { return s.Of.cost(x) }
