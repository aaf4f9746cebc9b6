// Package importer turns the files that planners and researchers keep into instances.
//
// A table goes from bytes to sheets of cells (readSheets), to a header and its rows (findHeader), to
// columns with a meaning (mapPlaces), to stops, depots and vehicles (readTables).
// Instance documents, VROOM problems and benchmark files are each read in a way of their own.
// That is routing; readers lists all the kinds.
package importer

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/kinds"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A File is one input. Its format is recognised from the data. Its name names the instance, and may
// tell a table of vehicles or of depots from one of stops.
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

// MaxBytes is the most that the files of one import may hold. An instance document on its own may be larger.
const MaxBytes = 64 << 20

// Import reads and validates an instance. Bad input is reported as document.Faults,
// which a *Refusal wraps if there are warnings.
func Import(files []File, options Options) (*Result, error) {
	r := &reading{options: options}
	instance := r.instance(files)
	err := r.faults.Err()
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
	// taken lists those of a kind's own options that have been put to use.
	taken []string

	// past is a file of past orders that came with the others.
	past *File

	// What the tables of one import share.
	layer     layer
	clock     *cell.Clock
	addresses []string
	survey    survey
}

func (r *reading) warn(format string, args ...any) {
	r.warnings = append(r.warnings, fmt.Sprintf(format, args...))
}

// either words a remedy for whoever will read it: one who gives options, or one who has the preview page.
func (r *reading) either(withOptions, onPage string) string {
	if r.options.OnPage {
		return onPage
	}
	return withOptions
}

// instance reads the files, applies the options and validates the result.
func (r *reading) instance(files []File) solver.Instance {
	size := 0
	for _, file := range files {
		size += len(file.Data)
	}
	files, routes := r.setAsideRoutes(r.setAsidePast(files))
	var instance solver.Instance
	name := ""
	if len(files) > 0 {
		name = stem(baseName(files[0].Name))
	}
	switch {
	case r.options.HasArea():
		instance = r.readArea(files)
	case len(files) == 0:
		r.faults.Add("file", "there is none: give one with the stops, the streets or the sites in it")
	case size > MaxBytes && (len(files) > 1 || !isDocument(string(bytes.TrimPrefix(files[0].Data[:1000], []byte("\uFEFF"))))):
		r.faults.Add("file", "it is larger than %d MB: split it, or leave out the columns that are not needed", MaxBytes>>20)
	case len(files) == 1 && !isWorkbook(files[0].Data):
		instance = r.read(files[0])
	default:
		instance = r.readTogether(files)
	}
	if instance = r.asKind(instance); len(r.faults) > 0 {
		return nil
	}
	if r.finish(instance, name); len(r.faults) == 0 {
		r.faults, _ = errors.AsType[document.Faults](instance.Validate())
	}
	if in, ok := instance.(*routing.Instance); ok && len(r.faults) == 0 {
		r.takeToday(in, files[0], routes)
	} else if routes != nil && !ok {
		r.faults.Add("file", "today's routes go with routing instances only: leave out %s", document.Quote(baseName(routes.Name)))
	}
	return instance
}

// readTogether reads the tables of workbooks and of several files as one input.
func (r *reading) readTogether(files []File) solver.Instance {
	var all []*sheet
	for i, file := range files {
		source := ""
		if len(files) > 1 {
			file.Name = cmp.Or(baseName(file.Name), fmt.Sprint("file ", i+1))
			source = file.Name
		}
		leave := r.within(source)
		sheets := r.readSheets(file)
		leave()
		for _, s := range sheets {
			s.source = s.title()
		}
		all = append(all, sheets...)
	}
	if len(r.faults) > 0 {
		return nil
	}
	return r.readSheetsAsKind(all)
}

// read tells the format of one text file by its content.
func (r *reading) read(file File) solver.Instance {
	text := r.decodeText(file.Data)
	if len(r.faults) > 0 {
		return nil
	}
	if isDocument(text) && !isVROOM(text) && !isJSONTable(text) {
		r.refuseTableOptions("an instance document")
		return r.readDocument(text)
	}
	if instance, known := r.readFormat(text); known {
		return instance
	}
	if sheets := r.textSheets(file, text); sheets != nil {
		return r.readSheetsAsKind(sheets)
	}
	return nil
}

// documentHead lets a comment or a code fence come first, so that it is refused as a fault in the JSON.
var documentHead = regexp.MustCompile(`\A\s*((//|/\*|#|\x60).*\s+)*(\{|\[\s*([\[\]{"\d]|\z))`)

func isDocument(text string) bool { return documentHead.MatchString(text) }

func (r *reading) readDocument(text string) solver.Instance {
	instance, err := kinds.Decode([]byte(text))
	if faults, ok := errors.AsType[document.Faults](err); ok {
		r.faults = append(r.faults, faults...)
	}
	return instance
}
