package store

import (
	"archive/zip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"

	"github.com/jackc/pgx/v5"
	"github.com/pressly/goose/v3"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

const restoreElsewhere = "restore into a new data folder or an empty database"

// An Archive is a backup whose every file has been read and found whole.
type Archive struct {
	Manifest
	files *zip.Reader
}

// ReadBackup checks a backup without touching a database. It returns document.Faults.
func ReadBackup(file io.ReaderAt, size int64) (*Archive, error) {
	var a Archive
	if err := a.read(file, size); err != nil {
		return nil, document.Refuse("", "this is not a whole backup (%v): give a file that hedgeroute backup wrote", err)
	}
	if a.Format != backupFormat {
		return nil, errNewerBackup()
	}
	return &a, nil
}

func errNewerBackup() error {
	return document.Refuse("", "the backup was written by a newer Hedgeroute: upgrade Hedgeroute")
}

func (a *Archive) read(file io.ReaderAt, size int64) (err error) {
	if a.files, err = zip.NewReader(file, size); err != nil {
		return err
	}
	manifest, err := fs.ReadFile(a.files, manifestName)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(manifest, &a.Manifest); err != nil {
		return err
	}
	for _, table := range a.Tables {
		rows, err := a.files.Open(table.file())
		if err != nil {
			return err
		}
		if _, err := io.Copy(io.Discard, rows); err != nil { // which verifies the checksum
			return fmt.Errorf("%s: %w", table.file(), err)
		}
	}
	return nil
}

// Restore loads the backup into a database that holds no data, all of it or nothing. Runs that were
// under way go on from their pools. It returns document.Faults for a database that it may not use.
func (a *Archive) Restore(ctx context.Context, url string) error {
	db, err := connect(ctx, url)
	if err != nil {
		return err
	}
	defer db.Close()
	return withSchema(ctx, db, func(schema *goose.Provider, version int64) error {
		if a.Schema > newest(schema) {
			return errNewerBackup()
		}
		if err := refuseData(ctx, db); err != nil {
			return err
		}
		if version > a.Schema {
			return document.Refuse("", "the database was set up by a newer release than the backup: %s", restoreElsewhere)
		}
		// The rows fit the schema of their day. Later migrations then treat them like any others.
		if _, err := schema.UpTo(ctx, a.Schema); err != nil {
			return err
		}
		if err := pgx.BeginFunc(ctx, db, func(tx pgx.Tx) error { return a.load(ctx, tx) }); err != nil {
			return fmt.Errorf("nothing was restored: %w", err)
		}
		_, err := schema.Up(ctx)
		return err
	})
}

// refuseData overlooks only what a server makes by being started and visited.
func refuseData(ctx context.Context, db querier) error {
	tables, err := ownTables(ctx, db)
	if err != nil {
		return err
	}
	for _, table := range tables {
		if slices.Contains([]string{"workspaces", "links", "sessions", "login_attempts"}, table.Name) {
			continue
		}
		var used bool
		if err := db.QueryRow(ctx, `SELECT EXISTS (SELECT FROM `+quoted(table.Name)+`)`).Scan(&used); err != nil {
			return err
		}
		if used {
			return document.Refuse("", "the database holds data already, which would be lost: %s", restoreElsewhere)
		}
	}
	return nil
}

func (a *Archive) load(ctx context.Context, tx pgx.Tx) error {
	tables, err := ownTables(ctx, tx)
	if err != nil {
		return err
	}
	if !slices.EqualFunc(tables, a.Tables, func(own, saved Table) bool { return own.Name == saved.Name }) {
		return errors.New("the backup's tables are not those of its schema")
	}
	var names []string
	for _, table := range tables {
		names = append(names, quoted(table.Name))
	}
	// Without their foreign keys, tables load in any order. Adding the keys again checks every row.
	var lock, dropKeys, addKeys, resumeCounters string
	if err := tx.QueryRow(ctx, restoreStatements, names).Scan(&lock, &dropKeys, &addKeys, &resumeCounters); err != nil {
		return err
	}
	if _, err := tx.Exec(ctx, lock+dropKeys); err != nil {
		return err
	}
	if err := refuseData(ctx, tx); err != nil { // a server may have written since the first look
		return err
	}
	for _, table := range a.Tables {
		if err := a.loadTable(ctx, tx, table); err != nil {
			return fmt.Errorf("%s: %w", table.file(), err)
		}
	}
	// Sessions end, since the number of a deleted user may now be given out again, and their cookie
	// would open the new account. The oldest backups have none.
	if slices.Contains(names, quoted("sessions")) {
		if _, err := tx.Exec(ctx, `DELETE FROM sessions`); err != nil {
			return err
		}
	}
	// A queued run with no job is given one by the first worker that looks.
	_, err = tx.Exec(ctx, addKeys+resumeCounters+`
		UPDATE runs SET job_id = NULL, state = CASE state WHEN 'running' THEN 'queued' ELSE state END`)
	return err
}

// restoreStatements has the catalogue write the statements that go before and after loading the tables $1.
const restoreStatements = `
	WITH own AS (SELECT unnest($1::text[])::regclass AS name),
	keys AS (SELECT name, conname, oid FROM own JOIN pg_constraint ON conrelid = name AND contype = 'f')
	SELECT
		(SELECT string_agg(format('LOCK %s;', name), '') FROM own),
		(SELECT string_agg(format('ALTER TABLE %s DROP CONSTRAINT %I;', name, conname), '') FROM keys),
		(SELECT string_agg(format('ALTER TABLE %s ADD CONSTRAINT %I %s;', name, conname, pg_get_constraintdef(oid)), '') FROM keys),
		(SELECT string_agg(format('SELECT setval(%L, max(%I)) FROM %s;', counter, attname, name), '')
			FROM own JOIN pg_attribute ON attrelid = name AND attnum > 0 AND NOT attisdropped,
			pg_get_serial_sequence(name::text, attname) counter WHERE counter IS NOT NULL)`

func (a *Archive) loadTable(ctx context.Context, tx pgx.Tx, table Table) error {
	rows, err := a.files.Open(table.file())
	if err != nil {
		return err
	}
	defer rows.Close()
	if _, err := tx.Exec(ctx, `DELETE FROM `+quoted(table.Name)); err != nil {
		return err
	}
	copied, err := tx.Conn().PgConn().CopyFrom(ctx, rows, "COPY "+table.target()+" FROM STDIN")
	if err == nil && copied.RowsAffected() != table.Rows {
		return fmt.Errorf("it has %d rows, and should have %d", copied.RowsAffected(), table.Rows)
	}
	return err
}
