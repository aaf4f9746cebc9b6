package store

import (
	"context"
	"strings"
)

// A Query asks for one page of a list, newest first.
type Query struct {
	// Search keeps the entries that have each of its words in a name or a note, in any case.
	Search string
	// Instance keeps the runs of one instance.
	Instance      string
	Offset, Limit int
}

// matches is true if the text before it has every word of $1.
const matches = ` ILIKE ALL ($1) `

func (q Query) patterns() []string {
	literal := strings.NewReplacer(`\`, `\\`, `%`, `\%`, `_`, `\_`)
	patterns := []string{}
	for word := range strings.FieldsSeq(storable(q.Search)) {
		patterns = append(patterns, "%"+literal.Replace(word)+"%")
	}
	return patterns
}

// ListInstances returns a page of instances, and how many there are on all pages.
func (s *Store) ListInstances(ctx context.Context, q Query) (page []Instance, total int, err error) {
	const where = `AND concat_ws(' ', i.name, r.chosen_note)` + matches
	if err := s.db.QueryRow(ctx, `SELECT count(*)`+fromInstances+where, q.patterns()).Scan(&total); err != nil {
		return nil, 0, err
	}
	page, err = list(ctx, s, (*Instance).fields,
		selectInstances+where+`ORDER BY i.created_at DESC, i.id OFFSET $2 LIMIT $3`, q.patterns(), q.Offset, q.Limit)
	return page, total, err
}

// ListRuns returns a page of runs, and how many there are on all pages.
func (s *Store) ListRuns(ctx context.Context, q Query) (page []Run, total int, err error) {
	const where = `WHERE $2 IN ('', r.instance_id) AND concat_ws(' ', r.name, i.name, r.chosen_note)` + matches
	instance := storable(q.Instance)
	if err := s.db.QueryRow(ctx, `SELECT count(*)`+fromRuns+where, q.patterns(), instance).Scan(&total); err != nil {
		return nil, 0, err
	}
	page, err = list(ctx, s, (*Run).fields,
		selectRuns+where+`ORDER BY r.created_at DESC, r.id OFFSET $3 LIMIT $4`, q.patterns(), instance, q.Offset, q.Limit)
	return page, total, err
}
