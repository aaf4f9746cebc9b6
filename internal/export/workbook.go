package export

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

const workbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

// A heading is a cell that names a column or a part of a sheet.
type heading string

func writeWorkbook(w io.Writer, r Request) error {
	s := newSchedule(r)
	columns := s.columns()
	// What is empty for every unserved stop would only push its reason out of sight.
	told := slices.DeleteFunc(slices.Clone(columns), func(c column) bool {
		filled := func(e event) bool { return field(c.cell(e)) != "" }
		return c.header == "event" || !slices.Contains([]string{"place", "name", "note"}, c.header) && !slices.ContainsFunc(s.unserved, filled)
	})
	tabs := []tab{{"Visits", tabulate(columns, s.events())}, {"Unserved", tabulate(told, s.unserved)}}
	if s.overview != nil {
		tabs = slices.Insert(tabs, 0, s.overview(s))
	}
	return writeBook(w, r.title(), s.summary(), tabs...)
}

// A tab is a sheet that holds one table, with its headers in the first row.
type tab struct {
	name string
	rows [][]cell
}

// writeBook writes a workbook that starts with a summary.
func writeBook(w io.Writer, title string, summary [][]cell, tabs ...tab) error {
	b := &book{file: excelize.NewFile(), styles: map[any]int{}}
	defer b.file.Close()
	b.note(b.file.SetSheetName("Sheet1", "Summary"))
	b.note(b.file.SetDocProps(&excelize.DocProperties{Title: title, Creator: "Hedgeroute"}))
	b.addStyles()
	b.write("Summary", summary, false)
	for _, t := range tabs {
		b.write(t.name, headed(t.rows), true)
	}
	if b.err != nil {
		return fmt.Errorf("writing the workbook: %w", b.err)
	}
	return b.file.Write(w)
}

func headed(rows [][]cell) [][]cell {
	for i, header := range rows[0] {
		rows[0][i] = heading(header.(string))
	}
	return rows
}

// summary has the plan's totals, and under them a row for each route.
func (s schedule) summary() [][]cell {
	plan, time := s.plan(), s.timeUnit()
	distance := "Distance"
	if s.globe {
		distance += " (km)"
	}
	routes := headed([][]cell{{
		"Route", "Vehicle", "Stops", "Depart", "End", distance, "Driving (min)", "Waiting (min)", "Service (min)", s.inCurrency("Cost"), "Good days", "Peak load",
	}})
	total, visits := 0.0, 0
	for _, t := range s.tours {
		var good cell
		if t.Risk != nil {
			good = figure{1 - t.Risk.Bad, share}
		}
		total, visits = total+t.Distance, visits+t.stops
		routes = append(routes, []cell{
			t.name, t.aside, t.stops, time.of(t.Depart), figure{t.End, time}, figure{t.Distance, length}, figure{t.Driving, minutes},
			figure{t.Waiting, minutes}, figure{t.Service, minutes}, figure{t.Cost, money}, good, list(s.goods(t.Load)),
		})
	}
	rows := [][]cell{
		{heading(s.title()), heading(fmt.Sprint("Plan ", s.Plan))},
		{s.inCurrency("Cost on paper"), figure{plan.Cost, money}},
		{"Routes", len(s.tours)},
		{distance, figure{total, length}},
		{"Stops served", visits},
		{"Stops unserved", len(s.unserved)},
		{"Rules broken", len(plan.Violations)},
	}
	return slices.Concat(rows, s.simulationRows(s.in.Currency), [][]cell{nil}, routes)
}

// simulationRows are a summary's rows on the simulated days, if there were any.
func (r Request) simulationRows(currency string) [][]cell {
	days, terms := r.plan().Simulation, r.terms()
	if days == nil {
		return nil
	}
	rows := [][]cell{{"Simulated " + terms.Day() + "s", days.Days}}
	if !days.CostOnly {
		rows = append(rows, []cell{words.Capital(terms.Good()), figure{days.Reliability, share}})
	}
	return append(rows,
		[]cell{withUnit("Mean cost", currency), figure{days.MeanCost, money}}, []cell{withUnit("95th percentile of cost", currency), figure{days.P95Cost, money}})
}

// A book is a workbook being written. It keeps its errors for the end.
type book struct {
	file *excelize.File
	// styles has an id for each unit, for headings and for text.
	styles map[any]int
	err    error
}

func (b *book) note(err error) { b.err = errors.Join(b.err, err) }

func (b *book) addStyles() {
	const twoDecimals, text = 4, 49 // of the built-in number formats
	styles := map[any]*excelize.Style{
		"heading": {
			Font: &excelize.Font{Bold: true, Color: "FFFFFF"}, NumFmt: text,
			Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"0D7A57"}},
		},
		"text": {NumFmt: text}, // so that editing a cell neither runs it nor drops its leading zeros
	}
	for _, u := range []unit{timeOfDay, minutes, length, money, share} {
		styles[u] = &excelize.Style{NumFmt: twoDecimals}
	}
	for u, look := range map[unit]string{timeOfDay: "[h]:mm", minutes: "0.0", share: "0.0%"} {
		styles[u] = &excelize.Style{CustomNumFmt: &look}
	}
	for _, key := range []any{"heading", "text", timeOfDay, minutes, length, money, share} {
		id, err := b.file.NewStyle(styles[key])
		b.note(err)
		b.styles[key] = id
	}
}

// write fills a sheet. A table keeps its first row in sight, with a filter on it.
func (b *book) write(name string, rows [][]cell, table bool) {
	_, err := b.file.NewSheet(name)
	b.note(err)
	if table {
		last, err := excelize.CoordinatesToCellName(len(rows[0]), len(rows))
		b.note(errors.Join(err, b.file.AutoFilter(name, "A1:"+last, nil)))
	}
	sheet, err := b.file.NewStreamWriter(name)
	if b.note(err); b.err != nil {
		return
	}
	if table {
		b.note(sheet.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	}
	for i, width := range widths(rows) {
		b.note(sheet.SetColWidth(i+1, i+1, width))
	}
	for i, row := range rows {
		cells := make([]any, len(row))
		for j, value := range row {
			cells[j] = b.styled(value)
		}
		b.note(sheet.SetRow(fmt.Sprint("A", i+1), cells))
	}
	b.note(sheet.Flush())
}

func (b *book) styled(value cell) any {
	switch value := value.(type) {
	case heading:
		return excelize.Cell{StyleID: b.styles["heading"], Value: string(value)}
	case string:
		return onlyIf(value != "", excelize.Cell{StyleID: b.styles["text"], Value: value})
	case figure:
		if value.unit == timeOfDay { // a spreadsheet counts in days, and cuts seconds off where the other formats round
			return excelize.Cell{StyleID: b.styles[timeOfDay], Value: round(value.value, 0) / (24 * 60)}
		}
		return excelize.Cell{StyleID: b.styles[value.unit], Value: round(value.value, decimals[value.unit])}
	}
	return value
}

// widths are in characters, with room for a filter's button.
func widths(rows [][]cell) []float64 {
	var widths []float64
	for _, row := range rows {
		for i, value := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			if text, ok := value.(heading); ok {
				value = string(text)
			}
			widths[i] = max(widths[i], min(60, float64(utf8.RuneCountInString(field(value))+4)))
		}
	}
	return widths
}
