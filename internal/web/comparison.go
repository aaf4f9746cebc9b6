package web

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// A Comparison sets the selected plan of a pool against its base: the deterministic plan or,
// in a pool with none, the first.
type Comparison struct {
	Pool *solver.Pool
	// Base and Selected index the pool's plans.
	Base, Selected int
	// Options are the run's, and Address is the page's.
	Options solver.Options
	Address Address
	// Terms are those of the kind, and Shown is the view of the run's instance, on its page.
	Terms Terms
	Shown View

	// asSolved is the run's own pool while Pool is a what-if.
	asSolved *solver.Pool
	// guest is another run, whose selected plan stands beside this one's.
	guest *Comparison
}

// A Unit says how to speak of one of a layout's measures. A measure with no Name is shown in the
// table of plans, but left out of the sentence.
type Unit struct {
	// Name is singular if Counted ("vehicle"), and else follows any number ("km").
	Name    string
	Counted bool
	// Heading, if set, stands for the measure's name in the table.
	Heading string
	// Neutral is set where less is not better.
	Neutral bool
}

// Compare selects the plan that key names; with no key, the recommended one.
// It returns nil if there is no plan.
func Compare(pool *solver.Pool, key string, terms Terms) *Comparison {
	if pool == nil || len(pool.Plans) == 0 {
		return nil
	}
	c := &Comparison{Pool: pool, Terms: terms}
	c.Base = max(0, slices.IndexFunc(pool.Plans, func(p solver.Plan) bool { return p.Level == 0 && p.Label == "" }))
	if terms.BaseOf != nil {
		c.Base = terms.BaseOf(pool.Plans)
	}
	c.Selected = c.find(key)
	return c
}

// These keys follow a role, whichever plan has it.
const (
	deterministicKey = "deterministic"
	recommendedKey   = "recommended"
)

// Key names a plan in addresses. An index will not do, since a live pool gains and loses plans.
// The key is the plan's safety and a fingerprint, so that once the plan itself has been
// bettered, the one nearest in safety can stand in.
func (c *Comparison) Key(i int) string {
	if c.deterministic(i) {
		return deterministicKey
	}
	plan := c.solved()[i]
	fingerprint := crc32.ChecksumIEEE(fmt.Append(nil, plan.Level, plan.Cost, plan.Layout.Measures()))
	if plan.Label != "" { // it may be another plan's twin, and its index never changes
		fingerprint += uint32(i)
	}
	return fmt.Sprintf("%.0f-%08x", 1000*safety(plan), fingerprint)
}

func (c *Comparison) solved() []solver.Plan { return cmp.Or(c.asSolved, c.Pool).Plans }

// query selects a plan, and keeps the rest of the address.
func (c *Comparison) query(key string) string { return c.Address.With("plan", key) }

// levelled reports whether the plans' levels are protection that was asked for, and so worth showing.
func (c *Comparison) levelled() bool { return len(c.Pool.Levels) > 0 || len(c.Options.Levels) > 0 }

// missesTarget reports whether the run was asked for more good days than its recommended plan has.
func (c *Comparison) missesTarget() bool {
	return c.byGoodDays() && !c.priced() && safety(c.Pool.Plans[c.Pool.Recommended]) < c.Options.Reliability
}

func (c *Comparison) find(key string) int {
	for i := range c.Pool.Plans {
		if c.Key(i) == key {
			return i
		}
	}
	digits, _, _ := strings.Cut(key, "-")
	wanted, err := strconv.Atoi(digits)
	if err != nil {
		return c.Pool.Recommended
	}
	gap := func(i int) float64 { return math.Abs(1000*safety(c.solved()[i]) - float64(wanted)) }
	nearest := 0
	for i := range c.Pool.Plans {
		if gap(i) < gap(nearest) {
			nearest = i
		}
	}
	return nearest
}

func safety(plan solver.Plan) float64 {
	if plan.Simulation != nil {
		return plan.Simulation.Reliability
	}
	return plan.Level
}

// Name is what the page calls a plan. Its number is its index, as in the API and on the command line.
func (c *Comparison) Name(i int) string {
	if name := c.ownName(i); name != "" {
		return name
	}
	if c.deterministic(i) {
		return c.Terms.base() + " plan"
	}
	switch label := c.Pool.Plans[i].Label; label {
	case "":
		return "Plan " + strconv.Itoa(i)
	case solver.Edited: // there can be several
		return "Plan " + strconv.Itoa(i) + " (edited)"
	default:
		return label
	}
}

// ownName is what the kind calls a plan, if anything.
func (c *Comparison) ownName(i int) string {
	if c.Terms.Name == nil {
		return ""
	}
	return c.Terms.Name(c.Pool.Plans[i])
}

// Alone reports whether there is nothing to compare the selected plan with.
func (c *Comparison) Alone() bool { return len(c.Pool.Plans) == 1 }

// deterministic reports whether a plan is the base by its nature, and not for want of a better.
func (c *Comparison) deterministic(i int) bool {
	return i == c.Base && (c.Pool.Plans[i].Level == 0 || c.Terms.BaseOf != nil)
}

func (c *Comparison) base() solver.Plan     { return c.Pool.Plans[c.Base] }
func (c *Comparison) selected() solver.Plan { return c.Pool.Plans[c.Selected] }

func (c *Comparison) simulated() bool {
	return !slices.ContainsFunc(c.Pool.Plans, func(p solver.Plan) bool { return p.Simulation == nil })
}

// byGoodDays reports whether good days are what the plans' cost is weighed against.
func (c *Comparison) byGoodDays() bool { return c.Terms.Axis == "" && c.simulated() }

// byLevel reports whether nothing but their levels says what the plans buy.
func (c *Comparison) byLevel() bool { return c.Terms.Axis == "" && !c.simulated() }

// onAxis is a plan's value of the measure that its kind weighs cost against.
func (c *Comparison) onAxis(plan solver.Plan) float64 {
	for _, measure := range plan.Layout.Measures() {
		if measure.Name == c.Terms.Axis {
			return measure.Value
		}
	}
	return 0
}

// neverGood reports whether good days cannot tell the plans apart, as with thousands of stops. Failures a day
// then stand in, except beside the curves of padding and of the plans as solved, which are in good days.
func (c *Comparison) neverGood() bool {
	return c.byGoodDays() && !c.stressed() && len(c.Pool.Baseline) == 0 &&
		!slices.ContainsFunc(c.Pool.Plans, func(p solver.Plan) bool { return safety(p) > 0 })
}

func failuresADay(plan solver.Plan) float64 { return summarise(plan.Simulation.Failures).Mean }
