package routing

import (
	"context"
	"errors"

	"github.com/hedgeroute/hedgeroute/solver"
)

// Evaluate checks and simulates given plans.
func (in *Instance) Evaluate(context.Context, *solver.Pool, solver.Options) (*solver.Pool, error) {
	return nil, errors.ErrUnsupported
}
