package siting

import (
	"context"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// AtCounts returns the cheapest plan that it finds with each given number of open sites, going from the
// best plan. It ends when that no longer pays, or with the budget. A published method has no search
// for this: it returns the cheapest that it came across, for the counts that it did.
func (s *Search) AtCounts(ctx context.Context, budget *pool.Budget, counts []int) (plans []Plan) {
	if s.published != nil {
		for _, count := range counts {
			if plan, met := s.published.byCount[count]; met {
				plans = append(plans, plan)
			}
		}
		return plans
	}
	for _, w := range s.walkAtCounts(ctx, budget, counts) {
		plans = append(plans, w.best)
	}
	return plans
}

// AtCount is the cheapest plan found with just so many open sites, whatever the method.
func (s *Search) AtCount(ctx context.Context, budget *pool.Budget, count int) Plan {
	return s.walkAtCounts(ctx, budget, []int{count})[0].best
}

func (s *Search) walkAtCounts(ctx context.Context, budget *pool.Budget, counts []int) []*walker {
	const patience = 10
	walkers := make([]*walker, len(counts))
	var starts []pool.Job
	for i, count := range counts {
		w := newWalker(s.exact, s.random(Most+count), patience)
		w.size, w.guide, walkers[i] = count, s.prover.guide, w
		starts = append(starts, pool.Job{Share: 1, Run: func(ctx context.Context, _ pool.Span) { w.startFrom(ctx, s.best.Sites) }})
	}
	budget.Prepare(ctx, starts)
	for budget.Progress() < 1 && ctx.Err() == nil {
		var tasks []task
		for _, w := range slices.DeleteFunc(slices.Clone(walkers), (*walker).isTired) {
			tasks = append(tasks, task{1, func(ctx context.Context) bool { w.step(ctx); return !w.isTired() }})
		}
		if tasks == nil {
			break
		}
		s.round(ctx, budget, tasks)
	}
	return walkers
}
