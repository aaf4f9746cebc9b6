package export

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/arcview"
)

func arcExporter(in *arc.Instance) exporter {
	globe := ""
	if in.Nodes[0].Lat == nil {
		globe = "streets between junctions with a latitude and a longitude"
	}
	return exporter{
		writers: map[string]writer{
			"pdf":     {"Driver sheets", "A page per route, with its map", "", []string{"route", "date"}, writeRoundSheets},
			"xlsx":    {"Workbook", "Summary, streets and those left out", "", nil, writeRoundBook},
			"csv":     {"Table of streets", "A row for each one driven", "", []string{"route"}, writeRoundCSV},
			"gpx":     {"Satnav routes", "For navigation apps and devices", globe, []string{"route"}, writeRoundGPX},
			"geojson": {"Map layer", "Routes and streets, for a GIS", globe, []string{"route"}, writeRoundLayer},
		},
		routes: func(r Request) (all []Directions) {
			s := newRounds(r)
			for _, round := range s.rounds {
				all = append(all, Directions{Route: round.number, Gist: s.Gist(round.Route)})
			}
			return all
		},
		same: func(stored, fresh solver.Layout) bool {
			return slices.EqualFunc(stored.(*arc.Layout).Routes, fresh.(*arc.Layout).Routes, sameRound)
		},
		maps: report.roundMaps, assumptions: report.roundAssumptions,
	}
}

func sameRound(a, b arc.Route) bool {
	return near(a.Cost, b.Cost) && near(a.Load, b.Load) && near(a.Penalty, b.Penalty) && slices.Equal(a.Streets, b.Streets) &&
		slices.EqualFunc(a.Walk, b.Walk, func(a, b arc.Step) bool { a.ShortRisk = b.ShortRisk; return a == b })
}

// rounds are the routes of an arc plan that a request asks for.
type rounds struct {
	Request
	*arcview.View
	in     *arc.Instance
	rounds []circuit
	// unserved is empty if one route is asked for.
	unserved []solver.Unserved
}

// A circuit is a route with its number, from 1.
type circuit struct {
	arc.Route
	number int
}

func newRounds(r Request) rounds {
	in := r.Instance.(*arc.Instance)
	s := rounds{Request: r, View: arcview.New(in, web.Backdrop{}), in: in}
	for i, route := range arcview.Routes(r.plan()) {
		if r.asksFor(i + 1) {
			s.rounds = append(s.rounds, circuit{route, i + 1})
		}
	}
	if r.Route == 0 {
		s.unserved = r.plan().Unserved
	}
	return s
}

func (s rounds) junction(id string) Point {
	at := s.Point(id)
	return Point{at[1], at[0]}
}

// line is the way that some steps take, one after the other.
func (s rounds) line(steps ...arc.Step) (line []Point) {
	for _, step := range steps {
		for _, at := range s.Line(step)[min(1, len(line)):] {
			line = append(line, Point{at[1], at[0]})
		}
	}
	return line
}

// along is a step through a street from its start to its end.
func (s rounds) along(id string) arc.Step {
	street := s.Street(id)
	return arc.Step{Street: id, From: street.From, To: street.To}
}
