package importer

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/week"
)

var weekLayer = layer{
	kind: week.Kind, lift: (*reading).liftWeek,
	fields: []Field{{"first_day", "First day"}, {"last_day", "Last day"}, {"days", "First to last day"}, {"potential", "Not yet ordered"}, {"chance", "Chance of an order"}, {"caps", "Caps"}},
	words: stopWordsAnd(map[string]string{
		"first_day": `firstday earliestday fromday dayfrom erstertag fruhestertag premierjour primerdia eerstedag primogiorno primeirodia`,
		"last_day":  `lastday latestday dueday dayto letztertag spatestertag dernierjour ultimodia laatstedag ultimogiorno`,
		"days":      `days day deliverydays deliveryday daywindow tage liefertage jours dias dagen giorni`,
		"potential": `potential tentative unconfirmed moglich potentiel potencial`,
		"chance":    `chance probability likelihood wahrscheinlichkeit probabilite probabilidad kans probabilita probabilidade`,
		"caps":      `caps cap`,
	}),
}

func weekReader() reader {
	k := weekLayer.reader(func(r *reading, instance solver.Instance, name string) {
		in := instance.(*week.Instance)
		in.Territory, in.Variation = r.applyToLayer(in, week.Kind, name)
		r.applyWeekHorizon(in)
	}, "horizon")
	k.claims = func(sheets []*sheet) bool {
		return slices.ContainsFunc(sheets, func(s *sheet) bool {
			return s.columnAmong(k.words, "first_day") >= 0 && s.columnAmong(k.words, "last_day") >= 0
		})
	}
	return k
}

func (r *reading) applyWeekHorizon(in *week.Instance) {
	horizon := cmp.Or(r.ownCount("horizon", mostDays), in.Horizon)
	endsLater := func(o week.Order) bool { return o.Days[1] > horizon }
	if slices.ContainsFunc(in.Orders, endsLater) || slices.ContainsFunc(in.Potential, func(o week.Potential) bool { return endsLater(o.Order) }) {
		r.faults.AddOption("horizon", "some orders' last day is after day %d: give at least %d, or leave this out", horizon, in.Horizon)
	}
	if horizon != in.Horizon {
		in.Horizon, in.DayNames = horizon, nil
	}
}

// liftWeek makes an order of each row, with a stop of its own.
func (r *reading) liftWeek(day *routing.Instance, t *table) solver.Instance {
	if t == nil {
		return r.needsTable(week.Kind, "on which days each order may go")
	}
	if !t.columns.has("days") && !t.requireColumn("last_day", "the last day on which an order may be delivered") {
		return nil
	}
	if len(t.loads) > 1 || t.columns.has(numbered(pickup, 0)) || t.columns.has("priority") {
		r.faults.AddRow(t.header.line, "", "in a week an order has one quantity, and no pickup or priority: %s",
			r.either("remove the other columns, or name them with the map option as extra=HEADER", "set the other columns to “Carry along”"))
		return nil
	}
	in := &week.Instance{Territory: r.territoryOf(day, week.Kind), Stops: slices.Clone(day.Stops), Variation: day.Variation}
	caps, named := capList{lines: map[string]int{}}, false
	for i, stop := range day.Stops {
		e, order := entry{t, t.rows[i]}, week.Order{ID: stop.ID, Stop: stop.ID}
		if in.Stops[i].Demand = nil; stop.Demand != nil {
			order.Quantity = stop.Demand[0]
		}
		var areWeekdays bool
		order.Days, areWeekdays = e.dayWindow()
		in.Horizon, named = max(in.Horizon, order.Days[1]), named || areWeekdays
		chance, isPotential := e.potential()
		if isPotential {
			in.Potential = append(in.Potential, week.Potential{Order: order, Chance: chance})
			caps.add(e, order.ID)
		} else {
			in.Orders = append(in.Orders, order)
		}
	}
	if in.Caps = caps.finish(t); named && in.Horizon <= len(weekdays) {
		in.DayNames = weekdays[:in.Horizon:in.Horizon]
	}
	if len(in.Orders) == 0 {
		r.faults.Add("file", "every order in it is a potential one: leave the chance and the caps of a firm order empty")
	}
	return in
}

// dayWindow reads the first day, which is 1 if left out, and the last.
func (e entry) dayWindow() (window [2]int, areWeekdays bool) {
	window[0] = 1
	if e.text("days") != "" && e.text("first_day")+e.text("last_day") != "" {
		e.refuse("days", "stands beside a first or a last day: give the days in one way")
	}
	for _, field := range []string{"days", "first_day", "last_day"} {
		days, named := e.days(field)
		switch areWeekdays = areWeekdays || named; {
		case days == nil && e.text(field) != "":
			return [2]int{1, 1}, false
		case days == nil:
		case field == "days" && days[len(days)-1]-days[0] >= len(days):
			e.refuse(field, "leaves days out: give the first and the last, as in 2-4")
			return [2]int{1, 1}, false
		case field == "days":
			window = [2]int{days[0], days[len(days)-1]}
		case len(days) > 1:
			e.refuse(field, "is several days: give one")
			return [2]int{1, 1}, false
		case field == "first_day":
			window[0] = days[0]
		default:
			window[1] = days[0]
		}
	}
	switch {
	case window[1] == 0 && e.columns.has("last_day"):
		e.refuse("last_day", "names no day: give the last one on which the order may be delivered")
	case window[1] == 0:
		e.refuse("days", "names no day: give those on which the order may be delivered, as in 2-4")
	case window[1] < window[0]:
		e.refuse("last_day", "is before the first day: exchange the two, or count on into the next week, whose Monday is 8")
	}
	return window, areWeekdays
}

// potential reports a row that is ticked as such, has a chance below 1, or is under a cap.
func (e entry) potential() (chance *float64, is bool) {
	share, given := e.value("chance", func(text string) (float64, bool) { share, ok := parseCV(text); return share, ok && share <= 1 },
		"is not a chance: give a share from 0 to 1, such as 0.3 or 30%")
	if given {
		chance = &share
	}
	is = e.isYes("potential") || given && share < 1 || e.text("caps") != ""
	if is && noWords[fold(e.text("potential"))] {
		e.refuse("potential", "says that the order is firm, and it has a chance or a cap: remove one of the two")
	}
	return chance, is
}

// A capList gathers caps from cells such as "north: 2; all". One row of each gives its limit.
type capList struct {
	caps []week.Cap
	// lines has each cap's first row.
	lines map[string]int
}

const noLimit = -1

func (l *capList) add(e entry, order string) {
	for part := range strings.FieldsFuncSeq(e.text("caps"), isListSeparator) {
		name, number, hasLimit := strings.Cut(strings.Replace(part, "=", ":", 1), ":")
		name = strings.TrimSpace(name)
		limit, err := strconv.Atoi(strings.TrimSpace(number))
		if name == "" || hasLimit && (err != nil || limit < 0 || limit > routing.MaxStops) {
			e.refuse("caps", "is no list of caps: give each a name and how many of its orders can come, as in north: 2; all: 5")
			return
		}
		k := slices.IndexFunc(l.caps, func(c week.Cap) bool { return strings.EqualFold(c.Name, name) })
		if k < 0 {
			k, l.caps, l.lines[name] = len(l.caps), append(l.caps, week.Cap{Name: name, Limit: noLimit}), e.line
		}
		c := &l.caps[k]
		if hasLimit && c.Limit != noLimit && c.Limit != limit {
			e.refuse("caps", "differs from an earlier row, which limits %s to %d: give one limit", document.Quote(name), c.Limit)
		} else if hasLimit {
			c.Limit = limit
		}
		c.Orders = slices.Compact(append(c.Orders, order))
	}
}

func (l *capList) finish(t *table) []week.Cap {
	for _, c := range l.caps {
		if c.Limit == noLimit {
			t.faults.AddRow(l.lines[c.Name], t.heading(t.columns["caps"]), "no row says how many of the orders under %s can come: write that after its name, as in north: 2", document.Quote(c.Name))
		}
	}
	return l.caps
}
