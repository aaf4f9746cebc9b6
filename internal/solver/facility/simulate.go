package facility

import (
	"context"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/simulation"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// simulate takes all plans through the same days, if demand varies. Nothing can fail where sites
// have no capacity, so the days differ only in their cost.
func (in *Instance) simulate(ctx context.Context, given []evaluated, options solver.Options) []solver.Plan {
	plans := make([]solver.Plan, len(given))
	for i, plan := range given {
		plans[i] = plan.Plan
	}
	if in.Variation == nil || options.Days == 0 {
		return plans
	}
	sampler, records := in.Variation.Demand.Sampler(in.demands()), make([]simulation.Record, len(plans))
	for i := range records {
		records[i] = simulation.NewRecord(options.Days)
	}
	_, done := simulation.Run(ctx, options.Days, options.Threads, func() *accountant {
		return &accountant{given, records, sampler, options.Seed, make([]float64, len(in.Customers))}
	})
	for i, summary := range simulation.Summarize(records, done) {
		plans[i].Simulation, summary.CostOnly = summary, true
	}
	return plans
}

// An accountant prices days on one thread.
type accountant struct {
	plans   []evaluated
	records []simulation.Record
	sampler *uncertainty.Sampler
	seed    uint64
	factors []float64
}

func (a *accountant) Simulate(day int) {
	a.sampler.Day(uncertainty.NewDice(a.seed, 0, day)).Fill(a.factors)
	for i, plan := range a.plans {
		total := plan.Layout.(*Layout).OpeningCost
		for customer, cost := range plan.customerCosts {
			total += cost * a.factors[customer]
		}
		a.records[i].Costs[day] = total
	}
}

// simulationTime is a generous guess at how long the days of a whole pool take.
func (in *Instance) simulationTime(options solver.Options) time.Duration {
	if in.Variation == nil {
		return 0
	}
	return time.Duration(options.Days*(len(in.Customers)+100)/options.Threads) * 60 * time.Nanosecond
}
