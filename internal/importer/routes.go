package importer

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// routeWords head the columns of today's routes. A weak sequence must start again on each route.
var routeWords = newVocabulary(map[string]string{
	"route": "route routeid routeno routenr routenumber routename currentroute tour tourid tournr tournummer tournee ruta rota rit ritnummer giro round run",
	"sequence": "sequence seq seqno sequenceno sequencenumber routesequence stopsequence visitorder reihenfolge volgorde secuencia sequencia sequenza " +
		"ordrepassage order? ordre? orden? ordem? ordine? position? pos? rang? stopno? stopnr? stopnumber? drop? dropno? dropnumber?",
	"driven_by": "vehicle vehicletype vehicleid van truck fahrzeug vehicule vehiculo veiculo veicolo voertuig",
	"depart":    "depart departure departuretime departs abfahrt salida partida partenza vertrek",
})

// ReadRoutes reads today's routes for an instance: a table with a row for each visit, which has the
// stop's id or name, its route and its sequence, or an exported plan. It returns document.Faults.
func ReadRoutes(file File, in *routing.Instance, options Options) ([]routing.Round, error) {
	r := &reading{options: options}
	rounds := r.readRoutes(file, in, false)
	return rounds, r.faults.Err()
}

// readRoutes guesses at a vehicle that the instance does not have if it is lenient, and otherwise refuses it.
func (r *reading) readRoutes(file File, in *routing.Instance, lenient bool) []routing.Round {
	known := len(r.faults)
	t := r.routeTable(r.readSheets(file))
	if len(r.faults) > known {
		return nil
	}
	switch {
	case t == nil:
		r.faults.Add("file", `it has no columns for route and sequence: head them "route" and "sequence", beside each stop's "id"`)
	case !t.columns.has("id") && !t.columns.has("name"):
		r.faults.Add("file", `it does not say which stop a row is: add a column "id", with the ids of the instance's stops`)
	default:
		bare := r.options.Times
		if in.Depots[0].Lat == nil {
			bare = cmp.Or(bare, cell.Minutes)
		}
		if t.columns.has("depart") {
			r.clock = cell.NewClock(t.rows.sample(t.columns["depart"]), bare)
		}
		return t.rounds(in, newVisitFinder(in).find, lenient)
	}
	return nil
}

// routeTable maps the first sheet that has both a route and a sequence.
func (r *reading) routeTable(sheets []*sheet) *table {
	for _, s := range sheets {
		t := r.newTable(s, "visit", visitWords)
		if t == nil {
			return nil
		}
		if isExport(t.header) {
			for field, title := range map[string]string{
				"route": "route", "sequence": "sequence", "id": "stop", "driven_by": "vehicle", "depart": "leave", "event": "event", "place": "place",
			} {
				t.columns[field] = slices.Index(t.header.cells, title)
			}
			return t
		}
		for field, headers := range r.options.Map {
			if slices.Contains([]string{"id", "name", "route", "sequence"}, field) {
				if at := slices.IndexFunc(t.header.cells, func(title string) bool { return headerKey(title) == headerKey(headers[0]) }); at >= 0 {
					t.columns[field] = at
				}
			}
		}
		if t.mapRoutes(); t.hasRoutes() {
			for _, field := range []string{"id", "name"} {
				t.mapBest(field, stopWords)
			}
			t.mapBest("driven_by", routeWords)
			t.mapBest("depart", routeWords)
			return t
		}
	}
	return nil
}

// visitWords tell the header of a table of routes.
var visitWords = func() vocabulary {
	words := maps.Clone(stopWords)
	maps.Copy(words, routeWords)
	return words
}()

func (t *table) hasRoutes() bool { return t.columns.has("route") && t.columns.has("sequence") }

// mapRoutes takes the columns of route and sequence, if the table has both.
func (t *table) mapRoutes() {
	given := maps.Clone(t.columns)
	t.mapBest("route", routeWords)
	t.mapBest("sequence", routeWords)
	if !t.hasRoutes() {
		t.columns = given
	}
}

// mapBest gives a field, unless it has one, the free column whose header names it best.
func (t *table) mapBest(field string, words vocabulary) {
	best := claim{position: -1}
	for i, title := range t.header.cells {
		m, _ := words.lookUp(title)
		if m.field != field || t.columns.uses(i) || len(t.rows.sample(i)) == 0 || field == "sequence" && !t.isSequence(i, m.weak) {
			continue
		}
		if best.position < 0 || m.rank < best.rank {
			best = claim{m, i}
		}
	}
	if best.position >= 0 && !t.columns.has(field) {
		t.columns[field] = best.position
	}
}

func (t *table) isSequence(position int, weak bool) bool {
	cells := t.rows.sample(position)
	isWhole := func(text string) bool { _, err := strconv.Atoi(text); return err == nil }
	return !weak || mostly(cells, isWhole) && !t.isUnique(position) && slices.Contains(cells, "1")
}

// setAsideRoutes takes a file of today's routes out of those that follow the first.
func (r *reading) setAsideRoutes(files []File) (rest []File, routes *File) {
	for i := 1; i < len(files) && len(files[i].Data) <= MaxBytes; i++ {
		trial := &reading{options: r.options}
		if t := trial.routeTable(trial.readSheets(files[i])); t != nil && (!trial.isFleetOrDepots(files[0]) || !trial.readSheets(files[i])[0].hasPlaces()) {
			return slices.Delete(slices.Clone(files), i, i+1), &files[i]
		}
	}
	return files, nil
}

// isFleetOrDepots reports a first file that leaves the stops to a later one, routes and all.
func (r *reading) isFleetOrDepots(file File) bool {
	sheets := r.readSheets(file)
	return len(sheets) == 1 && (sheets[0].namedAs(fleetWords) || sheets[0].hasLoad(capacity) || sheets[0].listsDepots() || isMatrix(sheets[0]))
}

// takeToday gives an instance today's routes: those of a file of their own, or else of its table of stops.
func (r *reading) takeToday(in *routing.Instance, first File, routes *File) {
	if routes != nil {
		defer r.within(baseName(routes.Name))()
		in.Today = r.readRoutes(*routes, in, false)
		return
	}
	t := r.survey.table
	if t == nil {
		return
	}
	// The stops are what was asked for, so a fault in their routes costs only the comparison.
	aside := &reading{options: r.options}
	switch {
	case t.computed != nil:
		in.Today = aside.readRoutes(first, in, true)
	case t.hasRoutes():
		visits := &table{reading: aside, sheet: t.sheet, subject: t.subject, columns: t.columns}
		stopAt := map[int]string{}
		for i, row := range t.rows {
			stopAt[row.line] = in.Stops[i].ID
		}
		in.Today = visits.rounds(in, func(e entry) string { return stopAt[e.line] }, true)
	case t.columns.has("route") || t.columns.has("sequence"):
		r.warn("Today's routes are not read: they need a column for the route and one for the sequence.")
	}
	if faults, ok := errors.AsType[document.Faults](aside.faults.Err()); ok {
		in.Today = nil
		r.warn("Today's routes are not read: %s.", faults[0])
	} else if len(in.Today) > 0 {
		r.warn("Today's routes are read too (%d), and every run will compare its plans with them.", len(in.Today))
	}
}
