package store

import (
	"archive/zip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/pressly/goose/v3"

	"github.com/hedgeroute/hedgeroute/internal/migrations"
)

// A backup is a zip archive of a Manifest and a file for each table, in the text format of COPY.
const (
	manifestName = "hedgeroute-backup.json"
	backupFormat = 1
)

// A Manifest says what a backup holds.
type Manifest struct {
	Format int       `json:"format"`
	Schema int64     `json:"schema"`
	Made   time.Time `json:"made"`
	Tables []Table   `json:"tables"`
}

// A Table is one file of a backup.
type Table struct {
	Name    string   `json:"name"`
	Columns []string `json:"columns"`
	Rows    int64    `json:"rows"`
}

// Rows counts the rows of a table.
func (m Manifest) Rows(name string) int {
	for _, table := range m.Tables {
		if table.Name == name {
			return int(table.Rows)
		}
	}
	return 0
}

func (t Table) file() string { return t.Name + ".tsv" }

func quoted(name string) string { return pgx.Identifier{name}.Sanitize() }

// target is the table with its columns, as COPY names them.
func (t Table) target() string {
	columns := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		columns[i] = quoted(column)
	}
	return quoted(t.Name) + " (" + strings.Join(columns, ", ") + ")"
}

// ownTables lists the tables that our migrations made. River's hold nothing that the runs do not.
func ownTables(ctx context.Context, db querier) ([]Table, error) {
	return listFrom(ctx, db, func(t *Table) []any { return []any{&t.Name, &t.Columns} }, `
		SELECT table_name, array_agg(column_name::text ORDER BY ordinal_position) FROM information_schema.columns
		WHERE table_schema = current_schema() AND table_name = ANY ($1) AND is_generated = 'NEVER'
		GROUP BY 1 ORDER BY 1`, migrations.Tables())
}

// Backup writes everything in a database as of one moment. Servers may go on meanwhile.
// It leaves the schema as it is, so a new release can back up an old one's data before upgrading it.
func Backup(ctx context.Context, url string, to io.Writer) (Manifest, error) {
	manifest := Manifest{Format: backupFormat, Made: time.Now().UTC()}
	db, err := connect(ctx, url)
	if err != nil {
		return manifest, err
	}
	defer db.Close()
	if tables, err := ownTables(ctx, db); err != nil {
		return manifest, err
	} else if len(tables) == 0 {
		return manifest, errors.New("Hedgeroute has never used this database: name the one that the server uses") //nolint:staticcheck // a name
	}
	err = withSchema(ctx, db, func(_ *goose.Provider, version int64) error {
		manifest.Schema = version
		snapshot := pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly}
		return pgx.BeginTxFunc(ctx, db, snapshot, func(tx pgx.Tx) error { return manifest.write(ctx, tx, zip.NewWriter(to)) })
	})
	return manifest, err
}

func (m *Manifest) write(ctx context.Context, tx pgx.Tx, archive *zip.Writer) (err error) {
	create := func(name string) (io.Writer, error) {
		return archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: m.Made})
	}
	// The database that reads this may have other settings.
	if _, err := tx.Exec(ctx, `SET LOCAL DateStyle = ISO; SET LOCAL IntervalStyle = postgres; SET LOCAL extra_float_digits = 3`); err != nil {
		return err
	}
	if m.Tables, err = ownTables(ctx, tx); err != nil {
		return err
	}
	for i, table := range m.Tables {
		file, err := create(table.file())
		if err != nil {
			return err
		}
		copied, err := tx.Conn().PgConn().CopyTo(ctx, file, "COPY "+table.target()+" TO STDOUT")
		if err != nil {
			return fmt.Errorf("back up %s: %w", table.Name, err)
		}
		m.Tables[i].Rows = copied.RowsAffected()
	}
	file, err := create(manifestName)
	if err != nil {
		return err
	}
	return errors.Join(json.NewEncoder(file).Encode(m), archive.Close())
}
