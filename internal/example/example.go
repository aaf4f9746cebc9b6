package example

import (
	_ "embed"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// customers are a day of deliveries to 150 shops in Leeds. None of the shops exists.
//
//go:embed customers.csv
var customers string

// Instance returns the shops with their depot, vans and traffic. The caller may change it.
func Instance() *routing.Instance {
	in := read(customers, importer.Options{
		Depot:    &[2]float64{53.7835, -1.5075},
		Capacity: []float64{200},
		Vehicles: new(10),
		TravelCV: new(0.15),
	}).(*routing.Instance)
	in.Name = "Leeds shops (made-up example)"
	in.Currency = "£"
	in.Loads = []routing.Load{{Name: "crates"}}
	in.Depots[0].Name = "Cross Green depot"
	in.Depots[0].Window = &routing.Window{7 * 60, 15 * 60}
	in.Vehicles[0].FixedCost = 20
	return in
}
