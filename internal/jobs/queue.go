// Package jobs solves runs in the background, as River jobs.
//
// River decides which worker gets a run. The run's own row says how it stands: a worker claims
// it, shows a heartbeat and saves pools as they come, so that another can go on if it dies.
package jobs

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

// fetchCooldown is also the time within which River announces only one new job.
const fetchCooldown = 10 * time.Millisecond

// stopWait is how long Stop leaves a worker to hand in its last pool.
const stopWait = 1500 * time.Millisecond

type solveArgs struct {
	Run string `json:"run"`
}

func (solveArgs) Kind() string { return "solve" }

// A Queue starts and stops runs, whichever process works on them.
type Queue struct {
	store  *store.Store
	client *river.Client[pgx.Tx]
	log    *slog.Logger
}

// New returns the store's queue. Nothing is solved until some process calls Work.
func New(db *store.Store, log *slog.Logger) (*Queue, error) {
	client, err := river.NewClient(riverpgxv5.New(db.DB()), &river.Config{Logger: riverLog(log), FetchCooldown: fetchCooldown})
	if err != nil {
		return nil, err
	}
	return &Queue{store: db, client: client, log: log}, nil
}

// Start queues a run of a stored instance and returns the run's id.
// It returns store.ErrNotFound, or document.Faults for options that the instance cannot honour.
func (q *Queue) Start(ctx context.Context, instanceID string, options solver.Options) (string, error) {
	instance, err := q.store.LoadInstance(ctx, instanceID)
	if err != nil {
		return "", err
	}
	if err := instance.Check(options); err != nil {
		return "", err
	}
	return q.store.CreateRun(ctx, instanceID, nil, options, q.enqueue)
}

// StartRevised is Start with a new document for the instance, which it validates and keeps.
// Earlier runs keep the documents that they solved. After an error nothing has changed.
func (q *Queue) StartRevised(ctx context.Context, instanceID string, revised solver.Instance, options solver.Options) (string, error) {
	if err := revised.Validate(); err != nil {
		return "", err
	}
	if err := revised.Check(options); err != nil {
		return "", err
	}
	return q.store.CreateRun(ctx, instanceID, revised, options, q.enqueue)
}

// Stop ends a run and keeps its best pool. It returns once the run is over, within two seconds
// even if the worker is dead. A run that is over already stays as it is. It may return store.ErrNotFound.
func (q *Queue) Stop(ctx context.Context, runID string) error {
	if err := q.store.AskToStop(ctx, runID); err != nil {
		return err
	}
	patience, cancel := context.WithTimeout(ctx, stopWait)
	defer cancel()
	run, err := q.store.Run(patience, runID)
	for err == nil && run.State == store.Running {
		run, err = q.store.WaitForChange(patience, runID, run.Version)
	}
	if errors.Is(err, store.ErrNotFound) {
		return err
	}
	return q.store.ForceStop(ctx, runID)
}

func (q *Queue) enqueue(ctx context.Context, tx pgx.Tx, runID string) (int64, error) {
	// One attempt: trying again is for the rescue, which goes by the run's heartbeat.
	job, err := q.client.InsertTx(ctx, tx, solveArgs{Run: runID}, &river.InsertOpts{MaxAttempts: 1})
	if err != nil {
		return 0, err
	}
	return job.Job.ID, nil
}
