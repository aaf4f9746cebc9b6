package store

import (
	"cmp"
	"context"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// A State is how far a run has come.
type State string

// The states. A run goes back from Running to Queued when its worker leaves or dies.
const (
	Queued  State = "queued"
	Running State = "running"
	Done    State = "done"
	Stopped State = "stopped"
	Failed  State = "failed"
)

// Final reports whether the run is over, so that its plans keep their indexes.
func (s State) Final() bool { return s != Queued && s != Running }

// A Run is one solve of an instance, without its pool.
type Run struct {
	ID string
	// Name is empty until the planner gives one.
	Name         string
	InstanceID   string
	InstanceName string
	// InstanceSize and Currency are those of the document as solved.
	InstanceSize string
	Currency     string
	Options      solver.Options
	State        State
	// Failure says why a Failed run failed.
	Failure string
	// Version rises with every change; see WaitForChange.
	Version int64

	Created  time.Time
	Started  *time.Time
	Finished *time.Time
	// SolvingSince is Started, put off by the time that the run has since spent without a worker.
	SolvingSince *time.Time
	// Place is a queued run's place in the queue, from 1, among the runs of all workspaces.
	Place int

	// Plans counts the pool's plans. Cost and Reliability are those of the recommended one;
	// Reliability is nil where nothing was simulated.
	Plans       int
	Cost        float64
	Reliability *float64
	// Chosen indexes the plan that the planner took, if any, and Choice sums it up.
	Chosen *int
	Choice *Choice
	// OriginPlan is set in a run that replans that plan of OriginRun, which is empty once deleted.
	OriginRun  string
	OriginPlan *int
}

// Title is the run's own name, or else its instance's.
func (r Run) Title() string { return cmp.Or(r.Name, r.InstanceName) }

const (
	currencyOfRun = `(SELECT currency FROM documents WHERE id = r.document_id)`
	runColumns    = `r.id, r.instance_id, i.name, r.size, ` + currencyOfRun + `, r.options, r.state, r.failure, r.version,
		r.created_at, r.started_at, r.finished_at, r.plans, r.cost, r.reliability, r.chosen,
		r.name, coalesce(r.origin_run, ''), r.origin_plan, ` + choiceOfRun + `, r.solving_since, ` + placeInQueue
	fromRuns   = ` FROM runs r JOIN instances i ON i.id = r.instance_id AND r.workspace_id = @workspace `
	selectRuns = `SELECT ` + runColumns + fromRuns
)

func (r *Run) fields() []any {
	return []any{&r.ID, &r.InstanceID, &r.InstanceName, &r.InstanceSize, &r.Currency, &r.Options, &r.State, &r.Failure, &r.Version,
		&r.Created, &r.Started, &r.Finished, &r.Plans, &r.Cost, &r.Reliability, &r.Chosen,
		&r.Name, &r.OriginRun, &r.OriginPlan, &r.Choice, &r.SolvingSince, &r.Place}
}

// Run returns one run, or ErrNotFound.
func (s *Store) Run(ctx context.Context, id string) (Run, error) {
	var run Run
	err := s.db.QueryRow(ctx, selectRuns+`WHERE r.id = $1`, storable(id)).Scan(run.fields()...)
	return run, about("run", id, err)
}

// RecentRuns lists the runs of all instances, newest first.
func (s *Store) RecentRuns(ctx context.Context, limit int) ([]Run, error) {
	return list(ctx, s, (*Run).fields, selectRuns+`ORDER BY r.created_at DESC LIMIT $1`, limit)
}

// InstanceRuns lists the runs of one instance, newest first.
func (s *Store) InstanceRuns(ctx context.Context, instanceID string, limit int) ([]Run, error) {
	return list(ctx, s, (*Run).fields,
		selectRuns+`WHERE r.instance_id = $1 ORDER BY r.created_at DESC LIMIT $2`, storable(instanceID), limit)
}

// RunJSON returns a run with its pool as stored, nil while there is none; or ErrNotFound.
func (s *Store) RunJSON(ctx context.Context, id string) (run Run, pool []byte, err error) {
	err = s.db.QueryRow(ctx, `SELECT `+runColumns+`, r.pool`+fromRuns+`WHERE r.id = $1`,
		storable(id)).Scan(append(run.fields(), &pool)...)
	return run, pool, about("run", id, err)
}

// A LoadedRun is a run with what it solved and what it found.
type LoadedRun struct {
	Run
	// Instance is the document as solved, whatever has become of the instance since.
	Instance solver.Instance
	// Pool is the best so far; nil until there is a plan.
	Pool *solver.Pool
}

// LoadRun returns a run with its instance and pool, all as of one moment; or ErrNotFound.
func (s *Store) LoadRun(ctx context.Context, id string) (LoadedRun, error) {
	var loaded LoadedRun
	var instance, pool, origin []byte
	err := s.db.QueryRow(ctx,
		`SELECT `+runColumns+`, d.body, r.pool, r.origin`+fromRuns+`JOIN documents d ON d.id = r.document_id WHERE r.id = $1`,
		storable(id)).Scan(append(loaded.fields(), &instance, &pool, &origin)...)
	if err != nil {
		return loaded, about("run", id, err)
	}
	if loaded.Instance, err = decodeInstance(instance); err == nil && origin != nil {
		loaded.Options.Origin, err = decodeOrigin(origin, loaded.Instance)
	}
	if err != nil || pool == nil {
		return loaded, err
	}
	if loaded.Pool, err = solver.DecodePool(pool, loaded.Instance); err != nil {
		return loaded, unreadable("pool", err)
	}
	return loaded, nil
}

// changePoll is how often WaitForChange looks. Each look reads one row by its key.
const changePoll = 100 * time.Millisecond

// WaitForChange returns the run as soon as its Version differs from the one given, whichever
// process changed it. Version 0 returns at once. It ends early with the context's error.
func (s *Store) WaitForChange(ctx context.Context, id string, version int64) (Run, error) {
	for {
		run, err := s.Run(ctx, id)
		if err != nil || run.Version != version {
			return run, err
		}
		select {
		case <-ctx.Done():
			return run, ctx.Err()
		case <-time.After(changePoll):
		}
	}
}
