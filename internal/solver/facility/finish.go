package facility

import (
	"cmp"
	"context"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// finish makes the pool: the cheapest plan, those with other numbers of sites by rising cost, and any baselines.
func (s *solving) finish(ctx context.Context) *solver.Pool {
	best, plans := s.placed, []evaluated{s.tariff.evaluate(s.placed)}
	for _, other := range s.others {
		plan := s.tariff.evaluate(other)
		if len(plan.Unserved) > len(plans[0].Unserved) {
			continue // too few sites to reach everyone
		}
		if plans = append(plans, plan); len(plan.Unserved) < len(plans[0].Unserved) || plan.Cost < plans[0].Cost*(1-1e-9) {
			best, plans[0], plans[len(plans)-1] = other, plan, plans[0]
		}
	}
	slices.SortStableFunc(plans[1:], func(a, b evaluated) int { return cmp.Compare(a.Cost, b.Cost) })
	result := &solver.Pool{Format: document.Format, Kind: Kind, Iterations: s.iterations}

	bound := min(s.bound, plans[0].Cost)
	if s.proved && len(best) == 1 {
		bound = plans[0].Cost
	}
	if len(best) > 1 && len(plans[0].Unserved) > 0 {
		bound = 0 // it is one on plans that serve as many with every service as with the first
	}
	for i := range plans {
		plans[i].LowerBound = bound
	}
	result.Reason = s.reason(plans[0].Cost, bound)
	if s.wantsBaselines() {
		baselines, note := s.baselines(ctx, best, plans[0])
		plans, result.Notes = append(plans, baselines...), []string{note}
	}
	if s.options.Bound && bound == 0 {
		result.Notes = append(result.Notes, "No bound above 0 was proved.")
	}
	result.Plans = s.in.simulate(ctx, plans, s.options)
	pool.NoteMissingDays(result, s.options.Days)
	return result
}

func (s *solving) reason(cost, bound float64) string {
	switch {
	case s.in.services() > 1 && s.proved:
		return "Each service in turn has the cheapest choice among the sites that were left."
	case s.in.services() > 1:
		return "Each service in turn has the cheapest choice found among the sites that were left."
	case bound == cost:
		return "No plan costs less."
	}
	return "It is the cheapest plan found."
}
