package store

import (
	"context"
	"crypto/sha256"
	"net/mail"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// A User has an account on the server.
type User struct {
	ID    int64
	Email string
	// An Administrator manages all workspaces and their members.
	Administrator bool
	// Generation rises with each new password. It is 0 until there is one.
	Generation int
}

const userColumns = `u.id, u.email, u.administrator, u.generation`

func (u *User) fields() []any { return []any{&u.ID, &u.Email, &u.Administrator, &u.Generation} }

// An Identity is a user at work in one of their workspaces.
type Identity struct {
	User
	Workspace Workspace
}

const selectIdentities = `SELECT ` + userColumns + `, w.id, w.name
	FROM users u JOIN members m ON m.user_id = u.id JOIN workspaces w ON w.id = m.workspace_id `

func (i *Identity) fields() []any { return append(i.User.fields(), &i.Workspace.ID, &i.Workspace.Name) }

// Scope is what the identity's queries keep to.
func (i Identity) Scope() Scope { return Scope{Workspace: i.Workspace.ID, User: i.ID} }

// digest is what is stored of a random secret, which is too long to need a slow hash.
func digest(secret string) []byte {
	sum := sha256.Sum256([]byte(secret))
	return sum[:]
}

func foldEmail(typed string) string { return strings.ToLower(storable(strings.TrimSpace(typed))) }

// parseEmail returns an address as it is stored, or document.Faults.
func parseEmail(typed string) (string, error) {
	const longest = 254
	email := foldEmail(typed)
	if parsed, err := mail.ParseAddress(email); err != nil || parsed.Address != email || len(email) > longest {
		return "", document.Refuse("email", "%.60q is not an email address: write it as name@example.com", typed)
	}
	return email, nil
}

// HasUsers reports whether accounts have been turned on.
func (s *Store) HasUsers(ctx context.Context) (has bool, err error) {
	err = s.shared.QueryRow(ctx, `SELECT EXISTS (SELECT FROM users)`).Scan(&has)
	return has, err
}

// Credentials returns a user with the hash of their password, empty while there is none; or ErrNotFound.
func (s *Store) Credentials(ctx context.Context, email string) (user User, hash string, err error) {
	err = s.shared.QueryRow(ctx, `SELECT `+userColumns+`, password_hash FROM users u WHERE email = $1`,
		foldEmail(email)).Scan(append(user.fields(), &hash)...)
	return user, hash, about("user", "", err)
}

// Identify returns a user in the given workspace if they are its member, and otherwise in their
// first. It returns ErrNotFound if they are gone, or their password is of another generation.
func (s *Store) Identify(ctx context.Context, user int64, generation int, workspace int64) (who Identity, err error) {
	err = s.shared.QueryRow(ctx, selectIdentities+`WHERE u.id = $1 AND u.generation = $2 ORDER BY w.id <> $3, w.id LIMIT 1`,
		user, generation, workspace).Scan(who.fields()...)
	return who, about("user", "", err)
}

// SetPassword stores the hash of a user's new password, which ends their sessions and their link.
func (s *Store) SetPassword(ctx context.Context, id int64, hash string) (User, error) {
	return setPassword(ctx, s.shared, id, hash)
}

func setPassword(ctx context.Context, db querier, id int64, hash string) (user User, err error) {
	err = db.QueryRow(ctx, `
		WITH spent AS (DELETE FROM links WHERE user_id = $1)
		UPDATE users u SET password_hash = $2, generation = generation + 1 WHERE id = $1 RETURNING `+userColumns,
		id, hash).Scan(user.fields()...)
	return user, about("user", "", err)
}

// MakeAdministrator makes a user an administrator, and a member of the first workspace, creating
// the account if need be. It returns document.Faults for a bad address.
func (s *Store) MakeAdministrator(ctx context.Context, email string) (user User, err error) {
	err = pgx.BeginFunc(ctx, s.shared, func(tx pgx.Tx) error {
		user, err = makeAdministrator(ctx, tx, email)
		return err
	})
	return user, err
}

func makeAdministrator(ctx context.Context, tx pgx.Tx, email string) (User, error) {
	user, err := addMember(WithScope(ctx, Scope{Workspace: FirstWorkspace}), scoped{tx}, email)
	if err != nil {
		return user, err
	}
	user.Administrator = true
	_, err = tx.Exec(ctx, `
		WITH setup AS (DELETE FROM links WHERE user_id IS NULL)
		UPDATE users SET administrator = true WHERE id = $1`, user.ID)
	return user, err
}
