// Package document holds what all of Hedgeroute's JSON documents share: strict decoding,
// faults that name their field, and numbers that may be written in more than one way.
package document

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Format is the version of the documents that this release reads and writes.
const Format = 1

// How many faults an error lists, and how many are gathered at all.
const (
	maxFaults   = 100
	maxGathered = 10_000
)

// A Fault is one thing wrong with a user's input. Its message says what, and the remedy.
type Fault struct {
	// Source is the file or the sheet, where the input has several.
	Source string `json:"source,omitempty"`
	// Row is the line of a text file, from 1; 0 when the input has no rows.
	Row int `json:"row,omitempty"`
	// Field is a document path such as "stops[3].demand", a column's header, or an option.
	Field   string `json:"field,omitempty"`
	Message string `json:"message"`
	// Option marks a Field that names an import option, since a document may have a key of that name too.
	Option bool `json:"-"`
}

// String gives the fault as one line.
func (f Fault) String() string {
	var place []string
	if f.Source != "" {
		place = append(place, f.Source)
	}
	if f.Row > 0 {
		place = append(place, fmt.Sprintf("row %d", f.Row))
	}
	if f.Field != "" {
		place = append(place, f.Field)
	}
	if len(place) == 0 {
		return f.Message
	}
	return strings.Join(place, ", ") + ": " + f.Message
}

// Faults is the error for bad input, as opposed to a failure of the program.
// It holds everything that one pass found.
type Faults []Fault

// Add records a fault in a field.
func (f *Faults) Add(field, format string, args ...any) {
	f.AddRow(0, field, format, args...)
}

// AddRow records a fault in a row of a text file.
func (f *Faults) AddRow(row int, field, format string, args ...any) {
	if !f.isFull() {
		*f = append(*f, Fault{Row: row, Field: field, Message: fmt.Sprintf(format, args...)})
	}
}

func (f Faults) isFull() bool { return len(f) >= maxGathered }

// AddOption records a fault in an import option.
func (f *Faults) AddOption(option, format string, args ...any) {
	*f = append(*f, Fault{Field: option, Message: fmt.Sprintf(format, args...), Option: true})
}

// Err returns the faults as an error, or nil when there are none.
// Past the first hundred, they are only counted.
func (f Faults) Err() error {
	if len(f) == 0 {
		return nil
	}
	if len(f) <= maxFaults+1 {
		return f
	}
	shown := slices.Clone(f[:maxFaults])
	more := strconv.Itoa(len(f) - maxFaults)
	if f.isFull() {
		more = "thousands"
	}
	shown.Add("", "and %s more faults: mend these first, as one cause often explains many", more)
	return shown
}

// Error gives one line per fault.
func (f Faults) Error() string {
	lines := make([]string, len(f))
	for i, fault := range f {
		lines[i] = fault.String()
	}
	return strings.Join(lines, "\n")
}

// Refuse returns an error of one fault.
func Refuse(field, format string, args ...any) error {
	var faults Faults
	faults.Add(field, format, args...)
	return faults
}
