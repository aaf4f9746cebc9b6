package solver

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// The most that one run may ask for.
const (
	maxSeconds = 24 * 60 * 60
	maxDays    = 1_000_000
	maxLevels  = 32
	maxThreads = 1024
)

// Options steer one solve. Start from Defaults. The JSON form is the body of a run request.
type Options struct {
	// Seconds is the wall time of the whole solve, simulation included.
	// With no Seconds and no Iterations, the instance's Description gives the time.
	Seconds float64 `json:"seconds,omitempty"`
	// Iterations per level replaces Seconds, and makes the plans depend on Seed alone.
	Iterations int    `json:"iterations,omitempty"`
	Seed       uint64 `json:"seed"`
	// Levels asks for one plan per level, each from 0 to 1. Empty leaves the choice to the solver.
	Levels []float64 `json:"levels,omitempty"`
	// Reliability asks for the cheapest plan with at least this share of good days.
	Reliability float64 `json:"reliability,omitempty"`
	// Method names the search; empty means "auto".
	Method string `json:"method,omitempty"`
	// Baseline spends part of the run on plans padded by rule of thumb, for comparison.
	Baseline bool `json:"baseline,omitempty"`
	// Bound spends part of the run on proving each plan's LowerBound. A kind that cannot prove one refuses it.
	Bound bool `json:"bound,omitempty"`
	// Rank recommends the plan that is best over the instance's scenarios:
	// by "mean", "worst" or "regret".
	Rank string `json:"rank,omitempty"`
	// Days is the number of simulated days; 0 is no simulation.
	Days int `json:"days"`

	// Threads is the number of cores to use; 0 is all.
	Threads int `json:"-"`
	// Start is a pool to go on from, of this instance or of a slightly different one.
	Start *Pool `json:"-"`
	// Origin is the plan that is being replanned. What is locked in it is in every plan of the pool,
	// each of which says what changed. Its Notes become the pool's.
	Origin *Plan `json:"-"`
	// Progress, if set, receives the best pool so far: first as soon as there is a plan, then
	// about once a second. The search waits for it to return. It may keep the pool.
	Progress func(*Pool) `json:"-"`
}

// Defaults returns the options of a run that names none.
func Defaults() Options {
	return Options{Seed: 1, Days: 10_000}
}

// Validate reports options that no instance could honour.
func (o Options) Validate() error {
	var faults document.Faults
	if !(o.Seconds >= 0 && o.Seconds <= maxSeconds) {
		faults.Add("seconds", "%g is out of range: give a time above 0 and up to 24 hours", o.Seconds)
	}
	if o.Iterations < 0 {
		faults.Add("iterations", "%d is negative: give 1 or more", o.Iterations)
	}
	if o.Seconds > 0 && o.Iterations > 0 {
		faults.Add("iterations", "it replaces the time limit: give one of the two")
	}
	if len(o.Levels) > maxLevels {
		faults.Add("levels", "%d are too many: give at most %d", len(o.Levels), maxLevels)
	}
	for _, level := range o.Levels {
		if !(level >= 0 && level <= 1) {
			faults.Add("levels", "%g is out of range: give levels from 0 to 1", level)
		}
	}
	if !(o.Reliability >= 0 && o.Reliability < 1) {
		faults.Add("reliability", "%g is out of range: give a share below 1, such as 0.9", o.Reliability)
	}
	if o.Reliability > 0 && len(o.Levels) > 0 {
		faults.Add("reliability", "it chooses the levels itself: give reliability or levels")
	}
	if o.Reliability > 0 && o.Rank != "" {
		faults.Add("rank", "it and reliability both choose the recommended plan: give one of the two")
	}
	if o.Days == 0 && (o.Reliability > 0 || o.Baseline) {
		faults.Add("days", "reliability and baseline are measured on simulated days: give 1000 or more")
	}
	if !slices.Contains([]string{"", "mean", "worst", "regret"}, o.Rank) {
		faults.Add("rank", "%q is unknown: give mean, worst or regret", o.Rank)
	}
	if o.Days < 0 || o.Days > maxDays {
		faults.Add("days", "%d is out of range: give 0 to %d", o.Days, maxDays)
	}
	if o.Threads < 0 || o.Threads > maxThreads {
		faults.Add("threads", "%d is out of range: give 1 to %d", o.Threads, maxThreads)
	}
	return faults.Err()
}
