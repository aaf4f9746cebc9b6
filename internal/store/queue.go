package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// Enqueue adds a job for a run within the run's own transaction, and returns the job's id.
type Enqueue func(ctx context.Context, tx pgx.Tx, runID string) (int64, error)

// CreateRun queues a run of an instance and returns its id, or ErrNotFound or ErrQueueFull.
// A revised document, unless nil, first takes the place of the instance's. All happens or nothing.
func (s *Store) CreateRun(
	ctx context.Context, instanceID string, revised solver.Instance, options solver.Options, enqueue Enqueue,
) (string, error) {
	id := newID()
	err := s.withInstance(ctx, instanceID, func(tx pgx.Tx, document int64) error {
		if revised != nil {
			if err := reviseInstance(ctx, tx, instanceID, document, revised); err != nil {
				return err
			}
		}
		return insertRun(ctx, tx, id, instanceID, options, enqueue)
	})
	if err != nil {
		return "", about("instance", instanceID, err)
	}
	return id, nil
}

// insertRun queues a run of an instance's present document.
func insertRun(ctx context.Context, tx pgx.Tx, id, instanceID string, options solver.Options, enqueue Enqueue) error {
	user := scopeOf(ctx).User
	turn, err := nextTurn(ctx, unscoped(tx), user)
	if err != nil {
		return err
	}
	_, err = tx.Exec(ctx, `
		INSERT INTO runs (workspace_id, user_id, id, instance_id, document_id, size, options, turn)
		SELECT @workspace, nullif($5::bigint, 0), $1, id, document_id, size, $3, $4 FROM instances WHERE id = $2`,
		id, instanceID, options, turn, user)
	if err != nil {
		return err
	}
	return lineUp(ctx, unscoped(tx), id, enqueue)
}

// AskToStop tells the run's worker to stop, at its next heartbeat.
func (s *Store) AskToStop(ctx context.Context, id string) error {
	_, err := s.db.Exec(ctx, `
		UPDATE runs SET stop_asked = true WHERE workspace_id = @workspace AND id = $1 AND finished_at IS NULL`, storable(id))
	return about("run", id, err)
}

// ForceStop ends an unfinished run with the pool that it has. Its worker can write no more.
func (s *Store) ForceStop(ctx context.Context, id string) error {
	_, err := s.db.Exec(ctx, `
		UPDATE runs SET state = 'stopped', finished_at = now(), version = version + 1
		WHERE workspace_id = @workspace AND id = $1 AND finished_at IS NULL`, storable(id))
	return about("run", id, err)
}

// maxCrashes is how many workers may die on a run before the run is taken to be the cause.
const maxCrashes = 5

// RescueRuns queues again the runs whose worker has been silent for the given time, and returns
// their ids. That includes a worker that died between taking a job and claiming its run.
func (s *Store) RescueRuns(ctx context.Context, silence time.Duration, enqueue Enqueue) (ids []string, err error) {
	err = pgx.BeginFunc(ctx, s.shared, func(tx pgx.Tx) error {
		rows, err := tx.Query(ctx, `
			SELECT id FROM runs r WHERE finished_at IS NULL AND CASE state
				WHEN 'running' THEN heartbeat_at < now() - $1::interval
				ELSE NOT EXISTS (
					SELECT FROM river_job j WHERE j.id = r.job_id
					AND (j.state = 'available' OR greatest(j.attempted_at, r.heartbeat_at) > now() - $1::interval))
			END
			ORDER BY created_at FOR UPDATE SKIP LOCKED`, silence)
		if err != nil {
			return err
		}
		if ids, err = pgx.CollectRows(rows, pgx.RowTo[string]); err != nil {
			return err
		}
		for _, id := range ids {
			if err := rescue(ctx, tx, id, enqueue); err != nil {
				return err
			}
		}
		return nil
	})
	return ids, err
}

func rescue(ctx context.Context, tx pgx.Tx, id string, enqueue Enqueue) error {
	// River would list the dead worker's job as running for ever.
	var crashes int
	err := tx.QueryRow(ctx, `
		WITH dead AS (DELETE FROM river_job WHERE id = (SELECT job_id FROM runs WHERE id = $1))
		UPDATE runs SET crashes = crashes + (state = 'running')::int, state = 'queued', version = version + 1
		WHERE id = $1 RETURNING crashes`, id).Scan(&crashes)
	if err != nil {
		return err
	}
	if crashes >= maxCrashes {
		_, err = tx.Exec(ctx, `UPDATE runs SET state = 'failed', finished_at = now(), failure = $2 WHERE id = $1`,
			id, "its worker died again and again: see the server's log, and check that the machine has enough memory")
		return err
	}
	return lineUp(ctx, tx, id, enqueue)
}
