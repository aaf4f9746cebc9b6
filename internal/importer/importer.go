// Package importer turns the files that planners and researchers keep into instances.
//
// A customer table goes from bytes to text, to a grid of cells, to columns with a meaning, to stops.
// Instance documents and benchmark files each have a reader of their own.
package importer

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/kinds"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// A File is one input. Its name only names the instance: the format is recognised from the data.
type File struct {
	Name string
	Data []byte
}

// A Result is a valid instance, with what the planner should know about how it was read.
type Result struct {
	Instance solver.Instance
	Warnings []string
}

// A Refusal is the error for a file that has faults and warnings too.
// A warning, such as of an unused column, often explains a fault.
type Refusal struct {
	document.Faults
	Warnings []string
}

// Unwrap returns the faults.
func (r *Refusal) Unwrap() error { return r.Faults }

// Import reads and validates an instance. Bad input is reported as document.Faults,
// which a *Refusal wraps if there are warnings.
func Import(files []File, options Options) (*Result, error) {
	if len(files) != 1 {
		return nil, document.Refuse("file", "there are %d files: give one, with all the stops in it", len(files))
	}
	r := &reading{options: options}
	instance := r.read(files[0])
	err := r.faults.Err()
	if err == nil {
		err = instance.Validate()
	}
	if faults, ok := errors.AsType[document.Faults](err); ok && len(r.warnings) > 0 {
		err = &Refusal{faults, r.warnings}
	}
	if err != nil {
		return nil, err
	}
	return &Result{Instance: instance, Warnings: r.warnings}, nil
}

// A reading gathers what one pass over the input finds.
// Its readers return nil, or something incomplete, only after recording a fault.
type reading struct {
	options  Options
	faults   document.Faults
	warnings []string
}

func (r *reading) warn(format string, args ...any) {
	r.warnings = append(r.warnings, fmt.Sprintf(format, args...))
}

func (r *reading) read(file File) solver.Instance {
	text := r.decodeText(file.Data)
	if len(r.faults) > 0 {
		return nil
	}
	var instance solver.Instance
	switch {
	case isDocument(text):
		r.refuseTableOptions("an instance document")
		instance = r.readDocument(text)
	case isVRPLIB(text):
		r.refuseTableOptions("a VRPLIB file")
		instance = r.readVRPLIB(text)
	case isSolomon(text):
		r.refuseTableOptions("a Solomon file")
		instance = r.readSolomon(text)
	case goldenHead.MatchString(text):
		r.refuseTableOptions("a Golden mixed-fleet file")
		instance = r.readGolden(text)
	case taillardHead.MatchString(text):
		r.refuseTableOptions("a Taillard mixed-fleet file")
		instance = r.readTaillard(text)
	case cordeauHead.MatchString(text):
		r.refuseTableOptions("a Cordeau file")
		instance = r.readCordeau(text)
	default:
		instance = r.readTable(r.splitCells(text))
	}
	if len(r.faults) > 0 {
		return nil
	}
	if in, ok := instance.(*routing.Instance); ok {
		if in.Name == "" && file.Name != "" {
			in.Name = strings.ToValidUTF8(strings.TrimSuffix(filepath.Base(file.Name), filepath.Ext(file.Name)), "?")
		}
		r.applyOptions(in)
	}
	return instance
}

// documentHead lets a comment or a code fence come first, so that it is refused as a fault in the JSON.
var documentHead = regexp.MustCompile(`\A\s*((//|/\*|#|\x60).*\s+)*[{\[]`)

func isDocument(text string) bool { return documentHead.MatchString(text) }

func (r *reading) readDocument(text string) solver.Instance {
	instance, err := kinds.Decode([]byte(text))
	if faults, ok := errors.AsType[document.Faults](err); ok {
		r.faults = append(r.faults, faults...)
	}
	return instance
}
