package arc

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// ring is three streets round from the depot, the last of them one-way, and a spur that needs no service.
func ring() *Instance {
	return of(10, twoWay(0, 1, 3, 4), twoWay(1, 2, 5, 4), oneWay(2, 0, 4, 2), twoWay(2, 3, 1, 0))
}

const roundTheRing = `{"edges": [[0, 1], ["1", "2"], [2, 0]]}`

func evaluate(t *testing.T, in *Instance, routes string) (*solver.Pool, error) {
	t.Helper()
	given, err := solver.DecodePool([]byte(`{"plans": [{"routes": [`+routes+`]}]}`), in)
	if err != nil {
		return nil, err
	}
	return in.Evaluate(t.Context(), given, solver.Options{Days: 40_000, Seed: 1})
}

func evaluated(t *testing.T, in *Instance, routes string) solver.Plan {
	t.Helper()
	pool, err := evaluate(t, in, routes)
	if err != nil {
		t.Fatal(err)
	}
	return pool.Plans[0]
}

func TestBrokenRulesAreNamed(t *testing.T) {
	for rule, c := range map[string]struct {
		change func(*Instance)
		routes string
	}{
		"capacity":     {func(in *Instance) { in.Capacity = new(9.0) }, roundTheRing},
		"route_cost":   {func(in *Instance) { in.SoftLimit = &SoftLimit{RouteCost: 11, Hard: true} }, roundTheRing},
		"fleet":        {func(in *Instance) { in.Vehicles = new(1) }, `{"edges": [[0, 1]]}, {"edges": [[1, 2]]}`},
		"one_way":      {func(*Instance) {}, `{"edges": [[0, 2]]}`},
		"repeated":     {func(*Instance) {}, `{"edges": [[0, 1], [1, 0]]}`},
		"not_required": {func(*Instance) {}, `{"edges": [[2, 3]]}`},
		"no_way":       {func(in *Instance) { in.Streets[3].OneWay, in.Streets[3].Demand = true, 1 }, `{"edges": [[2, 3], [0, 1]]}`},
	} {
		in := varying(ring(), 1)
		c.change(in)
		plan := evaluated(t, in, c.routes)
		if _, err := json.Marshal(plan); err != nil || len(plan.Violations) != 1 || plan.Violations[0].Rule != rule {
			t.Errorf("%s: got %+v, %v", rule, plan.Violations, err)
		}
	}
}

func TestTheSoftPenaltyFollowsItsFormula(t *testing.T) {
	for want, limit := range map[float64]SoftLimit{ // the route costs 12
		0:               {RouteCost: 12},
		0.5 + 100.0/256: {RouteCost: 9},
		8:               {RouteCost: 3},
		2 + 16.0/16:     {RouteCost: 9, Step: new(2.0), Weight: new(16.0), Power: new(2.0)},
		20:              {RouteCost: 3, MaxPenalty: new(20.0)},
	} {
		in := ring()
		in.SoftLimit = &limit
		plan := evaluated(t, in, roundTheRing)
		wantFigure(t, "the cost", plan.Cost, 12, 0)
		wantFigure(t, "the objective", plan.Objective, 12+want, 1e-9)
	}
}

func TestParallelStreetsAreToldApart(t *testing.T) {
	in := of(10, twoWay(0, 1, 1, 0), twoWay(0, 1, 2, 1), oneWay(0, 1, 3, 1))
	for routes, want := range map[string][]string{
		`{"edges": [[0, 1], [1, 0]]}`:                          {"s2", "s1"},
		`{"edges": [[0, 1], [0, 1]], "streets": ["s1", "s2"]}`: {"s1", "s2"},
	} {
		if plan := evaluated(t, in, routes); !slices.Equal(routesOf(plan)[0].Streets, want) || len(plan.Violations) > 0 {
			t.Errorf("%s: got %+v", routes, plan)
		}
	}
}

func TestAPlanThatCannotBeReadIsRefused(t *testing.T) {
	for routes, want := range map[string]string{
		`{"edges": [[0, 3]]}`:                                        `plans[0].routes[0].edges[0]: the instance has no street between "0" and "3"`,
		`{"edges": [[0, 1]], "streets": ["s1"]}`:                     `no street "s1" between`,
		`{"edges": [[0, 1]], "streets": []}`:                         `routes[0].streets: it has 0 entries`,
		`{"edges": [[0, 1, 2]]}`:                                     `edges[0]: it is not an edge`,
		`{"edges": [[0, true]]}`:                                     `edges[0]: it is not an edge`,
		strings.Repeat(roundTheRing+",", MaxRequired) + roundTheRing: "18003 edges are more than",

		`{}`: `routes[0].edges`,
	} {
		if _, err := evaluate(t, ring(), routes); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80s: got %v, want %s", routes, err, want)
		}
	}
}

func TestAShortVehicleTurnsBackWhereTheStreetBegins(t *testing.T) {
	// The second street takes 2 to 6 and the third 2, of the 6 that are left after the first.
	// So the third is short on half the days, at a cost of 4 to the depot and 8 back.
	in := ring()
	in.Variation = &uncertainty.Variation{Demand: &uncertainty.Law{Law: uncertainty.Uniform, Spread: &document.Numbers{Each: []float64{0, 0.5, 0, 0}}}}
	plan := evaluated(t, in, roundTheRing)
	route := routesOf(plan)[0]
	wantFigure(t, "the reliability", plan.Simulation.Reliability, 0.5, 0.01)
	wantFigure(t, "the mean cost", plan.Simulation.MeanCost, 12+12*(1-plan.Simulation.Reliability), 1e-9)
	wantFigure(t, "the route's mean cost", route.Risk.MeanCost, plan.Simulation.MeanCost, 1e-6)
	wantFigure(t, "the route's reliability", route.Risk.Reliability, plan.Simulation.Reliability, 0)
	wantFigure(t, "the third street's risk", route.Walk[2].ShortRisk, 1-plan.Simulation.Reliability, 1e-9)
}

func TestAVehicleCanBeShortSeveralTimes(t *testing.T) {
	// 4 and 27 take three more loads, each for 3 + 3, and leave 9. Then 10 takes another, for 4 + 8.
	in := ring()
	in.Variation = &uncertainty.Variation{Demand: &uncertainty.Law{Law: uncertainty.History, Days: [][]float64{{4, 27, 10, 0}}}}
	days := evaluated(t, in, roundTheRing).Simulation
	wantFigure(t, "the mean cost", days.MeanCost, 12+3*6+12, 1e-9)
	wantFigure(t, "the trips", days.Mishaps.Short, 4, 0)
}

func TestTheVarianceFactorIsTheThesiss(t *testing.T) {
	in := of(10, twoWay(0, 1, 1, 8))
	in.Variation = &uncertainty.Variation{Demand: &uncertainty.Law{Law: uncertainty.LogNormal, VarianceFactor: 2}}
	variance := math.Log(1 + 2.0/8)
	z := (math.Log(10.0/8) + variance/2) / math.Sqrt(variance)
	wantFigure(t, "the reliability", evaluated(t, in, `{"edges": [[0, 1]]}`).Simulation.Reliability, math.Erfc(-z/math.Sqrt2)/2, 0.01)
}

func TestAPoolSurvivesItsDocument(t *testing.T) {
	in, options := varying(town(4, 3), 0.3), briefly(50)
	pool := solved(t, in, options)
	data, _ := json.Marshal(pool)
	read, err := solver.DecodePool(data, in)
	if err != nil {
		t.Fatal(err)
	}
	again, err := in.Evaluate(t.Context(), read, options)
	if err != nil {
		t.Fatal(err)
	}
	for i, plan := range again.Plans {
		if was := pool.Plans[i]; !reflect.DeepEqual(plan.Layout, was.Layout) || plan.Simulation.MeanCost != was.Simulation.MeanCost {
			t.Errorf("plan %d was %+v and is %+v", i, was, plan)
		}
	}
}

func TestStressMakesTheDaysHarderAndLeavesThePool(t *testing.T) {
	in, options := ring(), briefly(50)
	pool := solved(t, in, options)
	stressed, err := in.UnderStress(t.Context(), pool, solver.Stress{Demand: 0.1}, options)
	if err != nil || stressed.Plans[0].Simulation.Reliability != 0 || routesOf(pool.Plans[0])[0].Risk != nil {
		t.Errorf("got %+v, %v", stressed, err)
	}
	for _, stress := range []solver.Stress{{Traffic: 0.1}, {Variation: 0.1}} {
		if _, err := in.UnderStress(t.Context(), pool, stress, options); err == nil {
			t.Errorf("%+v was taken", stress)
		}
	}
}
