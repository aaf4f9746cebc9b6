package importer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// provenMark returns the decimal mark that the cells of some columns prove, unless they prove both or neither.
func (s *sheet) provenMark(positions ...int) (mark cell.Mark, mixed bool) {
	for _, i := range positions {
		for _, row := range s.rows {
			number, _ := cell.CutUnit(row.cell(i))
			its := cell.MarkOf(number)
			if its != cell.NoMark && mark != cell.NoMark && its != mark {
				return cell.NoMark, true
			}
			mark = cmp.Or(its, mark)
		}
	}
	return mark, false
}

// decimalMark settles how a column's numbers such as 1,250 are read: by the option, by the column's
// other cells, or else by those of the other columns. It returns NoMark if that leaves it open.
func (r *reading) decimalMark(s *sheet, position int, others []int) cell.Mark {
	if r.options.Decimal != cell.NoMark {
		return r.options.Decimal
	}
	if mark, mixed := s.provenMark(position); mark != cell.NoMark || mixed {
		return mark
	}
	var example string
	for _, row := range s.rows {
		if number, _ := cell.CutUnit(row.cell(position)); cell.IsAmbiguous(number) {
			example = number
			break
		}
	}
	written := cell.Comma
	if example == "" || strings.Contains(example, ".") {
		written = cell.Point
	}
	if example == "" || written == cell.Point && s.separator == 0 {
		return written
	}
	mark, mixed := s.provenMark(others...)
	switch {
	case mark == written, mark == cell.NoMark && !mixed && written == cell.Point && s.separator != ';':
		return written
	// Coordinates are often pasted with points into a sheet that has decimal commas, and so semicolons.
	case mark == cell.NoMark, mark == cell.Point && s.separator == ';':
		return cell.NoMark
	}
	value, _ := cell.Number(example, mark)
	r.warn("Under %s, %s is read as %g, since other columns have a decimal %s. If that is wrong, %s.", document.Quote(s.heading(position)),
		document.Quote(example), value, map[cell.Mark]string{cell.Point: "point", cell.Comma: "comma"}[mark], r.decimalRemedy())
	return mark
}

func (r *reading) decimalRemedy() string {
	return r.either("give the decimal option, as point or comma", "choose the decimal mark under “How the file is read”")
}

// numericColumns lists the columns whose cells show how the table writes decimals.
func (t *table) numericColumns() []int {
	var positions []int
	for i := range t.header.cells {
		switch field := t.columns.fieldAt(i); field {
		case "lat", "lon", "x", "y", demand, pickup, capacity, "service", "parking", "demand_cv", "fixed_cost", "distance_cost", "hour_cost",
			"length", "cost", "from_lat", "from_x", openingCost:
			positions = append(positions, i)
		default:
			if slices.Contains(t.ownFields, field) {
				positions = append(positions, i)
			}
		}
	}
	return positions
}

func (t *table) markFor(field string) cell.Mark {
	mark, settled := t.marks[field]
	if !settled {
		mark = t.decimalMark(t.sheet, t.columns[field], t.numericColumns())
		t.marks[field] = mark
	}
	return mark
}

// markOr returns the decimal mark of a plane's coordinates, where none proves a thousands separator.
func (t *table) markOr(usual cell.Mark) cell.Mark { return cmp.Or(t.markFor("x"), usual) }

// unitOf returns the unit in a field's header, in lower case.
func (t *table) unitOf(field string) string {
	if _, known := t.units[field]; !known {
		_, unit := splitUnit(t.heading(t.columns[field]))
		t.units[field] = strings.ToLower(unit)
	}
	return t.units[field]
}

// isClear refuses a number that could be read in two ways.
func (e entry) isClear(field, number string) bool {
	if !cell.IsAmbiguous(number) || e.markFor(field) != cell.NoMark {
		return true
	}
	point, _ := cell.Number(number, cell.Point)
	comma, _ := cell.Number(number, cell.Comma)
	e.refuse(field, "may mean %g or %g: %s", min(point, comma), max(point, comma), e.decimalRemedy())
	return false
}

// quantity reads a number from 0 up. A unit may follow it, if that is the column's one unit.
func (e entry) quantity(field string) (float64, bool) {
	text := strings.Trim(e.text(field), "€$£ \u00a0")
	if e.text(field) == "" {
		return 0, false
	}
	number, unit := cell.CutUnit(text)
	if !e.isClear(field, number) {
		return 0, false
	}
	value, ok := cell.Number(number, e.markFor(field))
	if measures[unit] != "" && e.unitOf(field) == "" {
		e.units[field] = unit
	}
	switch differs := usualUnit(unit) != usualUnit(e.unitOf(field)); {
	case ok && differs && measures[unit] != "":
		e.refuse(field, "is not in %s, as the rest of its column is: convert it", e.unitOf(field))
	case !ok || unit != "" && differs:
		e.refuse(field, "is not a number: give the amount in digits, such as 12 or 12.5")
	case value < 0 && strings.HasPrefix(field, demand) && e.subject == "stop":
		e.refuse(field, "is out of range: give 0 or more, and put what is collected in a pickup column")
	case value < 0 || value > document.Largest:
		e.refuse(field, "is out of range: give an amount from 0 to %g", document.Largest)
	default:
		return value, true
	}
	return 0, false
}

// amountOr reads a quantity that may be left out.
func (e entry) amountOr(field string, usual float64) float64 {
	if amount, ok := e.quantity(field); ok {
		return amount
	}
	return usual
}
