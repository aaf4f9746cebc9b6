package importer

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// maxMatrixPlaces keeps a matrix within the cells that a table may have.
const maxMatrixPlaces = 3000

// A matrix is the distances or the times between places that go by their labels.
type matrix struct {
	source string
	isTime bool
	labels []string
	at     map[string]int
	// legs are in km or minutes; NaN where the table has none.
	legs [][]float64
}

var legWords = newVocabulary(map[string]string{
	"from": `from origin source fromid von de desde origen origine van da origem`,
	"to":   `to destination target toid nach a vers hasta destino naar destinazione para`,
	"distance": `distance distances dist entfernung entfernungen distanz strecke distancia distancias afstand afstanden distanza distanze
		km kilometres kilometers miles metres meters`,
	"time": `time times duration durations traveltime traveltimes zeit zeiten fahrzeit fahrzeiten dauer duree durees temps tiempo tiempos
		tijd reistijd reistijden tempo tempi min minutes minuten seconds hours`,
})

// kilometresIn returns the length of a unit, or 0 for any other word.
func kilometresIn(unit string) float64 {
	switch unit {
	case "km", "kilometres", "kilometers":
		return 1
	case "m", "metres", "meters", "meter":
		return 0.001
	case "mi", "miles":
		return 1.609344
	}
	return 0
}

// squareAt finds the row whose labels come again down the first column, or returns -1.
func squareAt(rows grid) int {
	for at, header := range rows[:min(len(rows), headerDepth)] {
		labels := setOfCells(header.cells[1:])
		below := rows[at+1:]
		if n := count(below, func(r row) bool { return labels[r.cell(0)] }); len(labels) > 1 && n > 1 && 2*n > len(labels) && 2*n > len(below) {
			return at
		}
	}
	return -1
}

func setOfCells(cells []string) map[string]bool {
	set := map[string]bool{}
	for _, text := range cells {
		set[text] = true
	}
	delete(set, "")
	return set
}

// legColumns finds the columns of a table that has a row for each leg.
func legColumns(header row) columns {
	found := columns{}
	for i, title := range header.cells {
		if m, known := legWords.lookUp(title); known && !found.has(m.field) {
			found[m.field] = i
		}
	}
	return found
}

func isMatrix(s *sheet) bool {
	legs := legColumns(s.likelyHeader(legWords))
	return legs.has("from") && legs.has("to") && len(legs) > 2 && !s.hasPlaces() && !s.hasLoad(capacity) && s.columnOf("id", "name") < 0 || squareAt(s.rows) >= 0
}

func (r *reading) readMatrices(sheets []*sheet) []*matrix {
	var all []*matrix
	for _, s := range sheets {
		leave := r.within(s.source)
		if at := squareAt(s.rows); at >= 0 {
			all = append(all, r.readSquare(s, at))
		} else {
			all = append(all, r.readLegs(s)...)
		}
		leave()
	}
	if times := count(all, func(m *matrix) bool { return m.isTime }); len(r.faults) == 0 && (times > 1 || len(all)-times > 1) {
		r.faults.Add("file", "two tables give the same kind of travel: give one of distances and one of times at most, each with its unit in its first cell")
	}
	if sheets == nil && r.options.Matrix != "" {
		r.faults.AddOption("matrix", "no table is a matrix: give one beside the stops, with their ids along its first row and down its first column")
	}
	return all
}

// newMatrix tells from some titles, or else from the options, what a matrix holds. It returns what one of its numbers is in km or minutes.
func (r *reading) newMatrix(s *sheet, titles ...string) (m *matrix, scale float64) {
	m = &matrix{source: s.source, at: map[string]int{}}
	words := wordIn.FindAllString(fold(strings.Join(titles, " ")), -1)
	kind := ""
	for _, word := range words {
		if field := legWords[word].field; kind == "" && (field == "time" || field == "distance") {
			kind = field
		}
	}
	for _, word := range append(words, r.options.Matrix) {
		if km := kilometresIn(word); km > 0 && kind != "time" {
			return m, km
		}
		if minutes := cell.MinutesIn(word); minutes > 0 && kind != "distance" {
			m.isTime = true
			return m, minutes
		}
	}
	if m.isTime = kind == "time"; kind == "" {
		r.faults.Add("matrix", `it is unclear whether it holds distances or times: write "km" or "min" in its first cell, or %s`,
			r.either("give its unit with the matrix option", "choose its unit under “How the file is read”"))
	} else {
		r.warn("The matrix names no unit, and is read as %s.", map[bool]string{true: "minutes", false: "km"}[m.isTime])
	}
	return m, 1
}

// place returns the position of a label, which it adds if there is room.
func (m *matrix) place(label string) (int, bool) {
	i, known := m.at[label]
	if !known && len(m.labels) < maxMatrixPlaces {
		i, known = len(m.labels), true
		m.at[label], m.labels, m.legs = i, append(m.labels, label), append(m.legs, nil)
	}
	return i, known
}

func (m *matrix) leg(from, to int) float64 {
	if to < len(m.legs[from]) {
		return m.legs[from][to]
	}
	return math.NaN()
}

var noWay = setOf("x inf infinity null na")

// setLeg reads one cell into the matrix. It returns false if there is no use in going on.
func (r *reading) setLeg(m *matrix, from, to string, line int, text string, read func(string) (float64, bool)) bool {
	i, okFrom := m.place(from)
	j, okTo := m.place(to)
	if !okFrom || !okTo {
		r.faults.Add("matrix", "it has more than %d places: split the stops by depot or by region", maxMatrixPlaces)
		return false
	}
	if text == "" {
		return true
	}
	value, ok := read(text)
	if !ok && noWay[headerKey(text)] {
		value, ok = math.Inf(1), true
	}
	switch {
	case !ok && cell.IsAmbiguous(text):
		r.faults.AddRow(line, to, "%s may have a decimal mark or a thousands separator: %s", document.Quote(text), r.decimalRemedy())
	case !ok || value < 0:
		r.faults.AddRow(line, to, "%s is not a leg: give a number from 0, or x where there is no way", document.Quote(text))
	case !math.IsNaN(m.leg(i, j)):
		r.faults.AddRow(line, to, "the leg from %s is given twice: keep one", document.Quote(from))
	}
	for len(m.legs[i]) <= j {
		m.legs[i] = append(m.legs[i], math.NaN())
	}
	m.legs[i][j] = value
	return true
}

func (m *matrix) reader(scale float64, mark cell.Mark) func(string) (float64, bool) {
	return func(text string) (float64, bool) {
		if m.isTime {
			return cell.Duration(text, scale, mark)
		}
		value, ok := cell.Number(text, mark)
		return math.Round(value*scale*1e9) / 1e9, ok && value <= 1e9
	}
}

func (r *reading) readSquare(s *sheet, at int) *matrix {
	titles := []string{s.rows[at].cell(0)}
	for _, title := range s.rows[:at] {
		titles = append(titles, title.cells...)
	}
	if name := cmp.Or(s.name, stem(s.file)); len(name) > 1 { // m.csv is not in metres
		titles = append(titles, name)
	}
	m, scale := r.newMatrix(s, titles...)
	s.header, s.rows = s.rows[at], s.rows[at+1:]
	// A few columns show how the numbers are written as well as all would.
	read := m.reader(scale, r.decimalMark(s, 1+min(1, len(s.header.cells)-2), []int{1, 2, 3, 4, 5, 6, 7, 8}))
	for _, row := range s.rows {
		if row.overflows(s.header) {
			r.faults.AddRow(row.line, "", "it has more cells than the first row: give each column a place, and write decimals with a point")
			continue
		}
		for j := 1; j < len(s.header.cells); j++ {
			if to := s.header.cell(j); to != "" && !r.setLeg(m, row.cell(0), to, row.line, row.cell(j), read) {
				return m
			}
		}
	}
	return m
}

func (r *reading) readLegs(s *sheet) []*matrix {
	r.findHeader(s, legWords.knows)
	found := legColumns(s.header)
	var all []*matrix
	for _, field := range []string{"distance", "time"} {
		i, given := found[field]
		if !given {
			continue
		}
		m, scale := r.newMatrix(s, s.heading(i))
		read := m.reader(scale, r.decimalMark(s, i, []int{found["distance"], found["time"]}))
		for _, row := range s.rows {
			if row.overflows(s.header) {
				r.faults.AddRow(row.line, "", "it has more cells than the header: write decimals with a point")
			} else if !r.setLeg(m, row.cell(found["from"]), row.cell(found["to"]), row.line, row.cell(i), read) {
				break
			}
		}
		all = append(all, m)
	}
	return all
}

// find returns a place's position by its id, or else by its name.
func (m *matrix) find(p routing.Place) (int, bool) {
	for _, label := range []string{p.ID, p.Name, strings.TrimPrefix(p.ID, "depot-")} {
		if i, found := m.at[label]; found && label != "" {
			return i, true
		}
	}
	return 0, false
}

// spareLabel returns the label that must be the depot's: one that says so, or the only one that is no stop's.
func (m *matrix) spareLabel(stops []routing.Stop) string {
	spare := slices.Clone(m.labels)
	for _, stop := range stops {
		if i, found := m.find(stop.Place); found {
			spare[i] = ""
		}
	}
	spare = slices.DeleteFunc(spare, func(label string) bool { return label == "" })
	if i := slices.IndexFunc(spare, func(label string) bool { return depotWords[fold(label)] }); i >= 0 || len(spare) == 1 {
		return spare[max(0, i)]
	}
	return ""
}
