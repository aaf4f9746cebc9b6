package highs

import (
	"context"
	"errors"
	"time"
)

// HiGHS reads the clock often, and that is how it is stopped. The clock that it is given
// all but stands still, so that no choice depends on the machine's speed. When the solve must end
// it leaps past the time limit, and HiGHS winds up in good order with what it has found and proved.
const (
	timeLimit = 1000 * time.Second
	leap      = 2 * timeLimit
)

// patience is how long HiGHS may take to wind up after the context has ended.
const patience = 900 * time.Millisecond

// ErrAbandoned says that a solve did not wind up in time. The instance must not be used again, nor closed.
var ErrAbandoned = errors.New("the exact solver was abandoned")

// Run solves the model, until the context ends or the deadline passes, if that is not zero.
func (in *Instance) Run(ctx context.Context, deadline time.Time) (stopped bool, err error) {
	until := ctx
	if !deadline.IsZero() {
		var cancel context.CancelFunc
		until, cancel = context.WithDeadline(ctx, deadline)
		defer cancel()
	}
	in.clock, in.stopped = 0, false
	in.Do("zeroAllClocks")
	in.Set("time_limit", timeLimit.Seconds())

	done := make(chan struct{})
	go func() {
		in.until = until
		in.Int("run") // the model's status says more than this one
		in.until = nil
		select {
		case done <- struct{}{}:
		case <-in.abandoned:
			in.Close()
		}
	}()
	select {
	case <-done:
	case <-ctx.Done():
		select {
		case <-done:
		case <-time.After(patience):
			close(in.abandoned)
			return true, ErrAbandoned
		}
	}
	return in.stopped, in.err
}

// now is the time that HiGHS sees.
func (in *Instance) now() time.Duration {
	in.clock++
	if in.until == nil || in.until.Err() == nil {
		return in.clock
	}
	select {
	case <-in.abandoned:
		panic(ErrAbandoned)
	default:
	}
	// It leaps at every reading, for the sake of inner solves that start their own stopwatch.
	in.stopped = true
	if in.clock < 1<<62 {
		in.clock += leap
	}
	return in.clock
}
