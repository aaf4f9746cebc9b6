package export

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/export/paper"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/arcview"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// writeRoundSheets starts a page for each route, and ends with the streets that are left out.
func writeRoundSheets(w io.Writer, r Request) error {
	s, d := newRounds(r), paper.New(r.title())
	for _, t := range s.rounds {
		r.startSheet(d, t.name(), "")
		d.Tiles([]paper.Tile{
			{Name: "Streets to serve", Value: fmt.Sprint(len(t.Edges))}, {Name: "Load", Value: s.Amount(t.Load)},
			{Name: "Whole round", Value: s.Cost(t.Cost)}, {Name: "Passing through", Value: s.Cost(t.Passing)},
		})
		d.Y += gap
		table := s.legTable(d, t)
		box := paper.Box{X: paper.Left, Y: d.Y, W: paper.Width, H: fit(d, &table, 1.5*leastMap)}
		s.drawRound(d, box, t)
		d.Y += box.H + gap/2
		d.Table(table)
	}
	if len(s.unserved) > 0 || len(s.rounds) == 0 {
		r.startSheet(d, "Not on any route", words.Count(len(s.unserved), "street"))
		table := paper.Table{Columns: []paper.Column{{Header: "Street", Width: 65}, {Header: "Why"}}}
		for _, left := range s.unserved {
			name := strings.TrimPrefix(s.Street(left.Stop).Name+" · "+left.Stop, " · ")
			table.Rows = append(table.Rows, paper.Row{Cells: []paper.Cell{paper.Body.Cell(name), paper.Body.Cell(left.Message)}})
		}
		d.Table(table)
	}
	return d.Write(w)
}

func (s rounds) legTable(d *paper.Document, t circuit) paper.Table {
	table := paper.Table{
		Columns: []paper.Column{
			{Width: 7.5}, {Header: "Street", Width: 62}, {Header: "Junctions"}, {Header: "Cost", Width: 20, Right: true},
			{Header: "Demand", Width: 20, Right: true}, {Header: "Done", Width: 11, Right: true},
		},
		Continued: func() { d.Heading(t.name()+", continued", "", 0) },
	}
	for _, leg := range s.Legs(t.Route) {
		quiet := paper.Body.In(paper.Muted)
		row := paper.Row{Fill: paper.Sunken, Cells: []paper.Cell{nil, quiet.Cell("Pass through " + leg.Name), paper.Small.Cell(s.Ends(leg)), quiet.Cell(s.Cost(leg.Cost)), nil}}
		if leg.Serve {
			row.Fill, row.Cells[1], row.Cells[4] = 0, paper.Strong.Cell(leg.Name), paper.Body.Cell(s.Amount(leg.Demand))
			if leg.Shortfalls >= arcview.RiskyShare {
				row.Cells[1] = append(row.Cells[1], paper.Span{Style: paper.Small.In(paper.Warn), Text: "Runs short on " + words.Share(min(1, leg.Shortfalls)) + " of days."})
			}
			row.Mark = markCall(d, leg.First)
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// drawRound maps one route, with the other streets faint around it.
func (s rounds) drawRound(d *paper.Document, box paper.Box, t circuit) {
	m := newSketch(d, box, s.OnGlobe(), append(s.line(t.Walk...), s.junction(s.in.Depot)))
	s.drawStreets(m)
	s.drawWalk(m, t.Walk, paper.Accent, 0.8)
	taken := []paper.Point{m.at(s.junction(s.in.Depot))}
	for _, leg := range s.Legs(t.Route) {
		if leg.Serve {
			at, _ := m.along(s.line(leg.Steps[0]), 0.2)
			taken = append(taken, m.freeNear(at, taken))
			d.Line(paper.Pen{Colour: paper.Muted, Width: 0.2}, at, taken[len(taken)-1])
			badge(d, taken[len(taken)-1], leg.First)
		}
	}
	depotMark(d, taken[0], 4)
	m.scaleBar()
	d.Text(box.X+box.W-3, box.Y+box.H-2.3, paper.Small.Right(), "Solid: serve. Dashed: pass through.")
}

// drawStreets leaves out those that reach beyond the map.
func (s rounds) drawStreets(m sketch) {
	beyond := func(p Point) bool {
		at := m.at(p)
		return at.X < m.box.X || at.X > m.box.X+m.box.W || at.Y < m.box.Y || at.Y > m.box.Y+m.box.H
	}
	for _, street := range s.in.Streets {
		if line := s.line(s.along(street.ID)); !slices.ContainsFunc(line, beyond) {
			m.line(paper.Pen{Colour: paper.StrongRule, Width: 0.2}, line)
		}
	}
}

func (s rounds) drawWalk(m sketch, walk []arc.Step, colour paper.Colour, width float64) {
	for _, step := range walk {
		line := s.line(step)
		if !step.Serve {
			m.line(paper.Pen{Colour: colour, Width: width / 2.5, Dashed: true}, line)
			continue
		}
		m.line(paper.Pen{Colour: colour, Width: width}, line)
		before, length := m.along(line, 0.55)
		if after, _ := m.along(line, 0.65); length > 6*width && before != after {
			m.arrow(colour, before, after, 1.4*width)
		}
	}
}

// along returns the point at a share of a line's length on paper, and that length.
func (m sketch) along(line []Point, share float64) (at paper.Point, length float64) {
	for i := range line[1:] {
		length += apart(m.at(line[i]), m.at(line[i+1]))
	}
	left := share * length
	for i := range line[1:] {
		a, b := m.at(line[i]), m.at(line[i+1])
		if span := apart(a, b); left < span {
			return paper.Point{X: a.X + (b.X-a.X)*left/span, Y: a.Y + (b.Y-a.Y)*left/span}, length
		}
		left -= apart(a, b)
	}
	return m.at(line[0]), length
}

func (r report) roundMaps() {
	const height = 66
	s := newRounds(r.Request)
	room := []Point{s.junction(s.in.Depot)}
	for _, side := range r.sides() {
		for _, route := range arcview.Routes(side.Get()) {
			room = append(room, s.line(route.Walk...)...)
		}
	}
	r.d.Heading("Routes", "Solid: serving. Dashed: passing through.", height+5)
	for i, side := range r.sides() {
		routes := arcview.Routes(side.Get())
		box := r.column(i, side, words.Count(len(routes), "route"))
		box.H = height
		m := newSketch(r.d, box, s.OnGlobe(), room)
		s.drawStreets(m)
		// Serving goes on top, since other routes pass through the same streets.
		for _, serve := range []bool{false, true} {
			for k, match := range arcview.Match(arcview.Routes(r.sides()[0].Get()), routes) {
				s.drawWalk(m, slices.DeleteFunc(slices.Clone(routes[k].Walk), func(step arc.Step) bool { return step.Serve != serve }), routeColour(match), 0.45)
			}
		}
		depotMark(r.d, m.at(room[0]), 2.8)
		m.scaleBar()
	}
	r.d.Y += height + 5
}

func (r report) roundAssumptions() []web.Fact {
	s := newRounds(r.Request)
	facts := append(s.Facts(), web.Fact{Name: "Settings", Value: words.Capital(strings.Join(s.Asked(), "; ")) + "."})
	if s.in.Variation != nil {
		facts = append(facts, web.Fact{Name: "Demand", Value: strings.ReplaceAll(varies(s.in.Variation.Demand), "stop", "street")},
			web.Fact{Name: "A good day", Value: "No vehicle runs short. One that does drives to the depot and back, which adds to the day's cost."})
	}
	return facts
}
