package store

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

// FirstWorkspace always exists. A server without accounts uses no other.
const FirstWorkspace int64 = 1

var (
	errNoScope  = errors.New("the context names no workspace: see store.WithScope")
	errUnscoped = errors.New("the query does not mention @workspace")
)

// A Scope is the workspace that queries keep to, and who asks.
type Scope struct {
	Workspace int64
	// User is 0 where there are no accounts.
	User int64
}

type scopeKey struct{}

// WithScope returns a context whose queries see one workspace.
func WithScope(ctx context.Context, scope Scope) context.Context {
	return context.WithValue(ctx, scopeKey{}, scope)
}

func scopeOf(ctx context.Context) Scope {
	scope, _ := ctx.Value(scopeKey{}).(Scope)
	return scope
}

// bind makes the context's workspace a query's last argument, in place of @workspace.
func bind(ctx context.Context, query string, args []any) (string, []any, error) {
	workspace := scopeOf(ctx).Workspace
	if workspace == 0 {
		return "", nil, errNoScope
	}
	if !strings.Contains(query, "@workspace") {
		return "", nil, fmt.Errorf("%w: %s", errUnscoped, query)
	}
	args = append(slices.Clip(args), workspace)
	return strings.ReplaceAll(query, "@workspace", fmt.Sprintf("$%d::bigint", len(args))), args, nil
}

// A querier is a pool or a transaction.
type querier interface {
	Exec(ctx context.Context, query string, args ...any) (pgconn.CommandTag, error)
	Query(ctx context.Context, query string, args ...any) (pgx.Rows, error)
	QueryRow(ctx context.Context, query string, args ...any) pgx.Row
	Begin(ctx context.Context) (pgx.Tx, error)
}

// scoped is a querier that runs only the queries which keep to a workspace.
type scoped struct{ unscoped querier }

func (s scoped) Exec(ctx context.Context, query string, args ...any) (pgconn.CommandTag, error) {
	query, args, err := bind(ctx, query, args)
	if err != nil {
		return pgconn.CommandTag{}, err
	}
	return s.unscoped.Exec(ctx, query, args...)
}

func (s scoped) Query(ctx context.Context, query string, args ...any) (pgx.Rows, error) {
	query, args, err := bind(ctx, query, args)
	if err != nil {
		return nil, err
	}
	return s.unscoped.Query(ctx, query, args...)
}

func (s scoped) QueryRow(ctx context.Context, query string, args ...any) pgx.Row {
	query, args, err := bind(ctx, query, args)
	if err != nil {
		return refusedRow{err}
	}
	return s.unscoped.QueryRow(ctx, query, args...)
}

func (s scoped) Begin(ctx context.Context) (pgx.Tx, error) {
	tx, err := s.unscoped.Begin(ctx)
	if err != nil {
		return nil, err
	}
	return scopedTx{scoped{tx}, plainTx{tx}}, nil
}

// A scopedTx takes its queries from scoped, which lies less deep, and the rest from the transaction.
type scopedTx struct {
	scoped
	plainTx
}

type plainTx struct{ pgx.Tx }

// unscoped lifts the rule from a transaction begun on Store.db, for tables that no workspace owns.
func unscoped(tx pgx.Tx) pgx.Tx { return tx.(scopedTx).Tx }

type refusedRow struct{ err error }

func (r refusedRow) Scan(...any) error { return r.err }
