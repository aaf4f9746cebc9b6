package importer

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
)

// The most that one file's tables may hold.
const (
	maxCells = 10_000_000
	maxRows  = 1_000_000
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
	if text := r.written(i); isFilled(text) {
		return text
	}
	return ""
}

// written returns the cell at a position as it stands, be it only a dash.
func (r row) written(i int) string {
	if i >= 0 && i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

// filled returns the cells that say anything.
func (r row) filled() []string {
	return slices.DeleteFunc(slices.Clone(r.cells), func(text string) bool { return !isFilled(text) })
}

// overflows reports cells past the header's end. None of the row's cells can then be trusted to be in its column.
func (r row) overflows(header row) bool {
	width := len(header.cells)
	return len(r.cells) > width && slices.ContainsFunc(r.cells[width:], isFilled)
}

// sample returns up to a few hundred of a column's filled cells.
func (g grid) sample(position int) []string {
	var cells []string
	for _, row := range g {
		if text := row.cell(position); text != "" {
			if cells = append(cells, text); len(cells) == 200 {
				break
			}
		}
	}
	return cells
}

// separatorLine is how Excel lets a file name its separator.
var separatorLine = regexp.MustCompile(`(?i)\A"?sep=(.)"?[,;]*(\n|\z)`)

// splitCells reads delimited text.
func (r *reading) splitCells(text string) grid {
	comma := separator(text)
	if named := separatorLine.FindString(text); named != "" {
		r.warn("Row 1 only names the separator, and is skipped.")
		text = "\n" + text[len(named):]
	}
	if strings.Count(text, string(comma)) > maxCells || strings.Count(text, "\n") > maxRows {
		r.faults.Add("file", "it has more than %d rows or %d cells: split it, or leave out the columns that are not needed", maxRows, maxCells)
		return nil
	}
	var rows grid
	reader := newCSV(text, comma)
	for {
		start := reader.InputOffset()
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows
		}
		var line int
		if broken, ok := errors.AsType[*csv.ParseError](err); !ok {
			line, _ = reader.FieldPos(0)
		} else if line = broken.StartLine; broken.Line == line {
			cells = splitLoosely(strings.Trim(text[start:reader.InputOffset()], "\n"), comma)
		} else {
			r.faults.AddRow(line, "", `a quote (") is never closed: put the whole cell in quotes, and double each quote inside it`)
			continue
		}
		for i, cell := range cells {
			cells[i] = cleanCell(cell)
		}
		if slices.ContainsFunc(cells, isFilled) {
			rows = append(rows, row{line, cells})
		}
	}
}

func newCSV(text string, comma rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = comma, -1, comma != '\t' && comma != ' '
	return reader
}

// splitLoosely reads a line whose quotes break the rules, as in 12" pizza or "Big" Joe.
// A quote counts only where it opens a cell and another closes it.
func splitLoosely(line string, comma rune) []string {
	var cells []string
	parts := strings.Split(line, string(comma))
	for i := 0; i < len(parts); i++ {
		text := strings.TrimSpace(parts[i])
		if strings.HasPrefix(text, `"`) {
			end := slices.IndexFunc(parts[i:min(len(parts), i+50)], func(part string) bool { return strings.HasSuffix(strings.TrimSpace(part), `"`) })
			if end > 0 && strings.Count(text, `"`)%2 == 1 || end == 0 && len(text) > 1 {
				text = strings.TrimSpace(strings.Join(parts[i:i+end+1], string(comma)))
				text, i = strings.ReplaceAll(text[1:len(text)-1], `""`, `"`), i+end
			}
		}
		cells = append(cells, text)
	}
	return cells
}

// separator returns the one that the file names, or else that under which its first lines
// have the most known headers, and then the most rows of several cells.
func separator(text string) rune {
	if named := separatorLine.FindStringSubmatch(text); named != nil && len(named[1]) == 1 && strings.ContainsAny(named[1], ",;\t|:^~ ") {
		return rune(named[1][0])
	}
	best, bestScore := ',', 0
	for _, comma := range "\t;|," {
		reader := newCSV(text[:min(len(text), 1<<16)], comma)
		reader.LazyQuotes = true
		known, split := 0, 0
		for range headerDepth {
			if cells, _ := reader.Read(); len(cells) > 1 {
				known, split = max(known, count(cells, isHeader)), split+1
			}
		}
		if known < 2 {
			known = 0
		}
		if score := 100*known + split; score > bestScore {
			best, bestScore = comma, score
		}
	}
	return best
}

// isFilled reports whether a cell says anything. People write a dash for nothing.
func isFilled(cell string) bool {
	return cell != "" && cell != "-" && cell != "–" && cell != "—"
}

func count[T any](list []T, holds func(T) bool) (n int) {
	for _, item := range list {
		if holds(item) {
			n++
		}
	}
	return n
}

// mostly reports whether something holds for two in three of some cells, so that a few faults do not hide what a column is.
func mostly(cells []string, holds func(string) bool) bool {
	return len(cells) > 0 && 3*count(cells, holds) >= 2*len(cells)
}
