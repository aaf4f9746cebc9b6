// Package store keeps instances, runs and accounts in Postgres.
//
// Data belongs to a workspace, which the context names: the router sets it for a request, the
// worker for a run, and storetest.Context for a test. A table of such data has the column
//
//	workspace_id bigint NOT NULL REFERENCES workspaces
//
// and each statement on it, in a transaction too, writes @workspace for the context's:
//
//	s.db.QueryRow(ctx, `SELECT name FROM instances WHERE workspace_id = @workspace AND id = $1`, id)
//
// Store.db refuses a statement without it, and a context without a workspace. Where a new row
// points to an id that a user gave, look that id up within the workspace first.
package store

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
)

// ErrNotFound is the error for an id that names nothing.
var ErrNotFound = errors.New("not found")

// ErrUnreadable is the error for a stored document that this release does not accept.
var ErrUnreadable = errors.New("cannot be read")

const connectTimeout = 10 * time.Second

// A Store is a database with its schema in place. It is safe for concurrent use.
type Store struct {
	db scoped
	// shared sees every workspace. It is for the queue, accounts and backups alone.
	shared *pgxpool.Pool
	// edits has a place for each EditInstance under way, which may hold its connection for minutes.
	edits chan struct{}
}

// Open connects to a database and brings its schema up to date.
func Open(ctx context.Context, url string) (*Store, error) {
	db, err := connect(ctx, url)
	if err != nil {
		return nil, err
	}
	if err := migrate(ctx, db); err != nil {
		db.Close()
		return nil, fmt.Errorf("prepare the database: %w", err)
	}
	return &Store{db: scoped{db}, shared: db, edits: make(chan struct{}, max(1, db.Config().MaxConns/3))}, nil
}

func connect(ctx context.Context, url string) (*pgxpool.Pool, error) {
	config, err := pgxpool.ParseConfig(url)
	if err != nil {
		// The cause may quote the URL, password and all.
		return nil, errors.New("the database URL cannot be read: write it as postgres://user:password@host:5432/database")
	}
	if config.ConnConfig.ConnectTimeout == 0 {
		config.ConnConfig.ConnectTimeout = connectTimeout
	}
	if !strings.Contains(url, "pool_max_conns") {
		// Heartbeats must not queue behind a few slow pages.
		config.MaxConns = max(config.MaxConns, 12)
	}
	db, err := pgxpool.NewWithConfig(ctx, config)
	if err != nil {
		return nil, fmt.Errorf("connect to the database: %w", err)
	}
	if err := db.Ping(ctx); err != nil {
		db.Close()
		return nil, fmt.Errorf("the database does not answer; check its URL and that Postgres is running: %w", err)
	}
	return db, nil
}

// Close waits for queries under way and disconnects.
func (s *Store) Close() { s.shared.Close() }

// Ping reports whether the database answers.
func (s *Store) Ping(ctx context.Context) error { return s.shared.Ping(ctx) }

// DB gives the connections, for the job queue to share.
func (s *Store) DB() *pgxpool.Pool { return s.shared }

// newID returns 80 random bits as letters and digits.
func newID() string { return strings.ToLower(rand.Text()[:16]) }

// storable replaces what Postgres refuses in text: NUL and invalid UTF-8.
func storable(text string) string {
	return strings.ReplaceAll(strings.ToValidUTF8(text, "\uFFFD"), "\x00", "\uFFFD")
}

// about says which thing a query's error concerns, and turns a missing row into ErrNotFound.
func about(thing, id string, err error) error {
	if err == nil {
		return nil
	}
	if errors.Is(err, pgx.ErrNoRows) {
		err = ErrNotFound
	}
	return fmt.Errorf("%s %.40q: %w", thing, id, err)
}

// list runs a query and scans each row into the fields of a new T.
func list[T any](ctx context.Context, s *Store, fields func(*T) []any, query string, args ...any) ([]T, error) {
	return listFrom(ctx, s.db, fields, query, args...)
}

func listFrom[T any](ctx context.Context, db querier, fields func(*T) []any, query string, args ...any) ([]T, error) {
	rows, err := db.Query(ctx, query, args...)
	if err != nil {
		return nil, err
	}
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (T, error) {
		var item T
		err := row.Scan(fields(&item)...)
		return item, err
	})
}
