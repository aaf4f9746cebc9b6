package importer

import (
	"regexp"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// numericHead matches a file that starts with rows of so many numbers, under any // comments.
func numericHead(widths ...int) *regexp.Regexp {
	pattern := `\A\s*(//.*\s+)*`
	for _, width := range widths {
		pattern += strings.Repeat(`[-+.\d]+[ \t]+`, width-1) + `[-+.\d]+[ \t]*(\n\s*|\z)`
	}
	return regexp.MustCompile(pattern)
}

// A listing is a benchmark file whose rows get their meaning from their position.
type listing struct {
	*reading
	rows grid
	ids  map[string]int // the row of each place's number
	lost bool           // a row did not fit, so what the later ones stand for is unknown
}

func (r *reading) newListing(text string) *listing {
	isComment := func(line row) bool { return strings.HasPrefix(line.cells[0], "//") }
	return &listing{reading: r, rows: slices.DeleteFunc(splitWords(text), isComment), ids: map[string]int{}}
}

// next takes count rows, and returns those that have a value for each of the fields.
// A last field of "..." allows further values.
func (l *listing) next(count int, what string, fields ...string) grid {
	if l.lost {
		return nil
	}
	if l.lost = len(l.rows) < count; l.lost {
		l.faults.Add("file", "it has %d of %d rows for the %s: check the counts, and that the file is complete", len(l.rows), count, what)
		return nil
	}
	taken := l.rows[:count:count]
	l.rows = l.rows[count:]
	return slices.DeleteFunc(taken, func(line row) bool {
		fits := len(line.cells) == len(fields) || fields[len(fields)-1] == "..." && len(line.cells) >= len(fields)-1
		if !fits {
			l.lost = true
			l.faults.AddRow(line.line, "", "it has %d values, and by the file's counts is a row for the %s: give %s",
				len(line.cells), what, strings.Join(fields, ", "))
		}
		return !fits
	})
}

// isSound refuses rows that no count accounts for, and reports whether the file has had no fault.
func (l *listing) isSound() bool {
	if len(l.rows) > 0 && len(l.faults) == 0 {
		l.faults.AddRow(l.rows[0].line, "", "the file goes on past the rows that it counts: correct the counts, or remove the rest")
	}
	return len(l.faults) == 0
}

// end returns the instance unless there are faults.
func (l *listing) end(depots []routing.Depot, fleet []routing.Vehicle, stops []routing.Stop) *routing.Instance {
	if !l.isSound() {
		return nil
	}
	return &routing.Instance{
		Format: document.Format, Kind: routing.Kind, Travel: routing.Travel{Metric: routing.Euclidean, Rounding: "none"},
		Depots: depots, Vehicles: fleet, Stops: stops,
	}
}

func (l *listing) place(line int, id, x, y string) routing.Place {
	if first, repeated := l.ids[id]; repeated {
		l.faults.AddRow(line, "number", "%s is the number of row %d too: give each row its own", document.Quote(id), first)
	}
	l.ids[id] = line
	return routing.Place{ID: id, X: new(l.number(line, "x", x)), Y: new(l.number(line, "y", y))}
}

// count reads a row that holds only the number of something. It returns 0 after a fault.
func (l *listing) count(of string) int {
	for _, row := range l.next(1, "number of "+of, "that number alone") {
		return l.whole(row.line, of, row.cells[0], routing.MaxStops)
	}
	return 0
}
