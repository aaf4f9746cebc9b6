// Package example has a made-up instance of each kind, and the table that it was read from.
package example

import (
	"cmp"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/arc"
	"github.com/hedgeroute/hedgeroute/solver/facility"
	"github.com/hedgeroute/hedgeroute/solver/inventory"
	"github.com/hedgeroute/hedgeroute/solver/routing"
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
		routing.Kind:   {func() solver.Instance { return Instance() }, customers},
		arc.Kind:       {Gritting, streets},
		facility.Kind:  {depotChoice, sites},
		inventory.Kind: {gasRefills, tanks},
	}[cmp.Or(kind, routing.Kind)]
	return example, ok
}
