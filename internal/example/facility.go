package example

import (
	_ "embed"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
)

// sites has a made-up wholesaler's shops with their deliveries a year, and the depots that it could rent by the year.
//
//go:embed sites.csv
var sites string

func depotChoice() solver.Instance {
	options := importer.Options{DemandCV: new(0.35), Own: map[string]string{"distance-cost": "1.6", "currency": "£"}}
	in := read(sites, options).(*facility.Instance)
	in.Name = "Midlands depots (made-up example)"
	return in
}
