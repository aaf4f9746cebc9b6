package store_test

import (
	"errors"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

func TestEveryTableBelongsToAWorkspace(t *testing.T) {
	t.Parallel()
	shared := []string{
		"workspaces", "users", "links", "sessions", "login_attempts", "goose_db_version",
		"extracts", "extract_parts", // the map of roads is the whole server's
	}
	rows, err := storetest.Open(t).DB().Query(t.Context(), `
		SELECT table_name FROM information_schema.columns
		WHERE table_schema = current_schema() AND table_name <> ALL ($1) AND table_name NOT LIKE 'river%'
		GROUP BY 1 HAVING NOT bool_or(column_name = 'workspace_id' AND is_nullable = 'NO' AND column_default IS NULL)`, shared)
	check(t, err)
	loose, err := pgx.CollectRows(rows, pgx.RowTo[string])
	check(t, err)
	if len(loose) > 0 {
		t.Errorf("%v need: workspace_id bigint NOT NULL REFERENCES workspaces", loose)
	}
}

func TestQueriesKeepToTheirWorkspace(t *testing.T) {
	t.Parallel()
	db := storetest.Open(t)
	instance, run := newRun(t, db)
	if _, err := db.Run(t.Context(), run); err == nil || errors.Is(err, store.ErrNotFound) {
		t.Errorf("a context with no workspace gave %v", err)
	}

	other := store.WithScope(t.Context(), store.Scope{Workspace: 2})
	_, instanceErr := db.Instance(other, instance)
	_, documentErr := db.LoadInstance(other, instance)
	_, findErr := db.FindInstance(other, storetest.Instance(t, "Monday"))
	_, runErr := db.LoadRun(other, run)
	_, createErr := db.CreateRun(other, instance, nil, solver.Defaults(), noJob)
	for i, err := range []error{instanceErr, documentErr, findErr, runErr, createErr} {
		if !errors.Is(err, store.ErrNotFound) {
			t.Errorf("query %d from another workspace gave %v", i, err)
		}
	}
	check(t, db.ForceStop(other, run))
	untouched, err := db.Run(storetest.Context(t), run)
	check(t, err)
	if untouched.State != store.Queued {
		t.Errorf("another workspace left the run %s", untouched.State)
	}
}
