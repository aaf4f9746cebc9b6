package export

import (
	"fmt"
	"io"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
)

// What is done in a street.
const (
	serving  = "serve"
	passing  = "pass"
	leftOver = "unserved"
)

// A drive is a row of the table of streets, which the CSV, the workbook and the map layer share.
type drive struct {
	arc.Step
	action string
	// sequence counts every street of the route, and served those that it serves.
	route, sequence, served int
	// load is what the route has served by the street's end.
	load      float64
	simulated bool
	note      string
}

func (s rounds) drives() (drives []drive) {
	for _, round := range s.rounds {
		served, load := 0, 0.0
		for i, step := range round.Walk {
			d := drive{Step: step, action: passing, route: round.number, sequence: i + 1}
			if step.Serve {
				served, load = served+1, load+s.Street(step.Street).Demand
				d.action, d.served, d.simulated = serving, served, round.Risk != nil
			}
			d.load = load
			drives = append(drives, d)
		}
	}
	return drives
}

func (s rounds) leftOut() (drives []drive) {
	for _, left := range s.unserved {
		drives = append(drives, drive{Step: s.along(left.Stop), action: leftOver, note: left.Message})
	}
	return drives
}

// table returns the headers, and then a row for each drive.
func (s rounds) table(drives []drive) [][]cell {
	headers := []cell{"route", "sequence", "action", "served", "street", "name", "from", "to", "cost", "demand", "load", "short_risk"}
	switch {
	case s.OnGlobe():
		headers = append(headers, "from_lat", "from_lon", "to_lat", "to_lon")
	case !s.LaidOut():
		headers = append(headers, "from_y", "from_x", "to_y", "to_x")
	}
	rows := [][]cell{append(headers, "note")}
	for _, d := range drives {
		street := s.Street(d.Street)
		row := []cell{
			position(d.route), position(d.sequence), d.action, position(d.served), d.Street, street.Name, d.From, d.To, figure{street.Cost, amount},
			onlyIf(d.action != passing, figure{street.Demand, amount}), onlyIf(d.action != leftOver, figure{d.load, amount}),
			onlyIf(d.simulated, figure{d.ShortRisk, share}),
		}
		for _, end := range []string{d.From, d.To} {
			if !s.LaidOut() {
				row = append(row, figure{s.Point(end)[0], coordinate}, figure{s.Point(end)[1], coordinate})
			}
		}
		rows = append(rows, append(row, d.note))
	}
	return rows
}

func writeRoundCSV(w io.Writer, r Request) error {
	s := newRounds(r)
	return writeRows(w, s.table(append(s.drives(), s.leftOut()...)))
}

func writeRoundBook(w io.Writer, r Request) error {
	s := newRounds(r)
	return writeBook(w, r.title(), s.summary(), tab{"Streets", s.table(s.drives())}, tab{"Unserved", s.table(s.leftOut())})
}

// summary has the plan's totals, and under them a row for each route.
func (s rounds) summary() [][]cell {
	plan, served := s.plan(), 0
	cost := func(label string) string { return withUnit(label, s.in.Currency) }
	routes := headed([][]cell{{"Route", "Streets", cost("Cost"), cost("Passing through"), withUnit("Load", s.in.Unit), "Penalty", "Good days", cost("Expected cost")}})
	for _, round := range s.rounds {
		served += len(round.Edges)
		row := []cell{round.name(), len(round.Edges), figure{round.Cost, length}, figure{round.Passing, length}, figure{round.Load, amount}, figure{round.Penalty, length}}
		if risk := round.Risk; risk != nil {
			row = append(row, figure{risk.Reliability, share}, figure{risk.MeanCost, length})
		}
		routes = append(routes, row)
	}
	rows := [][]cell{
		{heading(s.title()), heading(fmt.Sprint("Plan ", s.Plan))},
		{cost("Cost on paper"), figure{plan.Cost, length}},
		{cost("With penalties"), figure{plan.Objective, length}},
		{"Routes", len(s.rounds)},
		{"Streets served", served},
		{"Streets unserved", len(s.unserved)},
		{"Rules broken", len(plan.Violations)},
	}
	return slices.Concat(rows, s.simulationRows(s.in.Currency), [][]cell{nil}, routes)
}

func (r circuit) name() string { return routeName(r.number) }
