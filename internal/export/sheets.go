package export

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/export/paper"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// The room that the parts of a driver's sheet take, in mm.
const (
	gap                = 4.0
	leastMap, usualMap = 52.0, 105.0
)

// writeSheets starts a page for each route, and ends with the unserved stops.
func writeSheets(w io.Writer, r Request) error {
	s, d := newSchedule(r), paper.New(r.title())
	for _, t := range s.tours {
		s.sheet(d, t)
	}
	if len(s.unserved) > 0 || len(s.tours) == 0 {
		s.startSheet(d, "Not on any route", words.Count(len(s.unserved), "stop"))
		table := paper.Table{Columns: []paper.Column{{Header: "Stop", Width: 65}, {Header: "Order", Width: 28}, {Header: "Why"}}}
		for _, e := range s.unserved {
			table.Rows = append(table.Rows, paper.Row{Cells: []paper.Cell{s.stopCell(e), paper.Body.Cell(list(s.goods(e.order.Demand))), paper.Body.Cell(e.note)}})
		}
		d.Table(table)
	}
	return d.Write(w)
}

func (r Request) startSheet(d *paper.Document, name, aside string) {
	d.NewPage(fmt.Sprintf("%s · Plan %d · %s", name, r.Plan, r.title()))
	d.Bookmark(name)
	large, side := paper.Style{Size: 22, Bold: true, Colour: paper.Ink}, paper.Style{Size: 12, Colour: paper.Muted}
	d.Text(paper.Left, d.Y+6.5, large, name)
	d.Text(paper.Left+d.Measure(large, name)+3, d.Y+6.5, side, d.Fit(side, aside, 45))
	d.Text(paper.Right, d.Y+6.5, paper.Body.Right(), d.Fit(paper.Body, r.title(), 132-d.Measure(large, name)))
	d.Y += 11
}

func (s schedule) sheet(d *paper.Document, t tour) {
	tiles := []paper.Tile{
		{Name: "Leave", Value: s.clock(*t.Depart)},
		{Name: "Finish", Value: s.clock(t.End)},
		{Name: "Stops", Value: fmt.Sprint(t.stops)},
		{Name: "Distance", Value: s.distance(t.Distance)},
	}
	if goods := s.goods(t.events[0].load); len(goods) > 0 {
		tiles = append(tiles, paper.Tile{Name: "Orders on board", Value: list(goods)})
	}
	s.Date = s.dateAfter(s.daysTo(t.frame))
	s.driverSheet(d, t.trip, tiles, s.dayTable(d, t))
}

// fit returns the map's height. The map and then the type give way, if that keeps the route on one page.
func fit(d *paper.Document, table *paper.Table, least float64) float64 {
	for _, table.Shrink = range []float64{0, 0.08, 0.16} {
		if left := paper.Bottom - d.Y - gap - d.Height(*table); left >= least {
			return min(left, max(least, usualMap))
		}
	}
	table.Shrink = 0
	return max(least, usualMap)
}

func (s schedule) dayTable(d *paper.Document, t tour) paper.Table {
	table := paper.Table{
		Columns: []paper.Column{
			{Width: 7.5}, {Header: "Time", Width: 16}, {Header: "Stop"}, {Header: "Window", Width: 23},
			{Header: "Deliver", Width: 26, Right: true}, {Header: "Drive", Width: 18, Right: true}, {Header: "Done", Width: 11, Right: true},
		},
	}
	for _, e := range t.events {
		if e.kind != openEnd {
			table.Rows = append(table.Rows, s.dayRow(d, e))
		}
	}
	// A column that is empty all day leaves its room to the names.
	for _, i := range []int{4, 3} {
		filled := func(span paper.Span) bool { return span.Text != "" }
		if !slices.ContainsFunc(table.Rows, func(row paper.Row) bool { return slices.ContainsFunc(row.Cells[i], filled) }) {
			table.Columns = slices.Delete(table.Columns, i, i+1)
			for j := range table.Rows {
				table.Rows[j].Cells = slices.Delete(table.Rows[j].Cells, i, i+1)
			}
		}
	}
	return table
}

func (s schedule) dayRow(d *paper.Document, e event) paper.Row {
	var row paper.Row
	var what, window, goods, drive paper.Cell
	time := paper.Strong.Cell(s.clock(e.when()))
	switch e.kind {
	case delivery:
		what = append(s.stopCell(e), paper.Span{Style: paper.Small.In(paper.Warn), Text: s.caution(e)})
		row.Mark = markCall(d, e.sequence)
		goods = paper.Body.Cell(list(s.goods(e.order.Demand)))
		if taken := s.goods(e.order.Pickup); len(taken) > 0 {
			goods = append(goods, paper.Span{Style: paper.Strong, Text: "collect " + list(taken)})
		}
	case rest:
		what, row.Fill = paper.Body.Cell("Break until "+s.clock(*e.leave)), paper.Sunken
	default:
		verb := map[string]string{departure: "Leave ", reload: "Reload at ", comeBack: "Finish at "}[e.kind]
		what, row.Fill = paper.Body.Cell(verb+label(e.place)), paper.Sunken
		row.Mark = markCall(d, 0)
		if load := s.goods(e.load); e.kind == reload && len(load) > 0 {
			goods = paper.Body.Cell("load " + list(load))
		}
	}
	if e.window != nil {
		window = paper.Body.Cell(s.period(*e.window))
	}
	if e.distance != nil {
		drive = paper.Body.In(paper.Muted).Cell(s.distance(*e.distance))
	}
	what = append(what, paper.Span{Style: paper.Small.In(paper.Risk), Text: e.note})
	row.Cells = []paper.Cell{nil, time, what, window, goods, drive}
	return row
}

func tickBox(d *paper.Document, y float64) {
	d.Rect(paper.Pen{Colour: paper.Muted, Width: 0.25}, paper.Box{X: paper.Right - 6.4, Y: y - 1.7, W: 3.4, H: 3.4}, 0.6)
}

// stopCell always has the id, so that a stop can be found even where its name cannot be printed.
func (s schedule) stopCell(e event) paper.Cell {
	name := e.place.ID
	if e.place.Name != "" && e.place.Name != name {
		name = e.place.Name + " · " + name
	}
	return paper.Cell{{Style: paper.Body, Text: name}, {Style: paper.Small, Text: strings.Join(s.details(e), "; ")}}
}

// caution tells a driver what to expect at a stop, if it is anything but the usual.
func (s schedule) caution(e event) string {
	var parts []string
	if wait := *e.start - *e.arrive; wait >= 5 {
		parts = append(parts, "Wait "+s.duration(wait)+" on arrival.")
	}
	if e.late != nil {
		parts = append(parts, "Planned "+s.duration(*e.late)+" after the window.")
	}
	if e.lateRisk != nil && *e.lateRisk >= notableRisk {
		parts = append(parts, "Late on "+words.Share(*e.lateRisk)+" of days.")
	}
	if e.shortRisk != nil && *e.shortRisk >= notableRisk {
		parts = append(parts, "Runs short on "+words.Share(*e.shortRisk)+" of days.")
	}
	return strings.Join(parts, " ")
}
