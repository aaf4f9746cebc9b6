package store

import (
	"context"
	"time"
)

// loginWindow is how long attempts count against a limit, from the first of them.
const loginWindow = 15 * time.Minute

// A loginLimit is the attempts allowed under one key, which is a digest since passwords get typed as names.
type loginLimit struct {
	key      []byte
	attempts int
}

// loginLimits puts the account's own limit last and high, so that no one client can lock its user out.
func loginLimits(email, client string) []loginLimit {
	email = foldEmail(email)
	return []loginLimit{
		{digest("client " + client), 50},
		{digest("pair " + client + " " + email), 5},
		{digest("account " + email), 50},
	}
}

// AdmitLogin counts an attempt to log in, before its password is checked, so that attempts made at
// once all count. It returns how long the client must wait, or 0 if it may go on.
func (s *Store) AdmitLogin(ctx context.Context, email, client string) (wait time.Duration, err error) {
	if _, err := s.shared.Exec(ctx, `DELETE FROM login_attempts WHERE reset_at < now()`); err != nil {
		return 0, err
	}
	for _, limit := range loginLimits(email, client) {
		var attempts int
		err := s.shared.QueryRow(ctx, `
			INSERT INTO login_attempts AS a (key, attempts, reset_at) VALUES ($1, 1, now() + $2)
			ON CONFLICT (key) DO UPDATE SET attempts = a.attempts + 1 RETURNING attempts, reset_at - now()`,
			limit.key, loginWindow).Scan(&attempts, &wait)
		if err != nil || attempts > limit.attempts {
			return max(wait, time.Second), err
		}
	}
	return 0, nil
}

// ForgiveLogin takes back an attempt whose password was right, and the client's earlier ones at that account.
func (s *Store) ForgiveLogin(ctx context.Context, email, client string) error {
	limits := loginLimits(email, client)
	_, err := s.shared.Exec(ctx, `
		UPDATE login_attempts SET attempts = CASE key WHEN $2 THEN 0 ELSE attempts - 1 END WHERE key IN ($1, $2, $3)`,
		limits[0].key, limits[1].key, limits[2].key)
	return err
}
