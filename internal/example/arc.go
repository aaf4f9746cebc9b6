package example

import (
	_ "embed"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
)

// streets are those of a town that does not exist. It is put on an empty moor, so that no real street lies under it on a map.
//
//go:embed streets.csv
var streets string

// Gritting returns the town with its gritters, whose use of salt varies from night to night.
func Gritting() solver.Instance {
	in := read(streets, importer.Options{Capacity: []float64{600}, DemandCV: new(0.35)}).(*arc.Instance)
	in.Name = "Gritting in Harrowmere (made-up example)"
	return in
}
