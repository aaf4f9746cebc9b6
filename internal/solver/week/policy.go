package week

import (
	"context"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// orderEffort is the iterations for each order in a morning's planning.
const orderEffort = 30

// A policy chooses today's orders among the pending ones, and may have tours for them. Those on their last day go in any case.
type policy struct {
	name   string
	choose func(ctx context.Context, morning *problem) (today []int, tours []search.Tour)
}

var policies = []policy{
	{"Robust", robust},
	{"Deterministic", deterministic},
	{"Earliest day", earliest},
	{"Latest day", func(context.Context, *problem) ([]int, []search.Tour) { return nil, nil }},
}

func robust(ctx context.Context, morning *problem) ([]int, []search.Tour) {
	plan := draft{Plan: morning.route(ctx)}
	if len(morning.potential) > 0 && len(morning.orders) > 0 {
		if planner := newPlanner(room{problem: morning, level: 1}, plan, 1); planner.best.overflow > 0 {
			planner.anneal(ctx, day.Iterations(orderEffort*len(morning.orders)))
			plan = planner.best
		}
	}
	return morning.firstDay(plan.Tours)
}

func deterministic(ctx context.Context, morning *problem) ([]int, []search.Tour) {
	return morning.firstDay(morning.route(ctx).Tours)
}

func earliest(_ context.Context, morning *problem) (today []int, _ []search.Tour) {
	for i, o := range morning.orders {
		if o.first == 0 {
			today = append(today, i)
		}
	}
	return today, nil
}

func (p *problem) route(ctx context.Context) search.Plan {
	return day.NewRouter(p.asOneDay(p.orders)).Route(ctx, nil, day.Iterations(orderEffort*len(p.orders)), 1)
}

func (p *problem) firstDay(week []search.Tour) (orders []int, tours []search.Tour) {
	return on(0, p.days(week)), slices.DeleteFunc(slices.Clone(week), func(t search.Tour) bool { return p.dayOf(t.Vehicle) > 0 })
}
