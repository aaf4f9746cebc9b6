package promise_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

var (
	seconds = flag.Float64("seconds", 60, "the time of each solve in a benchmark")
	draw    = flag.Uint64("draw", 1, "the seed of the towns in a benchmark")
)

// BenchmarkSaving plans on 15 scenarios of 50 customers, and measures what that saves on up to 100 fresh ones
// against windows planned on the first alone. The thesis saves 2.4% with 3 scenarios, and 3.2% with 15.
func BenchmarkSaving(b *testing.B) {
	for number, listed := range []bool{false, false, true, true} {
		b.Run(fmt.Sprintf("town=%d,listed=%t", number+1, listed), func(b *testing.B) {
			in := thesisTown(rand.New(rand.NewPCG(*draw, uint64(number))), 50, 15, listed)
			var pool *solver.Pool
			for b.Loop() {
				pool = solved(b, in, solver.Options{Seconds: *seconds, Seed: 1, Days: 100})
			}
			plan, rows := pool.Plans[0], pool.Studies[0].Rows
			if len(plan.Violations)+len(plan.Unserved) > 0 {
				b.Fatalf("the plan has flaws: %v %v", plan.Violations, plan.Unserved)
			}
			b.ReportMetric(plan.Cost, "cost")
			b.ReportMetric(plan.Simulation.MeanCost, "fresh-cost")
			b.ReportMetric(float64(plan.Simulation.Days), "fresh-days")
			b.ReportMetric(rows[len(rows)-1].Values[1], "%saved-unpromised")
			for i, plan := range pool.Plans[:len(pool.Plans)-1] {
				b.ReportMetric(rows[i].Values[1], fmt.Sprintf("%%saved-on-%d", plan.Layout.(*promise.Layout).PlannedOn))
			}
		})
	}
}

// thesisTown has the thesis's demands, as a history with 100 more days than are planned on. The thesis's own towns are
// not to be had, so this is one like them: five hours across, with two-hour promises in 10.8 opening hours on average.
func thesisTown(random *rand.Rand, customers, scenarios int, listed bool) *promise.Instance {
	in := emptyTown(150, 30)
	in.Depots[0].Window = &routing.Window{360, 1320}
	in.Samples, in.History = scenarios, &uncertainty.Past{Dates: dates(scenarios + 100)}
	factors := make([]float64, len(in.History.Dates))
	for d := range factors {
		factors[d] = 0.625 + 0.75*random.Float64()
	}
	for i := range customers {
		hours, options := routing.Window{480, 1080}, 5
		if i%10 == 0 {
			hours, options = routing.Window{600, 960}, 3
		} else if i%10 > 6 {
			hours, options = routing.Window{420, 1260}, 7
		}
		stop := promise.Stop{Stop: routing.Stop{
			Place:  routing.Place{ID: fmt.Sprint("s", i), X: new(300 * random.Float64()), Y: new(300 * random.Float64())},
			Demand: []float64{5}, Windows: []routing.Window{hours},
		}}
		if !listed {
			stop.PromiseWidth, options = new(120.0), 0
		}
		for k := range options {
			stop.PromiseOptions = append(stop.PromiseOptions, routing.Window{hours[0] + 120*float64(k), hours[0] + 120*float64(k+1)})
		}
		base, past := 5+math.Sqrt(1.5)*random.NormFloat64(), uncertainty.PastStop{ID: stop.ID}
		for _, factor := range factors {
			past.Orders = append(past.Orders, math.Ceil(max(factor*(base+3*random.Float64()-1.5), 1e-6)))
		}
		in.Stops, in.History.Stops = append(in.Stops, stop), append(in.History.Stops, past)
	}
	return in
}
