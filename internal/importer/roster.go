package importer

import (
	"maps"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A roster is a kind's table in which each row is a place, with some columns of the kind's own.
type roster struct {
	// subject is what a row is: "client".
	subject string
	words   vocabulary
	// own are the fields beside those of a place.
	own []string
	// mapMore, if set, gives a meaning to columns that no word names, such as one for each day.
	mapMore func(*table)
}

// newRoster takes the headers of each of the kind's own fields, as newVocabulary does.
func newRoster(subject string, headers map[string]string) roster {
	return roster{subject: subject, words: placeWordsAnd(headers), own: slices.Sorted(maps.Keys(headers))}
}

func (ro roster) mapping(more func(*table)) roster {
	ro.mapMore = more
	return ro
}

// placeWordsAnd returns the headers of a place's id, name, coordinates and address, and some more.
func placeWordsAnd(headers map[string]string) vocabulary {
	words := maps.Clone(stopWords)
	maps.DeleteFunc(words, func(_ string, m meaning) bool {
		return m.field != "id" && m.field != "name" && placeHeaders[m.field] == "" && addressHeaders[m.field] == ""
	})
	maps.Copy(words, newVocabulary(headers))
	return words
}

// fields are what the map option may name.
func (ro roster) fields() []string {
	return append([]string{Extra, "id", "name", "lat", "lon", "coordinates", "x", "y"}, ro.own...)
}

func (s *sheet) columnAmong(words vocabulary, field string) int {
	return slices.IndexFunc(s.likelyHeader(words).cells, func(title string) bool { m, _ := words.lookUp(title); return m.field == field })
}

// ownColumns counts the kind's own fields that a sheet has headers for.
func (ro roster) ownColumns(s *sheet) int {
	return count(ro.own, func(field string) bool { return s.columnAmong(ro.words, field) >= 0 })
}

// readRoster maps the sheet that the options name, or else the one with most of the kind's own columns.
// Its rows are then read as entries, and their places by places. It returns nil after a fault.
func (r *reading) readRoster(ro roster, all []*sheet) *table {
	fitness := func(s *sheet) int {
		if s.hidden {
			return -1
		}
		return ro.ownColumns(s)
	}
	s := slices.MaxFunc(all, func(a, b *sheet) int { return fitness(a) - fitness(b) })
	if r.options.Sheet != "" {
		s = r.sheetNamed(all, r.options.Sheet)
	}
	if s == nil || !r.leaveOut(all, "give one table, with a row for each "+ro.subject, s) {
		return nil
	}
	s.source = "" // no other is read
	t := r.plainTable(s, ro.subject, ro.words, true)
	if t == nil {
		return nil
	}
	if t.ownFields = ro.own; ro.mapMore != nil {
		ro.mapMore(t)
	}
	t.locate()
	t.checkPlaces()
	return t
}

// leaveOut warns of a workbook's sheets that are not used. It reports false after refusing a whole file that is not.
func (r *reading) leaveOut(all []*sheet, remedy string, used ...*sheet) bool {
	for _, s := range all {
		switch {
		case slices.Contains(used, s):
		case s.name == "":
			r.faults = append(r.faults, document.Fault{Source: s.source, Message: "it is unclear what this table lists: " + remedy})
			return false
		default:
			r.warn("The sheet %s is not used.", document.Quote(s.name))
		}
	}
	return true
}

// locate settles the columns of coordinates, and drops the rows of totals and notes.
func (t *table) locate() {
	t.chooseCoordinates()
	if !t.hasCoordinates() && t.onGlobe() && len(t.faults) == 0 {
		t.guessCoordinates(func(field string, position int) {
			t.columns[field] = position
			t.warn("The column %s is read as %s, by its content.", document.Quote(t.heading(position)), field)
		})
	}
	t.requireCoordinates()
	t.dropTotals(t.sheet, func(r row) bool { e := entry{t, r}; return e.isLocated() || e.address() != "" && len(r.filled()) > 1 })
}

// checkPlaces reports what is wrong with a mapped table of places as a whole.
func (t *table) checkPlaces() {
	t.warnOfUnused()
	switch {
	case len(t.rows) == 0:
		t.faults.Add("file", "it has a header and no %ss: add a row for each", t.subject)
	case t.swap && !t.onGlobe():
		t.faults.AddOption("swap", "the table has x and y, and no latitude: leave this out")
	}
}

// metric is how to travel between the table's places.
func (t *table) metric() string {
	if t.onGlobe() {
		return routing.Geo
	}
	return routing.Euclidean
}

// calling gives rows another subject in messages, until the function that it returns is called.
func (t *table) calling(subject string) (leave func()) {
	usual := t.subject
	t.subject = subject
	return func() { t.subject = usual }
}

// takeHome takes out the row of the one place where vehicles start, if the table has it, and lets the depot option supply or move that place.
// The entry is nil if there is no such row.
func (t *table) takeHome(subject string, isHome func(entry) bool) (home routing.Place, from *entry) {
	y := &yard{reading: t.reading, stops: t}
	leave := t.calling(subject)
	t.rows = slices.DeleteFunc(t.rows, func(cells row) bool {
		e := entry{t, cells}
		switch {
		case !isHome(e):
			return false
		case from != nil:
			t.faults.AddRow(e.line, "", "%srow %d is where the vehicles start already: keep one of the two", e.label(), from.line)
		case t.options.Depot != nil && !e.isLocated():
			from, y.depots = &e, []routing.Depot{{Place: routing.Place{ID: e.text("id"), Name: e.text("name")}}}
		default:
			from, y.depots = &e, []routing.Depot{{}}
			if e.isWhole() {
				y.depots[0].Place = e.place()
			}
		}
		return true
	})
	if leave(); from != nil && len(t.rows) == 0 {
		t.faults.Add("file", "it has no %ss: add a row for each", t.subject)
	}
	if y.applyDepotOption(false); len(y.depots) > 0 {
		home = y.depots[0].Place
	}
	return home, from
}

func (t *table) requireColumn(field, meaning string) bool {
	if !t.columns.has(field) {
		t.faults.AddRow(t.header.line, "", "no column gives %s: head one %q, or name it with the map option as %s=HEADER", meaning, strings.ReplaceAll(field, "_", " "), field)
	}
	return t.columns.has(field)
}

// places reads each row's place. Without a column of ids, names stand in if they all differ.
func (t *table) places(depots ...routing.Depot) []routing.Stop {
	stops, names := make([]routing.Stop, len(t.rows)), map[string]bool{"": true}
	for i, cells := range t.rows {
		if e := (entry{t, cells}); e.isWhole() {
			stops[i].Place = e.place()
		}
		names[stops[i].Name] = true
	}
	if !t.columns.has("id") && len(names) > len(stops) {
		for i := range stops {
			stops[i].ID, stops[i].Name = stops[i].Name, ""
		}
	}
	t.reportAddresses()
	t.nameStops(stops)
	if t.onGlobe() && t.subject != "site" {
		t.warnOfStrays(depots, stops)
	}
	return stops
}
