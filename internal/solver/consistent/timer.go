package consistent

import (
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/agree"
)

// A timer keeps the starts of an aligner's rounds, and the minutes by which they break the spread and the hours.
type timer struct {
	*tables
	spread float64
	rounds []round
	// starts is by stop and then day, and NaN on a day without the stop.
	starts []float64
	// between is by pair of days. A day's entry with itself is its lateness.
	between [][]float64
	total   float64

	// What the last try came to.
	tried, against []float64
	triedTotal     float64
	opens, latest  []float64
}

// lateWeight makes a minute past a stop's hours or the day's end count for more than one of spread.
const lateWeight = 4

func newTimer(t *tables, spread float64, rounds []round) timer {
	days, stops := len(rounds), len(t.Stops)
	c := timer{
		tables: t, spread: spread, rounds: rounds, starts: slices.Repeat([]float64{math.NaN()}, days*stops),
		tried: make([]float64, stops), against: make([]float64, days), opens: make([]float64, stops), latest: make([]float64, stops),
	}
	for range rounds {
		c.between = append(c.between, make([]float64, days))
	}
	for d, r := range rounds {
		c.try(d, r.nodes, math.Inf(1))
		c.keep(d)
	}
	return c
}

func (c *timer) excess() float64 { return c.total }

// excessOf is the part of the excess that a change of one day can take away.
func (c *timer) excessOf(d int) (sum float64) {
	if c.waiting {
		return c.total
	}
	for _, minutes := range c.between[d] {
		sum += minutes
	}
	return sum
}

// try reports whether a day, with other nodes, would have an excess within an allowance.
func (c *timer) try(d int, nodes []int32, allowance float64) bool {
	if c.waiting {
		c.triedTotal = c.withWaiting(d, nodes, allowance)
		return c.triedTotal <= allowance
	}
	clear(c.against)
	c.against[d] = c.walk(nodes, nil, c.tried)
	sum, days, limit := c.against[d], len(c.rounds), c.spread+agree.Tolerance
	for _, stop := range nodes {
		if sum > allowance {
			return false
		}
		if stop == c.depot {
			continue
		}
		for other, start := range c.starts[int(stop)*days:][:days] {
			if over := math.Abs(c.tried[stop]-start) - limit; over > 0 && other != d {
				c.against[other], sum = c.against[other]+over, sum+over
			}
		}
	}
	return sum <= allowance
}

// keep makes the last try, whose nodes are now the round's, the present state.
func (c *timer) keep(d int) {
	if c.waiting {
		c.total = c.triedTotal
		return
	}
	for _, stop := range c.rounds[d].nodes {
		if stop != c.depot {
			c.starts[int(stop)*len(c.rounds)+d] = c.tried[stop]
		}
	}
	c.total = 0
	for other, minutes := range c.against {
		c.between[d][other], c.between[other][d] = minutes, minutes
	}
	for day, row := range c.between {
		for _, minutes := range row[day:] {
			c.total += minutes
		}
	}
}

// walk times a round, with no start before opens if that is given, and returns its weighted lateness.
func (c *timer) walk(nodes []int32, opens, starts []float64) (late float64) {
	now := c.vehicle.Depart.Opens
	for i := 1; i < len(nodes); i++ {
		stop := nodes[i]
		if now += c.gaps[nodes[i-1]][stop]; stop == c.depot {
			late, now = late+max(0, now-c.vehicle.Finish.Closes-agree.Tolerance/2), c.vehicle.Depart.Opens
			continue
		}
		if opens != nil && opens[stop] > now {
			now = opens[stop]
		}
		if c.timed {
			var inTime bool
			if now, inTime = c.hours[stop].Open(now); !inTime {
				late += now - c.hours[stop].Hours[len(c.hours[stop].Hours)-1].Closes
			}
		}
		starts[stop] = now
	}
	return lateWeight * late
}

// withWaiting is agree.Schedule cut short: it lets late starts hold the other days back a few times,
// and measures what is still too early after that.
func (c *timer) withWaiting(changed int, nodes []int32, allowance float64) (excess float64) {
	const passes = 3
	clear(c.opens)
	for pass := range passes {
		var late, moved float64
		for d := range c.rounds {
			own := c.rounds[d].nodes
			if d == changed {
				own = nodes
			}
			if late += c.walk(own, c.opens, c.latest); late > allowance {
				return late
			}
			for _, stop := range own {
				if stop != c.depot && c.latest[stop]-c.spread > c.opens[stop]+agree.Tolerance {
					moved, c.opens[stop] = moved+c.latest[stop]-c.spread-c.opens[stop], c.latest[stop]-c.spread
				}
			}
		}
		if excess = late + moved; moved == 0 || pass == passes-1 {
			break
		}
	}
	return excess
}
