package importer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A binder is the sheets of all the files, sorted by what they hold.
type binder struct {
	stops, vehicles, depots *sheet
	matrices                []*sheet
	// others could be taken for the stops.
	others []*sheet
}

// namedAs reports whether a sheet's name is just one of some words. "Depot North" may well list that depot's stops.
func (s *sheet) namedAs(words map[string]bool) bool {
	return words[strings.TrimRight(headerKey(cmp.Or(s.name, stem(s.file))), "0123456789")]
}

// likelyHeader returns the row that findHeader would take, without changing the sheet.
func (s *sheet) likelyHeader(words vocabulary) row {
	if at := headerAt(s.rows, words.knows); at >= 0 {
		return s.rows[at]
	}
	return row{}
}

func (s *sheet) hasLoad(field string) bool {
	return slices.ContainsFunc(s.likelyHeader(stopWords).cells, func(title string) bool { its, _ := parseLoad(title); return its == field })
}

func (s *sheet) columnOf(fields ...string) int {
	return slices.IndexFunc(s.likelyHeader(stopWords).cells, func(title string) bool {
		m, _ := stopWords.lookUp(title)
		return slices.Contains(fields, m.field)
	})
}

func (s *sheet) listsDepots() bool {
	if first := s.likelyHeader(stopWords).cell(0); s.namedAs(depotWords) || depotWords[strings.TrimSuffix(headerKey(first), "id")] && !s.hasLoad(demand) {
		return true
	}
	kind := s.columnOf("kind")
	return kind >= 0 && suits("kind", s.rows.sample(kind)) && !s.hasLoad(demand)
}

func (s *sheet) hasPlaces() bool {
	return s.columnOf("lat", "x", "coordinates", "street", "postcode", "city") >= 0
}

// bind sorts the sheets. The stops are on the sheet that the options name, or else on the first that has places.
func (r *reading) bind(sheets []*sheet) (b binder) {
	if wanted := r.options.Sheet; wanted != "" {
		b.stops = r.sheetNamed(sheets, wanted)
	}
	for _, s := range sheets {
		switch {
		case s == b.stops:
		case len(sheets) == 1, s.hidden:
			b.others = append(b.others, s)
		case isMatrix(s):
			b.matrices = append(b.matrices, s)
		case b.vehicles == nil && (s.namedAs(fleetWords) || s.hasLoad(capacity) && !s.namedAs(depotWords) && s.columnOf("service", "street") < 0):
			b.vehicles = s
		case b.depots == nil && s.listsDepots():
			b.depots = s
		default:
			b.others = append(b.others, s)
		}
	}
	if b.stops == nil && len(b.others) == 0 {
		b.stops, b.depots = b.depots, nil // they are listed together
	}
	if b.stops == nil && len(b.others) > 0 {
		first := max(0, slices.IndexFunc(b.others, func(s *sheet) bool { return !s.hidden && s.hasPlaces() }))
		b.stops = b.others[first]
		b.others = slices.Delete(b.others, first, first+1)
	}
	if b.stops == nil {
		r.faults.Add("file", "no table lists the stops: add one, with a row for each")
		return b
	}
	r.reportOthers(b)
	return b
}

func (r *reading) sheetNamed(sheets []*sheet, wanted string) *sheet {
	var names []string
	for _, s := range sheets {
		if strings.EqualFold(strings.TrimSpace(s.title()), wanted) {
			return s
		}
		if s.name != "" {
			names = append(names, document.Quote(s.name))
		}
	}
	if names == nil {
		r.faults.AddOption("sheet", "the file is no workbook: leave this out")
	} else {
		r.faults.AddOption("sheet", "no sheet with rows is named %s: give one of %s", document.Quote(wanted), listSome(names, ", "))
	}
	return nil
}

// reportOthers names the sheets that are not read. A whole file that is not read is a fault.
func (r *reading) reportOthers(b binder) {
	var unread []string
	for _, s := range b.others {
		if s.name == "" {
			r.faults = append(r.faults, document.Fault{Source: s.source, Message: "the stops are in " + document.Quote(b.stops.title()) +
				`, and this is no table of vehicles or depots and no matrix: put all stops in one table, or name this one "vehicles" or "depots"`})
		} else {
			unread = append(unread, document.Quote(s.name))
		}
	}
	if unread != nil {
		r.warn("The stops are read from the sheet %s. Sheets not used: %s. %s", document.Quote(b.stops.title()), listSome(unread, ", "),
			r.either("The sheet option takes another.", "Choose another under “How the file is read”."))
	}
}

// readTables makes an instance of a table of stops, and of any tables of vehicles, depots and travel beside it.
func (r *reading) readTables(sheets []*sheet) *routing.Instance {
	if r.layer.kind == "" {
		r.layer.words = stopWords
	}
	known := len(r.faults)
	b := r.bind(joinExport(sheets))
	if b.stops == nil {
		return nil
	}
	if b.vehicles == nil && b.depots == nil && b.matrices == nil && len(r.faults) == known {
		b.stops.source = ""
	}
	t := r.stopTable(b)
	if t == nil {
		return nil
	}
	depots, vehicles := r.depotTable(b.depots, t), r.vehicleTable(b.vehicles, t)
	r.setClock(t, slices.DeleteFunc([]*table{depots, vehicles}, func(t *table) bool { return t == nil })...)

	in := &routing.Instance{Format: document.Format, Kind: routing.Kind, Travel: routing.Travel{Metric: t.metric()}, Loads: t.namedLoads()}
	in.Name = stem(b.stops.file)
	yard := &yard{reading: r, stops: t}
	yard.readDepots(t, t.takeDepotRows())
	if depots != nil {
		yard.readDepots(depots, depots.rows)
	}
	yard.readVehicles(vehicles)
	yard.applyDepotOption(b.matrices != nil)

	leave := r.within(t.source)
	in.Columns = t.carryColumns()
	in.Stops, in.Variation = t.stops(), t.variation()
	taken := t.nameStops(in.Stops)
	t.warnOfGarbledNames()
	if t.onGlobe() {
		t.warnOfStrays(yard.depots, in.Stops)
		t.warnOfSmallHours(in.Stops)
	}
	leave()
	r.survey.stops, r.survey.depots = in.Stops, yard.depots

	matrices := r.readMatrices(b.matrices)
	if len(r.faults) > 0 {
		return nil
	}
	in.Depots, in.Vehicles = yard.finish(taken, matrices)
	if r.applyMatrices(in, matrices); len(r.faults) > 0 {
		return nil
	}
	if t.onGlobe() {
		openDepots(in)
	}
	if len(t.loads) > 0 && r.options.Capacity == nil && in.Vehicles[0].Capacity == nil {
		r.warn("No capacity is given, so a vehicle carries any amount.")
	}
	return in
}

// stopTable maps the table of stops. It returns nil after a fault that leaves nothing to read.
func (r *reading) stopTable(b binder) *table {
	defer r.within(b.stops.source)()
	t := r.newTable(b.stops, "stop", r.layer.words)
	if t == nil {
		return nil
	}
	t.unplaced = b.matrices != nil
	t.correct()
	r.survey = survey{table: t, rows: t.rows, binder: b}
	t.skipRows()
	t.mapPlaces()
	switch {
	case len(t.rows) == 0:
		r.faults.Add("file", "it has a header and no stops: add a row for each stop")
	case t.swap && !t.onGlobe():
		r.faults.AddOption("swap", "the table has x and y, and no latitude: leave this out")
	}
	return t
}
