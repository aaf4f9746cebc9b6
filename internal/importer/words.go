package importer

import (
	"math"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// splitWords reads a benchmark file, whose cells are separated by white space.
func splitWords(text string) grid {
	var rows grid
	for i, line := range strings.Split(text, "\n") {
		if words := strings.Fields(line); len(words) > 0 {
			rows = append(rows, row{i + 1, words})
		}
	}
	return rows
}

// number reads a word of a benchmark file.
func (r *reading) number(line int, field, word string) float64 {
	value, ok := parseNumber(word)
	if !ok {
		r.faults.AddRow(line, field, "%s is not a number: give digits, with a decimal point if needed", document.Quote(word))
	}
	return value
}

// amount reads a word that may not be negative.
func (r *reading) amount(line int, field, word string) float64 {
	value := r.number(line, field, word)
	if value < 0 {
		r.faults.AddRow(line, field, "%s is negative: give 0 or more", word)
	}
	return value
}

// whole reads a count or a position. It returns 0 after a fault.
func (r *reading) whole(line int, field, word string, most int) int {
	value, ok := parseNumber(word)
	if !ok || value != math.Trunc(value) || value < 1 || value > float64(most) {
		r.faults.AddRow(line, field, "%s cannot be used: give a whole number from 1 to %d", document.Quote(word), most)
		return 0
	}
	return int(value)
}

// window reads the two words of a time window.
func (r *reading) window(line int, field, from, to string) [2]float64 {
	known := len(r.faults)
	window := [2]float64{r.amount(line, field, from), r.amount(line, field, to)}
	if len(r.faults) == known && window[1] < window[0] {
		r.faults.AddRow(line, field, "the window from %s to %s ends before it starts: exchange the two times", from, to)
	}
	return window
}
