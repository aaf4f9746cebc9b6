package routing

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// scattered is an instance of stops at random in a square, about fifteen to a vehicle.
func scattered(stops int, changes ...func(*Instance)) *Instance {
	random := rand.New(rand.NewPCG(uint64(stops), 1))
	in := &Instance{
		Format: document.Format, Kind: Kind, Travel: Travel{Metric: Euclidean},
		Depots:   []Depot{{Place: Place{ID: "hub", X: new(50.0), Y: new(50.0)}}},
		Vehicles: []Vehicle{{ID: "van", Depot: "hub", Capacity: []float64{150}}},
	}
	for i := range stops {
		place := Place{ID: fmt.Sprint("s", i), X: new(100 * random.Float64()), Y: new(100 * random.Float64())}
		in.Stops = append(in.Stops, Stop{Place: place, Demand: []float64{float64(1 + random.IntN(19))}})
	}
	for _, change := range changes {
		change(in)
	}
	return in
}

func withWindows(in *Instance) {
	in.Depots[0].Window = &Window{0, 720}
	for i := range in.Stops {
		opens := float64(60 + i*37%420)
		in.Stops[i].Service, in.Stops[i].Windows = 10, []Window{{opens, opens + 120}}
	}
}

func withHoursAndBreaks(in *Instance) {
	van := &in.Vehicles[0]
	van.HourCost, van.MaxDuration, van.Break = 20, new(540.0), &Break{Window: Window{240, 330}, Duration: 30}
}

func variationOf(in *Instance) *uncertainty.Variation {
	if in.Variation == nil {
		in.Variation = &uncertainty.Variation{}
	}
	return in.Variation
}

// withVolatileDemand makes one stop in four hard to predict.
func withVolatileDemand(in *Instance) {
	spreads := make([]float64, len(in.Stops))
	for i := range spreads {
		spreads[i] = []float64{0.4, 0.05, 0.05, 0.05}[i%4]
	}
	variationOf(in).Demand = &uncertainty.Law{Law: uncertainty.Normal, CV: &document.Numbers{Each: spreads}}
}

func withTraffic(in *Instance) {
	variationOf(in).Travel = &uncertainty.Law{Law: uncertainty.LogNormal, CV: &document.Numbers{All: 0.2}}
}

func withProtection(protection uncertainty.Protection) func(*Instance) {
	return func(in *Instance) { in.Protection = &protection }
}

var (
	aDemandSet  = uncertainty.Protection{Demand: &uncertainty.DemandSet{Set: uncertainty.Cardinality, Deviation: &document.Numbers{All: 0.2}, Gamma: new(3.0)}}
	aCostBudget = uncertainty.Protection{Cost: &uncertainty.CostBudget{Deviation: document.Deviations{Share: 0.3}, Gamma: 25}}
	aTimeBudget = uncertainty.Protection{Time: &uncertainty.TimeBudget{Deviation: document.Deviations{Share: 0.2}, Share: 0.5, LatePenalty: &document.Numbers{All: 100}}}
)

func withEveryRule(in *Instance) {
	withWindows(in)
	in.Depots = append(in.Depots, Depot{Place: Place{ID: "yard", X: new(20.0), Y: new(20.0)}})
	van := Vehicle{
		ID: "van", Depot: "hub", Capacity: []float64{80, 12}, FixedCost: 100, HourCost: 20, Shift: &Window{0, 700},
		MaxStops: new(25), MaxDuration: new(600.0), MaxDistance: new(400.0), Reload: new(15.0),
		Break: &Break{Window: Window{240, 330}, Duration: 30},
	}
	truck := van
	truck.ID, truck.Depot, truck.End, truck.Capacity, truck.Count = "truck", "yard", OpenEnd, []float64{200, 30}, new(10)
	in.Vehicles = []Vehicle{van, truck}
	in.Balance, in.Lateness = &Balance{By: "duration"}, &Lateness{Tolerance: 10, MinuteCost: 1}
	for i := range in.Stops {
		stop := &in.Stops[i]
		stop.Demand, stop.Parking, stop.Priority = append(stop.Demand, float64(i%3)), 2, i%2
		switch i % 7 {
		case 0:
			stop.Pickup = []float64{8, 1}
		case 1:
			stop.Windows = []Window{{80, 160}, {400, 500}}
		case 2:
			stop.Vehicles = []string{"van"}
		}
	}
}

// BenchmarkSearch reports one level's iterations a second on one thread, with and without uncertainty.
func BenchmarkSearch(b *testing.B) {
	for _, c := range []struct {
		name     string
		instance *Instance
		level    float64
	}{
		{"plain", scattered(200), 0},
		{"demand risk", scattered(200, withVolatileDemand), 0.9},
		{"demand set", scattered(200, withProtection(aDemandSet)), 1},
		{"cost budget", scattered(200, withProtection(aCostBudget)), 1},
		{"windows", scattered(200, withWindows), 0},
		{"traffic risk", scattered(200, withWindows, withTraffic), 0.9},
		{"time budget", scattered(200, withWindows, withProtection(aTimeBudget)), 1},
		{"hours and breaks", scattered(200, withWindows, withHoursAndBreaks), 0},
		{"every rule", scattered(200, withEveryRule), 0},
		{"1000 stops", scattered(1000), 0},
		{"10000 stops", scattered(10_000), 0},
	} {
		b.Run(c.name, func(b *testing.B) {
			options := solver.Options{Seed: 1, Threads: 1, Levels: []float64{c.level}, Seconds: max(2, float64(len(c.instance.Stops))/500)}
			iterations := 0
			for b.Loop() {
				iterations += solved(b, c.instance, options).Iterations
			}
			b.ReportMetric(float64(iterations)/b.Elapsed().Seconds(), "iterations/s")
		})
	}
}

// BenchmarkFirstPlan is the time until a run has a plan to show.
func BenchmarkFirstPlan(b *testing.B) {
	for _, c := range []struct {
		name     string
		instance *Instance
	}{
		{"1000 stops", scattered(1000, withVolatileDemand)},
		{"1000 stops with every rule", scattered(1000, withEveryRule, withVolatileDemand, withTraffic)},
		{"20000 stops with windows", scattered(20_000, withWindows, withVolatileDemand, withTraffic)},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			options := solver.Defaults()
			options.Seconds, options.Progress = 600, func(*solver.Pool) {}
			for b.Loop() {
				s := c.instance.newSolving(options, time.Now())
				s.evaluator = newEvaluator(c.instance)
				s.timeFirstPlan(b.Context(), s.firstPlan(b.Context()))
			}
		})
	}
}

func solved(t testing.TB, in *Instance, options solver.Options) *solver.Pool {
	t.Helper()
	pool, err := in.Solve(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	for i, plan := range pool.Plans {
		if len(plan.Violations) > 0 {
			t.Fatalf("plan %d breaks a rule: %+v", i, plan.Violations[0])
		}
	}
	return pool
}
