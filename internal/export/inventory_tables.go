package export

import (
	"fmt"
	"io"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
)

// visitRows has a row for each delivery, and then one for each client who goes short.
func (s refills) visitRows() [][]cell {
	rows := [][]cell{slices.Concat([]cell{"period", "date", "route", "vehicle", "sequence", "stop", "place", "name"}, axes(s.globe),
		[]cell{"quantity", "stock_before", "stock_after", "tank_size", "load", "late_risk", "note"})}
	for _, t := range s.tours {
		for k, d := range t.drops {
			rows = append(rows, slices.Concat([]cell{t.period + 1, s.dateAfter(t.period), t.number, t.vehicle, k + 1, d.ID, nil, d.Name}, coordinatesOf(d.Place),
				amounts(d.quantity, d.before, d.before+d.quantity, d.TankSize, d.onBoard), []cell{s.lateRisk(t), nil}))
		}
	}
	// As for stops, only a delivery has its id under "stop".
	for _, c := range s.dry {
		rows = append(rows, slices.Concat(make([]cell, 6), []cell{c.ID, c.Name}, coordinatesOf(c.Place), make([]cell, 6), []cell{c.why}))
	}
	return rows
}

func (s refills) lateRisk(t refillTour) cell {
	return onlyIf(s.in.TimeLimit != nil, figure{t.LateChance, share})
}

func amounts(values ...float64) (cells []cell) {
	for _, value := range values {
		cells = append(cells, figure{value, amount})
	}
	return cells
}

// calendarRows say what each client gets in each period, with the totals last.
func (s refills) calendarRows() [][]cell {
	rows := [][]cell{slices.Concat([]cell{"client", "name"}, s.periodNames(), []cell{"total"})}
	add := func(id, name string, delivered []float64) {
		row := []cell{id, name}
		for _, quantity := range delivered {
			row = append(row, onlyIf(quantity > 0, figure{quantity, amount}))
		}
		rows = append(rows, append(row, figure{total(delivered), amount}))
	}
	all := make([]float64, s.in.Periods)
	for i, c := range s.in.Clients {
		add(c.ID, c.Name, s.layout.Stocks[i].Delivered)
		all = addLoads(all, s.layout.Stocks[i].Delivered)
	}
	add("", "All clients", all)
	return rows
}

func total(values []float64) (sum float64) {
	for _, value := range values {
		sum += value
	}
	return sum
}

// stockRows say what is held at the end of each period: by the supplier, if it can run out, and by each client.
func (s refills) stockRows() [][]cell {
	rows := [][]cell{slices.Concat([]cell{"place", "name", "reserve", "tank_size", "opening"}, s.periodNames(), []cell{"short"})}
	if levels := s.layout.SupplierStock; levels != nil {
		rows = append(rows, append([]cell{s.in.Supplier.ID, s.in.Supplier.Name, nil, nil}, amounts(levels...)...))
	}
	for i, c := range s.in.Clients {
		stock := s.layout.Stocks[i]
		rows = append(rows, slices.Concat([]cell{c.ID, c.Name}, amounts(c.Reserve, c.TankSize), amounts(stock.Levels...), []cell{shortOf(stock)}))
	}
	return rows
}

func shortOf(stock inventory.Stock) cell {
	return onlyIf(stock.Short != nil, figure{total(stock.Short), amount})
}

// summary has the plan's totals, any rules that it breaks, and under them a row for each tour.
func (s refills) summary() [][]cell {
	plan, driving := s.plan(), "Driving"
	cost := func(label string) string { return withUnit(label, s.in.Currency) }
	distance := "Distance"
	if s.globe {
		distance, driving = "Distance (km)", "Driving (min)"
	}
	tours := headed([][]cell{{"Route", "Period", "Vehicle", "Clients", withUnit("Load", s.in.Unit), distance, driving, cost("Cost"), "Late"}})
	for _, t := range s.tours {
		tours = append(tours, []cell{
			t.name, t.period + 1, t.vehicle, len(t.Stops), figure{t.Load, amount}, figure{t.Distance, length}, figure{t.Duration, minutes}, figure{t.Cost, money}, s.lateRisk(t),
		})
	}
	rows := [][]cell{
		{heading(s.title()), heading(fmt.Sprint("Plan ", s.Plan))},
		{cost("Cost on paper"), figure{plan.Cost, money}},
		{cost("Travel"), figure{s.layout.TravelCost, money}},
		{cost("Holding"), figure{s.layout.HoldingCost, money}},
		{"Routes", len(s.tours)},
		{"Clients who go short", len(s.dry)},
		{"Rules broken", len(plan.Violations)},
	}
	for _, v := range plan.Violations {
		rows = append(rows, []cell{v.Message})
	}
	return slices.Concat(rows, s.simulationRows(s.in.Currency), [][]cell{nil}, tours)
}

func writeRefillCSV(w io.Writer, r Request) error { return writeRows(w, newRefills(r).visitRows()) }

func writeRefillBook(w io.Writer, r Request) error {
	s := newRefills(r)
	return writeBook(w, r.title(), s.summary(), tab{"Calendar", s.calendarRows()}, tab{"Stock", s.stockRows()}, tab{"Visits", s.visitRows()})
}

// writeRefillLayer writes a line for each tour, and then points for the supplier, the clients and the deliveries.
func writeRefillLayer(w io.Writer, r Request) error {
	s := newRefills(r)
	var features []feature
	for _, t := range s.tours {
		properties := map[string]any{
			"kind": "route", "period": t.period + 1, "vehicle": t.vehicle, "stops": len(t.Stops), "load": round(t.Load, decimals[amount]),
			"distance": round(t.Distance, decimals[length]), "minutes": round(t.Duration, decimals[minutes]), "cost": round(t.Cost, decimals[money]),
		}
		if risk := s.lateRisk(t); risk != nil {
			properties["late_risk"] = property(risk)
		}
		features = append(features, s.lineFeature(t.trip, properties))
	}
	supplier := [][]cell{{"place", "name", "lat", "lon"}, append([]cell{s.in.Supplier.ID, s.in.Supplier.Name}, coordinatesOf(s.in.Supplier.Place)...)}
	clients := [][]cell{{"place", "name", "lat", "lon", "tank_size", "opening", "delivered", "closing", "short"}}
	for i, c := range s.in.Clients {
		if stock := s.layout.Stocks[i]; r.Route == 0 {
			clients = append(clients, slices.Concat([]cell{c.ID, c.Name}, coordinatesOf(c.Place),
				amounts(c.TankSize, c.Stock, total(stock.Delivered), stock.Levels[s.in.Periods]), []cell{shortOf(stock)}))
		}
	}
	visits := s.visitRows()
	return writeFeatures(w, r.title(), slices.Concat(features,
		pointFeatures("supplier", supplier), pointFeatures("client", clients), pointFeatures("delivery", visits[:len(visits)-len(s.dry)])))
}
