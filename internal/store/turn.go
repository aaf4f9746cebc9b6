package store

import (
	"context"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"
)

// The queue goes in rounds, with one run of each user to a round. However many runs one user has
// queued, another's first therefore waits for one of them at most.

// MaxWaiting is how many runs one user may have in the queue.
const MaxWaiting = 500

// ErrQueueFull is the error for a user with MaxWaiting runs in the queue.
var ErrQueueFull = fmt.Errorf("you have %d runs waiting, which is the limit: let some finish, or stop some", MaxWaiting)

// placeInQueue is the place of the run r, counted from 1; or 0 if it is not waiting.
const placeInQueue = `CASE WHEN r.state = 'queued' THEN 1 + (
	SELECT count(*) FROM runs q
	WHERE q.finished_at IS NULL AND q.state = 'queued' AND (q.turn, q.job_id) < (r.turn, r.job_id)) ELSE 0 END`

// nextTurn returns the first round, from the present one on, that comes after all the user's runs.
func nextTurn(ctx context.Context, tx pgx.Tx, user int64) (turn int64, err error) {
	if _, err := tx.Exec(ctx, `SELECT pg_advisory_xact_lock(hashtext('hedgeroute turns ' || $1::bigint))`, user); err != nil {
		return 0, err
	}
	var waiting int
	err = tx.QueryRow(ctx, `
		WITH present AS (SELECT coalesce(
			(SELECT min(turn) FROM runs WHERE finished_at IS NULL AND state = 'queued'),
			(SELECT max(turn) FROM runs WHERE started_at IS NOT NULL), 0) AS turn)
		SELECT coalesce(max(turn) + 1, (SELECT turn FROM present)), count(*) FILTER (WHERE state = 'queued')
		FROM runs WHERE turn >= (SELECT turn FROM present) AND coalesce(user_id, 0) = $1
		AND (finished_at IS NULL OR started_at IS NOT NULL)`, user).Scan(&turn, &waiting)
	if err == nil && waiting >= MaxWaiting {
		return 0, ErrQueueFull
	}
	return turn, err
}

// lineUp gives a queued run a new job, at the end of the run's round.
func lineUp(ctx context.Context, tx pgx.Tx, runID string, enqueue Enqueue) error {
	job, err := enqueue(ctx, tx, runID)
	if err != nil {
		return err
	}
	// River takes the jobs that are due by their time and then their id, so a round is a second in 1970.
	_, err = tx.Exec(ctx, `
		WITH run AS (UPDATE runs SET job_id = $2 WHERE id = $1 RETURNING turn)
		UPDATE river_job SET scheduled_at = to_timestamp(run.turn) FROM run WHERE id = $2`, runID, job)
	return err
}

// GiveWay reports whether the run should be handed back, and if so moves it behind the run that
// it gives way to. That is so for the newest of a user's timed runs under way, if that user has
// several while another, with none, has waited for longer than patience.
func (c *Claim) GiveWay(ctx context.Context, patience time.Duration) (bool, error) {
	moved, err := c.store.shared.Exec(ctx, `
		WITH running AS (SELECT id, user_id, job_id, options FROM runs WHERE finished_at IS NULL AND state = 'running'),
		starved AS (
			SELECT min(turn) AS turn FROM runs w
			WHERE finished_at IS NULL AND state = 'queued' AND greatest(created_at, heartbeat_at) < now() - $3::interval
			AND NOT EXISTS (SELECT FROM running WHERE user_id IS NOT DISTINCT FROM w.user_id))
		UPDATE runs r SET turn = greatest(r.turn, starved.turn) FROM starved
		WHERE id = $1 AND attempt = $2 AND state = 'running' AND starved.turn IS NOT NULL
		AND (SELECT count(*) > 1 AND max(job_id) FILTER (WHERE options->'iterations' IS NULL) = r.job_id
			FROM running WHERE user_id IS NOT DISTINCT FROM r.user_id)`, c.runID, c.attempt, patience)
	return moved.RowsAffected() > 0, about("run", c.runID, err)
}

// A Backlog is how the queue stands, over all workspaces.
type Backlog struct {
	Runs map[State]int
	// LongestWait is that of the run which has been in the queue longest.
	LongestWait time.Duration
	// Crashes counts the times that a worker died on a run.
	Crashes int
}

// Backlog counts the runs of all workspaces.
func (s *Store) Backlog(ctx context.Context) (Backlog, error) {
	backlog := Backlog{Runs: map[State]int{Queued: 0, Running: 0, Done: 0, Stopped: 0, Failed: 0}}
	rows, err := s.shared.Query(ctx, `
		SELECT state, count(*), sum(crashes), now() - min(greatest(created_at, heartbeat_at)) FROM runs GROUP BY state`)
	if err != nil {
		return backlog, err
	}
	var state State
	var runs, crashes int
	var wait time.Duration
	_, err = pgx.ForEachRow(rows, []any{&state, &runs, &crashes, &wait}, func() error {
		backlog.Runs[state] = runs
		backlog.Crashes += crashes
		if state == Queued {
			backlog.LongestWait = wait
		}
		return nil
	})
	return backlog, err
}
