package importer

import (
	"cmp"
	"maps"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// readers lists the kinds that can be imported. The first takes the tables that no other claims.
func readers() []reader {
	return []reader{
		routingReader(),
		arcReader(),
		facilityReader(),
		inventoryReader(),
		weekReader(),
		consistentReader(),
		promiseReader(),
		fallbackReader(),
	}
}

// A reader is how files become instances of one kind. Its functions return nil only after recording a fault.
type reader struct {
	kind string
	// formats are the kind's text files that are not tables.
	formats []format

	// words are the headers of its tables, and fields what the map option may name.
	words  vocabulary
	fields []string
	// claims reports tables that can only be this kind's. It must not change them.
	claims func([]*sheet) bool
	tables func(*reading, []*sheet) solver.Instance
	// ofDay, if set, makes an instance of a routing file's.
	ofDay func(*reading, *routing.Instance) solver.Instance

	// takes lists the options that the kind honours, beside those for every table. Any other is refused.
	// One that Options has no field for is the kind's own, and is found as text in Options.Own.
	takes []string
	// finish applies the options to an instance from any source, and gives it the name if it has none.
	finish func(r *reading, instance solver.Instance, name string)
}

// A format is recognised from a file's text.
type format struct {
	// name has its article: "a Solomon file".
	name string
	is   func(text string) bool
	read func(r *reading, text string) solver.Instance
}

// reads fits a function that returns one kind's instance into a reader.
func reads[From any, In solver.Instance](read func(*reading, From) In) func(*reading, From) solver.Instance {
	return func(r *reading, from From) solver.Instance { return read(r, from) }
}

// Kinds lists what the kind option takes.
func Kinds() (kinds []string) {
	for _, k := range readers() {
		kinds = append(kinds, k.kind)
	}
	return kinds
}

func readerOf(kind string) reader {
	for _, k := range readers() {
		if k.kind == kind {
			return k
		}
	}
	return reader{kind: kind}
}

// isHeader reports whether a cell could be a header in a table of any kind.
func isHeader(title string) bool {
	return slices.ContainsFunc(readers(), func(k reader) bool { return k.words.knows(title) })
}

// readFormat reads a file in one of the kinds' own formats, if it is in any. Those of the kind option are tried first.
func (r *reading) readFormat(text string) (instance solver.Instance, known bool) {
	for _, k := range append([]reader{readerOf(r.options.Kind)}, readers()...) {
		for _, f := range k.formats {
			if f.is(text) {
				r.refuseTableOptions(f.name)
				return f.read(r, text), true
			}
		}
	}
	return nil, false
}

// FormatOf names the benchmark format that a text starts in, as in "a Solomon file". It is empty if there is none.
func FormatOf(start []byte) string {
	text := lineEnds.Replace(string(start))
	for _, k := range readers() {
		if i := slices.IndexFunc(k.formats, func(f format) bool { return f.is(text) }); i >= 0 {
			return k.formats[i].name
		}
	}
	return ""
}

// asKind turns a routing instance into one of the kind that the options name, if that is built on routing.
func (r *reading) asKind(instance solver.Instance) solver.Instance {
	if day, isRouting := instance.(*routing.Instance); isRouting && len(r.faults) == 0 {
		if k := readerOf(r.options.Kind); k.ofDay != nil {
			return k.ofDay(r, day)
		}
	}
	return instance
}

// readSheetsAsKind hands tables to the kind that the options name, or else to the one that claims them.
func (r *reading) readSheetsAsKind(sheets []*sheet) solver.Instance {
	all := readers()
	k := all[max(0, slices.IndexFunc(all, func(k reader) bool {
		return k.kind == r.options.Kind || r.options.Kind == "" && k.claims != nil && k.claims(sheets)
	}))]
	if k.tables == nil {
		r.faults.AddOption("kind", "an instance of the %s kind is not read from tables: give its document", k.kind)
		return nil
	}
	for _, field := range slices.Sorted(maps.Keys(r.options.Map)) {
		if !slices.Contains(k.fields, field) {
			r.faults.AddOption("map", "a table of the %s kind has no %s: give %s", k.kind, field, document.Choices(k.fields))
			return nil
		}
	}
	r.options.OnPage = r.options.OnPage && (k.kind == routing.Kind || k.ofDay != nil) // no other has a preview
	return k.tables(r, sheets)
}

// tableOptions are those that every kind's tables take.
var tableOptions = []string{"sheet", "encoding", "decimal", "skip", "set", "map"}

// finish applies the options to an instance, and refuses those that its kind has no use for.
func (r *reading) finish(instance solver.Instance, name string) {
	k := readerOf(instance.Describe().Kind)
	if cmp.Or(r.options.Kind, k.kind) != k.kind {
		r.faults.AddOption("kind", "the file is of the %s kind, and not %s: %s", k.kind, r.options.Kind,
			r.either("leave this out", "upload it on the home page's first form, which takes every kind"))
		return
	}
	for _, option := range r.options.named() {
		if !slices.Contains(k.takes, option) && !slices.Contains(tableOptions, option) {
			r.faults.AddOption(option, "an instance of the %s kind has no use for it: leave it out%s", k.kind, orKindFor(option))
		}
	}
	if k.finish != nil && len(r.faults) == 0 {
		k.finish(r, instance, name)
	}
}

// orKindFor names the kind to ask for, if only one takes an option.
func orKindFor(option string) string {
	if takers := slices.DeleteFunc(readers(), func(k reader) bool { return !slices.Contains(k.takes, option) }); len(takers) == 1 {
		return ", or give the kind option as " + takers[0].kind
	}
	return ""
}

// plainTable maps a sheet by the options and by its headers, for a kind whose fields have one column each.
// The corrections of rows apply if it is the main table. It returns nil after a fault.
func (r *reading) plainTable(s *sheet, subject string, words vocabulary, main bool) *table {
	t := r.newTable(s, subject, words)
	if t == nil {
		return nil
	}
	if main {
		t.correct()
		t.skipRows()
	}
	for _, field := range slices.Sorted(maps.Keys(t.byHand)) {
		for n, header := range t.byHand[field] {
			switch i := t.columnHeaded("map", header); {
			case i < 0:
			case field == Extra:
				t.columns[numbered(Extra, n)] = i
			case n > 0:
				r.faults.AddOption("map", "%s is mapped already: map it once", field)
			default:
				t.columns[field] = i
			}
		}
	}
	t.mapByHeader(words)
	return t
}
