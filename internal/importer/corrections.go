package importer

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// TableOptions say how to read a table, and correct its rows. A row goes by its number in the file.
type TableOptions struct {
	// Sheet names the sheet of stops in a workbook.
	Sheet    string
	Encoding string
	Decimal  cell.Mark
	// Times is what a bare number means as a time of day, and Matrix the unit of a matrix that names none.
	Times, Matrix string
	// Swap exchanges latitude and longitude.
	Swap bool
	// Skip leaves rows out, Set replaces cells, and Place gives a row its coordinates.
	Skip  []int
	Set   []Edit
	Place map[int][2]float64
}

// An Edit replaces one cell. Its column is a header, or a position such as #3.
type Edit struct {
	Row           int
	Column, Value string
}

// isRepeatable reports the options that may be given more than once.
func isRepeatable(option string) bool {
	return slices.Contains([]string{"map", "skip", "set", "place"}, option)
}

func (o *TableOptions) parsers() map[string]func(string) string {
	return map[string]func(string) string{
		"sheet":    func(text string) string { o.Sheet = text; return "" },
		"encoding": o.setEncoding,
		"decimal":  o.setDecimal,
		"times":    oneOf(&o.Times, cell.Hours, cell.HHMM, cell.Minutes, cell.Seconds, cell.Days),
		"matrix":   oneOf(&o.Matrix, "km", "m", "mi", "min", "s", "h"),
		"swap":     o.setSwap,
		"skip":     o.addSkips,
		"set":      o.addEdit,
		"place":    o.addPlace,
	}
}

// given lists the options that only a table can honour, of those that are given.
func (o *TableOptions) given() []string {
	given := map[string]bool{
		"sheet": o.Sheet != "", "decimal": o.Decimal != cell.NoMark, "times": o.Times != "", "matrix": o.Matrix != "",
		"swap": o.Swap, "skip": o.Skip != nil, "set": o.Set != nil, "place": o.Place != nil,
	}
	maps.DeleteFunc(given, func(_ string, is bool) bool { return !is })
	return slices.Sorted(maps.Keys(given))
}

func oneOf(target *string, known ...string) func(string) string {
	return func(text string) string {
		if !slices.Contains(known, text) {
			return "give " + document.Choices(known)
		}
		*target = text
		return ""
	}
}

func (o *TableOptions) setEncoding(text string) string {
	if encodingNamed(text) == nil {
		return "give the name of an encoding, such as utf-8, windows-1252, windows-1251, macintosh or shift_jis"
	}
	o.Encoding = text
	return ""
}

func (o *TableOptions) setDecimal(text string) string {
	o.Decimal = map[string]cell.Mark{"point": cell.Point, ".": cell.Point, "comma": cell.Comma, ",": cell.Comma}[text]
	if o.Decimal == cell.NoMark {
		return "give point or comma"
	}
	return ""
}

func (o *TableOptions) setSwap(text string) string {
	swap, err := strconv.ParseBool(text)
	if o.Swap = swap; err != nil {
		return "give true or false"
	}
	return ""
}

func (o *TableOptions) addSkips(text string) string {
	for part := range strings.SplitSeq(text, ",") {
		line, err := strconv.Atoi(strings.TrimSpace(part))
		if err != nil {
			return "give the numbers of rows, such as 4,17"
		}
		o.Skip = append(o.Skip, line)
	}
	return ""
}

func (o *TableOptions) addEdit(text string) string {
	number, rest, _ := strings.Cut(text, ":")
	column, value, complete := strings.Cut(rest, "=")
	line, err := strconv.Atoi(number)
	if err != nil || !complete || strings.TrimSpace(column) == "" {
		return "give ROW:HEADER=VALUE, such as 4:demand=12"
	}
	o.Set = append(o.Set, Edit{line, strings.TrimSpace(column), strings.ToValidUTF8(strings.TrimSpace(value), "?")})
	return ""
}

func (o *TableOptions) addPlace(text string) string {
	number, position, _ := strings.Cut(text, "=")
	line, err := strconv.Atoi(number)
	at, ok := parsePoint(position)
	if err != nil || !ok {
		return "give ROW=LAT,LON, such as 4=52.52,13.40"
	}
	if o.Place == nil {
		o.Place = map[int][2]float64{}
	}
	o.Place[line] = at
	return ""
}

// parsePoint reads two numbers with a comma between them, or coordinates as a map shows them.
func parsePoint(text string) ([2]float64, bool) {
	a, b, _ := strings.Cut(text, ",")
	first, okFirst := parseNumber(a)
	second, okSecond := parseNumber(b)
	if okFirst && okSecond {
		return [2]float64{first, second}, true
	}
	lat, lon, ok := cell.Position(text, false)
	return [2]float64{lat, lon}, ok
}

// corrections are the options that bear on the table of stops alone.
type corrections struct {
	byHand map[string][]string
	swap   bool
	placed map[int][2]float64
}

// correct takes up the options for the table of stops, and makes their edits.
func (t *table) correct() {
	t.corrections = corrections{t.options.Map, t.options.Swap, t.options.Place}
	for _, edit := range t.options.Set {
		at, i := t.rowAt("set", edit.Row), t.columnHeaded("set", edit.Column)
		if at < 0 || i < 0 {
			continue
		}
		// Whoever mends a row sees only the cells under the header, so those past it go.
		cells := make([]string, len(t.header.cells))
		copy(cells, t.rows[at].cells)
		if cells[i] = edit.Value; !slices.ContainsFunc(cells, isFilled) {
			t.faults.AddOption("set", "it empties row %d: leave the row out instead", edit.Row)
			continue
		}
		t.rows[at].cells = cells
	}
	for _, line := range slices.Sorted(maps.Keys(t.placed)) {
		t.rowAt("place", line)
	}
}

// skipRows leaves out the rows that the options name.
func (t *table) skipRows() {
	skipped := map[int]bool{}
	for _, line := range t.options.Skip {
		skipped[line] = t.rowAt("skip", line) >= 0
	}
	t.dropRows(t.sheet, "as asked", func(r row) bool { return skipped[r.line] })
}

// rowAt finds a row that an option names. It returns -1 after a fault.
func (t *table) rowAt(option string, line int) int {
	at, found := slices.BinarySearchFunc(t.rows, line, func(r row, line int) int { return r.line - line })
	if !found {
		t.faults.AddOption(option, "the table has no %s in row %d: count the file's first line as 1", t.subject, line)
		return -1
	}
	return at
}
