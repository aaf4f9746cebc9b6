package example

import (
	_ "embed"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/consistent"
	"github.com/hedgeroute/hedgeroute/internal/solver/fallback"
	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/week"
)

// Each of these tables has some of the wholesaler's customers.
var (
	//go:embed orders.csv
	orders string
	//go:embed regulars.csv
	regulars string
	//go:embed promises.csv
	promises string
	//go:embed round.csv
	round string
)

func weekOfOrders() solver.Instance {
	in := fromLeeds(orders, importer.Options{Kind: week.Kind, Capacity: []float64{110}, Vehicles: new(2)}).(*week.Instance)
	label(&in.Territory, "A week of orders in Leeds")
	return in
}

func regularRounds() solver.Instance {
	in := fromLeeds(regulars, importer.Options{
		Kind: consistent.Kind, Capacity: []float64{200}, Vehicles: new(2), Own: map[string]string{"max-spread": "30"},
	}).(*consistent.Instance)
	label(&in.Territory, "Regular customers in Leeds")
	return in
}

func promisedWindows() solver.Instance {
	in := fromLeeds(promises, importer.Options{
		Kind: promise.Kind, Capacity: []float64{100}, Vehicles: new(6), DemandCV: new(0.35), TravelCV: new(0.1),
		Own: map[string]string{"samples": "10"},
	}).(*promise.Instance)
	in.Variation.Demand.DayCV, in.Variation.Travel.DayCV = 0.1, 0.1
	label(&in.Territory, "Promises to shops in Leeds")
	return in
}

func fallbackRounds() solver.Instance {
	in := fromLeeds(round, importer.Options{
		Kind: fallback.Kind, Capacity: []float64{200}, Vehicles: new(2), Own: map[string]string{"alternatives": "3", "deviation": "1"},
	}).(*fallback.Instance)
	label(&in.Territory, "A morning round in Leeds")
	return in
}

func fromLeeds(table string, options importer.Options) solver.Instance {
	options.Depot = &[2]float64{53.7835, -1.5075}
	return read(table, options)
}

func label(t *routing.Territory, name string) {
	t.Name, t.Currency, t.Loads = name+" (made-up example)", "£", []routing.Load{{Name: "crates"}}
	t.Depots[0].Name, t.Depots[0].Window = "Cross Green depot", &routing.Window{7 * 60, 15 * 60}
}
