package importer

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// A Record is the wanted cells of one row of a table.
type Record struct {
	Line  int // from 1
	Cells []string
}

// ReadColumns reads some columns of a CSV table that is no instance. Each column is given as
// the headers that it may have, in lower-case letters, by preference. It returns document.Faults.
func ReadColumns(data []byte, wanted ...[]string) ([]Record, error) {
	var r reading
	rows := r.splitCells(r.decodeText(data))
	if len(rows) == 0 {
		return nil, document.Refuse("file", "it has no rows: give a CSV table with a header")
	}
	positions := make([]int, len(wanted))
	for k, keys := range wanted {
		if positions[k] = headerAmong(rows[0], keys); positions[k] < 0 {
			r.faults.AddRow(rows[0].line, "", "a column is missing: head one %s", document.Choices(keys))
		}
	}
	if err := r.faults.Err(); err != nil {
		return nil, err
	}
	var records []Record
	for _, row := range rows[1:] {
		if row.overflows(rows[0]) {
			r.faults.AddRow(row.line, "", "it has more cells than the header: write decimals with a point, and no thousands separator")
		}
		record := Record{Line: row.line}
		for _, i := range positions {
			record.Cells = append(record.Cells, row.cell(i))
		}
		records = append(records, record)
	}
	return records, r.faults.Err()
}

func headerAmong(header row, keys []string) int {
	for _, key := range keys {
		if i := slices.IndexFunc(header.cells, func(title string) bool { return headerKey(title) == key }); i >= 0 {
			return i
		}
	}
	return -1
}
