package store

import (
	"cmp"
	"context"
	"encoding/json"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// MaxName is the most characters in a name or a label that a user types.
const MaxName = 200

// withInstance runs a transaction that has an instance, and so its documents and runs, to itself.
func (s *Store) withInstance(ctx context.Context, id string, do func(tx pgx.Tx, document int64) error) error {
	return pgx.BeginFunc(ctx, s.db, func(tx pgx.Tx) error {
		var document int64
		err := tx.QueryRow(ctx, `SELECT document_id FROM instances WHERE workspace_id = @workspace AND id = $1 FOR UPDATE`,
			storable(id)).Scan(&document)
		if err != nil {
			return err
		}
		return do(tx, document)
	})
}

// EditInstance gives an instance the document that edit makes of its present one, with no other
// edit in between. Its runs keep the documents that they solved. It returns ErrNotFound, edit's
// error, or the document.Faults of an invalid result.
func (s *Store) EditInstance(ctx context.Context, id string, edit func(solver.Instance) (solver.Instance, error)) error {
	select {
	case s.edits <- struct{}{}:
		defer func() { <-s.edits }()
	case <-ctx.Done():
		return ctx.Err()
	}
	return about("instance", id, s.withInstance(ctx, id, func(tx pgx.Tx, document int64) error {
		var body []byte
		if err := tx.QueryRow(ctx, `SELECT body FROM documents WHERE workspace_id = @workspace AND id = $1`, document).Scan(&body); err != nil {
			return err
		}
		instance, err := decodeInstance(body)
		if err != nil {
			return err
		}
		if instance, err = edit(instance); err != nil {
			return err
		}
		if err := instance.Validate(); err != nil {
			return err
		}
		return reviseInstance(ctx, tx, id, document, instance)
	}))
}

// RenameInstance returns ErrNotFound, or document.Faults for a name that is empty or too long.
func (s *Store) RenameInstance(ctx context.Context, id, name string) error {
	return s.EditInstance(ctx, id, func(instance solver.Instance) (solver.Instance, error) { return named(instance, name) })
}

// named returns an instance of any kind under another name.
func named(instance solver.Instance, name string) (solver.Instance, error) {
	if name = strings.TrimSpace(name); name == "" {
		return nil, document.Refuse("name", "it is empty: give a name, such as Monday north")
	}
	if err := checkLength("name", name, MaxName); err != nil {
		return nil, err
	}
	patch, err := json.Marshal(map[string]string{"name": name})
	if err != nil {
		return nil, err
	}
	return instance, json.Unmarshal(patch, instance)
}

// CopyInstance stores a document as a new instance, and returns its id. With no name, it is named as a copy.
func (s *Store) CopyInstance(ctx context.Context, instance solver.Instance, name string) (string, error) {
	instance, err := named(instance, cmp.Or(name, CopyName(instance.Describe().Name)))
	if err != nil {
		return "", err
	}
	return s.CreateInstance(ctx, instance, nil)
}

// CopyName is the name that a copy gets unless it is given one.
func CopyName(name string) string {
	const suffix = " (copy)"
	kept := []rune(cmp.Or(name, "Untitled"))
	return string(kept[:min(len(kept), MaxName-len(suffix))]) + suffix
}

// DeleteInstance deletes an instance with its runs and documents, or returns ErrNotFound.
// A worker on one of the runs gives up at its next heartbeat.
func (s *Store) DeleteInstance(ctx context.Context, id string) error {
	return about("instance", id, s.withInstance(ctx, id, func(tx pgx.Tx, document int64) error {
		var documents []int64
		err := tx.QueryRow(ctx, `
			WITH gone AS (DELETE FROM instances WHERE workspace_id = @workspace AND id = $1)
			SELECT array_agg(document_id) FROM runs WHERE instance_id = $1`, id).Scan(&documents)
		if err != nil {
			return err
		}
		return dropUnused(ctx, tx, append(documents, document)...)
	}))
}

// dropUnused deletes those of some documents that no instance and no run has.
func dropUnused(ctx context.Context, tx pgx.Tx, documents ...int64) error {
	_, err := tx.Exec(ctx, `
		DELETE FROM documents d WHERE workspace_id = @workspace AND id = ANY ($1)
		AND NOT EXISTS (SELECT FROM runs WHERE document_id = d.id)
		AND NOT EXISTS (SELECT FROM instances WHERE document_id = d.id)`, documents)
	return err
}

// RenameRun gives a run a name of its own, or takes that away. It returns ErrNotFound or document.Faults.
func (s *Store) RenameRun(ctx context.Context, id, name string) error {
	name = strings.TrimSpace(name)
	if err := checkLength("name", name, MaxName); err != nil {
		return err
	}
	return about("run", id, s.db.QueryRow(ctx, `
		UPDATE runs SET name = $2, version = version + 1 WHERE workspace_id = @workspace AND id = $1 RETURNING id`,
		storable(id), storable(name)).Scan(new(string)))
}

// CopyRun copies a run that is over, with its plans but not its choice, and returns the copy's id.
// With no name, it is named as a copy. It returns ErrNotFound or document.Faults.
func (s *Store) CopyRun(ctx context.Context, id, name string) (string, error) {
	run, err := s.Run(ctx, id)
	if err != nil {
		return "", err
	}
	name = cmp.Or(strings.TrimSpace(name), CopyName(run.Title()))
	if err := cmp.Or(run.Settled(), checkLength("name", name, MaxName)); err != nil {
		return "", err
	}
	const kept = `instance_id, document_id, size, options, state, failure, started_at, finished_at,
		pool, plans, cost, reliability, origin, origin_run, origin_plan`
	copyID := newID()
	return copyID, about("run", id, s.withInstance(ctx, run.InstanceID, func(tx pgx.Tx, _ int64) error {
		return tx.QueryRow(ctx, `
			INSERT INTO runs (workspace_id, user_id, id, name, `+kept+`)
			SELECT @workspace, nullif($4::bigint, 0), $2, $3, `+kept+` FROM runs WHERE id = $1 RETURNING id`,
			id, copyID, storable(name), scopeOf(ctx).User).Scan(&copyID)
	}))
}

// DeleteRun deletes a run, and its document unless that is still in use; or returns ErrNotFound.
// A worker on the run gives up at its next heartbeat.
func (s *Store) DeleteRun(ctx context.Context, id string) error {
	run, err := s.Run(ctx, id)
	if err != nil {
		return err
	}
	return about("run", id, s.withInstance(ctx, run.InstanceID, func(tx pgx.Tx, _ int64) error {
		var document int64
		err := tx.QueryRow(ctx, `DELETE FROM runs WHERE workspace_id = @workspace AND id = $1 RETURNING document_id`, id).Scan(&document)
		if err != nil {
			return err
		}
		return dropUnused(ctx, tx, document)
	}))
}
