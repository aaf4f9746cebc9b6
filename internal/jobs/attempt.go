package jobs

import (
	"context"
	"errors"
	"log/slog"
	"sync/atomic"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

const (
	// windDown is how long an interrupted search may take to hand in its last pool.
	windDown = 2 * time.Second
	// writeTimeout bounds each write, so that a lost database does not hold a worker for ever.
	writeTimeout = 30 * time.Second
	// starvedAfter is how long a user with no run under way waits for a user who has several.
	starvedAfter = 15 * time.Second
	giveWayEvery = 3 * time.Second
)

var (
	errStopAsked = errors.New("asked to stop")
	errGaveWay   = errors.New("gave way to another user's run")
	errDiskFull  = errors.New("the database's disk is full, so the last plans could not be saved: make room, and plan again")
)

// An attempt is one worker's turn at a run, from its claim to its release.
type attempt struct {
	worker *worker
	runID  string
	claim  *store.Claim
	log    *slog.Logger
	began  time.Time
	// unsaved is the newest pool that the database lacks. The search only drops it here.
	unsaved atomic.Pointer[solver.Pool]
}

func newAttempt(w *worker, runID string, claim *store.Claim) *attempt {
	log := w.queue.log.With("run", runID, "attempt", claim.Attempt())
	return &attempt{worker: w, runID: runID, claim: claim, log: log, began: time.Now()}
}

// spent is the run's solving time so far, over all attempts.
func (a *attempt) spent() time.Duration { return a.claim.Spent + time.Since(a.began) }

// run solves until the run is over or ctx ends, and returns the state that it left the run in.
func (a *attempt) run(ctx context.Context) (store.State, error) {
	lasting := context.WithoutCancel(ctx)
	ctx, interrupt := context.WithCancelCause(ctx)
	defer interrupt(nil)
	solved := make(chan error, 1)
	go func() { solved <- a.solve(ctx) }()

	beat, look := time.Tick(heartbeatEvery), time.Tick(giveWayEvery)
	interrupted := ctx.Done()
	var overdue <-chan time.Time
	var failing bool
	for {
		select {
		case <-beat:
			err := a.report(lasting)
			if errors.Is(err, errStopAsked) || errors.Is(err, store.ErrNotHeld) {
				interrupt(err)
			} else if err != nil && !failing {
				a.log.Warn("cannot save progress; solving goes on", "error", err)
			}
			failing = err != nil
		case <-look:
			if a.inTheWay(ctx) {
				interrupt(errGaveWay)
			}
		case <-interrupted:
			interrupted, overdue = nil, time.After(windDown)
		case <-overdue:
			return a.finish(lasting, context.Cause(ctx), nil)
		case err := <-solved:
			return a.finish(lasting, context.Cause(ctx), err)
		}
	}
}

// report shows a heartbeat and saves any new pool. It returns errStopAsked if so.
func (a *attempt) report(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, writeTimeout)
	defer cancel()
	stopAsked, err := a.claim.Heartbeat(ctx)
	if err != nil {
		return err
	}
	err = a.save(ctx)
	if stopAsked {
		return errStopAsked
	}
	return err
}

// inTheWay leaves errors to the heartbeat, which meets and logs the same ones.
func (a *attempt) inTheWay(ctx context.Context) bool {
	ctx, cancel := context.WithTimeout(ctx, giveWayEvery)
	defer cancel()
	yes, err := a.claim.GiveWay(ctx, starvedAfter)
	return yes && err == nil
}

func (a *attempt) save(ctx context.Context) error {
	pool := a.unsaved.Load()
	if pool == nil {
		return nil
	}
	if err := a.claim.Save(ctx, pool, a.spent()); err != nil {
		return err
	}
	a.unsaved.CompareAndSwap(pool, nil)
	return nil
}

// finish saves the last pool and releases the run, waiting out a restart of the database.
// If that fails, the heartbeat ends all the same, and the run is rescued.
func (a *attempt) finish(ctx context.Context, interruption, failure error) (store.State, error) {
	ctx, cancel := context.WithTimeout(ctx, writeTimeout)
	defer cancel()
	for {
		state, err := a.release(ctx, interruption, failure)
		if !store.Unavailable(err) || ctx.Err() != nil {
			return state, err
		}
		time.Sleep(heartbeatEvery)
	}
}

func (a *attempt) release(ctx context.Context, interruption, failure error) (store.State, error) {
	switch err := a.save(ctx); {
	case errors.Is(err, store.ErrUnwritable):
		failure = err // another attempt would fare no better
	case store.DiskFull(err):
		failure = errDiskFull
	case err != nil:
		return "", err
	}
	switch {
	case errors.Is(interruption, errStopAsked):
		return store.Stopped, a.claim.Release(ctx, store.Stopped, "")
	case interruption != nil, errors.Is(failure, errNotLoaded) && store.Unavailable(failure):
		return store.Queued, a.claim.HandBack(ctx, a.worker.queue.enqueue)
	case errors.Is(failure, errNotLoaded):
		return "", failure
	case failure != nil:
		a.log.Error("run failed", "error", failure)
		return store.Failed, a.claim.Release(ctx, store.Failed, failure.Error())
	}
	return store.Done, a.claim.Release(ctx, store.Done, "")
}
