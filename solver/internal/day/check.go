package day

import (
	"context"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// Select returns a day with copies of the stops at some positions, which may repeat. The caller may change those.
func Select(all *routing.Instance, positions []int) *routing.Instance {
	stops := make([]routing.Stop, len(positions))
	for i, position := range positions {
		stops[i] = all.Stops[position]
	}
	day, _ := all.WithStops(stops)
	day.Travel.Roads = nil
	return day
}

// Check has routing's evaluator work out a day's routes, with no simulation. The day may have no stops.
// Its faults are those of a pool with one plan.
func Check(day *routing.Instance, routes []routing.Route) (solver.Plan, []routing.Route, error) {
	plan := solver.Plan{Layout: &routing.Layout{Routes: append([]routing.Route{}, routes...)}}
	if len(day.Stops) > 0 || len(routes) > 0 {
		checked, err := day.Evaluate(context.Background(), &solver.Pool{Plans: []solver.Plan{plan}}, solver.Options{})
		if err != nil {
			return plan, nil, err
		}
		plan = checked.Plans[0]
	}
	return plan, append([]routing.Route{}, plan.Layout.(*routing.Layout).Routes...), nil
}
