package solver

import (
	"context"
	"slices"
)

// The labels that Hedgeroute itself gives to plans.
const (
	Edited        = "Edited"
	TodaysRoutes  = "Today's routes"
	FewestChanges = "Fewest changes"
)

// Extend returns the pool with one more plan at its end, which it checks and takes through the
// pool's own simulated days. The options are those that made the pool. The plan needs only its
// Layout and Label. The other plans keep their places and figures, and the pool its recommendation.
func Extend(ctx context.Context, instance Instance, pool *Pool, plan Plan, options Options) (*Pool, error) {
	days := 0
	if simulation := pool.Plans[0].Simulation; simulation != nil {
		days = simulation.Days // fewer than the options ask for, if the run was cut short
	}
	// Alone first, so that a fault in the plan is named as plans[0] and is found at once.
	alone, err := instance.Evaluate(ctx, &Pool{Plans: []Plan{plan}}, Options{})
	if err != nil {
		return nil, err
	}
	extended := *pool
	extended.Plans = slices.Concat(pool.Plans, alone.Plans)
	// All go through the days again, since the new plan may widen the histograms' common bins.
	again, err := instance.Evaluate(ctx, &extended, Options{Days: days, Seed: options.Seed, Threads: options.Threads})
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	last := len(pool.Plans)
	for i, same := range again.Plans[:last] {
		extended.Plans[i].Simulation, extended.Plans[i].ScenarioCosts = same.Simulation, same.ScenarioCosts
	}
	extended.Plans[last] = again.Plans[last]
	if plan.Label == TodaysRoutes {
		extended.Gain = Gain(&extended, last)
	}
	return &extended, nil
}
