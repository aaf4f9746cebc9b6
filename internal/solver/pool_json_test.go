package solver_test

import (
	"encoding/json"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

func TestAPoolSurvivesItsDocument(t *testing.T) {
	plan := solver.Plan{
		Level: 0.5, Cost: 10, Objectives: document.Row{10, math.Inf(1)},
		Unserved: []solver.Unserved{{Stop: "b", Reason: "too_large"}}, Violations: []solver.Violation{},
		Simulation: &solver.Simulation{Days: 10, Interval: [2]float64{0.1, 0.9}, Costs: solver.Histogram{Counts: []int{4, 6}}},
		Layout: &routing.Layout{Routes: []routing.Route{
			{Vehicle: "van", Depart: new(5.0), Stops: []string{"a"}, Visits: []routing.Visit{{Window: &routing.Window{1, 2}}}},
		}},
	}
	want := &solver.Pool{Format: 1, Kind: routing.Kind, Recommended: 1, Levels: []float64{0, 1}, Plans: []solver.Plan{plan, plan}}
	data, err := json.Marshal(want)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := solver.DecodePool(data, new(routing.Instance)); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestAPlanNeedsOnlyItsRoutes(t *testing.T) {
	pool, err := solver.DecodePool([]byte(`{"plans": [{"routes": [{"vehicle": "van", "stops": ["a"]}]}]}`), new(routing.Instance))
	if err != nil || pool.Format != 1 || pool.Kind != routing.Kind || pool.Plans[0].Layout.(*routing.Layout).Routes[0].Stops[0] != "a" {
		t.Errorf("got %+v, %v", pool, err)
	}
}

func TestBadPoolsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		`{}`:                                    "plans: there are none",
		`{"plans": [{"cost": 1}]}`:              "plans[0].routes: this key is missing",
		`{"plans": [null]}`:                     "plans[0]: found null",
		`{"plans": [{"routs": [], "cots": 1}]}`: "\"routes\"\nplans[0].cots: the key \"cots\" is unknown: the nearest known key is \"cost\"",
		`{"plans": [{"routes": [{"stops": [1]}]}]}`:     "plans[0].routes[0].stops[0]: found 1",
		`{"recommended": 1, "plans": [{"routes": []}]}`: "recommended: there is no plan 1",
		`{"kind": "arc", "plans": []}`:                  `the pool is of kind "arc"`,
		`{"format": 3, "plans": []}`:                    "format: ",
	} {
		if _, err := solver.DecodePool([]byte(text), new(routing.Instance)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}
