package promise_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// emptyTown has a depot on the diagonal, and as many vans as are needed.
func emptyTown(centre, capacity float64) *promise.Instance {
	return &promise.Instance{Territory: routing.Territory{
		Format: document.Format, Kind: promise.Kind, Travel: routing.Travel{Metric: routing.Euclidean},
		Depots:   []routing.Depot{{Place: routing.Place{ID: "hub", X: new(centre), Y: new(centre)}}},
		Vehicles: []routing.Vehicle{{ID: "van", Depot: "hub", Capacity: []float64{capacity}}},
	}}
}

func dates(count int) (list []string) {
	for d := range count {
		list = append(list, time.Date(2026, 1, 1+d, 0, 0, 0, 0, time.UTC).Format(time.DateOnly))
	}
	return list
}

func solved(t testing.TB, in *promise.Instance, options solver.Options) *solver.Pool {
	t.Helper()
	pool, err := in.Solve(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	return pool
}

// town has stops at random, with promises of 10 minutes in an hour of opening. Places are whole minutes apart.
// In each scenario a stop orders from 0 to 3, and a van holds 5.
func town(seed uint64, stops, scenarios int, changes ...func(*promise.Instance)) *promise.Instance {
	random, in := rand.New(rand.NewPCG(seed, 1)), emptyTown(25, 5)
	in.Travel.Rounding, in.Depots[0].Window = "nearest", &routing.Window{0, 150}
	for i := range stops {
		place := routing.Place{ID: strconv.Itoa(i + 1), X: new(50 * random.Float64()), Y: new(50 * random.Float64())}
		stop := routing.Stop{Place: place, Demand: []float64{1.5}, Service: 4, Windows: []routing.Window{{20, 80}}}
		in.Stops = append(in.Stops, promise.Stop{Stop: stop, PromiseWidth: new(10.0)})
	}
	for range scenarios {
		s := promise.Scenario{Probability: 1 / float64(scenarios)}
		for range stops {
			s.Demand = append(s.Demand, []float64{0, 1, 1, 1, 2, 2, 3}[random.IntN(7)])
		}
		in.Scenarios = append(in.Scenarios, s)
	}
	for _, change := range changes {
		change(in)
	}
	return in
}

func listEvery(step int) func(*promise.Instance) {
	return func(in *promise.Instance) {
		for i := 0; i < len(in.Stops); i += step {
			in.Stops[i].PromiseWidth, in.Stops[i].PromiseOptions = nil, []routing.Window{{65, 80}, {20, 35}, {40, 55}, {42, 50}}
		}
	}
}

func withDelays(in *promise.Instance) {
	each := make([]float64, len(in.Stops))
	for i := range each {
		each[i] = []float64{1.5, 1, 0.5}[i%3]
	}
	in.Scenarios[0].TravelFactor, in.Scenarios[0].ServiceFactor = &document.Numbers{Each: each}, &document.Numbers{All: 2}
	in.Scenarios[1].TravelFactor = &document.Numbers{All: 1.25}
}

func withUnevenChances(in *promise.Instance) {
	for i := range in.Scenarios {
		in.Scenarios[i].Probability = 0.1
	}
	in.Scenarios[1].Probability = 1 - 0.1*float64(len(in.Scenarios)-1)
}

func spreadOf(cv float64) *uncertainty.Law {
	return &uncertainty.Law{Law: uncertainty.LogNormal, CV: &document.Numbers{All: cv}}
}

// sampled draws as many scenarios as were given.
func sampled(in *promise.Instance) {
	in.Samples, in.Scenarios = len(in.Scenarios), nil
	in.Variation = &uncertainty.Variation{Demand: spreadOf(0.5), Travel: spreadOf(0.15), Service: spreadOf(0.3)}
}

// fromHistory makes the given scenarios past days, the last of them the latest.
func fromHistory(in *promise.Instance) {
	in.History = &uncertainty.Past{Dates: dates(len(in.Scenarios))}
	for i, stop := range in.Stops {
		past := uncertainty.PastStop{ID: stop.ID}
		for _, s := range in.Scenarios {
			past.Orders = append(past.Orders, s.Demand[i])
		}
		in.History.Stops = append(in.History.Stops, past)
	}
	in.Scenarios = nil
}

func layoutOf(plan solver.Plan) *promise.Layout { return plan.Layout.(*promise.Layout) }

func flaws(plan solver.Plan) int { return len(plan.Violations) + len(plan.Unserved) }

func near(a, b float64) bool { return math.Abs(a-b) < 1e-6 }

func evaluated(t testing.TB, in *promise.Instance, pool *solver.Pool, options solver.Options) *solver.Pool {
	t.Helper()
	checked, err := in.Evaluate(t.Context(), pool, options)
	if err != nil {
		t.Fatal(err)
	}
	return checked
}

func wantFault(t *testing.T, err error, field string) {
	t.Helper()
	faults, _ := errors.AsType[document.Faults](err)
	if !slices.ContainsFunc(faults, func(f document.Fault) bool { return f.Field == field }) {
		t.Errorf("want a fault in %s, got %v", field, err)
	}
}
