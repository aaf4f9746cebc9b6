package store

import (
	"context"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/kinds"
)

// An Instance is what is known of a stored instance without reading its document.
type Instance struct {
	ID   string
	Kind string
	Name string
	// Size is a phrase such as "150 stops".
	Size string
	// Warnings are those of the import.
	Warnings []string
	Created  time.Time
	// Runs counts its runs, and Choice is the plan taken from one of them, if any.
	Runs   int
	Choice *Choice
}

const (
	fromInstances = ` FROM instances i LEFT JOIN runs r ON r.instance_id = i.id AND r.chosen IS NOT NULL
		WHERE i.workspace_id = @workspace `
	selectInstances = `SELECT i.id, i.kind, i.name, i.size, i.warnings, i.created_at,
		(SELECT count(*) FROM runs WHERE instance_id = i.id), ` + choiceOfRun + fromInstances
)

func (i *Instance) fields() []any {
	return []any{&i.ID, &i.Kind, &i.Name, &i.Size, &i.Warnings, &i.Created, &i.Runs, &i.Choice}
}

// CreateInstance stores a valid instance with the warnings of its import, and returns its id.
func (s *Store) CreateInstance(ctx context.Context, instance solver.Instance, warnings []string) (string, error) {
	body, err := encodeInstance(instance)
	if err != nil {
		return "", fmt.Errorf("write the instance: %w", err)
	}
	kept := make([]string, len(warnings))
	for i, warning := range warnings {
		kept[i] = storable(warning)
	}
	id, description := newID(), instance.Describe()
	_, err = s.db.Exec(ctx, `
		WITH document AS (INSERT INTO documents (workspace_id, body, currency) VALUES (@workspace, $2, $7) RETURNING id)
		INSERT INTO instances (workspace_id, id, document_id, kind, name, size, warnings)
		SELECT @workspace, $1, id, $3, $4, $5, $6 FROM document`,
		id, body, description.Kind, storable(description.Name), storable(description.Size), kept, storable(description.Currency))
	if err != nil {
		return "", fmt.Errorf("store the instance: %w", err)
	}
	return id, nil
}

// Instance returns one instance, or ErrNotFound.
func (s *Store) Instance(ctx context.Context, id string) (Instance, error) {
	var instance Instance
	err := s.db.QueryRow(ctx, selectInstances+`AND i.id = $1`, storable(id)).Scan(instance.fields()...)
	return instance, about("instance", id, err)
}

// FindInstance returns the id of the newest stored instance with just this document, or ErrNotFound.
func (s *Store) FindInstance(ctx context.Context, instance solver.Instance) (string, error) {
	body, err := encodeInstance(instance)
	if err != nil {
		return "", fmt.Errorf("write the instance: %w", err)
	}
	var id string
	name := storable(instance.Describe().Name)
	err = s.db.QueryRow(ctx, `
		SELECT i.id FROM instances i JOIN documents d ON d.id = i.document_id
		WHERE i.workspace_id = @workspace AND i.name = $1 AND d.body = $2
		ORDER BY i.created_at DESC LIMIT 1`, name, body).Scan(&id)
	return id, about("instance", name, err)
}

// RecentInstances lists instances, newest first.
func (s *Store) RecentInstances(ctx context.Context, limit int) ([]Instance, error) {
	return list(ctx, s, (*Instance).fields, selectInstances+`ORDER BY i.created_at DESC LIMIT $1`, limit)
}

func (s *Store) storedDocument(ctx context.Context, id string) ([]byte, error) {
	var body []byte
	err := s.db.QueryRow(ctx, `
		SELECT body FROM instances i JOIN documents d ON d.id = i.document_id
		WHERE i.workspace_id = @workspace AND i.id = $1`, storable(id)).Scan(&body)
	return body, about("instance", id, err)
}

// LoadInstance returns an instance's present document, or ErrNotFound. The caller may change it.
func (s *Store) LoadInstance(ctx context.Context, id string) (solver.Instance, error) {
	body, err := s.storedDocument(ctx, id)
	if err != nil {
		return nil, err
	}
	return decodeInstance(body)
}

func decodeInstance(body []byte) (solver.Instance, error) {
	instance, err := kinds.Decode(body)
	if err != nil {
		return nil, unreadable("instance", err)
	}
	return instance, nil
}

// unreadable hides that the cause is document.Faults: what is stored is not the caller's bad input.
func unreadable(what string, cause error) error {
	return fmt.Errorf("the stored %s %w: %s", what, ErrUnreadable, cause.Error())
}

// reviseInstance gives an instance a new document, and drops the old one unless a run solved it.
func reviseInstance(ctx context.Context, tx pgx.Tx, id string, oldDocument int64, revised solver.Instance) error {
	body, err := encodeInstance(revised)
	if err != nil {
		return err
	}
	description := revised.Describe()
	_, err = tx.Exec(ctx, `
		WITH document AS (
			INSERT INTO documents (workspace_id, body, currency)
			SELECT @workspace, $2, $7 FROM documents WHERE id = $6 AND body <> $2 RETURNING id)
		UPDATE instances SET document_id = document.id, kind = $3, name = $4, size = $5
		FROM document WHERE workspace_id = @workspace AND instances.id = $1`,
		id, body, description.Kind, storable(description.Name), storable(description.Size), oldDocument, storable(description.Currency))
	if err != nil {
		return err
	}
	return dropUnused(ctx, tx, oldDocument)
}
