package store

import (
	"context"
	"errors"
	"fmt"
	"net/url"

	"github.com/jackc/pgx/v5"
)

// An Upload is files that are not yet an instance, with the import options chosen so far.
type Upload struct {
	Names    []string
	Contents [][]byte
	Options  url.Values
}

// CreateUpload stores an upload and returns its id. It also deletes those that were left for a day, and stale geocodes.
func (s *Store) CreateUpload(ctx context.Context, upload Upload) (string, error) {
	id, names := newID(), make([]string, len(upload.Names))
	for i, name := range upload.Names {
		names[i] = storable(name)
	}
	_, err := s.db.Exec(ctx, `
		WITH abandoned AS (DELETE FROM uploads WHERE workspace_id = @workspace AND created_at < now() - interval '1 day'),
		stale AS (DELETE FROM geocodes WHERE workspace_id = @workspace AND expires_at < now())
		INSERT INTO uploads (workspace_id, id, names, contents, options) VALUES (@workspace, $1, $2, $3, $4)`,
		id, names, upload.Contents, upload.Options.Encode())
	return id, about("upload", id, err)
}

// Upload returns an upload that is less than a day old, or ErrNotFound.
func (s *Store) Upload(ctx context.Context, id string) (upload Upload, err error) {
	var options string
	err = s.db.QueryRow(ctx, `SELECT names, contents, options FROM uploads WHERE workspace_id = @workspace AND id = $1 AND created_at >= now() - interval '1 day'`,
		storable(id)).Scan(&upload.Names, &upload.Contents, &options)
	if err == nil {
		upload.Options, err = url.ParseQuery(options)
	}
	return upload, about("upload", id, err)
}

// SetUploadOptions replaces an upload's options.
func (s *Store) SetUploadOptions(ctx context.Context, id string, options url.Values) error {
	_, err := s.db.Exec(ctx, `UPDATE uploads SET options = $2 WHERE workspace_id = @workspace AND id = $1`, storable(id), options.Encode())
	return about("upload", id, err)
}

// FinishUpload deletes an upload, and keeps some options for the next table with the same signature, if it has one.
func (s *Store) FinishUpload(ctx context.Context, id, signature string, habits url.Values) error {
	_, err := s.db.Exec(ctx, `
		WITH finished AS (DELETE FROM uploads WHERE workspace_id = @workspace AND id = $1)
		INSERT INTO import_habits (workspace_id, signature, options) SELECT @workspace, $2::text, $3::text WHERE $2::text <> ''
		ON CONFLICT (workspace_id, signature) DO UPDATE SET options = excluded.options`,
		storable(id), signature, habits.Encode())
	return about("upload", id, err)
}

// ImportHabits returns the options that were kept for a signature; none if it is new.
func (s *Store) ImportHabits(ctx context.Context, signature string) (url.Values, error) {
	var options string
	err := s.db.QueryRow(ctx, `SELECT options FROM import_habits WHERE workspace_id = @workspace AND signature = $1`, signature).Scan(&options)
	if err != nil && !errors.Is(err, pgx.ErrNoRows) {
		return nil, fmt.Errorf("recall the import options: %w", err)
	}
	return url.ParseQuery(options)
}
