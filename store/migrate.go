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

	"github.com/hedgeroute/hedgeroute/migrations"
)

// migrate applies our migrations and then River's. Programs that start together take turns.
func migrate(ctx context.Context, db *pgxpool.Pool) (err error) {
	// The lock has a connection of its own, and ends with it.
	lock, err := pgx.ConnectConfig(ctx, db.Config().ConnConfig)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, lock.Close(ctx)) }()
	if _, err := lock.Exec(ctx, `SELECT pg_advisory_lock(hashtext('hedgeroute migrations'))`); err != nil {
		return err
	}
	if err := migrateOwn(ctx, db); err != nil {
		return err
	}
	queue, err := rivermigrate.New(riverpgxv5.New(db), &rivermigrate.Config{Logger: slog.New(slog.DiscardHandler)})
	if err != nil {
		return err
	}
	_, err = queue.Migrate(ctx, rivermigrate.DirectionUp, nil)
	return err
}

func migrateOwn(ctx context.Context, db *pgxpool.Pool) (err error) {
	sqlDB := stdlib.OpenDBFromPool(db)
	defer func() { err = errors.Join(err, sqlDB.Close()) }()
	provider, err := goose.NewProvider(goose.DialectPostgres, sqlDB, migrations.Files)
	if err != nil {
		return err
	}
	current, latest, err := provider.GetVersions(ctx)
	if err != nil {
		return err
	}
	if current > latest {
		return fmt.Errorf("it was written by a newer Hedgeroute (schema %d, and this one knows %d): upgrade Hedgeroute",
			current, latest)
	}
	_, err = provider.Up(ctx)
	return err
}
