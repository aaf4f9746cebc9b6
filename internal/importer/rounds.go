package importer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A draftRound gathers the rows of one route.
type draftRound struct {
	routing.Round
	name   string
	visits []visit
}

type visit struct {
	id       string
	sequence float64
}

// rounds groups a table's rows by route. A row with no route is a stop that is not served today.
func (t *table) rounds(in *routing.Instance, stopOf func(entry) string, lenient bool) []routing.Round {
	var drafts []*draftRound
	named := map[string]*draftRound{}
	known := len(t.faults)
	for _, r := range t.rows {
		e := entry{t, r}
		name := strings.ToLower(e.text("route"))
		if name == "" || !e.isWhole() {
			continue
		}
		if named[name] == nil {
			named[name] = &draftRound{name: name}
			drafts = append(drafts, named[name])
		}
		named[name].take(e, in, stopOf, lenient)
	}
	if len(t.faults) > known {
		return nil
	}
	// Numbered routes keep their numbers, wherever their rows stand.
	if !slices.ContainsFunc(drafts, func(d *draftRound) bool { return !isNumber(d.name) }) {
		number := func(d *draftRound) float64 { x, _ := cell.Number(d.name, cell.Point); return x }
		slices.SortStableFunc(drafts, func(a, b *draftRound) int { return cmp.Compare(number(a), number(b)) })
	}
	rounds := make([]routing.Round, len(drafts))
	for i, d := range drafts {
		slices.SortStableFunc(d.visits, func(a, b visit) int { return cmp.Compare(a.sequence, b.sequence) })
		rounds[i] = d.Round
		rounds[i].Vehicle = cmp.Or(d.Vehicle, typeNamed(in, d.name))
		for _, v := range d.visits {
			rounds[i].Stops = append(rounds[i].Stops, v.id)
		}
	}
	if rounds = in.Complete(rounds); len(rounds) == 0 {
		t.faults.Add("file", "no stop has a route: fill in the route and the sequence of each stop that is served")
	}
	return rounds
}

func (d *draftRound) take(e entry, in *routing.Instance, stopOf func(entry) string, lenient bool) {
	// With one type, the column may as well hold number plates.
	if named := e.text("driven_by"); named != "" && len(d.visits) == 0 && d.Vehicle == "" {
		if d.Vehicle = typeNamed(in, named); d.Vehicle == "" && len(in.Vehicles) > 1 && !lenient {
			types := make([]string, len(in.Vehicles))
			for i, vehicle := range in.Vehicles {
				types[i] = vehicle.ID
			}
			e.refuse("driven_by", "is no type of the instance's fleet: give one of %s, or leave it empty", listSome(types, ", "))
		}
	}
	event := e.text("event")
	if text := e.text("depart"); text != "" && d.Depart == nil && (event == "" || event == "depart") {
		d.Depart = optional(e.time("depart", text))
	}
	switch event {
	case "depart", "break", "return", "end", "unserved":
	case "reload": // it has no sequence, and follows the row above
		if n := len(d.visits); n > 0 {
			d.visits = append(d.visits, visit{stopOf(e), d.visits[n-1].sequence})
		}
	default:
		sequence, ok := cell.Decimal(e.text("sequence"))
		if !ok {
			e.refuse("sequence", "is no place in a route: number each route's visits 1, 2, 3 and so on")
		}
		d.visits = append(d.visits, visit{stopOf(e), sequence})
	}
}

func typeNamed(in *routing.Instance, name string) string {
	for _, vehicle := range in.Vehicles {
		if strings.EqualFold(vehicle.ID, name) || vehicle.ID == strings.TrimPrefix(name, "'") {
			return vehicle.ID
		}
	}
	return ""
}
