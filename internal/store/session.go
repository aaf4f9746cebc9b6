package store

import (
	"context"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
)

// Sessions is the table of browsers' sessions, in the form that package scs asks of a store.
type Sessions struct{ db *pgxpool.Pool }

// Sessions returns the table of sessions.
func (s *Store) Sessions() Sessions { return Sessions{s.shared} }

// FindCtx returns the data of a session that has not expired.
func (s Sessions) FindCtx(ctx context.Context, hash string) (data []byte, found bool, err error) {
	err = s.db.QueryRow(ctx, `SELECT data FROM sessions WHERE hash = $1 AND expires_at > now()`, hash).Scan(&data)
	if errors.Is(err, pgx.ErrNoRows) {
		return nil, false, nil
	}
	return data, err == nil, err
}

// CommitCtx saves a session, and clears away those that have expired.
func (s Sessions) CommitCtx(ctx context.Context, hash string, data []byte, expiry time.Time) error {
	_, err := s.db.Exec(ctx, `
		WITH expired AS (DELETE FROM sessions WHERE expires_at < now() AND hash <> $1)
		INSERT INTO sessions (hash, data, expires_at) VALUES ($1, $2, $3)
		ON CONFLICT (hash) DO UPDATE SET data = $2, expires_at = $3`, hash, data, expiry)
	return err
}

// DeleteCtx ends a session.
func (s Sessions) DeleteCtx(ctx context.Context, hash string) error {
	_, err := s.db.Exec(ctx, `DELETE FROM sessions WHERE hash = $1`, hash)
	return err
}

// Find is FindCtx with no context.
func (s Sessions) Find(hash string) ([]byte, bool, error) {
	return s.FindCtx(context.Background(), hash)
}

// Commit is CommitCtx with no context.
func (s Sessions) Commit(hash string, data []byte, expiry time.Time) error {
	return s.CommitCtx(context.Background(), hash, data, expiry)
}

// Delete is DeleteCtx with no context.
func (s Sessions) Delete(hash string) error { return s.DeleteCtx(context.Background(), hash) }
