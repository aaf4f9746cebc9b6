package inventory_test

import (
	"context"
	"encoding/json"
	"math"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

func TestPublishedOptimaAreProved(t *testing.T) {
	for policy, optimum := range map[string]float64{inventory.MaxLevel: 2108.34, inventory.OrderUpTo: 2149.80} {
		in := fiveClients()
		in.Policy = policy
		plan := solve(t, in, solver.Options{Iterations: 2000}).Plans[0]
		near(t, policy+" cost", plan.Cost, optimum, 1e-6)
		near(t, policy+" bound", plan.LowerBound, optimum, 1e-6)
	}
}

func TestThePoolRunsFromCheapestToSafe(t *testing.T) {
	pool := solve(t, inTraffic(fiveClients(), 1141), solver.Options{Iterations: 3000, Days: 20_000})
	near(t, "the first cost", pool.Plans[0].Cost, 2108.34, 1e-6)
	near(t, "its good days", pool.Plans[0].Simulation.Reliability, 0.5, 0.02)
	near(t, "the recommended plan's longest tour", pool.Plans[pool.Recommended].Layout.(*inventory.Layout).LongestTour(), 907, 0)
	near(t, "the last plan's good days", pool.Plans[len(pool.Plans)-1].Simulation.Reliability, 1, 0.002)
	for i, plan := range pool.Plans[1:] {
		if before := pool.Plans[i]; plan.Cost <= before.Cost || plan.Simulation.Reliability <= before.Simulation.Reliability {
			t.Errorf("plan %d is not dearer and safer than the one before", i+1)
		}
	}
}

func TestATimeLimitWithNoVariation(t *testing.T) {
	in := inTraffic(fiveClients(), 906)
	in.Variation = nil
	pool := solve(t, in, solver.Options{Iterations: 3000, Days: 100})
	near(t, "the first plan's mean", pool.Plans[0].Simulation.MeanCost, 2608.34, 1e-6)
	near(t, "the recommended plan's mean", pool.Plans[pool.Recommended].Simulation.MeanCost, 2298.34, 1e-6)
}

func TestLevelsAndReliabilityAreMet(t *testing.T) {
	in, levels := inTraffic(town(15), 260), []float64{0.95, 0, 0.8}
	pool := solve(t, in, solver.Options{Iterations: 2000, Days: 2000, Levels: levels})
	for i, level := range levels {
		if plan := pool.Plans[i]; plan.Level != level || plan.Simulation.Reliability < level || plan.Cost < pool.Plans[1].Cost {
			t.Errorf("for level %g there is a plan of level %g, cost %g and %g good days", level, plan.Level, plan.Cost, plan.Simulation.Reliability)
		}
	}
	pool = solve(t, in, solver.Options{Iterations: 2000, Days: 2000, Reliability: 0.9})
	near(t, "the recommended plan's good days", pool.Plans[pool.Recommended].Simulation.Reliability, 0.95, 0.05)
}

func TestThreadsChangeNothing(t *testing.T) {
	var pools [2][]byte
	for i, threads := range []int{1, 5} {
		pools[i], _ = json.Marshal(solve(t, inTraffic(town(15), 260), solver.Options{Iterations: 1000, Days: 500, Threads: threads}))
	}
	if len(pools[0]) == 0 || !slices.Equal(pools[0], pools[1]) {
		t.Error("the pools differ")
	}
}

func TestARunGoesOnFromAPool(t *testing.T) {
	in := town(25)
	start := solve(t, in, solver.Options{Iterations: 3000})
	if again := solve(t, in, solver.Options{Iterations: 1, Start: start}); again.Plans[0].Cost > start.Plans[0].Cost+1e-6 {
		t.Errorf("the cost rose from %g to %g", start.Plans[0].Cost, again.Plans[0].Cost)
	}
	in.Periods, in.Clients[0].ID, in.Vehicles.Count = 6, "new", new(3)
	if changed := solve(t, in, solver.Options{Iterations: 100, Start: start}); len(changed.Plans[0].Unserved) > 0 {
		t.Errorf("clients run dry: %v", changed.Plans[0].Unserved)
	}
}

func TestAStoppedRunKeepsItsBest(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	reported := 0.0
	pool, err := inTraffic(town(25), 300).Solve(ctx, solver.Options{Seconds: 3600, Days: 100, Progress: func(p *solver.Pool) {
		reported = p.Plans[0].Cost
		stop()
	}})
	if err != nil || pool.Plans[0].Cost > reported {
		t.Errorf("the run gave %v and %v after a plan of %g", pool, err, reported)
	}
}

func TestAClientWhoMustRunDryIsNamed(t *testing.T) {
	for reason, test := range map[string]struct {
		spoil func(*inventory.Instance)
		want  string
	}{
		"tank_too_small":    {func(in *inventory.Instance) { in.Clients[4].Use.Each = []float64{11, 30, 11} }, "runs dry in period 2, short by 8"},
		"vehicle_too_small": {func(in *inventory.Instance) { in.Clients = in.Clients[4:]; *in.Vehicles.Capacity = 6 }, "runs dry in period 3, short by 4"},
		"no_supply": {func(in *inventory.Instance) {
			in.Clients, in.Supplier.Stock, in.Supplier.Output.All = in.Clients[4:], new(0.0), 5
		}, "runs dry in period 2, short by 1, and by 7 over all periods"},
		"no_way": {func(in *inventory.Instance) {
			none := math.Inf(1)
			in.Clients, in.Travel = in.Clients[3:], routing.Travel{Metric: routing.Matrix, Distance: document.Matrix{{0, 5, 5}, {5, 0, 5}, {none, none, 0}}}
		}, "runs dry in period 2, short by 11"},
	} {
		in := fiveClients()
		test.spoil(in)
		says(t, in.Describe().Warnings, `client "6" `+test.want)
		if dry := solve(t, in, solver.Options{Iterations: 1000}).Plans[0].Unserved; len(dry) != 1 || dry[0].Stop != "6" || dry[0].Reason != reason {
			t.Errorf("%s: the unserved are %v", reason, dry)
		} else {
			says(t, dry[0].Message, "Whatever the plan", test.want)
		}
	}
}

// The five clients need 262 more than they start with, and three tours of 80 bring 240.
func TestASmallFleetLeavesTheLeastShort(t *testing.T) {
	in := fiveClients()
	*in.Vehicles.Capacity = 80
	says(t, in.Describe().Warnings, "by period 3 they need 262, which is 22 more")
	short := 0.0
	for _, stock := range solve(t, in, solver.Options{Iterations: 3000}).Plans[0].Layout.(*inventory.Layout).Stocks {
		for _, amount := range stock.Short {
			short += amount
		}
	}
	near(t, "the shortfall", short, 22, 1e-6)
}

func TestNoVisitBringsNothing(t *testing.T) {
	for _, plan := range solve(t, inTraffic(town(40), 300), solver.Options{Iterations: 300}).Plans {
		for _, period := range plan.Layout.(*inventory.Layout).Periods {
			for _, route := range period.Routes {
				if len(plan.Unserved) == 0 && slices.Contains(route.Quantities, 0) {
					t.Fatalf("a tour brings %v", route.Quantities)
				}
			}
		}
	}
}

func TestOddInstancesAreSolved(t *testing.T) {
	for name, change := range map[string]func(*inventory.Instance){
		"one client":   func(in *inventory.Instance) { in.Clients, in.Vehicles.Count = in.Clients[:1], new(9) },
		"one period":   func(in *inventory.Instance) { in.Periods = 1 },
		"free travel":  func(in *inventory.Instance) { in.Vehicles.DistanceCost = new(0.0) },
		"no capacity":  func(in *inventory.Instance) { in.Vehicles.Capacity = nil },
		"always late":  func(in *inventory.Instance) { in.TimeLimit, in.LatePenalty = new(1.0), 1e9 },
		"no tank":      func(in *inventory.Instance) { in.Clients = []inventory.Client{clientAt(2, 154, 417, 0, 0, 0, 0)} },
		"under min":    func(in *inventory.Instance) { in.Clients[0].Stock, in.Clients[0].Reserve = 0, 20 },
		"a day factor": func(in *inventory.Instance) { in.Variation.Travel.DayCV = 0.3 },
	} {
		in := inTraffic(fiveClients(), 1000)
		change(in)
		pool := solve(t, in, solver.Options{Iterations: 300, Days: 200})
		if _, err := json.Marshal(pool); err != nil || len(pool.Plans[0].Unserved) > 0 {
			t.Errorf("%s: %v, and unserved %v", name, err, pool.Plans[0].Unserved)
		}
	}
}
