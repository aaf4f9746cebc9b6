package importer

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

var (
	vrplibHead = regexp.MustCompile(`\A\s*[A-Za-z_]+[ \t]*:`)
	vrplibSize = regexp.MustCompile(`(?im)^\s*(DIMENSION\s*:|[A-Z_]+_SECTION\s*:?\s*$)`)
	keyword    = regexp.MustCompile(`^[A-Z][A-Z_]+$`)
)

func isVRPLIB(text string) bool { return vrplibHead.MatchString(text) && vrplibSize.MatchString(text) }

// A part of a VRPLIB file is a keyword with its value, or a section with its rows.
type part struct {
	name  string
	line  int
	value string
	rows  grid
}

// A vrplib is a file in the format of TSPLIB (Reinelt 1991) or its routing extensions.
// Each part is taken out as it is read, so that what is left over can be refused.
type vrplib struct {
	*reading
	parts map[string]*part
	size  int // the number of nodes
}

func (r *reading) splitParts(text string) *vrplib {
	v := &vrplib{reading: r, parts: map[string]*part{}}
	var section *part
	ended := false
	for _, row := range splitWords(text) {
		next := startOfPart(row)
		switch {
		case ended:
			r.faults.AddRow(row.line, "", "there is more after EOF: remove it, or move EOF to the end")
			return v
		case next == nil && section != nil:
			section.rows = append(section.rows, row)
		case next == nil:
			r.faults.AddRow(row.line, "", "%s is in no section: give KEYWORD : VALUE, or start a section above it", document.Quote(row.cells[0]))
		case next.name == "EOF":
			ended = true
		default:
			if first := v.parts[next.name]; first != nil && next.name != "COMMENT" {
				r.faults.AddRow(row.line, next.name, "it is on row %d too: give it once", first.line)
			}
			v.parts[next.name], section = next, nil
			if strings.HasSuffix(next.name, "_SECTION") {
				section = next
			}
		}
	}
	return v
}

// startOfPart returns the part that begins on a row, or nil.
func startOfPart(line row) *part {
	if line.cells[0][0] <= '9' {
		return nil
	}
	name, value, hasColon := strings.Cut(strings.Join(line.cells, " "), ":")
	if !hasColon {
		name, value, _ = strings.Cut(name, " ")
	}
	p := &part{name: strings.ToUpper(strings.TrimSpace(name)), line: line.line, value: strings.TrimSpace(value)}
	isSection := strings.HasSuffix(p.name, "_SECTION")
	if !keyword.MatchString(p.name) || !hasColon && !isSection && p.name != "EOF" {
		return nil
	}
	if isSection && p.value != "" {
		p.rows = grid{{line.line, strings.Fields(p.value)}}
	}
	return p
}

// take removes a part and returns it, or nil if the file has none.
func (v *vrplib) take(name string) *part {
	p := v.parts[name]
	delete(v.parts, name)
	return p
}

// word takes a keyword whose value is a name, such as EUC_2D.
func (v *vrplib) word(name string) (word string, line int) {
	p := v.take(name)
	if p == nil {
		return "", 0
	}
	word, _, _ = strings.Cut(p.value, " ")
	return strings.ToUpper(word), p.line
}

// limit takes a keyword whose value is an amount.
func (v *vrplib) limit(name string) *float64 {
	if p := v.take(name); p != nil {
		return new(v.amount(p.line, name, p.value))
	}
	return nil
}

// anyWidth is the width of a section whose rows are lists.
const anyWidth = -1

// each takes a section that has a row for each of count nodes or vehicles, and reads the
// words after each row's number. It reports whether the file has the section.
func (v *vrplib) each(name string, count, width int, read func(i, line int, words []string)) bool {
	section := v.take(name)
	if section == nil {
		return false
	}
	lines := make([]int, count)
	known := len(v.faults)
	for _, row := range section.rows {
		switch number := v.whole(row.line, name, row.cells[0], count); {
		case number == 0:
		case lines[number-1] != 0:
			v.faults.AddRow(row.line, name, "number %d is on row %d too: give each its own row", number, lines[number-1])
		case width != anyWidth && len(row.cells) != 1+width:
			v.faults.AddRow(row.line, name, "number %d has %d values: give %d", number, len(row.cells)-1, width)
		default:
			lines[number-1] = row.line
			read(number-1, row.line, row.cells[1:])
		}
	}
	if missing := slices.Index(lines, 0); missing >= 0 && len(v.faults) == known {
		v.faults.AddRow(section.line, name, "it has %d rows of %d, and lacks number %d: add the rest, or check that the file is complete",
			len(section.rows), count, missing+1)
	}
	return true
}

// refuseTheRest refuses the parts that nothing has read, since a plan would break their rules.
func (v *vrplib) refuseTheRest() {
	for _, p := range slices.SortedFunc(maps.Values(v.parts), func(a, b *part) int { return a.line - b.line }) {
		v.faults.AddRow(p.line, p.name, "Hedgeroute cannot honour it in this file: remove it to plan without it")
	}
}
