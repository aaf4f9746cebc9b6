package importer

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// readStreets makes an instance of a table with a row for each stretch of street, and of any table of junctions beside it.
func (r *reading) readStreets(sheets []*sheet) *arc.Instance {
	main, places := r.bindStreets(sheets)
	if main == nil {
		return nil
	}
	if places == nil {
		main.source = ""
	}
	leave := r.within(main.source)
	in, net := r.streetTable(main)
	leave()
	if in != nil && places != nil {
		net.placeFrom(places)
	}
	if len(r.faults) > 0 {
		return nil
	}
	in.Nodes = net.nodes
	leave = r.within(main.source)
	net.measure(in)
	leave()
	r.placeDepot(in)
	if r.options.Capacity == nil {
		r.warn("No capacity is given, so one vehicle can serve every street.")
	}
	return in
}

// bindStreets picks the table of streets, and that of junctions if there is one.
func (r *reading) bindStreets(sheets []*sheet) (streets, junctions *sheet) {
	if wanted := r.options.Sheet; wanted == "" {
		streets = sheets[max(0, slices.IndexFunc(sheets, (*sheet).listsStreets))]
	} else if streets = r.sheetNamed(sheets, wanted); streets == nil {
		return nil, nil
	}
	var unread []string
	for _, s := range sheets {
		switch {
		case s == streets:
		case junctions == nil && !s.hidden && !s.listsStreets() && s.columnOf("lat", "x", "coordinates") >= 0:
			junctions = s
		case s.name == "":
			r.faults = append(r.faults, document.Fault{Source: s.source, Message: "the streets are in " + document.Quote(streets.title()) +
				", and this is no table of junctions with coordinates: put all streets in one table"})
		default:
			unread = append(unread, document.Quote(s.name))
		}
	}
	if unread != nil {
		r.warn("The streets are read from the sheet %s. Sheets not used: %s. The sheet option takes another.", document.Quote(streets.title()), listSome(unread, ", "))
	}
	return streets, junctions
}

// streetTable reads the rows. It returns nil after a fault that leaves none to read.
func (r *reading) streetTable(s *sheet) (*arc.Instance, *network) {
	t := r.plainTable(s, "street", streetWords, true)
	if t == nil {
		return nil, nil
	}
	net := newNetwork(t)
	if net == nil {
		return nil, nil
	}
	t.dropTotals(s, func(r row) bool {
		e := entry{t, r}
		return e.text("to")+e.text("to_lat")+e.text("to_x")+e.text("geometry") != ""
	})
	if len(t.rows) == 0 {
		r.faults.Add("file", "it has a header and no streets: add a row for each")
		return nil, nil
	}
	if unused := slices.DeleteFunc(t.spareColumns(), t.columns.uses); len(unused) > 0 {
		r.warn("Columns not used: %s. To use one, rename it or name it with the map option.", t.quoteColumns(unused))
	}
	t.findLengthUnit("length")
	t.findLengthUnit("cost")

	in := &arc.Instance{Format: document.Format, Kind: arc.Kind, Name: stem(s.file), Streets: make([]arc.Street, len(t.rows))}
	ids := make([]*string, len(t.rows))
	for i, cells := range t.rows {
		in.Streets[i], ids[i] = net.street(entry{t, cells}), &in.Streets[i].ID
	}
	t.nameRows(ids)
	net.warnOfMoves()
	t.warnOfEmptyDemands()
	in.Variation = t.variation()
	return in, net
}

// warnOfEmptyDemands names the rows that say nothing of service, since they may have been cut short.
func (t *table) warnOfEmptyDemands() {
	var lines []string
	for _, cells := range t.rows {
		if e := (entry{t, cells}); t.columns.has(demand) && e.text(demand)+e.text("required") == "" {
			lines = append(lines, strconv.Itoa(e.line))
		}
	}
	if lines != nil {
		t.warn("Rows with no demand: %s. Those streets are not served. Give each a demand, or 0 if it is only driven through.", listSome(lines, ", "))
	}
}

// findLengthUnit takes a column's unit from a header that is only that, or from its first cell.
func (t *table) findLengthUnit(field string) {
	position, has := t.columns[field]
	if !has || t.unitOf(field) != "" {
		return
	}
	_, unit := cell.CutUnit(cmp.Or(append(t.rows.sample(position), "")...))
	for _, unit := range []string{headerKey(t.heading(position)), unit} {
		if kilometresIn(unit) > 0 {
			t.units[field] = unit
		}
	}
}

func (n *network) street(e entry) arc.Street {
	s := arc.Street{ID: e.text("id"), Name: e.text("name")}
	if !e.isWhole() {
		return s
	}
	s.From, s.To, s.Shape = n.ends(e)
	length, _ := e.quantity("length")
	n.lengths = append(n.lengths, length)
	if s.Cost = length; e.columns.has("cost") {
		s.Cost, _ = e.quantity("cost")
	}
	if field := n.costField(); field != "" && e.text(field) == "" {
		e.refuse(field, "gives no %s: every street needs one, even if it is only driven through", field)
	}
	s.Demand, _ = e.quantity(demand)
	if yes, given := e.value("required", parseYes, "does not say whether the street needs service: give yes or no"); given {
		s.Required = new(yes == 1)
	} else if e.columns.has("required") && !e.columns.has(demand) {
		s.Required = new(false) // a column of ticks
	}
	way, _ := e.value("one_way", parseOneWay, "does not say whether the street is one-way: give yes, no, or -1 for one-way from its end to its start")
	if s.OneWay = way != 0; way < 0 {
		s.From, s.To = s.To, s.From
		slices.Reverse(s.Shape)
	}
	return s
}

// costField is empty if costs are to be measured on the map.
func (n *network) costField() string {
	for _, field := range []string{"cost", "length"} {
		if n.columns.has(field) {
			return field
		}
	}
	return ""
}

// measure supplies the costs and the demands that the table has no column for, and the units of both.
func (n *network) measure(in *arc.Instance) {
	field, lengthUnit := n.costField(), ""
	switch placed := n.nodes[0].Lat != nil || n.nodes[0].X != nil; {
	case n.columns.has("length"):
		lengthUnit = n.unitOf("length")
	case placed:
		if n.nodes[0].Lat != nil {
			lengthUnit = "km"
		}
		for i, s := range in.Streets {
			n.lengths[i] = n.lengthOf(s)
		}
	case field == "":
		n.faults.AddRow(n.header.line, "", `no column gives the streets' lengths: head one "length" or "cost", or name it with the map option as length=HEADER`)
		return
	default:
		n.lengths = nil
	}
	if in.Currency = lengthUnit; field == "" {
		n.warn("No column gives lengths, so they are measured from the coordinates.")
		for i := range in.Streets {
			in.Streets[i].Cost = n.lengths[i]
		}
	} else {
		in.Currency = shortUnit(n.unitOf(field))
	}
	if n.columns.has(demand) {
		in.Unit = shortUnit(cmp.Or(n.unitOf(demand), onlyMeasure(headerKey(n.heading(n.columns[demand])))))
		return
	}
	n.demandByLength(in, lengthUnit)
}

// demandByLength gives each street that needs service a demand in proportion to its length, or else to its cost.
func (n *network) demandByLength(in *arc.Instance, lengthUnit string) {
	rate, given := n.ownAmount("demand-per-km", "what a kilometre of street takes")
	switch {
	case given && kilometresIn(lengthUnit) == 0:
		n.faults.AddOption("demand-per-km", `the streets' lengths have no unit: head their column "length (m)" or "length (km)"`)
	case given:
		rate *= kilometresIn(lengthUnit)
	case n.lengths == nil:
		rate, in.Unit = 1, in.Currency
		n.warn("No column gives demands, so a street's demand is its cost.")
	default:
		rate, in.Unit = 1, shortUnit(lengthUnit)
		n.warn("No column gives demands, so a street's demand is its length, and the capacity is the length that a vehicle can serve.")
	}
	for i := range in.Streets {
		s, size := &in.Streets[i], in.Streets[i].Cost
		if n.lengths != nil {
			size = n.lengths[i]
		}
		if s.Required = cmp.Or(s.Required, new(true)); *s.Required {
			s.Demand = math.Round(1e6*rate*size) / 1e6
		}
	}
}

func onlyMeasure(word string) string {
	if measures[word] == "" {
		return ""
	}
	return word
}

// shortUnit leaves out a remark in a header's brackets that is too long to be a unit.
func shortUnit(unit string) string {
	var faults document.Faults
	if faults.Label("", unit, ""); len(faults) > 0 {
		return ""
	}
	return unit
}
