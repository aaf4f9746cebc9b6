package routing

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// scenarios gives the lists of demands that plans can be ranked on: the discrete set's,
// else the days of history, else none.
func (in *Instance) scenarios() [][]float64 {
	if in.hasDiscreteSet() {
		return in.Protection.Demand.Scenarios
	}
	if in.Variation != nil && in.Variation.Demand != nil {
		return in.Variation.Demand.Days
	}
	return nil
}

func (in *Instance) hasDiscreteSet() bool {
	return in.Protection != nil && in.Protection.Demand != nil && in.Protection.Demand.Set == uncertainty.Discrete
}

// rank fills in the plans' ScenarioCosts, if there are scenarios. Unless by is empty,
// it recommends the plan with the least "mean", "worst" or "regret".
func (e *evaluator) rank(pool *solver.Pool, by string) {
	scenarios, plans := e.in.scenarios(), pool.Plans
	if len(scenarios) == 0 || len(plans) == 0 {
		return
	}
	costs := e.scenarioCosts(plans, scenarios)
	for p := range plans {
		summary := &solver.ScenarioCosts{Worst: slices.Max(costs[p])}
		for _, cost := range costs[p] {
			summary.Mean += cost / float64(len(scenarios))
		}
		for other := range plans {
			// No plan counts as cheaper by breaking rules or leaving stops out.
			if solver.CompareFlaws(plans[other], plans[p]) <= 0 {
				for s, cost := range costs[p] {
					summary.Regret = max(summary.Regret, cost-costs[other][s])
				}
			}
		}
		plans[p].ScenarioCosts = summary
	}
	if by != "" {
		recommendByScenarios(pool, by, len(scenarios))
	}
}

// scenarioCosts gives each plan's cost in each scenario, on a day that is otherwise as planned.
func (e *evaluator) scenarioCosts(plans []solver.Plan, scenarios [][]float64) [][]float64 {
	today := e.newDrawnDay(&chances{}, 0)
	drills := e.drillsOf(plans, today.chances)
	costs := make([][]float64, len(plans))
	for _, scenario := range scenarios {
		if e.in.hasDiscreteSet() {
			copy(today.deliver[0], scenario)
		} else {
			uncertainty.PastFactors(scenario, e.demand[0], today.loadFactors)
			today.scaleLoads()
		}
		for p, plan := range drills {
			var cost float64
			for _, route := range plan {
				cost += today.drive(route, nil).cost
			}
			costs[p] = append(costs[p], cost)
		}
	}
	return costs
}

func recommendByScenarios(pool *solver.Pool, by string, scenarios int) {
	measure := func(plan *solver.Plan) (float64, string) {
		switch by {
		case "worst":
			return plan.ScenarioCosts.Worst, "it costs least in its worst one: %s"
		case "regret":
			return plan.ScenarioCosts.Regret, "it has the least regret: no other plan is ever cheaper by more than %s"
		}
		return plan.ScenarioCosts.Mean, "it costs least on average: %s"
	}
	best := 0
	for p := range pool.Plans {
		value, _ := measure(&pool.Plans[p])
		least, _ := measure(&pool.Plans[best])
		if cmp.Or(solver.CompareFlaws(pool.Plans[p], pool.Plans[best]), cmp.Compare(value, least-tolerance)) < 0 {
			best = p
		}
	}
	value, why := measure(&pool.Plans[best])
	pool.Recommended = best
	pool.Reason = fmt.Sprintf("Over %s, "+why+".", sayCount(float64(scenarios), "scenario"), sayNumber(value))
}
