package importer

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// A grid is a table before its columns have a meaning. It has no empty rows.
type grid []row

// A row is the cells of one line of a file, trimmed.
type row struct {
	line  int // from 1
	cells []string
}

// cell returns the cell at a position, or "" if there is nothing in it.
func (r row) cell(i int) string {
	if i < len(r.cells) && isFilled(r.cells[i]) {
		return r.cells[i]
	}
	return ""
}

// overflows reports cells past the header's end. None of the row's cells can then be trusted to be in its column.
func (r row) overflows(header row) bool {
	width := len(header.cells)
	return len(r.cells) > width && slices.ContainsFunc(r.cells[width:], isFilled)
}

// splitCells reads delimited text.
func (r *reading) splitCells(text string) grid {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = separator(text)
	reader.FieldsPerRecord = -1
	reader.TrimLeadingSpace = reader.Comma != '\t'
	var rows grid
	for len(rows) <= routing.MaxStops+1 {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows
		}
		if broken, ok := errors.AsType[*csv.ParseError](err); ok {
			r.faults.AddRow(broken.StartLine, "", `a quote (") is out of place: put the whole cell in quotes, and double each quote inside it`)
			continue
		}
		for i, cell := range cells {
			cells[i] = strings.TrimSpace(cell)
		}
		if slices.ContainsFunc(cells, isFilled) {
			line, _ := reader.FieldPos(0)
			rows = append(rows, row{line, cells})
		}
	}
	return rows
}

// separator returns the usual separator that the first line has most of.
func separator(text string) rune {
	header, _, _ := strings.Cut(strings.TrimLeft(text, " \n"), "\n")
	return slices.MaxFunc([]rune{',', ';', '\t', '|'}, func(a, b rune) int {
		return strings.Count(header, string(a)) - strings.Count(header, string(b))
	})
}

// isFilled reports whether a cell says anything. People write a dash for nothing.
func isFilled(cell string) bool {
	return cell != "" && cell != "-" && cell != "–" && cell != "—"
}
