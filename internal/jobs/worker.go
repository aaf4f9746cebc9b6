package jobs

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"

	"github.com/hedgeroute/hedgeroute/store"
)

const (
	// heartbeatEvery is also how soon a worker learns that it should stop.
	heartbeatEvery = 250 * time.Millisecond
	// deadAfter is the silence after which a run goes to another worker.
	deadAfter   = 6 * time.Second
	rescueEvery = time.Second
	// leaveWithin bounds a shutdown. Runs not handed back by then are rescued like any others.
	leaveWithin = 5 * time.Second
	// defaultSlots is how many runs are solved at once, given the cores for it.
	defaultSlots = 4
)

// A worker solves this process's runs.
type worker struct {
	river.WorkerDefaults[solveArgs]
	queue *Queue
	// load is the store's LoadRun, but for tests that need a solver to misbehave.
	load func(ctx context.Context, id string) (store.LoadedRun, error)

	cores, slots int
	busy         atomic.Int64
}

// Work solves queued runs, up to slots at once (0 for the default), until ctx ends.
// It then saves the runs under way, hands them back to the queue, and returns nil.
func (q *Queue) Work(ctx context.Context, slots int) error {
	cores := runtime.GOMAXPROCS(0)
	if slots == 0 {
		slots = min(cores, defaultSlots)
	}
	return (&worker{queue: q, load: q.store.LoadRun, cores: cores, slots: slots}).serve(ctx)
}

func (w *worker) serve(ctx context.Context) error {
	workers := river.NewWorkers()
	river.AddWorker(workers, w)
	client, err := river.NewClient(riverpgxv5.New(w.queue.store.DB()), &river.Config{
		Queues:            map[string]river.QueueConfig{river.QueueDefault: {MaxWorkers: w.slots}},
		Workers:           workers,
		JobTimeout:        -1,
		FetchCooldown:     fetchCooldown,
		FetchPollInterval: 500 * time.Millisecond,
		Logger:            riverLog(w.queue.log),
	})
	if err != nil {
		return fmt.Errorf("prepare the workers: %w", err)
	}
	lasting := context.WithoutCancel(ctx)
	if err := client.Start(lasting); err != nil {
		return fmt.Errorf("start the workers: %w", err)
	}
	w.rescueUntilDone(ctx)
	leaving, cancel := context.WithTimeout(lasting, leaveWithin)
	defer cancel()
	if err := client.StopAndCancel(leaving); err != nil {
		w.queue.log.Warn("left before every run was handed back; the next worker takes them up", "error", err)
	}
	return nil
}

func (w *worker) rescueUntilDone(ctx context.Context) {
	for {
		runs, err := w.queue.store.RescueRuns(ctx, deadAfter, w.queue.enqueue(rescuedFirst))
		pause := rescueEvery
		if err != nil && ctx.Err() == nil {
			w.queue.log.Warn("cannot look for abandoned runs", "error", err)
			pause = deadAfter // living workers need time to show themselves after an outage
		} else if len(runs) > 0 {
			w.queue.log.Info("took up runs whose worker fell silent", "runs", runs)
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		}
	}
}

// Work is called by River for each job. Its context ends when the process is leaving.
func (w *worker) Work(ctx context.Context, job *river.Job[solveArgs]) error {
	claim, err := w.queue.store.Claim(context.WithoutCancel(ctx), job.Args.Run)
	if errors.Is(err, store.ErrNotHeld) {
		return nil // stopped while it waited
	} else if err != nil {
		return err
	}
	ctx = store.WithScope(ctx, store.Scope{Workspace: claim.Workspace})
	w.busy.Add(1)
	defer w.busy.Add(-1)
	state, err := newAttempt(w, job.Args.Run, claim).run(ctx)
	switch {
	case errors.Is(err, store.ErrNotHeld):
		return nil
	case err == nil && state == store.Queued:
		return river.JobSnooze(0)
	}
	return err
}
