package importer

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/consistent"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

const usualSpread = 30

var consistentLayer = layer{
	kind: consistent.Kind, lift: (*reading).liftConsistent, mapMore: (*table).mapVisitDays,
	fields: []Field{{"days", "List of days"}, {visitDay, "One day's visits"}},
	words:  stopWordsAnd(map[string]string{"days": `days visitdays deliverydays weekdays tage liefertage jours dias dagen giorni`}),
}

func consistentReader() reader {
	return consistentLayer.reader(func(r *reading, instance solver.Instance, name string) {
		in := instance.(*consistent.Instance)
		in.Territory, in.Variation = r.applyToLayer(in, consistent.Kind, name)
		in.MaxSpread = document.ValueOr(r.ownMinutes("max-spread", "by how much a stop's times may differ"), in.MaxSpread)
		if text, given := r.takeOwn("waiting"); given {
			if in.Waiting = yesWords[fold(text)]; !in.Waiting && !noWords[fold(text)] {
				r.faults.AddOption("waiting", "%s cannot be used: give yes or no", document.Quote(text))
			}
		}
	}, "max-spread", "waiting")
}

// mapVisitDays takes the columns that are headed as a day, unless the days are given in another way.
func (t *table) mapVisitDays() {
	if t.columns.has("days") || t.byHand[visitDay] != nil {
		return
	}
	n := 0
	for i, title := range t.header.cells {
		if day, _ := parseDay(title); day > 0 && !t.columns.uses(i) {
			t.columns[numbered(visitDay, n)] = i
			n++
		}
	}
}

func (r *reading) liftConsistent(day *routing.Instance, t *table) solver.Instance {
	if t == nil {
		return r.needsTable(consistent.Kind, "on which days each stop is visited")
	}
	in := &consistent.Instance{Territory: r.territoryOf(day, consistent.Kind), Stops: day.Stops, Variation: day.Variation, MaxSpread: usualSpread}
	switch ticked := t.columns.has(numbered(visitDay, 0)); {
	case ticked && t.columns.has("days"):
		r.faults.AddRow(t.header.line, t.heading(t.columns["days"]), "there is a column for each day too: give the days in one way")
	case ticked:
		t.tickedDays(in)
	case t.columns.has("days"):
		t.listedDays(in)
	default:
		r.faults.AddRow(t.header.line, "", `no column says on which days a stop is visited: head one "days" and write Mon, Wed in it, or head one for each day "Mon", "Tue" and so on`)
	}
	visited := slices.Concat(in.Days...)
	if len(visited) == 0 && len(r.faults) == 0 {
		r.faults.Add("file", "no stop is visited on any day: mark each stop's days")
	}
	var idle []int
	for i, stop := range in.Stops {
		if len(r.faults) == 0 && !slices.Contains(visited, stop.ID) {
			idle = append(idle, t.rows[i].line)
		}
	}
	if idle != nil {
		r.warn("Some stops have no day, and are not visited: %s.", listLines(idle))
	}
	return in
}

func (t *table) tickedDays(in *consistent.Instance) {
	for n := 0; t.columns.has(numbered(visitDay, n)); n++ {
		field, ids := numbered(visitDay, n), []string{}
		for i, stop := range in.Stops {
			if (entry{t, t.rows[i]}).isYes(field) {
				ids = append(ids, stop.ID)
			}
		}
		in.Days, in.DayNames = append(in.Days, ids), append(in.DayNames, t.heading(t.columns[field]))
	}
}

// listedDays leaves out the days that no row names.
func (t *table) listedDays(in *consistent.Instance) {
	ids, names := map[int][]string{}, map[int]string{}
	for i, stop := range in.Stops {
		days, areWeekdays := entry{t, t.rows[i]}.days("days")
		for _, day := range days {
			if ids[day] = append(ids[day], stop.ID); areWeekdays && day <= len(weekdays) {
				names[day] = weekdays[day-1]
			}
		}
	}
	for _, day := range slices.Sorted(maps.Keys(ids)) {
		in.Days, in.DayNames = append(in.Days, ids[day]), append(in.DayNames, cmp.Or(names[day], "Day "+strconv.Itoa(day)))
	}
}
