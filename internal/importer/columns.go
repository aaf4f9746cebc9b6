package importer

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// The fields of the map option that may be given several times, beside those of loads.
const (
	address  = "address"
	visitDay = "day"
	// Extra keeps a column from being given a meaning.
	Extra = "extra"
)

// A Field is something that a column of stops can hold.
type Field struct{ Name, Label string }

func stopFields() []Field {
	return []Field{
		{Extra, "Carry along"}, {"id", "Id"}, {"name", "Name"}, {"lat", "Latitude"}, {"lon", "Longitude"}, {"coordinates", "Both coordinates"},
		{address, "Address"}, {demand, "Delivery"}, {pickup, "Pickup"}, {"service", "Service time"}, {"parking", "Parking time"},
		{"window", "Time window"}, {"opens", "Opens"}, {"closes", "Closes"}, {"window2", "Time window 2"}, {"opens2", "Opens 2"}, {"closes2", "Closes 2"},
		{"window3", "Time window 3"}, {"opens3", "Opens 3"}, {"closes3", "Closes 3"}, {"priority", "Priority"}, {"vehicles", "Allowed vehicles"},
		{"demand_cv", "Order variation"}, {"kind", "Stop or depot"}, {"route", "Today's route"}, {"sequence", "Today's sequence"}, {"x", "X"}, {"y", "Y"},
	}
}

func takesSeveral(field string) bool {
	return field == demand || field == pickup || field == address || field == Extra || field == visitDay
}

// Excludes reports whether giving one column a field takes another field from the column that has it.
func Excludes(chosen, other string) bool {
	way := func(field string) int {
		return slices.IndexFunc(coordinateWays, func(fields []string) bool { return slices.Contains(fields, field) })
	}
	return chosen == other && !takesSeveral(chosen) || way(chosen) >= 0 && way(other) >= 0 && way(chosen) != way(other)
}

// columns gives the position of each field that a table has. Those that it may have several of are numbered.
type columns map[string]int

func (c columns) has(field string) bool {
	_, ok := c[field]
	return ok
}

func (c columns) uses(position int) bool { return c.fieldAt(position) != "" }

// fieldAt returns the field of a column without its number, or "".
func (c columns) fieldAt(position int) (found string) {
	for field, at := range c {
		if name, _, _ := strings.Cut(field, " "); at == position && (found == "" || name < found) {
			found = name
		}
	}
	return found
}

// numbered names one of several columns of a field, such as the pickup of the second load.
func numbered(field string, n int) string { return field + " " + strconv.Itoa(n) }

// mapByHand takes the columns that the options name. Those of loads get their numbers later.
func (t *table) mapByHand() {
	for _, field := range slices.Sorted(maps.Keys(t.byHand)) {
		for n, wanted := range t.byHand[field] {
			i := t.columnHeaded("map", wanted)
			switch {
			case i < 0:
			case field == demand || field == pickup:
				t.columns[numbered(field, -1-n)] = i
			case takesSeveral(field):
				t.columns[numbered(field, n)] = i
			default:
				t.columns[field] = i
			}
		}
	}
}

// columnHeaded finds a column that an option names, by its header or as #3. It returns -1 after a fault.
func (t *table) columnHeaded(option, wanted string) int {
	titles := t.header.cells
	if n, err := strconv.Atoi(strings.TrimPrefix(wanted, "#")); err == nil && wanted[0] == '#' && n >= 1 && n <= len(titles) {
		return n - 1
	}
	i := slices.Index(titles, wanted)
	if key := headerKey(wanted); i < 0 && key != "" {
		i = slices.IndexFunc(titles, func(title string) bool { return headerKey(title) == key })
	}
	if i < 0 {
		t.faults.AddOption(option, "no column is headed %s: did you mean %s?", document.Quote(wanted), document.Quote(document.Nearest(wanted, titles)))
	}
	return i
}

// A claim is a column whose header names a field.
type claim struct {
	meaning
	position int
}

// mapByHeader gives each field that is still open the column whose header names it best.
func (t *table) mapByHeader(words vocabulary) {
	claims := map[string][]claim{}
	for i, title := range t.header.cells {
		m, known := words.lookUp(title)
		if known && !t.columns.uses(i) && t.byHand[m.field] == nil && (!m.weak || suits(m.field, t.rows.sample(i))) {
			claims[m.field] = append(claims[m.field], claim{m, i})
		}
	}
	t.mapAddress(claims)
	for _, field := range slices.Sorted(maps.Keys(claims)) {
		t.settle(field, claims[field])
	}
	// "Customer" is a name, unless it stands beside one: then it is the id.
	for _, c := range claims["name"] {
		if !t.columns.has("id") && !t.columns.uses(c.position) && owners[headerKey(t.heading(c.position))] && t.isUnique(c.position) {
			t.columns["id"] = c.position
		}
	}
}

// settle chooses among the columns that claim one field. Where a wrong choice would change the plan, it refuses to.
func (t *table) settle(field string, claims []claim) {
	isLabel := field == "id" || field == "name" || field == "kind"
	demerits := func(c claim) (n int) {
		if c.weak {
			n += 2
		}
		if len(t.rows.sample(c.position)) == 0 {
			n += 4
		}
		if field == "id" && !t.isUnique(c.position) {
			n++
		}
		return n
	}
	if len(claims) > 1 {
		slices.SortStableFunc(claims, func(a, b claim) int {
			if isLabel {
				return cmp.Or(demerits(a)-demerits(b), a.rank-b.rank)
			}
			return demerits(a) - demerits(b)
		})
	}
	t.columns[field] = claims[0].position
	if len(claims) == 1 || isLabel || demerits(claims[0]) < demerits(claims[1]) || demerits(claims[0]) >= 4 {
		return
	}
	// "from, to, from, to" are two windows.
	if second := field + "2"; isTimeField(field) && len(claims) == 2 && claims[0].rank == claims[1].rank && !t.columns.has(second) && t.repeatsBothEnds() {
		t.columns[second] = claims[1].position
		return
	}
	t.refuseRepeat(claims[1].position, field, claims[0].position)
}

func (t *table) repeatsBothEnds() bool {
	names := func(field string) func(string) bool {
		return func(title string) bool { m, _ := stopWords.lookUp(title); return m.field == field }
	}
	return count(t.header.cells, names("opens")) == 2 && count(t.header.cells, names("closes")) == 2
}

func (t *table) isUnique(position int) bool {
	cells := t.rows.sample(position)
	slices.Sort(cells)
	return len(cells) == len(slices.Compact(cells))
}

func (t *table) refuseRepeat(position int, field string, first int) {
	t.faults.AddRow(t.header.line, t.heading(position), "column %d holds the %s already: %s", first+1, field,
		t.either("rename one of the two, or choose with the map option", "choose what each of the two holds"))
}

// mapAddress takes the parts of an address out of the claims, and numbers them as an envelope would.
func (t *table) mapAddress(claims map[string][]claim) {
	n := 0
	for _, part := range []string{"street", "house", "postcode", "city", "country"} {
		for _, c := range claims[part] {
			if t.byHand[address] == nil {
				t.columns[numbered(address, n)] = c.position
				n++
			}
		}
		delete(claims, part)
	}
}

// spareColumns lists the columns that have a header or content, and play no part in planning.
func (t *table) spareColumns() []int {
	var spare []int
	for i, title := range t.header.cells {
		field := t.columns.fieldAt(i)
		if (field == "" || field == Extra || field == address) && (title != "" || len(t.rows.sample(i)) > 0) {
			spare = append(spare, i)
		}
	}
	return spare
}

// quoteColumns lists headers for a message.
func (t *table) quoteColumns(positions []int) string {
	titles := make([]string, len(positions))
	for k, i := range positions {
		titles[k] = document.Quote(t.heading(i))
	}
	return strings.Join(titles, ", ")
}
