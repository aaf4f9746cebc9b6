package storetest

import (
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/hedgeroute/hedgeroute/internal/store"
)

// Dump returns the rows of every table in the catalogue, but River's and goose's, as text by table.
func Dump(t testing.TB, db *store.Store) map[string]string {
	t.Helper()
	rows, _ := db.DB().Query(t.Context(), `
		SELECT tablename FROM pg_tables WHERE schemaname = current_schema() AND tablename !~ '^(river|goose)_'`)
	tables, err := pgx.CollectRows(rows, pgx.RowTo[string])
	if err != nil {
		t.Fatal(err)
	}
	dump := map[string]string{}
	for _, table := range tables {
		var text string
		query := `SELECT coalesce(string_agg(t::text, E'\n' ORDER BY t::text), '') FROM ` + pgx.Identifier{table}.Sanitize() + ` t`
		if err := db.DB().QueryRow(t.Context(), query).Scan(&text); err != nil {
			t.Fatal(err)
		}
		dump[table] = text
	}
	return dump
}
