package facility

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// The labels of the baselines of González-Martín (2014). Each opens as many sites as the best plan.
const (
	dearestSites  = "Dearest to open"
	cheapestSites = "Cheapest to open"
	randomSites   = "Random sites"
)

// baselines open sites by their opening cost alone, or by chance. The note compares them with the best plan.
func (s *solving) baselines(ctx context.Context, best placement, bestPlan evaluated) (plans []evaluated, note string) {
	order := make([]int, len(s.in.Sites))
	for site := range order {
		order[site] = site
	}
	// Each service takes the next so many sites of the order.
	inOrder := func(label string) evaluated {
		p, rest := make(placement, len(best)), order
		for service, sites := range best {
			p[service], rest = rest[:len(sites)], rest[len(sites):]
		}
		plan := s.tariff.evaluate(p)
		plan.Label = label
		return plan
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(s.in.Sites[a].OpeningCost, s.in.Sites[b].OpeningCost) })
	cheapest := inOrder(cheapestSites)
	slices.Reverse(order)
	dearest := inOrder(dearestSites)

	// Of the random choices, the one nearest to their mean cost is shown.
	const draws = 100
	draw := func(number int) evaluated {
		order = rand.New(rand.NewPCG(s.options.Seed, uint64(number))).Perm(len(order))
		return inOrder(randomSites)
	}
	var costs []float64
	var mean float64
	for len(costs) == 0 || len(costs) < draws && ctx.Err() == nil {
		costs = append(costs, draw(len(costs)).Cost)
		mean += (costs[len(costs)-1] - mean) / float64(len(costs))
	}
	typical := slices.MinFunc(costs, func(a, b float64) int { return cmp.Compare(math.Abs(a-mean), math.Abs(b-mean)) })
	plans = []evaluated{dearest, cheapest, draw(slices.Index(costs, typical))}

	if bestPlan.Cost == 0 || slices.ContainsFunc(plans, func(p evaluated) bool { return p.gaps > bestPlan.gaps }) {
		return plans, "The baselines open as many sites as the best plan. One that leaves customers out pays nothing for them."
	}
	more := func(cost float64) string {
		if cost < bestPlan.Cost { // placing in turn may leave a later service poor sites
			return fmt.Sprintf("%.1f%% less", 100*(1-cost/bestPlan.Cost))
		}
		return fmt.Sprintf("%.1f%% more", 100*(cost/bestPlan.Cost-1))
	}
	return plans, fmt.Sprintf("As many sites cost %s than the best plan if they are the dearest to open, %s if the cheapest to open, and %s if chosen at random (the mean of %s).",
		more(dearest.Cost), more(cheapest.Cost), more(mean), document.Count(len(costs), "draw"))
}
