package store

import (
	"context"
	"errors"
	"fmt"
	"log/slog"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivermigrate"

	"github.com/hedgeroute/hedgeroute/internal/migrations"
)

// migrate applies our migrations and then River's.
func migrate(ctx context.Context, db *pgxpool.Pool) error {
	return withSchema(ctx, db, func(schema *goose.Provider, _ int64) error {
		if _, err := schema.Up(ctx); err != nil {
			return err
		}
		queue, err := rivermigrate.New(riverpgxv5.New(db), &rivermigrate.Config{Logger: slog.New(slog.DiscardHandler)})
		if err != nil {
			return err
		}
		_, err = queue.Migrate(ctx, rivermigrate.DirectionUp, nil)
		return err
	})
}

// withSchema keeps other programs from changing the schema while use runs, and tells use its
// version. It refuses the schema of a newer release.
func withSchema(ctx context.Context, db *pgxpool.Pool, use func(schema *goose.Provider, version int64) error) (err error) {
	// The lock has a connection of its own, and ends with it.
	lock, err := pgx.ConnectConfig(ctx, db.Config().ConnConfig)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, lock.Close(ctx)) }()
	if _, err := lock.Exec(ctx, `SELECT pg_advisory_lock(hashtext('hedgeroute migrations'))`); err != nil {
		return err
	}
	sqlDB := stdlib.OpenDBFromPool(db)
	defer func() { err = errors.Join(err, sqlDB.Close()) }()
	schema, err := goose.NewProvider(goose.DialectPostgres, sqlDB, migrations.Files)
	if err != nil {
		return err
	}
	version, err := schema.GetDBVersion(ctx)
	if err != nil {
		return err
	}
	if version > newest(schema) {
		return fmt.Errorf("the database was written by a newer Hedgeroute (schema %d, and this one knows %d): upgrade Hedgeroute",
			version, newest(schema))
	}
	return use(schema, version)
}

func newest(schema *goose.Provider) int64 {
	sources := schema.ListSources()
	return sources[len(sources)-1].Version
}
