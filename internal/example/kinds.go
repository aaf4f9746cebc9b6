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
	// Template is a CSV table for planners to start from.
	Template string
}

// Of returns a kind's example. With no kind it is routing's.
func Of(kind string) (Example, bool) {
	example, ok := map[string]Example{
		routing.Kind:    {func() solver.Instance { return Instance() }, customers},
		arc.Kind:        {Gritting, streets},
		facility.Kind:   {depotChoice, sites},
		inventory.Kind:  {gasRefills, tanks},
		week.Kind:       {weekOfOrders, orders},
		consistent.Kind: {regularRounds, regulars},
		promise.Kind:    {promisedWindows, promises},
		fallback.Kind:   {fallbackRounds, round},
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
