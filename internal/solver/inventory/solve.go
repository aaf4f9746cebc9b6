package inventory

import (
	"cmp"
	"context"
	"runtime"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

// A method is a way to solve that has a name.
type method struct {
	// check records the options and the instances that the method cannot honour.
	check func(in *Instance, options solver.Options, faults *document.Faults)
	// solve returns what it has when ctx ends, which it does when the search's time is up.
	solve func(ctx context.Context, s *solving) (outcome, error)
}

// An outcome is a method's plans, in the order of the pool. All are kept, and the one of least mean cost is recommended.
type outcome struct {
	candidates []candidate
	notes      []string
	iterations int
}

// A candidate is a plan on its way into the pool.
type candidate struct {
	plan  refill.Plan
	level float64
	// objective is the method's own, or 0 for the cost on paper.
	objective float64
	// bound is a proved lower bound on the objective, or 0. With proven, the bound is the objective itself.
	bound  float64
	proven bool
	notes  []string
}

// solving is the state of one run.
type solving struct {
	*model
	problem *refill.Problem
	options solver.Options
	// clock times the whole run, and searchClock its search.
	clock, searchClock pool.Clock
	reporter           pool.Reporter
}

// Solve searches for the cheapest plan on paper and, under a time limit, for plans that are less often late.
func (in *Instance) Solve(ctx context.Context, options solver.Options) (*solver.Pool, error) {
	began := time.Now()
	if err := cmp.Or(in.Validate(), in.Check(options), ctx.Err()); err != nil {
		return nil, err
	}
	options.Threads = cmp.Or(options.Threads, runtime.GOMAXPROCS(0))
	m := in.model()
	s := &solving{model: m, problem: m.problem(), options: options, clock: pool.NewClock(options, in.defaultSeconds(), began)}
	s.reporter.Progress = options.Progress
	if options.Iterations == 0 {
		length := s.clock.Deadline.Sub(began)
		s.searchClock.Deadline = s.clock.Deadline.Add(-min(length/3, length/50+s.simulationTime()))
	}
	solve, finish := auto, s.choose
	if method, named := published[options.Method]; named {
		solve, finish = method.solve, s.finish
	}
	searching, cancel := s.searchClock.InTime(ctx)
	defer cancel()
	found, err := solve(searching, s)
	if err != nil {
		return nil, err
	}
	if len(found.candidates) == 0 {
		return nil, cmp.Or(ctx.Err(), document.Refuse("method", "it found no plan: give it more time, or use auto"))
	}
	finishing, cancel := s.clock.Finishing(ctx)
	defer cancel()
	result := finish(finishing, found, options)
	pool.NoteMissingDays(result, options.Days)
	return result, nil
}

// simulationTime is a generous guess at how long the days of a whole pool take.
func (s *solving) simulationTime() time.Duration {
	if !s.isSimulated(s.options) {
		return 0
	}
	plans := 1
	if s.TimeLimit != nil {
		plans = 16
	}
	return time.Duration(s.options.Days*plans*(len(s.Clients)*s.Periods/2+30)/s.options.Threads) * 20 * time.Nanosecond
}

// report passes on a method's plans so far.
func (s *solving) report(ctx context.Context, found outcome) {
	if ctx.Err() == nil && len(found.candidates) > 0 {
		s.reporter.Report(func() *solver.Pool { return s.finish(ctx, found, s.preview()) })
	}
}

// preview gives the options for a pool that is made along the way.
func (s *solving) preview() solver.Options {
	options := s.options
	options.Days = min(options.Days, 1000)
	return options
}
