package web

import (
	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/store"
)

// AdjustURL is the address of the page on which a run's plans are edited.
func AdjustURL(runID string) string { return RunURL(runID) + "/adjust" }

// AdjustPage shows a plan as the moves in its address leave it.
type AdjustPage struct {
	store.Run
	// Original has the plan that is being edited selected. Edit has two plans: that one, and after it the edit.
	Original, Edit *Comparison
	// Last says what the last move did; it is empty before the first.
	Last string

	// The kind's part. Stage stays in the page, and Board is replaced at every move.
	Stage, Board templ.Component
}

func (p AdjustPage) name() string { return p.Original.Name(p.Original.Selected) }

func (p AdjustPage) backURL() string {
	return RunURL(p.ID) + PlanQuery(p.Original.Key(p.Original.Selected))
}

func (p AdjustPage) has(list string) bool { return p.Original.Address.Get(list) != "" }

// scores are the figures that a planner watches while editing.
func (p AdjustPage) scores() (scores []difference) {
	c := p.Edit
	figures := []figure{c.paperCost()}
	if c.simulated() {
		figures = append(figures, goodDays())
	}
	figures = append(figures, brokenRules(), c.measureFigures()[0])
	if len(c.base().Unserved)+len(c.selected().Unserved) > 0 {
		figures = append(figures, c.leftOut())
	}
	for _, f := range figures {
		scores = append(scores, f.between(c.base(), c.selected()))
	}
	return scores
}
