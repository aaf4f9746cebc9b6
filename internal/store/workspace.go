package store

import (
	"context"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/jackc/pgx/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// A Workspace holds instances and runs that its members share.
type Workspace struct {
	ID   int64
	Name string
}

// A ListedWorkspace is a workspace as one user sees it in a list.
type ListedWorkspace struct {
	Workspace
	Members int
	Joined  bool
}

// parseName returns the name of a workspace or a token as it is stored, or document.Faults.
func parseName(typed string) (string, error) {
	const longest = 60
	name := strings.Join(strings.Fields(storable(typed)), " ")
	if name == "" || utf8.RuneCountInString(name) > longest {
		return "", document.Refuse("name", "give a name of 1 to %d characters", longest)
	}
	return name, nil
}

func nameTaken(name string, err error) error {
	if hasCode(err, uniqueViolation) {
		return document.Refuse("name", "there is a workspace called %q already: give another name", name)
	}
	return err
}

// Workspaces lists a user's workspaces by name; for an administrator, all of them.
func (s *Store) Workspaces(ctx context.Context, user User) ([]ListedWorkspace, error) {
	fields := func(w *ListedWorkspace) []any { return []any{&w.ID, &w.Name, &w.Members, &w.Joined} }
	return listFrom(ctx, s.shared, fields, `
		SELECT w.id, w.name, count(m.user_id), coalesce(bool_or(m.user_id = $1), false)
		FROM workspaces w LEFT JOIN members m ON m.workspace_id = w.id
		GROUP BY w.id HAVING $2 OR bool_or(m.user_id = $1) ORDER BY lower(w.name)`, user.ID, user.Administrator)
}

// CreateWorkspace makes a workspace with one member and returns its id, or document.Faults.
func (s *Store) CreateWorkspace(ctx context.Context, name string, member int64) (id int64, err error) {
	if name, err = parseName(name); err != nil {
		return 0, err
	}
	err = s.shared.QueryRow(ctx, `
		WITH workspace AS (INSERT INTO workspaces (name) VALUES ($1) RETURNING id)
		INSERT INTO members (workspace_id, user_id) SELECT id, $2 FROM workspace RETURNING workspace_id`, name, member).Scan(&id)
	return id, nameTaken(name, err)
}

// RenameWorkspace renames the context's workspace. It may return document.Faults.
func (s *Store) RenameWorkspace(ctx context.Context, name string) (err error) {
	if name, err = parseName(name); err != nil {
		return err
	}
	_, err = s.db.Exec(ctx, `UPDATE workspaces SET name = $1 WHERE id = @workspace`, name)
	return nameTaken(name, err)
}

// Members lists the workspace's members by address.
func (s *Store) Members(ctx context.Context) ([]User, error) {
	return list(ctx, s, (*User).fields, `
		SELECT `+userColumns+` FROM users u JOIN members m ON m.user_id = u.id WHERE m.workspace_id = @workspace ORDER BY email`)
}

// Member returns one of the workspace's members, or ErrNotFound.
func (s *Store) Member(ctx context.Context, id int64) (user User, err error) {
	err = s.db.QueryRow(ctx, `
		SELECT `+userColumns+` FROM users u JOIN members m ON m.user_id = u.id WHERE m.workspace_id = @workspace AND u.id = $1`,
		id).Scan(user.fields()...)
	return user, about("member", fmt.Sprint(id), err)
}

// AddMember lets a user into the workspace, making an account with no password if they have none.
// It returns document.Faults for a bad address.
func (s *Store) AddMember(ctx context.Context, email string) (User, error) {
	return addMember(ctx, s.db, email)
}

func addMember(ctx context.Context, db scoped, email string) (user User, err error) {
	if email, err = parseEmail(email); err != nil {
		return user, err
	}
	err = db.QueryRow(ctx, `
		WITH u AS (INSERT INTO users (email) VALUES ($1) ON CONFLICT (email) DO UPDATE SET email = $1 RETURNING *),
		member AS (INSERT INTO members (workspace_id, user_id) SELECT @workspace, id FROM u ON CONFLICT DO NOTHING)
		SELECT `+userColumns+` FROM u`, email).Scan(user.fields()...)
	return user, err
}

// RemoveMember takes a user out of the workspace, with their tokens for it. Their runs stay.
// A user who is left in no workspace loses their account.
func (s *Store) RemoveMember(ctx context.Context, id int64) error {
	return pgx.BeginFunc(ctx, s.db, func(tx pgx.Tx) error {
		if _, err := tx.Exec(ctx, `DELETE FROM members WHERE workspace_id = @workspace AND user_id = $1`, id); err != nil {
			return err
		}
		_, err := unscoped(tx).Exec(ctx, `DELETE FROM users WHERE id = $1 AND NOT EXISTS (SELECT FROM members WHERE user_id = $1)`, id)
		return err
	})
}

// SetAdministrator gives or takes a member's right to manage the server.
func (s *Store) SetAdministrator(ctx context.Context, id int64, administrator bool) error {
	_, err := s.db.Exec(ctx, `
		UPDATE users u SET administrator = $2 FROM members m WHERE m.workspace_id = @workspace AND m.user_id = u.id AND u.id = $1`,
		id, administrator)
	return err
}
