package web

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// HistoryPage shows what an instance's past orders say, with the form that takes them.
type HistoryPage struct {
	InstanceID string
	Instance   *routing.Instance
	// Findings is nil while there are no past orders.
	Findings *routing.Findings
	// Warnings say how the file that was just posted was read.
	Warnings []string
	Form     url.Values
	Refusal  Refusal
}

func historyURL(instanceID string) string { return InstanceURL(instanceID) + "/history" }

func plusMinus(cv float64) string { return "±" + words.Fixed(100*cv, 0) + "%" }

func longDate(date string) string {
	day, _ := time.Parse(time.DateOnly, date) // an instance's dates are valid
	return day.Format("2 Jan 2006")
}

func (p HistoryPage) facts() []Fact {
	f := p.Findings
	facts := []Fact{
		{Name: "Orders", Value: words.Number(float64(f.Orders))},
		{Name: "Days", Value: words.Number(float64(f.Days))},
		{Name: "Stops that ordered", Value: fmt.Sprintf("%d of %d", len(f.Stops), len(p.Instance.Stops))},
	}
	if protection := p.Instance.Protection; protection != nil && protection.Demand != nil {
		facts = append(facts, Fact{Name: "Demand set", Value: words.Capital(protection.Demand.Set)})
	}
	return facts
}

func (p HistoryPage) notes() []string { return slices.Concat(p.Findings.Notes, p.Warnings) }

func (p HistoryPage) mostVolatile() []routing.Volatility {
	return p.Findings.Stops[:min(len(p.Findings.Stops), 15)]
}

func stopName(s routing.Volatility) string { return cmp.Or(s.Name, s.ID) }

func setChoices() []Choice {
	choices := []Choice{{Label: "None, or as it is"}}
	for _, set := range uncertainty.Sets() {
		choices = append(choices, Choice{Value: set, Label: words.Capital(set)})
	}
	return choices
}

var (
	dateChoices = []Choice{
		{Label: "As the dates show"}, {Value: "dmy", Label: "Day first (dmy)"}, {Value: "mdy", Label: "Month first (mdy)"}, {Value: "ymd", Label: "Year first (ymd)"},
	}
	decimalChoices = []Choice{{Label: "As the numbers show"}, {Value: "point", Label: "Point"}, {Value: "comma", Label: "Comma"}}
)

// BacktestPage sets a run's promises against past days.
type BacktestPage struct {
	Run        store.Run
	Comparison *Comparison
	// Result is nil while there are no past orders.
	Result *routing.Backtest
}

func (p BacktestPage) periods() string {
	span := func(dates []string) string {
		return fmt.Sprintf("%s (%s to %s)", words.Count(len(dates), "day"), longDate(dates[0]), longDate(dates[len(dates)-1]))
	}
	return "The promises rest on the first " + span(p.Result.Fitted) + ". The orders of the next " + span(p.Result.Replayed) + " were then put on each plan's routes."
}

func (p BacktestPage) mostReplayed() int {
	return len(p.Result.Fitted) + len(p.Result.Replayed) - uncertainty.LeastDays
}

func verdictTone(plan routing.PlanRecord) string {
	if plan.Verdict == routing.Worse {
		return "failed"
	}
	return "done"
}

func expected(plan routing.PlanRecord) string {
	if plan.Expected[0] == plan.Expected[1] {
		return fmt.Sprint(plan.Expected[0])
	}
	return fmt.Sprintf("%d to %d", plan.Expected[0], plan.Expected[1])
}
