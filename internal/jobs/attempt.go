package jobs

import (
	"context"
	"errors"
	"log/slog"
	"sync/atomic"
	"time"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/store"
)

const (
	// windDown is how long an interrupted search may take to hand in its last pool.
	windDown = 2 * time.Second
	// writeTimeout bounds each write, so that a lost database does not hold a worker for ever.
	writeTimeout = 30 * time.Second
)

var errStopAsked = errors.New("asked to stop")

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
	return &attempt{worker: w, runID: runID, claim: claim, log: w.queue.log.With("run", runID), began: time.Now()}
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

	beat := time.NewTicker(heartbeatEvery)
	defer beat.Stop()
	interrupted := ctx.Done()
	var overdue <-chan time.Time
	var failing bool
	for {
		select {
		case <-beat.C:
			err := a.report(lasting)
			if errors.Is(err, errStopAsked) || errors.Is(err, store.ErrNotHeld) {
				interrupt(err)
			} else if err != nil && !failing {
				a.log.Warn("cannot save progress; solving goes on", "error", err)
			}
			failing = err != nil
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

// finish saves the last pool and releases the run. If the database fails here, the heartbeat
// ends all the same, and the run is rescued.
func (a *attempt) finish(ctx context.Context, interruption, failure error) (store.State, error) {
	ctx, cancel := context.WithTimeout(ctx, writeTimeout)
	defer cancel()
	err := a.save(ctx)
	if errors.Is(err, store.ErrUnwritable) {
		failure = err // another attempt would fare no better
	} else if err != nil {
		return "", err
	}
	state, message := store.Done, ""
	switch {
	case errors.Is(interruption, errStopAsked):
		state = store.Stopped
	case interruption != nil:
		state = store.Queued
	case errors.Is(failure, errNotLoaded):
		return "", failure
	case failure != nil:
		state, message = store.Failed, failure.Error()
		a.log.Error("run failed", "error", failure)
	}
	a.log.Debug("run released", "state", state, "spent", a.spent())
	return state, a.claim.Release(ctx, state, message)
}
