package store

import (
	"context"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/hedgeroute/hedgeroute/internal/geocode"
)

// Geocodes returns the matches that are kept under some keys.
func (s *Store) Geocodes(ctx context.Context, keys []string) (map[string][]geocode.Match, error) {
	rows, err := s.db.Query(ctx, `SELECT key, matches FROM geocodes WHERE workspace_id = @workspace AND key = ANY ($1) AND expires_at > now()`, keys)
	if err != nil {
		return nil, fmt.Errorf("read the geocodes: %w", err)
	}
	kept := map[string][]geocode.Match{}
	var key string
	var matches []geocode.Match
	_, err = pgx.ForEachRow(rows, []any{&key, &matches}, func() error {
		kept[key], matches = matches, nil
		return nil
	})
	return kept, err
}

// KeepGeocode keeps matches for half a year. That there is none is kept for a day, as maps grow.
func (s *Store) KeepGeocode(ctx context.Context, key string, matches []geocode.Match) error {
	days := 180
	if len(matches) == 0 {
		days = 1
	}
	_, err := s.db.Exec(ctx, `
		INSERT INTO geocodes (workspace_id, key, matches, expires_at) VALUES (@workspace, $1, $2, $3)
		ON CONFLICT (workspace_id, key) DO UPDATE SET matches = excluded.matches, expires_at = excluded.expires_at`,
		key, matches, time.Now().AddDate(0, 0, days))
	return about("geocode", key, err)
}
