package jobs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync/atomic"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

const (
	// leastSeconds lets a run that is taken up with its time all but spent still simulate its plans.
	leastSeconds = 1
	// worthResharing is the least time left for which a search is restarted on other cores.
	worthResharing = 2 * time.Second
	// longestCounted holds a run of very many iterations to the limit on a run's time.
	longestCounted = 24 * time.Hour
)

// errNotLoaded marks trouble with the database, which is no fault of the run.
var errNotLoaded = errors.New("the run could not be loaded")

// solve searches until the run's budget is spent or ctx ends, and leaves its pools in unsaved.
func (a *attempt) solve(ctx context.Context) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			a.log.Error("the solver panicked", "cause", cause, "stack", string(debug.Stack()))
			err = fmt.Errorf("the solver broke down (%v): please report this, with the instance", cause)
		}
	}()
	run, err := a.worker.load(ctx, a.runID)
	if errors.Is(err, store.ErrUnreadable) {
		return err
	} else if err != nil {
		return errors.Join(errNotLoaded, err)
	}
	if run.Options.Iterations > 0 {
		return a.solveCounted(ctx, run)
	}
	return a.solveTimed(ctx, run)
}

// solveCounted solves a run whose plans must depend on its seed alone. It therefore never goes
// on from a pool, and keeps to the cores that are its own however many runs arrive.
func (a *attempt) solveCounted(ctx context.Context, run store.LoadedRun) error {
	threads, err := a.worker.ledger.borrow(ctx, a, max(1, a.worker.ledger.cores/a.worker.slots))
	if err != nil {
		return err
	}
	options := run.Options
	options.Threads = threads
	if run.Pool == nil {
		// Otherwise the first plans of this attempt would replace the better ones of the last.
		options.Progress = a.unsaved.Store
	}
	limited, cancel := context.WithTimeout(ctx, longestCounted)
	defer cancel()
	pool, err := run.Instance.Solve(limited, options)
	if err == nil && (run.Pool == nil || ctx.Err() == nil) {
		a.unsaved.Store(pool)
	}
	return err
}

// solveTimed solves for the time that the run has left. A search cannot change its number of
// threads, so when the run's share of the cores changes, a new one goes on from its pool.
func (a *attempt) solveTimed(ctx context.Context, run store.LoadedRun) (err error) {
	seconds := cmp.Or(run.Options.Seconds, run.Instance.Describe().Seconds)
	options := run.Options
	options.Start = run.Pool
	for {
		if options.Threads, err = a.worker.ledger.borrow(ctx, a, a.worker.ledger.cores); err != nil {
			return err
		}
		options.Seconds = seconds
		if options.Start != nil {
			options.Seconds = max(seconds-a.spent().Seconds(), min(seconds, leastSeconds))
		}
		pool, reshared, err := a.search(ctx, run.Instance, options)
		if err != nil {
			return err
		}
		a.unsaved.Store(pool)
		if !reshared || ctx.Err() != nil {
			return ctx.Err()
		}
		options.Start = pool
	}
}

// search is one Solve on the cores that the run has borrowed. It ends early for a new share.
func (a *attempt) search(ctx context.Context, instance solver.Instance, options solver.Options) (*solver.Pool, bool, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var reshared atomic.Bool
	began, threads := time.Now(), options.Threads
	end := began.Add(time.Duration(options.Seconds * float64(time.Second)))
	options.Progress = func(pool *solver.Pool) {
		a.unsaved.Store(pool)
		// A restart sets the annealing back, so more cores are worth it only early on.
		share, left := a.worker.ledger.share(), time.Until(end)
		if left > worthResharing && (share < threads || share > threads && left > time.Since(began)) {
			reshared.Store(true)
			cancel()
		}
	}
	pool, err := instance.Solve(ctx, options)
	return pool, reshared.Load(), err
}
