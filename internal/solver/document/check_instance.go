package document

import (
	"strings"
	"unicode/utf8"
)

// Header checks the format and the kind of an instance. Either may be left out.
func (f *Faults) Header(format int, kind, wanted string) {
	if format != 0 && format != Format {
		f.Add("format", "%d is unknown: give %d", format, Format)
	}
	if kind != "" && kind != wanted {
		f.Unknown("kind", kind, []string{wanted})
	}
}

// Label keeps a currency or a unit short enough to stand beside every figure.
func (f *Faults) Label(field, label, wanted string) {
	const longest = 8
	if utf8.RuneCountInString(label) > longest {
		f.Add(field, "%s is too long: give %s", Quote(label), wanted)
	}
}

// Size checks that a list has at least one entry, and not too many.
func (f *Faults) Size(field string, length, most int) {
	if length == 0 {
		f.Add(field, "there are none: add at least one")
	} else if length > most {
		f.Add(field, "%d are too many: give at most %d, and plan the rest apart", length, most)
	}
}

// ID checks the id of the object at a path, and notes the path in used, by id.
func (f *Faults) ID(path, id string, used map[string]string) {
	switch first, repeated := used[id]; {
	case strings.TrimSpace(id) == "":
		f.Add(path+".id", "it is missing: give a text that no other has")
	case repeated:
		f.Add(path+".id", "%s is the id of %s too: give each its own", Quote(id), first)
	default:
		used[id] = path
	}
}

// Coordinate checks one of a pair of coordinates, which may lie up to limit on either side of 0.
func (f *Faults) Coordinate(field string, value *float64, limit float64) {
	if value == nil {
		f.Add(field, "it is missing: give both coordinates")
		return
	}
	f.Within(field, *value, -limit, limit)
}
