package importer

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A Preview is how the files read so far, for a planner to check and correct.
type Preview struct {
	// Columns is empty unless the files hold a table of stops.
	Columns []Column
	// Fields are what a column can be read as.
	Fields []Field
	Rows   []Row
	Depots []routing.Place
	// Faults are those that belong to none of the Rows.
	Faults   document.Faults
	Warnings []string
	// Instance is nil unless Import would accept the files.
	Instance solver.Instance

	OnGlobe, LooksSwapped bool
	// Signature is the same for all files with these headers.
	Signature string
	// Sheets are those that could hold the stops, the chosen one first.
	Sheets []string
	// IsText, HasMatrix and FleetListed say which options have a use.
	IsText, HasMatrix, FleetListed bool
	Loads                          []routing.Load
	// Addresses lists, once each, those that stand in for coordinates. What a geocoder says of them goes into Options.Geocoded.
	Addresses []string
}

// A Column is one of the table's, with the name of the Field that it is read as.
type Column struct{ Header, Field string }

// A Row is one of the table's, with the planner's edits made.
type Row struct {
	Line  int
	Cells []string
	// Place has no coordinates if the row has none that can be used.
	Place            routing.Place
	Skipped, IsDepot bool
	Problems         []Problem
}

// A Problem is a fault in a row, or else a reason to look at it.
type Problem struct {
	Fault bool
	// Column counts from 1, and is 0 where the problem is the whole row's.
	Column  int
	Message string
	// Moves and Edits are ways to mend it. The edits go together.
	Moves []Move
	Edits []Edit
}

// A Move offers a row other coordinates.
type Move struct {
	Label string
	To    [2]float64
}

// A survey is what a reading keeps of its table of stops, even if that has faults.
type survey struct {
	binder binder
	table  *table
	// rows are all that lie under the header.
	rows, depotRows grid
	stops           []routing.Stop
	depots          []routing.Depot
}

// Survey reads files as Import does, and tells how they were understood.
func Survey(files []File, options Options) *Preview {
	r := &reading{options: options}
	instance := r.instance(files)
	p := &Preview{Faults: r.faults, Warnings: r.warnings, Addresses: slices.Compact(slices.Sorted(slices.Values(r.addresses)))}
	if len(r.faults) == 0 {
		p.Instance = instance
	}
	t, b := r.survey.table, r.survey.binder
	if t == nil {
		return p
	}
	p.OnGlobe, p.LooksSwapped, p.Loads = t.onGlobe(), t.looksSwapped, t.loads
	p.Fields = r.layer.allFields()
	p.IsText, p.HasMatrix = t.separator != 0, b.matrices != nil
	p.FleetListed = b.vehicles != nil
	for _, s := range append([]*sheet{b.stops}, b.others...) {
		if s.name != "" {
			p.Sheets = append(p.Sheets, s.name)
		}
	}
	signature := sha256.New()
	for i, title := range t.header.cells {
		field := t.columns.fieldAt(i)
		if field == "" {
			field = Extra
		}
		p.Columns = append(p.Columns, Column{t.heading(i), field})
		signature.Write([]byte(headerKey(title) + "\n"))
	}
	// What was said of the depot and the fleet does not hold beside tables of them.
	fmt.Fprint(signature, b.vehicles != nil, b.depots != nil, len(r.survey.depotRows) > 1)
	fmt.Fprint(signature, r.layer.kind) // nor do another kind's columns
	if t.header.line > 0 || t.headed {
		p.Signature = hex.EncodeToString(signature.Sum(nil)[:16])
	}
	for _, depot := range r.survey.depots {
		p.Depots = append(p.Depots, depot.Place)
	}
	p.addRows(r.survey)
	return p
}

func (p *Preview) addRows(s survey) {
	t := s.table
	rows := map[int]*Row{}
	for _, line := range t.options.Skip {
		rows[line] = &Row{Skipped: true}
	}
	for _, depot := range s.depotRows {
		rows[depot.line] = &Row{IsDepot: true}
	}
	for i, stop := range s.stops {
		rows[t.rows[i].line] = &Row{Place: stop.Place}
	}
	p.Faults = slices.DeleteFunc(slices.Clone(p.Faults), func(fault document.Fault) bool {
		r := rows[fault.Row]
		if r != nil && fault.Source == t.source {
			column := slices.IndexFunc(p.Columns, func(c Column) bool { return c.Header == fault.Field })
			r.Problems = append(r.Problems, Problem{Fault: true, Column: column + 1, Message: fault.Message})
		}
		return r != nil && fault.Source == t.source
	})
	for _, cells := range s.rows {
		if r := rows[cells.line]; r != nil {
			r.Line, r.Cells, r.Problems = cells.line, cells.cells, append(r.Problems, t.doubts[cells.line]...)
			entry{t, cells}.offerCures(r.Problems)
			p.Rows = append(p.Rows, *r)
		}
	}
}

// offerCures adds the exchanges that would mend a row to the problems that they would mend.
func (e entry) offerCures(problems []Problem) {
	column := func(field string) string { return "#" + strconv.Itoa(e.columns[field]+1) }
	at, swappable := e.swappable[e.line]
	closes := e.reversed[e.line]
	for i, problem := range problems {
		switch opens := strings.Replace(closes, "closes", "opens", 1); {
		case swappable && strings.Contains(problem.Message, "swapped"):
			problems[i].Moves = []Move{{"Swap latitude and longitude", at}}
		case closes == "" || problem.Column != e.columns[closes]+1:
		case opens != closes:
			problems[i].Edits = []Edit{{e.line, column(opens), e.text(closes)}, {e.line, column(closes), e.text(opens)}}
		default:
			if ranges := cell.Ranges(e.text(closes)); len(ranges) == 1 {
				problems[i].Edits = []Edit{{e.line, column(closes), ranges[0][1] + "-" + ranges[0][0]}}
			}
		}
	}
}
