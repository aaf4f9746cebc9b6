package routing

import (
	"context"
	"errors"

	"github.com/hedgeroute/hedgeroute/solver"
)

// Check reports options that the instance cannot honour.
func (in *Instance) Check(options solver.Options) error { return options.Validate() }

// Solve searches for a pool of plans.
func (in *Instance) Solve(context.Context, solver.Options) (*solver.Pool, error) {
	return nil, errors.ErrUnsupported
}

func (in *Instance) defaultSeconds() float64 { return 10 }

// chooseDepartures sets Depart on each route that has none.
func (in *Instance) chooseDepartures(routes []Route, _ float64) {
	for i := range routes {
		if routes[i].Depart == nil {
			routes[i].Depart = new(float64)
		}
	}
}
