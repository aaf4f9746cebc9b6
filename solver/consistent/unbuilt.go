package consistent

import (
	"context"
	"errors"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

func (in *Instance) Describe() solver.Description {
	return solver.Description{Kind: Kind, Name: in.Name}
}
func (in *Instance) Validate() error                      { return in.AsRouting().Validate() }
func (in *Instance) Check(solver.Options) error           { return nil }
func (in *Instance) Frames(solver.Layout) []routing.Frame { return nil }
func (l *Layout) Measures() []solver.Measure              { return nil }
func (in *Instance) Solve(context.Context, solver.Options) (*solver.Pool, error) {
	return nil, errors.ErrUnsupported
}
func (in *Instance) Evaluate(context.Context, *solver.Pool, solver.Options) (*solver.Pool, error) {
	return nil, errors.ErrUnsupported
}
