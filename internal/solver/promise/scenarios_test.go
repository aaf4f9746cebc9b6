package promise_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

func TestSampledScenariosFollowTheLaws(t *testing.T) {
	in := town(1, 20, 100, sampled)
	var demand, travel, squares, chances float64
	for _, s := range in.Planned() {
		for i := range in.Stops {
			demand, travel = demand+s.Demand[i]/2000, travel+s.TravelFactor.At(i)/2000
			squares += math.Pow(s.TravelFactor.At(i)-1, 2) / 2000
		}
		if chances += s.Probability; slices.Max(s.Demand) > 5 {
			t.Errorf("no van holds an order of %g", slices.Max(s.Demand))
		}
	}
	if math.Abs(demand-1.5) > 0.06 || math.Abs(travel-1) > 0.02 || math.Abs(math.Sqrt(squares)-0.15) > 0.02 || !near(chances, 1) {
		t.Errorf("demand %g, travel %g with a deviation of %g, chances %g", demand, travel, math.Sqrt(squares), chances)
	}
	if !reflect.DeepEqual(in.Planned(), in.Planned()) {
		t.Error("the scenarios are not the same twice")
	}
}

func TestHistoryIsPlannedOnItsLatestDaysAndJudgedOnTheRest(t *testing.T) {
	past, in := town(1, 6, 9).Scenarios, town(1, 6, 9, fromHistory)
	planned := in.Planned()
	if len(planned) != 6 || planned[0].Name != "2026-01-09" || !slices.Equal(planned[0].Demand, past[8].Demand) || !slices.Equal(planned[5].Demand, past[3].Demand) {
		t.Errorf("planned on %+v", planned)
	}
	if days := solved(t, in, solver.Options{Iterations: 20, Days: 100}).Plans[0].Simulation.Days; days != 3 {
		t.Errorf("judged on %d days", days)
	}
}

func TestOtherLoadsScaleWithTheFirst(t *testing.T) {
	in := pair()
	in.Vehicles[0].Capacity = []float64{100, 50}
	in.Stops[0].Demand, in.Stops[1].Demand = []float64{1, 10}, []float64{1, 10}
	if days := layoutOf(solved(t, in, solver.Options{Iterations: 50}).Plans[0]).Scenarios; len(days[0].Routes) != 1 || !slices.Equal(days[1].Routes[0].Load, []float64{3, 30}) {
		t.Errorf("%+v", days)
	}
}
