package web

import (
	"fmt"
	"math"

	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// RouteColours is how many static/css/theme.css has.
const RouteColours = 12

// LineClasses gives the colour and the dashes of a route's line. With three sorts of dash,
// 36 routes all look different; static/js/lines.js does the same.
func LineClasses(match int) string {
	const dashes = 3
	return fmt.Sprintf("route-%d dash-%d", match%RouteColours, match/RouteColours%dashes)
}

// A LoadBar is a planned load and its range over simulated days, against a capacity. It is drawn from 0 to 100.
type LoadBar struct {
	Text, spread, over        string
	planned, low, high, limit float64
	// open is set if the bar's end is no limit.
	open bool
}

// full is where capacity stands on a bar, which leaves room to show the days that exceed it.
const full = 80

// NewShareBar is for an amount that has no limit, as a share of the largest of its kind.
func NewShareBar(text string, share float64) LoadBar {
	return LoadBar{Text: text, planned: math.Round(full * share), limit: full, open: true}
}

// NewLoadBar takes a capacity of 0 for none, and a way to write an amount with its unit.
func NewLoadBar(load float64, spread [2]float64, capacity float64, amount func(float64) string) LoadBar {
	bar := LoadBar{Text: amount(load)}
	if low, high := words.Number(spread[0]), words.Number(spread[1]); low != high {
		bar.spread = low + "–" + high
	}
	if capacity > 0 {
		at := func(x float64) float64 { return min(100, math.Round(10*full*x/capacity)/10) }
		bar.Text = words.Number(load) + " of " + amount(capacity)
		bar.planned, bar.low, bar.high, bar.limit = at(load), at(spread[0]), at(spread[1]), full
		if over := load - capacity; over > 1e-6 {
			bar.over = "over by " + words.Number(over)
		}
	}
	return bar
}
