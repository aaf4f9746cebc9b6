package export

import (
	"fmt"
	"io"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

func facilityExporter(in *facility.Instance) exporter {
	var globe, routable string
	if !allOnGlobe(in.Places()) {
		globe = "sites and customers with a latitude and a longitude"
	}
	if !in.CanRoute() {
		routable = "one service, with coordinates for every site and customer"
	}
	return exporter{
		writers: map[string]writer{
			"pdf":     {"Site sheets", "Each open site with its customers", "", nil, writeSiteSheets},
			"xlsx":    {"Workbook", "Summary, sites and customers", "", nil, writeSiteBook},
			"csv":     {"Table of customers", "A row each, with its site", "", nil, writeSiteCSV},
			"geojson": {"Map layer", "Sites and customers, for a GIS", globe, nil, writeSiteLayer},
			"routing": {"Routing instance", "The open sites as depots", routable, nil, writeDepots},
		},
		same: func(stored, fresh solver.Layout) bool {
			return slices.EqualFunc(stored.(*facility.Layout).Catchments, fresh.(*facility.Layout).Catchments, func(a, b facility.Catchment) bool {
				return a.Site == b.Site && slices.Equal(a.Customers, b.Customers) && near(a.ServingCost, b.ServingCost) && near(a.Demand, b.Demand)
			}) && len(stored.(*facility.Layout).Open) == len(fresh.(*facility.Layout).Open)
		},
		maps: report.siteMaps, assumptions: report.siteAssumptions,
	}
}

// A siting is a plan of sites, with the places that its ids stand for.
type siting struct {
	Request
	in     *facility.Instance
	layout *facility.Layout
	sites  []openSite
}

// An openSite is numbered from 1.
type openSite struct {
	facility.Catchment
	place           routing.Place
	number, service int
	served          []servedCustomer
}

type servedCustomer struct {
	facility.Customer
	// distance is nil under a table of costs.
	distance *float64
	cost     float64
}

func newSiting(r Request) siting {
	s := siting{Request: r, in: r.Instance.(*facility.Instance), layout: r.plan().Layout.(*facility.Layout)}
	tariff, sites, customers := s.in.Tariff(), s.in.SitePositions(), s.in.CustomerPositions()
	for k, c := range s.layout.Catchments {
		site := openSite{Catchment: c, place: s.in.Sites[sites[c.Site]].Place, number: k + 1, service: s.layout.Service(k)}
		for _, id := range c.Customers {
			distance := tariff.Distance(sites[c.Site], customers[id])
			served := servedCustomer{Customer: s.in.Customers[customers[id]], cost: tariff.Cost(customers[id], distance)}
			if c.Reach != nil {
				served.distance = &distance
			}
			site.served = append(site.served, served)
		}
		s.sites = append(s.sites, site)
	}
	return s
}

func (s siting) onGlobe() bool { return s.in.Sites[0].Lat != nil }

// customerRows has a row for each customer and service, those that are left out last.
func (s siting) customerRows() [][]cell {
	rows := [][]cell{slices.Concat([]cell{"customer", "name"}, axes(s.onGlobe()), []cell{"demand", "service", "site", "site_name", "distance", "cost", "note"})}
	add := func(c facility.Customer, rest ...cell) {
		rows = append(rows, slices.Concat([]cell{c.ID, c.Name}, coordinatesOf(c.Place), []cell{figure{c.Amount(), amount}}, rest))
	}
	for _, site := range s.sites {
		for _, c := range site.served {
			add(c.Customer, site.service, site.Site, site.place.Name, length.of(c.distance), figure{c.cost, money}, nil)
		}
	}
	positions := s.in.CustomerPositions()
	for _, left := range s.plan().Unserved {
		if at, known := positions[left.Stop]; known {
			add(s.in.Customers[at], nil, nil, nil, nil, nil, left.Message)
		}
	}
	return rows
}

func (s siting) siteRows() [][]cell {
	rows := [][]cell{slices.Concat([]cell{"site", "name"}, axes(s.onGlobe()),
		[]cell{"service", "customers", "demand", "opening_cost", "serving_cost", "mean_distance", "farthest"})}
	for _, site := range s.sites {
		reach := []cell{nil, nil}
		if site.Reach != nil {
			reach = []cell{figure{site.Reach.Mean, length}, figure{site.Reach.Farthest, length}}
		}
		rows = append(rows, slices.Concat([]cell{site.Site, site.place.Name}, coordinatesOf(site.place),
			[]cell{site.service, len(site.served), figure{site.Demand, amount}, figure{site.OpeningCost, money}, figure{site.ServingCost, money}}, reach))
	}
	return rows
}

func writeSiteCSV(w io.Writer, r Request) error { return writeRows(w, newSiting(r).customerRows()) }

func writeSiteBook(w io.Writer, r Request) error {
	s, plan := newSiting(r), r.plan()
	summary := [][]cell{
		{heading(r.title()), heading(fmt.Sprint("Plan ", r.Plan))},
		{"Currency", s.in.Currency},
		{"Cost", figure{plan.Cost, money}},
		{"Opening cost", figure{s.layout.OpeningCost, money}},
		{"Serving cost", figure{s.layout.ServingCost, money}},
		{"Open sites", len(s.sites)},
		{"Customers left out", len(plan.Unserved)},
	}
	if plan.LowerBound > 0 {
		summary = append(summary, []cell{"No plan costs less than", figure{plan.LowerBound, money}})
	}
	if days := plan.Simulation; days != nil {
		summary = append(summary, []cell{"Simulated periods", days.Days}, []cell{"Mean cost", figure{days.MeanCost, money}},
			[]cell{"95th percentile of cost", figure{days.P95Cost, money}})
	}
	return writeBook(w, r.title(), summary, tab{"Sites", s.siteRows()}, tab{"Customers", s.customerRows()})
}

// writeSiteLayer writes a point for each open site and each customer, and then each site's lines to its customers.
func writeSiteLayer(w io.Writer, r Request) error {
	s := newSiting(r)
	features := append(pointFeatures("site", s.siteRows()), pointFeatures("customer", s.customerRows())...)
	for _, site := range s.sites {
		if lines := site.spokes(); lines != nil {
			properties := map[string]any{"kind": "catchment", "site": site.Site, "stroke": routeColour(site.number - 1).String()}
			features = append(features, feature{"Feature", geometry{"MultiLineString", lines}, properties})
		}
	}
	return writeFeatures(w, r.title(), features)
}

// spokes are straight lines from the site to its customers.
func (s openSite) spokes() (lines [][]Point) {
	from, _ := pointOf(s.place)
	for _, c := range s.served {
		to, _ := pointOf(c.Place)
		lines = append(lines, []Point{from, to})
	}
	return lines
}

func writeDepots(w io.Writer, r Request) error {
	routes, err := r.Instance.(*facility.Instance).Routing(r.plan().Layout.(*facility.Layout))
	if err != nil {
		return err
	}
	data, err := document.Encode(routes)
	if err != nil {
		return err
	}
	_, err = w.Write(data)
	return err
}
