package store

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// ErrNotHeld is the error for a worker whose run has ended or gone to another worker.
var ErrNotHeld = errors.New("the run is over or belongs to another worker")

// ErrUnwritable is the error for a pool that has no JSON form, such as one with a cost of NaN.
var ErrUnwritable = errors.New("the pool cannot be written")

// A Claim is one worker's right to write to a run. It lapses when the run ends or is queued
// again; from then on its methods change nothing and return ErrNotHeld.
type Claim struct {
	// Spent is the solving time that earlier claims put into the run's pool.
	Spent time.Duration
	// Workspace is the run's.
	Workspace int64

	store   *Store
	runID   string
	attempt int
}

// Claim sets a queued run running. For a run in any other state it returns ErrNotHeld.
func (s *Store) Claim(ctx context.Context, runID string) (*Claim, error) {
	claim := &Claim{store: s, runID: runID}
	var spent float64
	err := s.shared.QueryRow(ctx, `
		UPDATE runs SET state = 'running', attempt = attempt + 1, version = version + 1,
			started_at = coalesce(started_at, now()), heartbeat_at = now(),
			solving_since = now() - make_interval(secs => spent)
		WHERE id = $1 AND state = 'queued' RETURNING attempt, spent, workspace_id`,
		runID).Scan(&claim.attempt, &spent, &claim.Workspace)
	if errors.Is(err, pgx.ErrNoRows) {
		return nil, ErrNotHeld
	}
	claim.Spent = time.Duration(spent * float64(time.Second))
	return claim, about("run", runID, err)
}

// Attempt counts the run's claims, from 1.
func (c *Claim) Attempt() int { return c.attempt }

// update makes assignments, whose arguments count from $3, if the claim still holds.
func (c *Claim) update(ctx context.Context, db querier, assignments string, args ...any) (stopAsked bool, err error) {
	err = db.QueryRow(ctx,
		`UPDATE runs SET `+assignments+` WHERE id = $1 AND attempt = $2 AND state = 'running' RETURNING stop_asked`,
		append([]any{c.runID, c.attempt}, args...)...).Scan(&stopAsked)
	if errors.Is(err, pgx.ErrNoRows) {
		return false, ErrNotHeld
	}
	return stopAsked, about("run", c.runID, err)
}

// Heartbeat shows that the worker is alive, and reports whether it has been asked to stop.
func (c *Claim) Heartbeat(ctx context.Context) (stopAsked bool, err error) {
	return c.update(ctx, c.store.shared, `heartbeat_at = now()`)
}

// Save stores the best pool so far, and all the solving time that went into it.
func (c *Claim) Save(ctx context.Context, pool *solver.Pool, spent time.Duration) error {
	body, err := json.Marshal(pool)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrUnwritable, err)
	}
	var cost float64
	var reliability *float64
	if pool.Recommended >= 0 && pool.Recommended < len(pool.Plans) {
		plan := pool.Plans[pool.Recommended]
		cost = plan.Cost
		if plan.Simulation != nil && !plan.Simulation.CostOnly {
			reliability = &plan.Simulation.Reliability
		}
	}
	_, err = c.update(ctx, c.store.shared,
		`pool = $3, plans = $4, cost = $5, reliability = $6, spent = $7, version = version + 1`,
		body, len(pool.Plans), cost, reliability, spent.Seconds())
	return err
}

// Release gives up the claim and leaves the run in a final state. The failure goes with Failed alone.
func (c *Claim) Release(ctx context.Context, state State, failure string) error {
	_, err := c.update(ctx, c.store.shared, `state = $3, failure = $4, finished_at = now(), version = version + 1`,
		state, storable(failure))
	return err
}

// HandBack gives up the claim and queues the run for another worker, in the round that it had.
func (c *Claim) HandBack(ctx context.Context, enqueue Enqueue) error {
	return pgx.BeginFunc(ctx, c.store.shared, func(tx pgx.Tx) error {
		if _, err := c.update(ctx, tx, `state = 'queued', version = version + 1`); err != nil {
			return err
		}
		return lineUp(ctx, tx, c.runID, enqueue)
	})
}
