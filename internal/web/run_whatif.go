package web

import (
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A dial is one figure of a what-if, with its name in the address.
type dial struct {
	name, label string
	value       *float64
	// most is the end of a slider, in percent.
	most float64
}

func sliders(s *solver.Stress) []dial {
	return []dial{
		{"demand", "More demand", &s.Demand, 50}, {"variation", "More variation", &s.Variation, 200}, {"traffic", "Slower traffic", &s.Traffic, 100},
	}
}

func priceBoxes(p *solver.Prices) []dial {
	return []dial{
		{name: "late", label: "A late stop", value: &p.Late}, {name: "short", label: "A short vehicle", value: &p.Short},
		{name: "overtime", label: "A shift overrun", value: &p.Overtime},
	}
}

func (d dial) percent() string { return exact(Tidy(100 * *d.value)) }

// Suppose shows the pool as the address would have it: under stress, at prices, or both.
// The plans keep their keys, and unless the key names one, the selection follows the recommendation.
func (c *Comparison) Suppose(pool *solver.Pool, key string) {
	c.asSolved, c.Pool = c.Pool, pool
	if key == "" || key == recommendedKey {
		c.Selected = pool.Recommended
	}
}

func (c *Comparison) stressed() bool { return c.asSolved != nil && !c.Address.Stress.None() }
func (c *Comparison) priced() bool   { return c.asSolved != nil && c.Address.Prices != nil }

// Stress is what the plans' days are under.
func (c *Comparison) Stress() solver.Stress {
	if !c.stressed() {
		return solver.Stress{}
	}
	return c.Address.Stress
}

// supposition words the what-if that the page shows.
func (c *Comparison) supposition() string {
	var phrases []string
	stress := c.Stress()
	for _, s := range sliders(&stress) {
		if *s.value > 0 {
			phrases = append(phrases, s.percent()+"% "+strings.ToLower(s.label))
		}
	}
	if c.priced() {
		for _, box := range priceBoxes(c.Address.Prices) {
			if c.Address.Get(box.name) != "" {
				phrases = append(phrases, strings.ToLower(box.label)+" costs "+c.money(words.Number(*box.value)))
			}
		}
	}
	return words.Capital(strings.Join(phrases, " · "))
}

// withoutWhatIf is the query of the plans as they were solved.
func (a Address) withoutWhatIf() string {
	var pairs []string
	for _, d := range append(sliders(&a.Stress), priceBoxes(new(solver.Prices))...) {
		pairs = append(pairs, d.name, "")
	}
	return a.With(pairs...)
}
