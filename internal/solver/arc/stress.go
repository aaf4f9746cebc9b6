package arc

import (
	"context"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// UnderStress simulates an evaluated pool on its own days, made harder.
func (in *Instance) UnderStress(ctx context.Context, given *solver.Pool, stress solver.Stress, options solver.Options) (*solver.Pool, error) {
	if err := stress.Validate(); err != nil {
		return nil, err
	}
	switch {
	case options.Days == 0:
		return nil, document.Refuse("days", "stress shows on simulated days: give 1000 or more")
	case stress.Traffic > 0:
		return nil, document.Refuse("stress.traffic", "streets have a cost and no time: stress demand or its variation")
	case stress.Variation > 0 && !in.varies():
		return nil, document.Refuse("stress.variation", "nothing varies in this instance: first say how much demand varies")
	}
	// The plans are made afresh, since a simulation writes on their routes.
	fresh, err := in.evaluateUnder(ctx, given, options, stress)
	if err != nil {
		return nil, err
	}
	stressed := *given
	stressed.Plans, stressed.Notes = fresh.Plans, nil
	pool.RecommendSound(&stressed, options.Reliability)
	return &stressed, ctx.Err()
}
