// Package example has a made-up instance of each kind, and the table that it was read from.
package example

import (
	"cmp"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/solver/consistent"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/solver/fallback"
	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/week"
)

// An Example is one kind's.
type Example struct {
	// Instance returns a copy that the caller may change.
	Instance func() solver.Instance
	// Template is a CSV table for planners to start from, and File its name.
	Template, File string
}

// Of returns a kind's example. With no kind it is routing's.
func Of(kind string) (Example, bool) {
	example, ok := map[string]Example{
		routing.Kind:    {func() solver.Instance { return Instance() }, customers, "customers.csv"},
		arc.Kind:        {Gritting, streets, "streets.csv"},
		facility.Kind:   {depotChoice, sites, "sites.csv"},
		inventory.Kind:  {gasRefills, tanks, "tanks.csv"},
		week.Kind:       {weekOfOrders, orders, "orders.csv"},
		consistent.Kind: {regularRounds, regulars, "regulars.csv"},
		promise.Kind:    {promisedWindows, promises, "promises.csv"},
		fallback.Kind:   {fallbackRounds, round, "round.csv"},
	}[cmp.Or(kind, routing.Kind)]
	return example, ok
}

func read(table string, options importer.Options) solver.Instance {
	result, err := importer.Import([]importer.File{{Data: []byte(table)}}, options)
	if err != nil {
		panic("the embedded example is broken: " + err.Error())
	}
	return result.Instance
}
