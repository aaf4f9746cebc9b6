package day_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"strconv"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

func town(stops int) *routing.Instance {
	random := rand.New(rand.NewPCG(1, 2))
	in := &routing.Instance{
		Format: document.Format, Kind: routing.Kind, Travel: routing.Travel{Metric: routing.Matrix},
		Depots: []routing.Depot{{Place: routing.Place{ID: "hub"}}}, Vehicles: []routing.Vehicle{{ID: "van", Depot: "hub", Capacity: []float64{7}}},
	}
	for place := range stops + 1 {
		row := make(document.Row, stops+1)
		for to := range row {
			if to != place {
				row[to] = float64(10 + random.IntN(50))
			}
		}
		if in.Travel.Distance = append(in.Travel.Distance, row); place > 0 {
			in.Stops = append(in.Stops, routing.Stop{Place: routing.Place{ID: strconv.Itoa(place)}, Demand: []float64{1}})
		}
	}
	return in
}

func TestARoutedDayCostsWhatTheEvaluatorSays(t *testing.T) {
	all := town(40)
	in := day.Select(all, []int{30, 2, 17, 5, 8, 39, 21, 11, 12, 13, 0, 25})
	reduced := day.Of(in)
	router := day.NewRouter(reduced.Problem)
	first := router.Route(t.Context(), nil, day.Iterations(0), 1)
	plan := router.Route(t.Context(), first.Tours, day.Iterations(2000), 1)
	if len(first.Unserved) > 0 || plan.Cost() >= first.Cost() || !reflect.DeepEqual(plan, router.Route(t.Context(), first.Tours, day.Iterations(2000), 1)) {
		t.Errorf("from %g to %g, or not the same twice", first.Cost(), plan.Cost())
	}
	// The whole town has the same legs, and leaves the other stops unserved.
	var checked day.Sum
	routes, _ := checked.Add(routing.Frame{Instance: all, Routes: reduced.Routes(plan.Tours)}, 1, "")
	if err := checked.Faults.Err(); err != nil || math.Abs(checked.Cost-plan.Cost()) > 1e-9 || len(checked.Unserved) != 28 || len(checked.Violations) > 0 {
		t.Fatalf("%+v against %g: %v", checked, plan.Cost(), err)
	}
	if again := router.Price(reduced.Tours(routes)); again.Cost() != plan.Cost() {
		t.Errorf("%g after the way back, from %g", again.Cost(), plan.Cost())
	}
}

func TestAStopMayBeSelectedTwiceOrNoneAtAll(t *testing.T) {
	all := town(3)
	if twice := day.Select(all, []int{2, 2}).Travel.Distance; twice[1][2] != 0 || twice[0][2] != all.Travel.Distance[0][3] {
		t.Errorf("the legs are %v", twice)
	}
	var sum day.Sum
	if routes, cost := sum.Add(routing.Frame{Instance: day.Select(all, nil)}, 1, ""); sum.Faults != nil || cost != 0 || routes == nil {
		t.Errorf("an idle day gives %+v, %v", sum, routes)
	}
}
