package web

import (
	"math"
	"net/url"
	"time"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/web/words"
)

// State is where a run is in its life, by the API's names.
type State string

const (
	queued  State = "queued"
	running State = "running"
	stopped State = "stopped"
	failed  State = "failed"
)

func (s State) live() bool { return s == queued || s == running }

// Progress is how far a run has come.
type Progress struct {
	State State
	// Limit is 0 for a run that ends after a number of iterations.
	Elapsed, Limit time.Duration
}

func (p Progress) timed() bool { return p.State == running && p.Limit > 0 }

func (p Progress) percent() int { return int(min(100, 100*p.Elapsed.Seconds()/p.Limit.Seconds())) }

func (p Progress) text() string {
	left := (p.Limit - p.Elapsed).Seconds()
	switch {
	case p.State == queued:
		return "Waiting its turn"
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
	ID, InstanceID string
	Name, Size     string
	Progress
	// Failure says why a failed run failed.
	Failure string

	// Comparison is nil while there is no plan.
	Comparison *Comparison
	// Chosen opens the selected plan's Exports.
	Chosen  bool
	Exports []Export

	// The kind's part. Stage stays in the page while plans come and go, as a map must;
	// Detail is about the compared plans, and is replaced with them.
	Stage, Detail templ.Component
}

// An Export is a file that a plan can be downloaded as.
type Export struct {
	Label, URL string
}

// PlanQuery is the query that selects a plan on its run's page.
func PlanQuery(key string) string { return "?plan=" + url.QueryEscape(key) }

// absence gives the heading and the advice of a run that has no plan.
func (p RunPage) absence() (heading, advice string) {
	switch p.State {
	case queued:
		return "Waiting to start", "The search starts as soon as a worker is free. Plans will appear here."
	case running:
		return "Looking for the first plan", "Plans appear here as they are found, and get better while you watch."
	case failed:
		return "This run failed", words.Capital(p.Failure)
	}
	return "Stopped before the first plan", "Plan again, and give it a little longer."
}

func (p RunPage) chooseLabel() string {
	if p.State.live() {
		return "Stop and choose this plan"
	}
	return "Choose this plan"
}
