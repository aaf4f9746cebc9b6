package inventory_test

import (
	"math"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
)

func evaluate(t *testing.T, in *inventory.Instance, periods string) (solver.Plan, error) {
	t.Helper()
	given, err := solver.DecodePool([]byte(`{"plans": [{"periods": `+periods+`}]}`), in)
	if err != nil {
		t.Fatal(err)
	}
	pool, err := in.Evaluate(t.Context(), given, solver.Options{})
	if err != nil {
		return solver.Plan{}, err
	}
	return pool.Plans[0], nil
}

func TestCostsWorkedByHand(t *testing.T) {
	in := fiveClients()
	in.Clients = in.Clients[:1]
	plan, _ := evaluate(t, in, `[{}, {"routes": [{"stops": ["2"], "quantities": [100]}]}, {}]`)
	layout := plan.Layout.(*inventory.Layout)
	if !slices.Equal(layout.Stocks[0].Levels, []float64{130, 65, 100, 35}) || !slices.Equal(layout.SupplierStock, []float64{510, 703, 796, 989}) {
		t.Errorf("the stocks are %v and %v", layout.Stocks, layout.SupplierStock)
	}
	near(t, "the cost", plan.Cost, 2*85+0.23*330+0.3*2998, 1e-9)
}

func TestBrokenRulesAreResults(t *testing.T) {
	in := fiveClients()
	in.Policy = inventory.OrderUpTo
	plan, _ := evaluate(t, in, `[{"routes": [{"stops": ["2", "3"], "quantities": [800, 1]}, {"stops": ["2"], "quantities": [1]}]}, {}, {}]`)
	var rules []string
	for _, v := range plan.Violations {
		rules = append(rules, v.Rule)
	}
	if want := []string{"vehicles", "capacity", "one_visit", "tank_size", "order_up_to", "supply"}; !slices.Equal(rules, want) {
		t.Errorf("the broken rules are %v, and should be %v", rules, want)
	}
	says(t, plan.Unserved, "In this plan it runs dry in period 2, short by 58, and by 116 over all periods")
}

func TestAPlanThatCannotBeReadIsRefused(t *testing.T) {
	_, err := evaluate(t, fiveClients(), `[{"routes": [{"stops": ["9"], "quantities": [1]}, {"stops": ["2"], "quantities": []}, {"stops": ["2"], "quantities": [-1]}]}]`)
	says(t, err, "plans[0].periods:", "routes[0].stops[0]", "routes[1].quantities", "routes[2].quantities[0]")
}

func TestTheEstimateFollowsTheSimulation(t *testing.T) {
	const days = 100_000
	for _, plan := range solve(t, inTraffic(town(15), 230), solver.Options{Iterations: 1500, Days: days}).Plans {
		var simulated, estimated, late float64
		for bin, count := range plan.Simulation.Costs.Counts {
			simulated, estimated = simulated+float64(count)/days, estimated+plan.Simulation.Estimate[bin]/days
			near(t, "the estimated share up to a bin", estimated, simulated, 0.02)
		}
		for _, period := range plan.Layout.(*inventory.Layout).Periods {
			for _, route := range period.Routes {
				late += route.LateChance
			}
		}
		near(t, "the mean cost", plan.Simulation.MeanCost, plan.Cost+500*late, 0.001*plan.Cost)
	}
}

// The thesis gives the cheapest plan's one tour a standard deviation of 156.39.
func TestTheSpreadOfTheThesis(t *testing.T) {
	in := inTraffic(fiveClients(), 0)
	in.TimeLimit, in.LatePenalty = nil, 0
	plan := solve(t, in, solver.Options{Iterations: 2000, Days: 100_000}).Plans[0]
	bins, variance := plan.Simulation.Costs, 0.0
	for bin, days := range plan.Simulation.Estimate {
		off := bins.From + (float64(bin)+0.5)*bins.Width - plan.Cost
		variance += off * off * days / 100_000
	}
	near(t, "the standard deviation", math.Sqrt(variance), 156.39, 2.5)
}
