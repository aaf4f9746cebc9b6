package solver

import core "github.com/hedgeroute/hedgeroute/internal/solver"

// Options steer one solve. Start from Defaults.
type Options struct {
	// Seconds is the wall time of the whole solve, simulation included. With no Seconds and no Iterations,
	// it goes by the instance's size.
	Seconds float64
	// Iterations per level replaces Seconds, and makes the plans depend on Seed alone.
	Iterations int
	Seed       uint64
	// Levels asks for one plan per level of protection, each from 0 to 1. Empty leaves the choice to the solver.
	Levels []float64
	// Reliability asks for the cheapest plan with at least this share of good days.
	Reliability float64
	// Method names a published method; empty means Hedgeroute's own search.
	Method string
	// Baseline spends part of the run on plans padded by rule of thumb, and Bound on proving each plan's LowerBound.
	Baseline, Bound bool
	// Rank recommends the plan that is best over the instance's scenarios: by "mean", "worst" or "regret".
	Rank string
	// Days is the number of simulated days; 0 is no simulation.
	Days int
	// Threads is the number of cores to use; 0 is all.
	Threads int
	// Progress, if set, receives the best pool so far, about once a second. The search waits for it to return.
	Progress func(*Pool)
}

// Defaults returns the options of a command that names none.
func Defaults() Options {
	usual := core.Defaults()
	return Options{Seed: usual.Seed, Days: usual.Days}
}

func (o Options) internal() core.Options {
	options := core.Options{
		Seconds: o.Seconds, Iterations: o.Iterations, Seed: o.Seed, Levels: o.Levels, Reliability: o.Reliability, Method: o.Method,
		Baseline: o.Baseline, Bound: o.Bound, Rank: o.Rank, Days: o.Days, Threads: o.Threads,
	}
	if o.Progress != nil {
		options.Progress = func(sofar *core.Pool) {
			// A pool that cannot be written fails the solve when it ends.
			if pool, err := newPool(sofar, nil); err == nil {
				o.Progress(pool)
			}
		}
	}
	return options
}
