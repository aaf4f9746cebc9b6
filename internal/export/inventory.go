package export

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

func inventoryExporter(in *inventory.Instance) exporter {
	globe := ""
	if !allOnGlobe(in.Places()) {
		globe = "tours between places with a latitude and a longitude"
	}
	return exporter{
		writers: map[string]writer{
			"pdf":     {"Driver sheets", "A page per tour, with its map", "", []string{"route", "date"}, writeRefillSheets},
			"xlsx":    {"Workbook", "Delivery calendar, stock and visits", "", []string{"date"}, writeRefillBook},
			"csv":     {"Table of deliveries", "A row each, with the stock", "", []string{"route", "date"}, writeRefillCSV},
			"geojson": {"Map layer", "Tours and clients, for a GIS", globe, []string{"route"}, writeRefillLayer},
		},
		same: func(stored, fresh solver.Layout) bool {
			a, b := stored.(*inventory.Layout), fresh.(*inventory.Layout)
			return slices.EqualFunc(a.Stocks, b.Stocks, sameStock) && slices.EqualFunc(a.SupplierStock, b.SupplierStock, near) &&
				slices.EqualFunc(a.Periods, b.Periods, func(a, b inventory.Period) bool { return slices.EqualFunc(a.Routes, b.Routes, sameRefill) })
		},
		maps: report.refillMaps, assumptions: report.refillAssumptions,
	}.withTrips(globe, func(r Request) itinerary { return newRefills(r).itinerary })
}

func sameStock(a, b inventory.Stock) bool {
	return a.Client == b.Client && slices.EqualFunc(a.Levels, b.Levels, near) && slices.EqualFunc(a.Delivered, b.Delivered, near) && slices.EqualFunc(a.Short, b.Short, near)
}

func sameRefill(a, b inventory.Route) bool {
	return near(a.Load, b.Load) && near(a.Distance, b.Distance) && near(a.Duration, b.Duration)
}

// refills are the tours of an inventory plan that a request asks for.
type refills struct {
	itinerary
	in     *inventory.Instance
	layout *inventory.Layout
	tours  []refillTour
	// dry is empty if one route is asked for.
	dry []dryClient
}

// A refillTour has its period, from 0, and its vehicle, from 1.
type refillTour struct {
	inventory.Route
	trip
	period, vehicle int
	drops           []drop
}

// A drop is one delivery.
type drop struct {
	inventory.Client
	// before is the client's stock on arrival, and onBoard what the vehicle leaves with.
	quantity, before, onBoard float64
}

// A dryClient lacks something in some period.
type dryClient struct {
	inventory.Client
	why string
}

// newRefills takes a request for an inventory plan that is up to date.
func newRefills(r Request) refills {
	in := r.Instance.(*inventory.Instance)
	places, clients := in.Places(), in.ClientPositions()
	s := refills{itinerary: itinerary{Request: r, globe: allOnGlobe(places), backdrop: places[1:]}, in: in, layout: r.plan().Layout.(*inventory.Layout)}
	number := 0
	for period, day := range s.layout.Periods {
		for k, route := range day.Routes {
			if number++; r.asksFor(number) {
				t := s.newTour(refillTour{Route: route, trip: trip{number: number}, period: period, vehicle: k + 1}, clients)
				s.tours, s.trips = append(s.tours, t), append(s.trips, t.trip)
			}
		}
	}
	for _, left := range r.plan().Unserved {
		if i, known := clients[left.Stop]; known && r.Route == 0 {
			s.dry = append(s.dry, dryClient{in.Clients[i], left.Message})
		}
	}
	return s
}

// newTour fills in a tour's drops and its trip.
func (s refills) newTour(t refillTour, clients map[string]int) refillTour {
	supplier, onBoard := s.in.Supplier.Place, t.Load
	t.calls = []call{{place: supplier, kind: departure, errand: "load " + s.quantity(t.Load)}}
	for k, id := range t.Stops {
		i, quantity := clients[id], t.Quantities[k]
		onBoard -= quantity
		t.drops = append(t.drops, drop{s.in.Clients[i], quantity, s.layout.Stocks[i].Levels[t.period], max(0, onBoard)})
		t.calls = append(t.calls, call{place: s.in.Clients[i].Place, kind: delivery, sequence: k + 1, errand: "deliver " + s.quantity(quantity)})
	}
	t.calls = append(t.calls, call{place: supplier, kind: comeBack})
	t.name, t.aside = routeName(t.number), fmt.Sprint("Period ", t.period+1)
	if s.in.Vehicles.Size() > 1 {
		t.aside += fmt.Sprint(", vehicle ", t.vehicle)
	}
	t.gist = list([]string{t.aside, words.Count(len(t.Stops), "client"), s.quantity(t.Load), s.distance(t.Distance)})
	return t
}

// quantity is handed over by a driver, so it is not rounded.
func (s refills) quantity(x float64) string { return strings.TrimSpace(number(x, 3) + " " + s.in.Unit) }

// periodNames head a column for each period.
func (s refills) periodNames() (names []cell) {
	for period := range s.in.Periods {
		names = append(names, cmp.Or(s.dateAfter(period), fmt.Sprint("period ", period+1)))
	}
	return names
}
