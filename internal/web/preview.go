package web

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// UploadURL is the address of an upload's preview.
func UploadURL(id string) string { return "/uploads/" + url.PathEscape(id) }

// PreviewPage shows how an uploaded table reads, before it becomes an instance.
type PreviewPage struct {
	*importer.Preview
	ID         string
	Names      []string
	Amendments Amendments
	// Tiles and Streets are the URL templates of the base map and of its stand-in. Either may be empty.
	Tiles, Streets string
	// Unasked counts the addresses that the geocoder has yet to answer, and Trouble says why it has stopped.
	Unasked int
	Trouble string
	// Refused says that the planner has just tried to go on.
	Refused bool
}

// Refuse adds the faults of options that could not be read, in the place of those that their absence causes.
func (p *PreviewPage) Refuse(faults document.Faults) {
	p.Instance = nil
	p.Faults = slices.Concat(faults, slices.DeleteFunc(p.Faults, func(f document.Fault) bool {
		return f.Option && slices.ContainsFunc(faults, func(own document.Fault) bool { return own.Field == f.Field })
	}))
}

// The states of a row, in the order in which rows are listed.
const (
	faultyRow = iota
	doubtfulRow
	changedRow
	skippedRow
	plainRow
)

// How many rows are listed: of those that need a look, and in all.
const (
	maxMarkedRows = 60
	maxListedRows = 100
)

type previewRow struct {
	importer.Row
	state   int
	changed bool
}

// rows returns every row, those that need a look first.
func (p PreviewPage) rows() []previewRow {
	changed := p.Amendments.changedRows()
	rows := make([]previewRow, len(p.Rows))
	for i, row := range p.Rows {
		r := previewRow{row, plainRow, changed[strconv.Itoa(row.Line)]}
		switch {
		case row.Skipped:
			r.state = skippedRow
		case slices.ContainsFunc(row.Problems, func(problem importer.Problem) bool { return problem.Fault }):
			r.state = faultyRow
		case len(row.Problems) > 0:
			r.state = doubtfulRow
		case r.changed:
			r.state = changedRow
		}
		rows[i] = r
	}
	slices.SortStableFunc(rows, func(a, b previewRow) int { return a.state - b.state })
	return rows
}

func listedRows(rows []previewRow) []previewRow {
	if len(rows) > maxMarkedRows && rows[maxMarkedRows].state < skippedRow {
		return rows[:maxMarkedRows]
	}
	return rows[:min(len(rows), maxListedRows)]
}

func linesIn(rows []previewRow, state int) (lines []string) {
	for _, row := range rows {
		if row.state == state {
			lines = append(lines, strconv.Itoa(row.Line))
		}
	}
	return lines
}

func (r previewRow) class() string {
	return [...]string{"faulty", "doubtful", "changed", "skipped", "usual"}[r.state]
}

// cell returns a cell on one line, as a box would hold it.
func (r previewRow) cell(i int) string {
	if i >= len(r.Cells) {
		return ""
	}
	return strings.NewReplacer("\n", " ", "\r", "").Replace(r.Cells[i])
}

func (r previewRow) faultAt(i int) bool {
	return slices.ContainsFunc(r.Problems, func(p importer.Problem) bool { return p.Fault && p.Column == i+1 })
}

func (r previewRow) where(i int) string { return fmt.Sprintf("%d:#%d", r.Line, i+1) }

// order is the value of a button of the preview's form.
func order(verb string, values ...any) string {
	query := url.Values{}
	for _, value := range values {
		query.Add(verb, fmt.Sprint(value))
	}
	return query.Encode()
}

func moveOrder(line int, move importer.Move) string {
	return order("place", fmt.Sprintf("%d=%g,%g", line, move.To[0], move.To[1]))
}

func editOrder(edits []importer.Edit) string {
	var values []any
	for _, edit := range edits {
		values = append(values, fmt.Sprintf("%d:%s=%s", edit.Row, edit.Column, edit.Value))
	}
	return order("set", values...)
}

func (p PreviewPage) facts(rows []previewRow) []Fact {
	stops := len(slices.DeleteFunc(slices.Clone(rows), func(r previewRow) bool { return r.Skipped || r.IsDepot }))
	facts := []Fact{{"Stops", words.Fixed(float64(stops), 0)}}
	for state, name := range []string{faultyRow: "To put right", doubtfulRow: "Worth a look", skippedRow: "Left out"} {
		if n := len(linesIn(rows, state)); n > 0 && name != "" {
			facts = append(facts, Fact{name, words.Fixed(float64(n), 0)})
		}
	}
	if len(p.Depots) > 1 {
		facts = append(facts, Fact{"Depots", strconv.Itoa(len(p.Depots))})
	}
	return facts
}

// otherFaults are those of no row. A depot that is yet to be set, or an address yet to be looked up, is a step and no fault.
func (p PreviewPage) otherFaults() document.Faults {
	return slices.DeleteFunc(slices.Clone(p.Faults), func(f document.Fault) bool {
		return f.Field == "depot" && f.Option && p.needsDepot() && !p.Refused || f.Field == "coordinates" && f.Row == 0 && p.Unasked > 0
	})
}

func (p PreviewPage) needsDepot() bool {
	return len(p.Depots) == 0 && !p.HasMatrix && !p.Amendments.reusesFleet() && p.Amendments.get("depot") == ""
}

func (p PreviewPage) setting(name, label, placeholder string, choices ...Choice) *Field {
	return &Field{Name: name, Label: label, Value: p.Amendments.get(name), Placeholder: placeholder, Choices: choices}
}

func (p PreviewPage) fleetFields() []*Field {
	depot := p.setting("depot", "Depot, as latitude, longitude", "Click the map, or type 52.52, 13.40")
	if depot.Wide = true; len(p.Depots) > 0 && depot.Value == "" {
		depot.Placeholder = "As in the file"
	}
	if !p.OnGlobe {
		depot.Label = "Depot, as x, y"
	}
	if p.FleetListed {
		return []*Field{depot, p.setting("capacity", "Capacity of a vehicle", "As in the file"), p.setting("vehicles", "Vehicles", "As in the file")}
	}
	return []*Field{depot, p.setting("capacity", "Capacity of a vehicle", "No limit"), p.setting("vehicles", "Vehicles", "As needed")}
}

func (p PreviewPage) loadHint() string {
	names := make([]string, len(p.Loads))
	for k, load := range p.Loads {
		names[k] = strings.TrimSuffix(cmp.Or(load.Name, "demand")+" in "+load.Unit, " in ")
	}
	if len(names) < 2 || p.FleetListed {
		return ""
	}
	return "Give a capacity for each load, with commas between: " + strings.Join(names, ", ") + "."
}

func (p PreviewPage) readingFields() (fields []*Field) {
	guess := Choice{"", "Guess"}
	if len(p.Sheets) > 1 {
		sheet := &Field{Name: "sheet", Label: "Sheet of stops", Value: p.Sheets[0]}
		for _, name := range slices.Sorted(slices.Values(p.Sheets)) {
			sheet.Choices = append(sheet.Choices, Choice{name, name})
		}
		fields = append(fields, sheet)
	}
	if p.IsText {
		fields = append(fields, p.setting("encoding", "Encoding", "", guess, Choice{"windows-1252", "Western"}, Choice{"windows-1250", "Central European"},
			Choice{"windows-1251", "Cyrillic"}, Choice{"windows-1253", "Greek"}, Choice{"windows-1254", "Turkish"}, Choice{"windows-1257", "Baltic"},
			Choice{"macintosh", "Mac Roman"}, Choice{"cp850", "DOS"}, Choice{"shift_jis", "Japanese"}, Choice{"gbk", "Chinese"}))
	}
	if p.HasMatrix {
		fields = append(fields, p.setting("matrix", "Unit of the matrix", "", Choice{"", "As it says"}, Choice{"km", "Kilometres"}, Choice{"m", "Metres"},
			Choice{"mi", "Miles"}, Choice{"min", "Minutes"}, Choice{"s", "Seconds"}, Choice{"h", "Hours"}))
	}
	return append(fields,
		p.setting("decimal", "Decimal mark", "", guess, Choice{"point", "Point: 1,250.5"}, Choice{"comma", "Comma: 1.250,5"}),
		p.setting("times", "8:30 as a bare number", "", guess, Choice{"hhmm", "830 or 8.30"}, Choice{"hours", "8.5 hours"},
			Choice{"minutes", "510 minutes"}, Choice{"seconds", "30600 seconds"}, Choice{"days", "0.354 days"}))
}

// A previewMap is what static/js/preview-map.js draws.
type previewMap struct {
	Globe  bool          `json:"globe"`
	Tiles  string        `json:"tiles"`
	Depots [][2]float64  `json:"depots"`
	Stops  []previewStop `json:"stops"`
}

type previewStop struct {
	At    [2]float64 `json:"at"`
	Line  int        `json:"line"`
	Label string     `json:"label"`
	State string     `json:"state"`
}

func (p PreviewPage) drawing(rows []previewRow) previewMap {
	drawing := previewMap{p.OnGlobe, p.Tiles, [][2]float64{}, []previewStop{}}
	for _, depot := range p.Depots {
		if at, ok := mapPoint(depot); ok {
			drawing.Depots = append(drawing.Depots, at)
		}
	}
	for _, row := range slices.Backward(rows) { // so that the marked ones lie on top
		if at, ok := mapPoint(row.Place); ok {
			drawing.Stops = append(drawing.Stops, previewStop{at, row.Line, cmp.Or(row.Place.Name, row.Place.ID), row.class()})
		}
	}
	return drawing
}

func mapPoint(p routing.Place) ([2]float64, bool) {
	up, across := cmp.Or(p.Lat, p.Y), cmp.Or(p.Lon, p.X)
	if up == nil || across == nil {
		return [2]float64{}, false
	}
	return [2]float64{*up, *across}, true
}
