package promise_test

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

func TestFreshDaysAreWorkedOutByHand(t *testing.T) {
	in := pair()
	in.History = &uncertainty.Past{Dates: dates(2), Stops: []uncertainty.PastStop{{ID: "a", Orders: []float64{1, 1}}, {ID: "b", Orders: []float64{1, 0}}}}
	together, apart, tooEarly := planForPair(), planForPair(), planForPair()
	apart.Promised["a"], apart.PlannedOn, together.PlannedOn = routing.Window{20, 25}, 1, 2
	apart.Promised["b"], tooEarly.Promised["b"] = routing.Window{20, 25}, routing.Window{0, 5}
	want := []solver.StudyRow{
		{Label: "Planned on 2 scenarios", Values: []float64{30, 25, 100}},
		{Label: "Planned on 1 scenario", Values: []float64{40, 0, 100}},
		{Label: "Plan 3", Values: []float64{20, 0, 50}}, // it is cheaper only by leaving b out
		{Label: "No promises", Values: []float64{30, 25, 100}},
	}
	if got := evaluated(t, in, poolOf(together, apart, tooEarly), solver.Options{Days: 10}).Studies[0].Rows; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestMoreScenariosSaveOnFreshOnes(t *testing.T) {
	in := thesisTown(rand.New(rand.NewPCG(1, 1)), 16, 8, false)
	options := solver.Options{Iterations: 2000, Seed: 1, Days: 30, Levels: []float64{1, 0}}
	pool := solved(t, in, options)
	rows := pool.Studies[0].Rows
	if saved, most := rows[0].Values[1], rows[2].Values[1]; saved <= 0 || saved > most || pool.Plans[0].Simulation.Days != 30 {
		t.Errorf("the study is %v", rows)
	}
	if again := evaluated(t, in, pool, options); !reflect.DeepEqual(again.Studies, pool.Studies) {
		t.Errorf("evaluated again, the study is %v", again.Studies)
	}
}

func TestAStopThatNeverOrdersIsStillVisitedOnFreshDays(t *testing.T) {
	in := pair()
	in.Stops[1].Demand, in.Variation = nil, &uncertainty.Variation{Demand: spreadOf(0.1)}
	in.Scenarios = []promise.Scenario{{Probability: 1}}
	if days := solved(t, in, solver.Options{Iterations: 50, Days: 5}).Plans[0].Simulation; days.MeanCost != 40 {
		t.Errorf("the mean cost is %g", days.MeanCost)
	}
}

func TestWithNothingFreshThePoolSaysSo(t *testing.T) {
	if pool := solved(t, pair(), solver.Options{Iterations: 50, Days: 100}); len(pool.Notes) != 1 || pool.Studies != nil || pool.Plans[0].Simulation != nil {
		t.Errorf("%+v", pool)
	}
}
