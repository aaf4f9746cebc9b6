package store

import (
	"context"
	"crypto/rand"
	"time"

	"github.com/jackc/pgx/v5"
)

// How long a link works. The one for the first administrator is printed, and may end up in a log.
const (
	linkLife      = 7 * 24 * time.Hour
	setupLinkLife = time.Hour
)

// CreateLink returns the key of a link with which a user chooses a password, once.
// It takes the place of their earlier link.
func (s *Store) CreateLink(ctx context.Context, user int64) (string, error) {
	key := rand.Text()
	_, err := s.shared.Exec(ctx, `
		INSERT INTO links (hash, user_id, expires_at) VALUES ($1, $2, now() + $3)
		ON CONFLICT (user_id) DO UPDATE SET hash = $1, expires_at = excluded.expires_at`, digest(key), user, linkLife)
	return key, err
}

// CreateSetupLink returns the key of a link that makes the first administrator. It works only while there is no user.
func (s *Store) CreateSetupLink(ctx context.Context) (string, error) {
	key := rand.Text()
	_, err := s.shared.Exec(ctx, `INSERT INTO links (hash, expires_at) VALUES ($1, now() + $2)`, digest(key), setupLinkLife)
	return key, err
}

// LinkedUser returns the user of a link that still works, the zero User for a setup link; or ErrNotFound.
func (s *Store) LinkedUser(ctx context.Context, key string) (User, error) {
	return linkedUser(ctx, s.shared, key)
}

func linkedUser(ctx context.Context, db querier, key string) (user User, err error) {
	err = db.QueryRow(ctx, `
		SELECT coalesce(u.id, 0), coalesce(u.email, ''), coalesce(u.administrator, false), coalesce(u.generation, 0)
		FROM links l LEFT JOIN users u ON u.id = l.user_id
		WHERE hash = $1 AND expires_at > now() AND (u.id IS NOT NULL OR NOT EXISTS (SELECT FROM users))`,
		digest(key)).Scan(user.fields()...)
	return user, about("link", "", err)
}

// UseLink spends a link on a password, and revokes the user's tokens, which whoever knew the old one
// could have made. The address counts for a setup link alone. It returns ErrNotFound or document.Faults.
func (s *Store) UseLink(ctx context.Context, key, email, hash string) (user User, err error) {
	err = pgx.BeginFunc(ctx, s.shared, func(tx pgx.Tx) error {
		// Of two who come at once, the second finds the link spent.
		if _, err := tx.Exec(ctx, `SELECT pg_advisory_xact_lock(hashtext('hedgeroute links'))`); err != nil {
			return err
		}
		if user, err = linkedUser(ctx, tx, key); err != nil {
			return err
		}
		if user.ID == 0 {
			if user, err = makeAdministrator(ctx, tx, email); err != nil {
				return err
			}
		}
		if _, err := tx.Exec(ctx, `DELETE FROM tokens WHERE user_id = $1`, user.ID); err != nil {
			return err
		}
		user, err = setPassword(ctx, tx, user.ID, hash)
		return err
	})
	return user, err
}
