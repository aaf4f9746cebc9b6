package importer

import (
	"cmp"
	"maps"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
)

const openingCost = "opening_cost"

// siteWords are the headers of tables of sites and of customers: those of a stop's place, and some more.
var siteWords = placeWordsAnd(map[string]string{
	"name": `site? facility? warehouse? candidate? standort? lager?`,
	demand: `annualdemand yearlydemand demandyear deliveriesyear deliveries population inhabitants einwohner`,
	// A weak header is one that a table of vehicles may have too.
	openingCost: `openingcost openingcosts costopen costtoopen openingcostyear sitecost facilitycost eroffnungskosten eroeffnungskosten standortkosten
			coutouverture costeapertura costoapertura openingskosten custoabertura
			fixedcost? fixedcosts? setupcost? annualcost? yearlycost? rent? cost? fixkosten? miete? kosten? coutfixe? loyer? costefijo? costofijo? vastekosten? costofisso? custofixo?`,
})

var siteNames = setOf("site sites candidate candidates candidatesites facility facilities standort standorte")

// isPlainlyOfSites reports opening costs that cannot be those of vehicles or orders.
func (s *sheet) isPlainlyOfSites() bool {
	return slices.ContainsFunc(s.likelyHeader(siteWords).cells, func(title string) bool {
		m, _ := siteWords.lookUp(title)
		return m.field == openingCost && (!m.weak || s.namedAs(siteNames))
	})
}

// readSiteTables reads one of: sites and customers in a table each, or both in one; a table of costs; a table of links.
func (r *reading) readSiteTables(all []*sheet) *facility.Instance {
	sites, customers := r.bindSites(all)
	switch {
	case sites == nil:
		return nil
	case sites != customers:
		return r.readPlaces(r.placeTable(sites, "site", false), r.placeTable(customers, "customer", true))
	case sites.listsLinks() || r.options.Map["from"] != nil:
		return r.readLinks(sites)
	case sites.isCostTable() && len(r.options.Map) == 0:
		return r.readCostTable(sites)
	}
	both := r.placeTable(sites, "place", true)
	return r.readPlaces(both, both)
}

// bindSites finds the two tables, which may be one. It returns nil after a fault.
func (r *reading) bindSites(all []*sheet) (sites, customers *sheet) {
	if r.options.Sheet != "" {
		if customers = r.sheetNamed(all, r.options.Sheet); customers == nil {
			return nil, nil
		}
	}
	first := func(tests ...func(*sheet) bool) *sheet {
		for _, holds := range tests {
			if at := slices.IndexFunc(all, func(s *sheet) bool { return s != sites && s != customers && !s.hidden && holds(s) }); at >= 0 {
				return all[at]
			}
		}
		return nil
	}
	sites = first(func(s *sheet) bool { return s.namedAs(siteNames) }, (*sheet).isPlainlyOfSites, func(s *sheet) bool { return s.namedAs(depotWords) },
		func(s *sheet) bool { return s.hasHeaders(r.options.Map[openingCost]) }, func(s *sheet) bool { return s.columnAmong(siteWords, openingCost) >= 0 })
	if customers == nil {
		customers = first((*sheet).hasPlaces, func(s *sheet) bool { return s.name == "" })
	}
	sites, customers = cmp.Or(sites, customers, all[0]), cmp.Or(customers, sites, all[0])
	if !r.leaveOut(all, `give one of customers, and one of sites that is named "sites" or has an "opening cost" column`, sites, customers) {
		return nil, nil
	}
	return sites, customers
}

// hasHeaders reports whether a sheet has the column that the map option names.
func (s *sheet) hasHeaders(wanted []string) bool {
	return len(wanted) > 0 && slices.ContainsFunc(s.likelyHeader(siteWords).cells, func(title string) bool { return headerKey(title) == headerKey(wanted[0]) })
}

// placeTable maps a table of sites or customers. The main one takes the corrections of rows. It returns nil after a fault.
func (r *reading) placeTable(s *sheet, subject string, main bool) *table {
	defer r.within(s.source)()
	// The map option is for the customers, but for the opening cost and for headers that the sites have too.
	whole := r.options.Map
	defer func() { r.options.Map = whole }()
	r.options.Map = maps.Clone(whole)
	maps.DeleteFunc(r.options.Map, func(field string, headers []string) bool {
		return subject == "customer" && field == openingCost || subject == "site" && field != openingCost && !s.hasHeaders(headers)
	})
	t := r.plainTable(s, subject, siteWords, main)
	if t == nil {
		return nil
	}
	if !main {
		t.swap = r.options.Swap
		for field, headers := range r.options.Map {
			t.columns[field] = t.columnHeaded("map", headers[0])
		}
	}
	t.mapDemand()
	if t.locate(); subject == "place" && !t.hasCoordinates() && !t.hasAddresses() {
		r.warn("A table of costs needs no coordinates. Its columns are the site, its opening cost, and then one for each customer.")
	}
	delete(t.columns, map[string]string{"site": demand, "customer": openingCost}[subject])
	if t.checkPlaces(); t.columns.has("from") || t.columns.has("to") {
		r.faults.AddOption("map", "from and to are for a table of links: leave them out")
	}
	return t
}

// mapDemand takes the one column that names a load, such as "quantity" or "weight".
func (t *table) mapDemand() {
	if t.subject == "site" || t.byHand[demand] != nil {
		return
	}
	for i, title := range t.header.cells {
		if field, _ := parseLoad(title); field != demand || t.columns.uses(i) {
			continue
		}
		if t.columns.has(demand) {
			t.refuseRepeat(i, demand, t.columns[demand])
			return
		}
		t.columns[demand] = i
	}
}

// readPlaces makes an instance of the two tables. Where they are one, a row is a site if it has
// an opening cost, and a customer if it has a demand or the table has no such column.
func (r *reading) readPlaces(sites, customers *table) *facility.Instance {
	usual, together := r.takeCost("opening-cost"), sites == customers
	if sites == nil || customers == nil || len(r.faults) > 0 {
		return nil
	}
	in := &facility.Instance{Format: document.Format, Kind: facility.Kind, Name: stem(customers.file), Travel: &facility.Travel{Metric: customers.metric()}}
	if sites.onGlobe() != customers.onGlobe() {
		r.faults.Add("file", "one table has latitude and longitude, and the other x and y: give both the same kind of coordinates")
		return nil
	}

	leave := r.within(customers.source)
	places := customers.places()
	for i, cells := range customers.rows {
		e := entry{customers, cells}
		switch amount, _ := e.quantity(demand); {
		case !e.columns.has(demand):
			in.Customers = append(in.Customers, facility.Customer{Place: places[i].Place})
		case e.text(demand) != "":
			in.Customers = append(in.Customers, facility.Customer{Place: places[i].Place, Demand: &amount})
		case e.text(openingCost) == "":
			e.refuse(demand, "is no demand: give a number from 0")
		}
	}
	leave()

	defer r.within(sites.source)()
	if usual == nil && !sites.requireColumn(openingCost, "what a site costs to open (the opening-cost option gives one for all)") {
		return nil
	}
	if !together {
		places = sites.places()
	}
	for i, cells := range sites.rows {
		e := entry{sites, cells}
		switch cost, _ := e.quantity(openingCost); {
		case e.text(openingCost) != "":
			in.Sites = append(in.Sites, facility.Site{Place: places[i].Place, OpeningCost: cost})
		case usual != nil:
			in.Sites = append(in.Sites, facility.Site{Place: places[i].Place, OpeningCost: *usual})
		case !together:
			e.refuse(openingCost, "is no cost: give one, or 0 for a site that costs nothing")
		}
	}
	switch {
	case len(r.faults) > 0:
	case len(in.Sites) == 0:
		r.faults.Add("file", "no row has an opening cost, so there is no site: give one to each place that could be opened")
	case len(in.Customers) == 0:
		r.faults.Add("file", "no row has a demand, so there is no customer: give one to each place to be served")
	case sites.onGlobe():
		r.warnOfFarSites(in)
	}
	return in
}

func (r *reading) warnOfFarSites(in *facility.Instance) {
	var far []string
	customers := in.Places()[len(in.Sites):]
	for _, site := range in.Sites {
		if nearestKm(customers, site.Place) > farKm {
			far = append(far, document.Quote(site.ID))
		}
	}
	if far != nil {
		r.warn("Some sites lie over %d km from every customer: %s. Check their coordinates, and that latitude and longitude are not swapped.", farKm, listSome(far, ", "))
	}
}
