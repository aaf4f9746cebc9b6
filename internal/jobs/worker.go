package jobs

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"

	"github.com/hedgeroute/hedgeroute/internal/store"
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

	ledger *ledger
	slots  int
}

// Work solves queued runs, up to slots at once (0 for the default), until ctx ends.
// It then saves the runs under way, hands them back to the queue, and returns nil.
func (q *Queue) Work(ctx context.Context, slots int) error {
	cores := usableCores()
	if slots == 0 {
		slots = min(cores, defaultSlots)
	} else if slots > cores {
		q.log.Warn("each run needs a core, so fewer are solved at once than --workers asks", "workers", slots, "cores", cores)
		slots = cores
	}
	return (&worker{queue: q, load: q.store.LoadRun, ledger: newLedger(cores), slots: slots}).serve(ctx)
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
		runs, err := w.queue.store.RescueRuns(ctx, deadAfter, w.queue.enqueue)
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
	a := newAttempt(w, job.Args.Run, claim)
	defer w.ledger.join(a)()
	a.log.Info("run taken up")
	state, err := a.run(ctx)
	switch {
	case errors.Is(err, store.ErrNotHeld):
		a.log.Info("run dropped, since it is over or has gone to another worker")
		return nil
	case err != nil:
		a.log.Warn("run dropped; it will go on from its last saved pool", "error", err)
		return err
	}
	a.log.Info("run released", "state", state, "seconds", a.spent().Round(time.Millisecond).Seconds())
	return nil
}
