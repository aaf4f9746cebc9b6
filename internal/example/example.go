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
	in := fromLeeds(customers, importer.Options{Capacity: []float64{200}, Vehicles: new(10), TravelCV: new(0.15)}).(*routing.Instance)
	territory := in.Territory(routing.Kind)
	label(&territory, "Leeds shops")
	in = territory.Day(in.Stops, in.Variation)
	in.Vehicles[0].FixedCost = 20
	return in
}
