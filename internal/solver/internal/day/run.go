package day

import (
	"cmp"
	"context"
	"runtime"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/parallel"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// A Run is one call of Solve, with its time.
type Run struct {
	solver.Options
	pool.Clock
	reporter pool.Reporter
}

// Begin checks the instance and the options, and starts the clock.
func Begin(ctx context.Context, in solver.Instance, options solver.Options) (*Run, error) {
	began := time.Now()
	if err := cmp.Or(in.Validate(), in.Check(options), ctx.Err()); err != nil {
		return nil, err
	}
	options.Threads = cmp.Or(options.Threads, runtime.GOMAXPROCS(0))
	return &Run{Options: options, Clock: pool.NewClock(options, in.Describe().Seconds, began), reporter: pool.Reporter{Progress: options.Progress}}, nil
}

// Stint takes a share of the time that is left or, if the run counts iterations, all of those.
func (r *Run) Stint(share float64) Stint {
	if r.Iterations > 0 {
		return Iterations(r.Iterations)
	}
	return Stint{until: r.Deadline}.Part(share)
}

// Report passes on the best pool so far, if one is due. best gets options with few days to simulate.
func (r *Run) Report(ctx context.Context, best func(ctx context.Context, options solver.Options) *solver.Pool) {
	if ctx.Err() != nil {
		return
	}
	preview := r.Options
	preview.Days = min(preview.Days, 500)
	r.reporter.Report(func() *solver.Pool { return best(ctx, preview) })
}

// Finish makes the last pool, for which even a run that was stopped gets a moment.
func (r *Run) Finish(ctx context.Context, best func(ctx context.Context, options solver.Options) *solver.Pool) *solver.Pool {
	finishing, cancel := r.Finishing(ctx)
	defer cancel()
	return best(finishing, r.Options)
}

// A Stint is what a step of a run may spend: some iterations, or the time until an end.
type Stint struct {
	iterations, spent int
	from, until       time.Time
}

// Iterations is a stint that never looks at the clock.
func Iterations(count int) Stint { return Stint{iterations: count} }

// Spend counts iterations.
func (s *Stint) Spend(iterations int) { s.spent += iterations }

// Used is the share that has gone; 1 or more once the stint is over or ctx has ended.
func (s Stint) Used(ctx context.Context) float64 {
	switch {
	case ctx.Err() != nil:
	case s.until.After(s.from):
		return float64(time.Since(s.from)) / float64(s.until.Sub(s.from))
	case s.iterations > 0:
		return float64(s.spent) / float64(s.iterations)
	}
	return 1
}

// Part is a share of what is left. It is for the caller to Spend what the part takes.
func (s Stint) Part(share float64) Stint {
	if s.until.IsZero() {
		return Iterations(int(share * float64(max(0, s.iterations-s.spent))))
	}
	now := time.Now()
	return Stint{from: now, until: now.Add(time.Duration(share * float64(s.until.Sub(now))))}
}

// Each does some jobs side by side. They share out the stint's time, but each has all its iterations.
func (s Stint) Each(threads, jobs int, work func(job int, own Stint)) {
	parallel.Each(threads, jobs, func(job int) {
		if waves := (jobs+threads-1)/threads - job/threads; s.until.IsZero() {
			work(job, s)
		} else {
			work(job, s.Part(1/float64(waves)))
		}
	})
}

// Slices cuts the stint into so many equal parts, between which a run can report, and stops if ctx ends.
func (s Stint) Slices(ctx context.Context, count int) func(yield func(Stint) bool) {
	return func(yield func(Stint) bool) {
		for left := count; left > 0 && s.Used(ctx) < 1; left-- {
			part := s.Part(1 / float64(left))
			if s.Spend(part.iterations); !yield(part) {
				return
			}
		}
	}
}
