package solver

import (
	"errors"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// A Fault is one thing wrong with a document or an option.
type Fault struct {
	// Field is a path such as "stops[3].demand", or an option such as "seconds". Row is a line of the document, where that is no JSON.
	Field string
	Row   int
	// Message says what is wrong, and the remedy.
	Message string
}

// Faults is the error for bad input. It has everything that one pass found.
type Faults []Fault

// Error gives one line per fault.
func (f Faults) Error() string {
	lines := make([]string, len(f))
	for i, fault := range f {
		lines[i] = document.Fault{Field: fault.Field, Row: fault.Row, Message: fault.Message}.String()
	}
	return strings.Join(lines, "\n")
}

func public(err error) error {
	found, isBadInput := errors.AsType[document.Faults](err)
	if !isBadInput {
		return err
	}
	faults := make(Faults, len(found))
	for i, fault := range found {
		faults[i] = Fault{fault.Field, fault.Row, fault.Message}
	}
	return faults
}
