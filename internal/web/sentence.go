package web

import (
	"math"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A sentence says what the selected plan costs and what it buys. The page stresses its figure.
type sentence struct {
	lead, figure string
}

func (s sentence) String() string { return s.lead + s.figure + "." }

func (c *Comparison) sentence() sentence {
	if c.priced() {
		return c.pricedSentence()
	}
	if own := c.ownSentence(); own.lead != "" {
		return own
	}
	if c.Selected == c.Base {
		return c.baseSentence()
	}
	base, plan := c.base(), c.selected()
	lead := "For " + priceOf(base.Cost, plan.Cost) + bracket(c.differences(base, plan)) + ", "
	if axis := c.Terms.Axis; c.Terms.Units[axis].Counted {
		return trend(lead+axis, plural, c.onAxis(base), c.onAxis(plan), words.Number)
	} else if axis != "" {
		return trend(lead+"the "+axis, singular, c.onAxis(base), c.onAxis(plan), words.Number)
	}
	if !c.simulated() {
		return sentence{lead + "this plan is protected to ", "level " + words.Number(plan.Level)}
	}
	if safety(base) == 0 && safety(plan) == 0 {
		return trend(lead+c.Terms.failures(), plural, failuresADay(base), failuresADay(plan), words.Number)
	}
	if event := c.Terms.Success.Event; event != "" {
		return trend(lead+"the chance that "+event, singular, safety(base), safety(plan), words.Share)
	}
	return trend(lead+"good days", plural, safety(base), safety(plan), words.Share)
}

// ownSentence is the kind's, if it has one.
func (c *Comparison) ownSentence() (s sentence) {
	price := ""
	if c.Selected != c.Base {
		price = priceOf(c.weighed(c.base()), c.weighed(c.selected()))
	}
	if c.Terms.Sentence != nil {
		s.lead, s.figure = c.Terms.Sentence(c.base(), c.selected(), price)
	}
	return s
}

// The endings of a verb.
const plural, singular = "", "s"

// trend ends a sentence with the way that its subject has gone.
func trend(subject, ending string, from, to float64, write func(float64) string) sentence {
	switch {
	case write(from) == write(to):
		return sentence{subject + " stay" + ending + " at ", write(to)}
	case to < from:
		return sentence{subject + " fall" + ending + " from " + write(from) + " to ", write(to)}
	}
	return sentence{subject + " rise" + ending + " from " + write(from) + " to ", write(to)}
}

func (c *Comparison) pricedSentence() sentence {
	base, plan := c.base().Simulation, c.selected().Simulation
	lead := "With " + words.Share(plan.Reliability) + " good days, "
	from, to := c.cost(base.ExpectedTotal), c.cost(plan.ExpectedTotal)
	switch {
	case from == to:
		return sentence{lead + "a day is expected to cost ", to}
	case plan.ExpectedTotal > base.ExpectedTotal:
		return sentence{lead + "the expected total rises from " + from + " to ", to}
	}
	return sentence{lead + "the expected total falls from " + from + " to ", to}
}

func (c *Comparison) baseSentence() sentence {
	plan := c.base()
	subject := "This plan"
	if !c.Alone() && c.deterministic(c.Base) {
		subject = "The " + strings.ToLower(c.Name(c.Base))
	}
	var totals []string
	for _, measure := range c.measures(plan) {
		if unit := c.Terms.Units[measure.Name]; unit.Name != "" {
			totals = append(totals, unit.amount(measure.Value))
		}
	}
	if !c.byGoodDays() {
		return sentence{subject + bracket(totals) + " costs ", c.money(words.Number(plan.Cost))}
	}
	lead := subject + " costs " + c.money(words.Number(plan.Cost)) + bracket(totals)
	if event := c.Terms.Success.Event; event != "" && safety(plan) == 0 {
		return sentence{lead + " and is never " + c.Terms.Good() + ": " + c.Terms.failures() + " average ", words.Number(failuresADay(plan))}
	} else if event != "" {
		return sentence{lead + ", and the chance that " + event + " is ", words.Share(safety(plan))}
	}
	if safety(plan) == 0 {
		return sentence{lead + " and has no good day: failures average ", words.Number(failuresADay(plan)) + " a day"}
	}
	return sentence{lead + " and holds up on ", words.Share(safety(plan)) + " of days"}
}

// priceOf words the step from one cost to another.
func priceOf(from, to float64) string {
	direction := " more"
	if to < from {
		direction = " less"
	}
	switch change := math.Abs(to - from); {
	case change < 1e-9:
		return "the same cost"
	case from <= 0:
		return words.Number(change) + direction
	case change/from < 0.0005:
		return "almost the same cost"
	default:
		return percent(change/from) + direction
	}
}

func percent(share float64) string {
	if share >= 0.1 {
		return words.Fixed(100*share, 0) + "%"
	}
	return strings.TrimSuffix(words.Fixed(100*share, 1), ".0") + "%"
}

// differences words how a plan's measures differ from the base's, leaving out those that do not.
func (c *Comparison) differences(base, plan solver.Plan) []string {
	var phrases []string
	before := base.Layout.Measures()
	for i, measure := range plan.Layout.Measures() {
		unit := c.Terms.Units[measure.Name]
		if change := measure.Value - before[i].Value; unit.Name != "" && measure.Name != c.Terms.Axis && words.Number(change) != "0" {
			phrases = append(phrases, unit.change(change))
		}
	}
	if change := len(plan.Unserved) - len(base.Unserved); change != 0 {
		phrases = append(phrases, Unit{Name: "unserved " + c.Terms.item(), Counted: true}.change(float64(change)))
	}
	return phrases
}

func (u Unit) amount(x float64) string {
	if u.Counted {
		return words.Count(int(x), u.Name)
	}
	if x >= 10 {
		x = math.Round(x)
	}
	return words.Number(x) + " " + u.Name
}

func (u Unit) change(by float64) string {
	if !u.Counted {
		if by < 0 {
			return u.amount(-by) + " less"
		}
		return u.amount(by)
	}
	direction := " more "
	if by < 0 {
		direction = " fewer "
	}
	if math.Abs(by) == 1 {
		return "one" + direction + u.Name
	}
	return words.Number(math.Abs(by)) + direction + u.Name + "s"
}

func bracket(phrases []string) string {
	if len(phrases) == 0 {
		return ""
	}
	return " (" + strings.Join(phrases, ", ") + ")"
}

// headNotes stand under the sentence. A plan's own notes go with the table of plans, if there is
// one, so that the frontier keeps its place as the selection changes.
func (c *Comparison) headNotes() []string {
	var notes []string
	if !c.missesTarget() { // they then have a notice of their own
		notes = c.Pool.Notes
	}
	if c.Alone() && len(c.Pool.Baseline) == 0 {
		return slices.Concat(notes, c.selected().Notes)
	}
	return notes
}

func (c *Comparison) unserved() []string {
	var lines []string
	for _, stop := range c.selected().Unserved {
		name := words.Capital(c.Terms.item()) + " " + stop.Stop
		if c.Terms.Label != nil {
			name = c.Terms.Label(stop.Stop)
		}
		lines = append(lines, name+": "+stop.Message)
	}
	return lines
}

func (c *Comparison) violations() []string {
	var lines []string
	for _, violation := range c.selected().Violations {
		lines = append(lines, violation.Message)
	}
	return lines
}
