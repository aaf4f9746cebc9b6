package store

import (
	"context"
	"io"

	"github.com/jackc/pgx/v5"
)

const extractPart = 4 << 20

// An Extract is the map of the roads that was uploaded. It is the server's, and no one workspace's.
type Extract struct {
	Name string
	// Network is the id of what is prepared from it.
	Network string
}

// SaveExtract puts an extract in the place of any other.
func (s *Store) SaveExtract(ctx context.Context, extract Extract, content io.Reader) error {
	return pgx.BeginFunc(ctx, s.shared, func(tx pgx.Tx) error {
		if _, err := tx.Exec(ctx, `DELETE FROM extracts`); err != nil {
			return err
		}
		if _, err := tx.Exec(ctx, `INSERT INTO extracts (name, network) VALUES ($1, $2)`, storable(extract.Name), extract.Network); err != nil {
			return err
		}
		for position := 0; ; position++ {
			part, err := io.ReadAll(io.LimitReader(content, extractPart))
			if err != nil || len(part) == 0 {
				return err
			}
			if _, err := tx.Exec(ctx, `INSERT INTO extract_parts (position, content) VALUES ($1, $2)`, position, part); err != nil {
				return err
			}
		}
	})
}

// Extract returns the uploaded extract, or ErrNotFound.
func (s *Store) Extract(ctx context.Context) (Extract, error) {
	var extract Extract
	err := s.shared.QueryRow(ctx, `SELECT name, network FROM extracts`).Scan(&extract.Name, &extract.Network)
	return extract, about("extract", "", err)
}

// CopyExtract writes the uploaded extract's file.
func (s *Store) CopyExtract(ctx context.Context, w io.Writer) error {
	rows, err := s.shared.Query(ctx, `SELECT content FROM extract_parts ORDER BY position`)
	if err != nil {
		return err
	}
	var part []byte
	_, err = pgx.ForEachRow(rows, []any{&part}, func() error {
		_, err := w.Write(part)
		return err
	})
	return err
}

// DeleteExtract removes the uploaded extract, if there is one.
func (s *Store) DeleteExtract(ctx context.Context) error {
	_, err := s.shared.Exec(ctx, `DELETE FROM extracts`)
	return err
}
