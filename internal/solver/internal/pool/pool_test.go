package pool

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// plansOf makes a plan of each cost, reliability and number of unserved stops.
func plansOf(figures ...[3]float64) (plans []solver.Plan) {
	for _, f := range figures {
		plans = append(plans, solver.Plan{Cost: f[0], Simulation: &solver.Simulation{Reliability: f[1]}, Unserved: make([]solver.Unserved, int(f[2]))})
	}
	return plans
}

func TestFrontier(t *testing.T) {
	for name, c := range map[string]struct {
		plans []solver.Plan
		costs []float64
	}{
		"dearer and no safer":      {plansOf([3]float64{100, 0.2}, [3]float64{130, 0.9}, [3]float64{120, 0.5}, [3]float64{110, 0.6}), []float64{100, 110, 130}},
		"twice the same":           {plansOf([3]float64{100, 0.2}, [3]float64{100, 0.2}, [3]float64{110, 0.6}, [3]float64{110, 0.6}), []float64{100, 110}},
		"safe by serving less":     {plansOf([3]float64{100, 0.2}, [3]float64{105, 0.99, 1}, [3]float64{110, 0.6}), []float64{100, 105, 110}},
		"serving less, and unsafe": {plansOf([3]float64{100, 0.2}, [3]float64{105, 0.5, 1}, [3]float64{110, 0.6}), []float64{100, 110}},
		"no simulation":            {[]solver.Plan{{Cost: 100}, {Cost: 120, Level: 0.5}, {Cost: 110, Level: 1}}, []float64{100, 110}},
	} {
		var costs []float64
		for _, plan := range Frontier(c.plans) {
			costs = append(costs, plan.Cost)
		}
		if !slices.Equal(costs, c.costs) {
			t.Errorf("%s: kept %v, want %v", name, costs, c.costs)
		}
	}
}

func TestWithNoGoodDayFewerFailuresAreSafer(t *testing.T) {
	plans := plansOf([3]float64{100}, [3]float64{110}, [3]float64{120})
	// Over two days, the plans fail 3, 1.5 and 2 times a day.
	for i, counts := range [][]int{{0, 0, 0, 2}, {0, 1, 1}, {0, 0, 2}} {
		plans[i].Simulation.Days, plans[i].Simulation.Failures = 2, solver.Histogram{Width: 1, Counts: counts}
	}
	p := &solver.Pool{Plans: Frontier(plans)}
	if Recommend(p, 0); len(p.Plans) != 2 || p.Recommended != 1 || !strings.Contains(p.Reason, "1.5 a day, against 3.0") {
		t.Errorf("%d plans, of which %d is recommended: %s", len(p.Plans), p.Recommended, p.Reason)
	}
}

func TestTheCrossTableTellsEquallyReliablePlansApart(t *testing.T) {
	plans := plansOf([3]float64{100, 1}, [3]float64{110, 1}, [3]float64{120, 1}, [3]float64{90, 1, 1})
	for i, worst := range []float64{200, 130, 130, 90} {
		plans[i].Objectives = []float64{worst, plans[i].Cost}
	}
	p := &solver.Pool{Plans: Frontier(plans), Levels: []float64{1, 0}}
	if Recommend(p, 0); len(p.Plans) != 2 || p.Plans[p.Recommended].Cost != 110 || !strings.Contains(p.Reason, "level 1") {
		t.Errorf("%d plans, of which %d is recommended: %s", len(p.Plans), p.Recommended, p.Reason)
	}
}

func TestStatedProtectionOutranksTheKnee(t *testing.T) {
	p := &solver.Pool{Levels: []float64{1, 0}, Plans: plansOf([3]float64{100, 0.2}, [3]float64{101, 0.99}, [3]float64{120, 1}, [3]float64{90, 1, 1})}
	for i, objective := range []float64{math.Inf(1), math.Inf(1), 120, 90} {
		p.Plans[i].Objectives = []float64{objective, p.Plans[i].Cost}
	}
	Recommend(p, 0)
	knee := p.Recommended
	if RecommendProtected(p); knee != 1 || p.Recommended != 2 {
		t.Errorf("the knee is plan %d and the protected plan %d, want 1 and 2", knee, p.Recommended)
	}
}

func TestRecommend(t *testing.T) {
	curve := plansOf([3]float64{100, 0.2}, [3]float64{101, 0.6}, [3]float64{104, 0.9}, [3]float64{120, 1})
	for name, c := range map[string]struct {
		plans  []solver.Plan
		target float64
		want   int
		reason string
	}{
		// 0.7 of 0.8 gained, for 4 of 20.
		"the knee":         {curve, 0, 2, "87% of the good days that the safest plan gains, for 20%"},
		"a target":         {curve, 0.6, 1, "at least 60%"},
		"out of reach":     {curve[:3], 0.955, 2, "No plan found has 95.5%"},
		"no knee":          {plansOf([3]float64{100, 0.2}, [3]float64{119, 0.9}, [3]float64{120, 1}), 0, 2, "most reliable"},
		"one plan":         {curve[:1], 0, 0, "best plan found"},
		"service is first": {plansOf([3]float64{100, 0.2}, [3]float64{101, 1, 1}), 0, 0, "serves as much"},
		"no simulation":    {[]solver.Plan{{Cost: 100}, {Cost: 110, Level: 1}}, 0, 1, "most protection"},
	} {
		p := &solver.Pool{Plans: c.plans}
		if Recommend(p, c.target); p.Recommended != c.want || !strings.Contains(p.Reason, c.reason) {
			t.Errorf("%s: plan %d, %q", name, p.Recommended, p.Reason)
		}
	}
}

func TestABudgetSpendsItsIterationsExactly(t *testing.T) {
	for _, iterations := range []int{1, 19, 1000, 12_345} {
		var made atomic.Int64
		job := Job{Share: 1, Run: func(_ context.Context, span Span) {
			done := 0
			for span.Used(done) < 1 {
				done += span.Batch(done, 64)
			}
			made.Add(int64(done))
		}}
		for b := (Budget{Iterations: iterations, Threads: 2}); b.Progress() < 1; {
			b.Round(t.Context(), []Job{job, job, job}, 300, 0)
		}
		if made.Load() != int64(3*iterations) {
			t.Errorf("three levels of %d made %d", iterations, made.Load())
		}
	}
}

func TestAJobsPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.Contains(cause, "broken") {
			t.Errorf("recovered %q", cause)
		}
	}()
	(&Budget{Threads: 2}).Prepare(t.Context(), []Job{{Run: func(context.Context, Span) { panic("broken") }}})
}
