package store

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/jackc/pgx/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// CreateReplan queues a run that replans a plan of an earlier one, and returns its id or ErrNotFound.
// The options have the Origin. The revised document is the new run's alone: the instance stays as it is.
func (s *Store) CreateReplan(
	ctx context.Context, from Run, plan int, revised solver.Instance, options solver.Options, enqueue Enqueue,
) (string, error) {
	description := revised.Describe()
	body, err := encodeInstance(revised)
	if err != nil {
		return "", fmt.Errorf("write the instance: %w", err)
	}
	origin, err := json.Marshal(solver.Pool{Format: document.Format, Kind: description.Kind, Plans: []solver.Plan{*options.Origin}})
	if err != nil {
		return "", fmt.Errorf("write the plan: %w", err)
	}
	id := newID()
	err = s.withInstance(ctx, from.InstanceID, func(tx pgx.Tx, _ int64) error {
		if err := insertRun(ctx, tx, id, from.InstanceID, options, enqueue); err != nil {
			return err
		}
		_, err := tx.Exec(ctx, `
			WITH document AS (INSERT INTO documents (workspace_id, body, currency) VALUES (@workspace, $2, $7) RETURNING id)
			UPDATE runs SET document_id = document.id, size = $3, origin = $4, origin_plan = $5,
				origin_run = (SELECT id FROM runs WHERE workspace_id = @workspace AND id = $6)
			FROM document WHERE runs.id = $1`, id, body, storable(description.Size), origin, plan, from.ID, storable(description.Currency))
		return err
	})
	if err != nil {
		return "", about("instance", from.InstanceID, err)
	}
	return id, nil
}

func decodeOrigin(body []byte, instance solver.Instance) (*solver.Plan, error) {
	pool, err := solver.DecodePool(body, instance)
	if err != nil {
		return nil, unreadable("plan", err)
	}
	return &pool.Plans[0], nil
}
