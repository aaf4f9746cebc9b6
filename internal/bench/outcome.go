package bench

import (
	"fmt"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// An Outcome is what one run achieved.
type Outcome struct {
	Cost       float64
	Seconds    float64
	Iterations int
	// Peak is the most resident memory of the run's process, in bytes; 0 if the system does not tell.
	Peak int64
	// Flaw says why Cost cannot be compared with the best known; empty if it can.
	Flaw string
	// Said is what the run wrote to standard error.
	Said string `json:"-"`
}

// Measure scores the pool that this process has found since it began.
func Measure(pool *solver.Pool, options solver.Options, began time.Time) Outcome {
	plan := pool.Plans[0]
	switch {
	case len(options.Levels) > 0:
		plan = pool.Plans[len(pool.Plans)-1]
	case options.Reliability > 0 || options.Rank != "":
		plan = pool.Plans[pool.Recommended]
	}
	return Outcome{
		Cost: plan.Objective, Flaw: flaw(plan, options.Reliability),
		Seconds: time.Since(began).Seconds(), Iterations: pool.Iterations, Peak: peakMemory(),
	}
}

func flaw(plan solver.Plan, target float64) string {
	switch {
	case len(plan.Violations) > 0:
		return "breaks a rule (" + plan.Violations[0].Rule + ")"
	case len(plan.Unserved) > 0:
		return fmt.Sprintf("%d unserved", len(plan.Unserved))
	case plan.Simulation != nil && plan.Simulation.Interval[1] < target:
		return fmt.Sprintf("only %.1f%% good days", 100*plan.Simulation.Reliability)
	}
	return ""
}
