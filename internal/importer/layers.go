package importer

import (
	"maps"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// A layer is a kind that is built on routing. Its tables are routing's, with some more columns in that of the stops.
type layer struct {
	kind string
	// fields are its own columns. words knows their headers, and all of routing's.
	fields []Field
	words  vocabulary
	// mapMore, if set, gives a meaning to columns that no word names, such as one for each day.
	mapMore func(*table)
	// lift makes the kind's instance of a day, whose stops are the table's rows. The table is nil for any other file.
	lift func(r *reading, day *routing.Instance, t *table) solver.Instance
}

// stopWordsAnd takes the headers of more fields, as newVocabulary does.
func stopWordsAnd(headers map[string]string) vocabulary {
	words := maps.Clone(stopWords)
	maps.Copy(words, newVocabulary(headers))
	return words
}

// allFields lists what a column of stops can hold. Today's routes are for routing alone.
func (l layer) allFields() []Field {
	return slices.DeleteFunc(append(stopFields(), l.fields...), func(f Field) bool {
		return l.kind != "" && (f.Name == "route" || f.Name == "sequence")
	})
}

// reader takes the kind's own options, and the function that applies all options.
func (l layer) reader(finish func(*reading, solver.Instance, string), takes ...string) reader {
	return reader{
		kind: l.kind, words: l.words, fields: namesOf(l.allFields()), finish: finish, takes: append(takes, routingOptions...),
		tables: func(r *reading, sheets []*sheet) solver.Instance {
			r.layer = l
			if day := r.readTables(sheets); day != nil {
				defer r.within(r.survey.table.source)()
				return l.lift(r, day, r.survey.table)
			}
			return nil
		},
		ofDay: func(r *reading, day *routing.Instance) solver.Instance { return l.lift(r, day, nil) },
	}
}

func namesOf(fields []Field) (names []string) {
	for _, field := range fields {
		names = append(names, field.Name)
	}
	return names
}

// territoryOf refuses the parts of a day that a kind would lose, except those that it keeps.
func (r *reading) territoryOf(day *routing.Instance, kind string, keeps ...string) routing.Territory {
	has := map[string]bool{
		"today": day.Today != nil, "balance": day.Balance != nil, "lateness": day.Lateness != nil, "protection": day.Protection != nil, "history": day.History != nil,
	}
	for _, key := range slices.Sorted(maps.Keys(has)) {
		if has[key] && !slices.Contains(keeps, key) {
			r.faults.Add(key, "an instance of the %s kind has no use for it: remove it", kind)
		}
	}
	return day.Territory(kind)
}

// applyToLayer applies routing's options to an instance's day, and returns what they have made of it.
func (r *reading) applyToLayer(in routing.Mapped, kind, name string) (routing.Territory, *uncertainty.Variation) {
	day := in.AsRouting()
	r.finishDay(day, name)
	return day.Territory(kind), day.Variation
}

// needsTable refuses a file that has no columns to say what a kind needs to know.
func (r *reading) needsTable(kind, what string) solver.Instance {
	r.faults.AddOption("kind", "the file does not say %s: give a table that does, or a document of the %s kind", what, kind)
	return nil
}

var yesWords, noWords = setOf("1 x y yes true ja oui si sim ✓ ✔"), setOf("0 n no false nein non nee nao")

// isYes reads a cell that is ticked or not.
func (e entry) isYes(field string) bool {
	text := strings.TrimSpace(fold(e.text(field)))
	if text != "" && !yesWords[text] && !noWords[text] {
		e.refuse(field, "is not a yes or a no: write x or yes, or leave it empty")
	}
	return yesWords[text]
}
