package store

import (
	"context"
	"crypto/rand"
	"time"
)

// A Token lets a script act as one user in one workspace. Its secret is not kept.
type Token struct {
	ID      string
	Name    string
	Created time.Time
	// Used is right to within a minute.
	Used *time.Time
}

// CreateToken makes a token for the context's user and returns its secret, or document.Faults.
func (s *Store) CreateToken(ctx context.Context, name string) (secret string, err error) {
	if name, err = parseName(name); err != nil {
		return "", err
	}
	secret = "hr_" + rand.Text() // the prefix lets a scanner find one that has leaked
	_, err = s.db.Exec(ctx, `INSERT INTO tokens (workspace_id, user_id, id, name, hash) VALUES (@workspace, $1, $2, $3, $4)`,
		scopeOf(ctx).User, newID(), name, digest(secret))
	return secret, err
}

// Tokens lists the tokens of the context's user, newest first.
func (s *Store) Tokens(ctx context.Context) ([]Token, error) {
	return list(ctx, s, func(t *Token) []any { return []any{&t.ID, &t.Name, &t.Created, &t.Used} }, `
		SELECT id, name, created_at, used_at FROM tokens WHERE workspace_id = @workspace AND user_id = $1 ORDER BY created_at DESC`,
		scopeOf(ctx).User)
}

// RevokeToken ends a token of the context's user, or returns ErrNotFound.
func (s *Store) RevokeToken(ctx context.Context, id string) error {
	return about("token", id, s.db.QueryRow(ctx, `
		DELETE FROM tokens WHERE workspace_id = @workspace AND user_id = $1 AND id = $2 RETURNING id`,
		scopeOf(ctx).User, storable(id)).Scan(nil))
}

// TokenHolder returns whom a token's secret stands for, or ErrNotFound.
func (s *Store) TokenHolder(ctx context.Context, secret string) (who Identity, err error) {
	err = s.shared.QueryRow(ctx, `
		WITH used AS (
			UPDATE tokens SET used_at = now() WHERE hash = $1 AND (used_at IS NULL OR used_at < now() - interval '1 minute'))
		`+selectIdentities+`JOIN tokens t USING (workspace_id, user_id) WHERE t.hash = $1`, digest(secret)).Scan(who.fields()...)
	return who, about("token", "", err)
}
