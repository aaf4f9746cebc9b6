package importer

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// headerDepth is how many rows from the top may be the header.
const headerDepth = 30

// headerAt returns the position of the row with the most known headers. Failing that, it is the
// row of words above the first one with numbers, or -1 if the table starts with its data.
func headerAt(rows grid, knows func(string) bool) int {
	top := rows[:min(len(rows), headerDepth)]
	best, most := -1, 0
	for i, row := range top {
		if known := count(row.cells, knows); known > most && !slices.ContainsFunc(row.cells, looksLikeDegrees) && len(row.cells) > 1 {
			best, most = i, known
		}
	}
	data := slices.IndexFunc(top, func(r row) bool { return slices.ContainsFunc(r.cells, looksLikeDegrees) })
	switch {
	case most > 1 || most == 1 && data < 0:
		return best
	case data < 0:
		return 0
	case data > 0 && isWords(rows[data-1]) && 2*len(rows[data-1].filled()) >= len(rows[data].filled()):
		return data - 1
	}
	return -1
}

func isWords(r row) bool {
	return !slices.ContainsFunc(r.cells, func(text string) bool {
		_, isNumber := cell.Number(text, cell.Point)
		return isNumber || cell.IsTime(text) || looksLikeDegrees(text)
	})
}

// findHeader parts a sheet into its header and its rows, and says what it skips: titles,
// comments, empty rows, and the header where it is repeated on each printed page.
// A table with no header gets "column 1" and so on.
func (r *reading) findHeader(s *sheet, knows func(string) bool) {
	if s.headed {
		s.header, s.rows = s.rows[0], s.rows[1:]
		return
	}
	at := headerAt(s.rows, knows)
	var first, last int
	if at >= 0 {
		s.header, first, last = joinHeader(s.rows, at, knows)
	} else {
		first = max(0, slices.IndexFunc(s.rows, func(r row) bool { return !isWords(r) }))
		last = first - 1
	}
	r.saySkipped(linesOf(s.rows[:first]), "above the table")
	all := s.rows[max(0, last):]
	s.rows = s.rows[last+1:]
	if empty := countGaps(all); empty > 0 {
		r.warn("Skipped %d empty %s.", empty, plural(empty, "row"))
	}
	r.dropRows(s, "as a repeat of the header", func(r row) bool { return at >= 0 && slices.Equal(r.cells, all[0].cells) })
	r.dropRows(s, "as a comment", func(r row) bool { return strings.HasPrefix(r.cells[0], "# ") && isWords(r) })
	if at < 0 || s.separator == 0 {
		for _, row := range s.rows {
			s.header.cells = append(s.header.cells, make([]string, max(0, len(row.cells)-len(s.header.cells)))...)
		}
	}
	if at < 0 {
		for i := range s.header.cells {
			s.header.cells[i] = s.heading(i)
		}
	}
	if len(s.hiddenRows) > 0 {
		r.warn("Hidden or filtered rows are read like the rest: %s. Delete them to leave them out.", listLines(s.hiddenRows))
	}
}

// heading names a column in messages and exports, even if it has no header.
func (s *sheet) heading(position int) string {
	if title := s.header.written(position); title != "" {
		return title
	}
	return fmt.Sprint("column ", position+1)
}

// joinHeader joins a header of two rows, such as "Time window" above "from" and "to", or "Weight" above "kg".
func joinHeader(rows grid, at int, knows func(string) bool) (header row, first, last int) {
	for _, upper := range []int{at, at - 1} {
		if upper < 0 || upper+1 == len(rows) || !isWords(rows[upper+1]) || len(rows[upper].filled()) < 2 {
			continue
		}
		above, below := rows[upper], rows[upper+1]
		joined := row{line: below.line, cells: make([]string, max(len(above.cells), len(below.cells)))}
		for i := range joined.cells {
			switch lower := below.cell(i); {
			case isAnyUnit(lower) && strings.Contains(above.cell(i), "("+strings.Trim(lower, "()[]")+")"):
				joined.cells[i] = above.cell(i)
			case isAnyUnit(lower) && above.cell(i) != "":
				joined.cells[i] = above.cell(i) + " (" + strings.Trim(lower, "()[]") + ")"
			case knows(lower) || lower == above.cell(i):
				joined.cells[i] = lower
			default:
				joined.cells[i] = strings.TrimSpace(above.cell(i) + " " + lower)
			}
		}
		if count(joined.cells, knows) > count(rows[at].cells, knows) || upper == at && count(below.cells, isAnyUnit) == len(below.filled()) {
			return joined, upper, upper + 1
		}
	}
	return row{rows[at].line, slices.Clone(rows[at].cells)}, at, at
}

func isUnit(text string) bool {
	unit := strings.ToLower(strings.Trim(text, "()[]"))
	return measures[unit] != "" || cell.MinutesIn(unit) > 0 || unit == "hh:mm"
}

func isAnyUnit(text string) bool {
	return isUnit(text) || kilometresIn(strings.ToLower(strings.Trim(text, "()[]"))) > 0
}

// countGaps counts the lines between rows that no row accounts for.
func countGaps(rows grid) (gaps int) {
	for i := 1; i < len(rows); i++ {
		if gap := rows[i].line - rows[i-1].line - 1; gap > 0 {
			gaps += max(0, gap-strings.Count(strings.Join(rows[i-1].cells, ""), "\n"))
		}
	}
	return gaps
}

var totalWord = regexp.MustCompile(`(?i)^(grand |sub-? ?|sous-)?(totals?|totale?|totaal|totaux|sum|summe|somme|suma|soma|gesamt|gesamtsumme|zwischensumme|insgesamt)\b`)

// dropTotals leaves out rows of totals and notes under the table. A row for which isData holds stays.
func (r *reading) dropTotals(s *sheet, isData func(row) bool) {
	end := len(s.rows)
	for end > 1 && len(s.header.cells) > 1 && isNote(s.rows[end-1], s.rows[end-2]) && !isData(s.rows[end-1]) {
		end--
	}
	r.saySkipped(linesOf(s.rows[end:]), "as a note under the table")
	s.rows = s.rows[:end]
	if end < 2 {
		return
	}
	last, sums := s.rows[end-1], countSums(s.rows)
	r.dropRows(s, "as a total", func(r row) bool {
		label := r.cells[slices.IndexFunc(r.cells, isFilled)]
		// One sum may be chance, so it does not outweigh a row's having a place.
		if r.line == last.line && (sums > 1 && totalWord.MatchString(label) || sums > 0 && r.cell(0) == "" && !isData(r) && len(r.filled()) <= len(s.header.cells)/2) {
			return true
		}
		return len(label) > 2 && strings.ContainsRune("gistzGISTZ", rune(label[0])) && totalWord.MatchString(label) && !isData(r)
	})
}

// isNote reports a sentence in the first cell of an otherwise empty row: a long one, or one that is set apart.
func isNote(r, above row) bool {
	words := len(strings.Fields(r.cell(0)))
	return len(r.filled()) == 1 && (words > 2 || words > 0 && r.line > above.line+1) && !totalWord.MatchString(r.cell(0))
}

// countSums counts the cells of the last row that are the sum of the cells above them.
func countSums(rows grid) (sums int) {
	last := rows[len(rows)-1]
	for i, text := range last.cells[:min(len(last.cells), routing.MaxColumns)] {
		total, ok := cell.Number(text, cell.Point)
		if !ok || total == 0 || len(rows) < 3 {
			continue
		}
		for _, row := range rows[:len(rows)-1] {
			value, _ := cell.Number(row.cell(i), cell.Point)
			total -= value
		}
		if math.Abs(total) < 1e-6 {
			sums++
		}
	}
	return sums
}

func (r *reading) dropRows(s *sheet, why string, drop func(row) bool) {
	var lines []int
	s.rows = slices.DeleteFunc(slices.Clone(s.rows), func(r row) bool {
		dropped := drop(r)
		if dropped {
			lines = append(lines, r.line)
		}
		return dropped
	})
	r.saySkipped(lines, why)
}

func (r *reading) saySkipped(lines []int, why string) {
	if len(lines) > 0 {
		r.warn("Skipped %s, %s.", listLines(lines), why)
	}
}

func linesOf(rows grid) []int {
	lines := make([]int, len(rows))
	for i, row := range rows {
		lines[i] = row.line
	}
	return lines
}

func listLines(lines []int) string {
	numbers := make([]string, len(lines))
	for i, line := range lines {
		numbers[i] = strconv.Itoa(line)
	}
	return plural(len(lines), "row") + " " + listSome(numbers, ", ")
}

// listSome joins the first ten items, and counts the rest.
func listSome(items []string, separator string) string {
	const shown = 10
	return document.Some(items, shown, separator)
}

func plural(n int, noun string) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}
