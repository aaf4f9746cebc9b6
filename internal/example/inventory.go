package example

import (
	_ "embed"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
)

// tanks has a made-up gas supplier's yard, and the farms, works and hotels whose tanks it keeps filled.
//
//go:embed tanks.csv
var tanks string

func gasRefills() solver.Instance {
	in := read(tanks, importer.Options{
		Capacity: []float64{12000}, Vehicles: new(2), TravelCV: new(0.25),
		Own: map[string]string{"time-limit": "150", "late-penalty": "150", "distance-cost": "1.4", "currency": "£"},
	}).(*inventory.Instance)
	in.Name = "Herefordshire gas tanks (made-up example)"
	in.Travel.Speed = 45 // on country roads
	return in
}
