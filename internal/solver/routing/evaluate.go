package routing

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// Evaluate checks and simulates given plans, each at its own level. It leaves the given pool as it is.
func (in *Instance) Evaluate(ctx context.Context, given *solver.Pool, options solver.Options) (*solver.Pool, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	if err := options.Validate(); err != nil {
		return nil, err
	}
	if options.Rank != "" && len(in.scenarios()) == 0 {
		return nil, document.Refuse("rank", noScenarios)
	}
	e := newEvaluator(in)
	if err := e.checkPool(given); err != nil {
		return nil, err
	}

	pool := &solver.Pool{Format: document.Format, Kind: Kind, Recommended: given.Recommended}
	if e.in.hasProtection() {
		pool.Levels = crossTableLevels(given)
	}
	for _, draft := range given.Plans {
		routes := slices.DeleteFunc(slices.Clone(draft.Layout.(*Layout).Routes), func(r Route) bool { return len(r.Stops) == 0 })
		in.chooseDepartures(routes, draft.Level)
		plan := e.plan(routes, draft.Level)
		plan.Label = draft.Label
		if e.in.hasProtection() {
			plan.Objectives = e.objectives(routes, pool.Levels)
		}
		pool.Plans = append(pool.Plans, plan)
	}
	e.simulate(ctx, pool.Plans, options.Days, options.Seed, options.Threads)
	e.rank(pool, options.Rank)
	if today := slices.IndexFunc(pool.Plans, func(p solver.Plan) bool { return p.Label == solver.TodaysRoutes }); today >= 0 {
		pool.Gain = solver.Gain(pool, today)
	}
	return pool, nil
}

// crossTableLevels are the pool's own, or else its plans' levels with 0 and 1.
func crossTableLevels(pool *solver.Pool) []float64 {
	if len(pool.Levels) > 0 {
		return slices.Clone(pool.Levels)
	}
	levels := []float64{0, 1}
	for _, plan := range pool.Plans {
		levels = append(levels, plan.Level)
	}
	slices.Sort(levels)
	return slices.Compact(levels)
}

// checkPool reports what keeps a pool from being evaluated at all.
func (e *evaluator) checkPool(pool *solver.Pool) error {
	if err := pool.Check(Kind); err != nil {
		return err
	}
	var faults document.Faults
	for i, plan := range pool.Plans {
		layout, _ := plan.Layout.(*Layout)
		if layout == nil || layout.Routes == nil {
			faults.Add(fmt.Sprintf("plans[%d].routes", i), "it is missing: list the plan's routes, each with its vehicle and stops")
			continue
		}
		for j, route := range layout.Routes {
			e.checkRoute(route, fmt.Sprintf("plans[%d].routes[%d]", i, j), &faults)
		}
	}
	return faults.Err()
}

func (e *evaluator) checkRoute(route Route, field string, faults *document.Faults) {
	const latestDepart = 1e12 // far beyond any plan, and small enough to keep sums finite
	if len(route.Stops) == 0 {
		return
	}
	if e.dutyOf[route.Vehicle] == nil {
		faults.Add(field+".vehicle", "the instance has no vehicle type %q: give one of its ids, such as %q", route.Vehicle, e.duties[0].ID)
	}
	if route.Depart != nil && !(math.Abs(*route.Depart) <= latestDepart) {
		faults.Add(field+".depart", "%g is out of range: give minutes from midnight, or leave it out", *route.Depart)
	}
	for k, id := range route.Stops {
		if _, known := e.places[id]; !known {
			faults.Add(fmt.Sprintf("%s.stops[%d]", field, k), "the instance has no stop or depot %q: correct the id, or remove it", id)
		}
	}
}
