package cli

import (
	"math"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

func TestSummaryShowsAllThatAPoolHas(t *testing.T) {
	plan := func(level, cost, reliability float64, objectives ...float64) solver.Plan {
		return solver.Plan{
			Level: level, Cost: cost, Objective: cost, Objectives: document.Row(objectives),
			Unserved:      []solver.Unserved{{Stop: "c", Message: "Too large."}},
			Simulation:    &solver.Simulation{Reliability: reliability, Interval: [2]float64{reliability - 0.01, reliability + 0.01}, MeanCost: cost + 0.5, P95Cost: cost + 9},
			ScenarioCosts: &solver.ScenarioCosts{Mean: 1, Worst: 2, Regret: level},
			Layout:        &routing.Layout{Routes: []routing.Route{{Distance: cost, Driving: 90}}},
		}
	}
	pool := &solver.Pool{
		Recommended: 1, Reason: "It holds.", Notes: []string{"A note."}, Levels: []float64{0, 1},
		Baseline: []solver.Point{{Label: "vans 80% full", Cost: 12000, Reliability: 0.9}},
		Plans:    []solver.Plan{plan(0, 10000, 0.31, 10000, math.Inf(1)), plan(1, 10600, 0.95, 10600, 10600)},
	}
	const want = `Monday: 3 stops

  plan  level   cost  premium  vehicles  distance  hours  unserved  good days  95% interval  mean cost  p95 cost
     0      0  10000    +0.0%         1     10000   1.50         1      31.0%    30.0-32.0%   10000.50     10009
   * 1      1  10600    +6.0%         1     10600   1.50         1      95.0%    94.0-96.0%   10600.50     10609

* Plan 1 is recommended. It holds.
A note.

Objective of each plan at each level of protection (- where it does not hold):

  plan   at 0   at 1
     0  10000      -
   * 1  10600  10600

Cost over the scenarios (regret: the most by which another plan is cheaper in any one):

  plan  mean  worst  regret
     0     1      2       0
   * 1     1      2       1

Padding by rule of thumb, on the same days:

        padding   cost  premium  good days
  vans 80% full  12000   +20.0%      90.0%

Plans 0, 1:
  Leaves out c: Too large.
`
	if got := string(summary(solver.Description{Name: "Monday", Size: "3 stops"}, pool)); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
