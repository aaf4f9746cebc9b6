package store

import (
	"errors"
	"testing"
)

func TestQueryThatForgetsItsWorkspaceIsRefused(t *testing.T) {
	ctx := WithScope(t.Context(), Scope{Workspace: FirstWorkspace})
	for _, db := range []querier{scoped{}, scopedTx{}} {
		_, execErr := db.Exec(ctx, `DELETE FROM runs`)
		_, queryErr := db.Query(ctx, `SELECT id FROM runs`)
		for _, err := range []error{execErr, queryErr, db.QueryRow(ctx, `SELECT id FROM runs`).Scan()} {
			if !errors.Is(err, errUnscoped) {
				t.Errorf("%T gave %v", db, err)
			}
		}
	}
}
