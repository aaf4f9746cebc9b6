package web

import (
	"fmt"
	"math"
	"net/url"
	"time"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// Progress is how far a run has come.
type Progress struct {
	State store.State
	// Limit is 0 for a run that ends after a number of iterations.
	Elapsed, Limit time.Duration
	// Place is a queued run's place in the queue, from 1.
	Place int
	// Stalled is true while the database does not answer.
	Stalled bool
}

func (p Progress) live() bool { return !p.State.Final() }

func (p Progress) timed() bool { return p.State == store.Running && p.Limit > 0 && !p.Stalled }

func (p Progress) percent() int { return int(min(100, 100*p.Elapsed.Seconds()/p.Limit.Seconds())) }

func (p Progress) text() string {
	left := (p.Limit - p.Elapsed).Seconds()
	switch {
	case p.Stalled:
		return "The database does not answer. Reconnecting…"
	case p.State == store.Queued && p.Place > 1:
		return fmt.Sprintf("Number %d in the queue", p.Place)
	case p.State == store.Queued:
		return "Next in the queue"
	case p.Limit == 0:
		return "Searching"
	case left <= 0:
		return "Finishing"
	case left > 90:
		left = 60 * math.Round(left/60)
	}
	return words.Seconds(left) + " left"
}

// RunPage shows a run with one of its plans selected.
type RunPage struct {
	store.Run
	Progress Progress
	// Asked is what the run was asked for, in phrases.
	Asked []string

	Extras  Extras
	Address Address
	// Siblings are the instance's runs, whose plans can be compared with.
	Siblings []store.Run

	// Comparison is nil while there is no plan.
	Comparison *Comparison
	// Downloads are those of the chosen plan.
	Downloads Downloads

	// The kind's part. Stage stays in the page while plans come and go, as a map must;
	// Tools above it and Detail below are about the compared plans, and are replaced with them.
	Stage, Tools, Detail templ.Component
}

// PlanQuery is the query that selects a plan on its run's page.
func PlanQuery(key string) string { return "?plan=" + url.QueryEscape(key) }

func (p RunPage) live() bool { return p.Progress.live() }

// taken reports whether the selected plan is the one that the planner has chosen.
func (p RunPage) taken() bool { return p.Chosen != nil && *p.Chosen == p.Comparison.Selected }

func (p RunPage) eventsURL() string {
	return fmt.Sprintf("%s/events?version=%d", RunURL(p.ID), p.Version)
}

// absence gives the heading and the advice of a run that has no plan.
func (p RunPage) absence() (heading, advice string) {
	switch p.State {
	case store.Queued:
		return "Waiting to start", "The search starts as soon as a worker is free. Plans will appear here."
	case store.Running:
		return "Looking for the first plan", "Plans appear here as they are found, and get better while you watch."
	case store.Failed:
		return "This run failed", words.Capital(p.Failure)
	}
	return "Stopped before the first plan", "Plan again, and give it a little longer."
}

func (p RunPage) chooseLabel() string {
	if p.live() {
		return "Stop and choose this plan"
	}
	return "Choose this plan"
}
