package week

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// town has stops at random in a square, and no vehicles or orders yet.
func town(stops, horizon int, random *rand.Rand) *Instance {
	in := &Instance{Horizon: horizon, Territory: routing.Territory{
		Format: document.Format, Kind: Kind, Travel: routing.Travel{Metric: routing.Euclidean},
		Depots: []routing.Depot{{Place: routing.Place{ID: "hub", X: new(50.0), Y: new(50.0)}}},
	}}
	for i := range stops {
		in.Stops = append(in.Stops, routing.Stop{Place: routing.Place{ID: fmt.Sprint(i + 1), X: new(100 * random.Float64()), Y: new(100 * random.Float64())}})
	}
	return in
}

// scattered has one order at each stop, pending or potential, of 1 to 5. Its caps may cross.
func scattered(pending, potential, horizon, vans int, capacity float64, seed uint64) *Instance {
	random := rand.New(rand.NewPCG(seed, 1))
	in := town(pending+potential, horizon, random)
	in.Vehicles = []routing.Vehicle{{ID: "van", Depot: "hub", Count: &vans, Capacity: []float64{capacity}}}
	for i, stop := range in.Stops {
		first := 1 + random.IntN(horizon-1)
		o := Order{"o" + stop.ID, stop.ID, float64(1 + random.IntN(5)), [2]int{first, min(horizon, first+random.IntN(3))}}
		if i < pending {
			in.Orders = append(in.Orders, o)
			continue
		}
		o.Days = [2]int{first + 1, min(horizon, first+1+random.IntN(2))}
		in.Potential = append(in.Potential, Potential{Order: o})
	}
	for range 3 {
		var group Cap
		for _, i := range random.Perm(potential)[:(potential+1)/2] {
			group.Orders = append(group.Orders, in.Potential[i].ID)
		}
		if group.Limit = (len(group.Orders) + 1) / 2; potential > 0 {
			in.Caps = append(in.Caps, group)
		}
	}
	return in
}

// fourOrders costs 70 with no room kept, 72 in the lower model and 88 in the upper. One van carries 4 on each of four days.
// Customer 5 may order 1 for the next day, and customer 6 may order 3 for either of the next two.
// Each orders at most once, and at most one order comes in a day.
func fourOrders() *Instance {
	in := town(6, 4, rand.New(rand.NewPCG(1, 1)))
	in.Travel = routing.Travel{Metric: "matrix", Distance: document.Matrix{
		{0, 10, 12, 10, 12, 20, 20},
		{10, 0, 18, 20, 18, 20, 20},
		{12, 18, 0, 8, 8, 20, 20},
		{10, 20, 8, 0, 8, 20, 20},
		{12, 18, 8, 8, 0, 20, 20},
		{20, 20, 20, 20, 20, 0, 20},
		{20, 20, 20, 20, 20, 20, 0},
	}}
	in.Vehicles = []routing.Vehicle{{ID: "van", Depot: "hub", Count: new(1), Capacity: []float64{4}}}
	in.Orders = []Order{{"a", "1", 1, [2]int{1, 2}}, {"b", "2", 3, [2]int{2, 3}}, {"c", "3", 2, [2]int{1, 4}}, {"d", "4", 1, [2]int{2, 3}}}
	for _, o := range []Order{
		{"small2", "5", 1, [2]int{2, 2}}, {"small3", "5", 1, [2]int{3, 3}}, {"small4", "5", 1, [2]int{4, 4}},
		{"large2", "6", 3, [2]int{2, 3}}, {"large3", "6", 3, [2]int{3, 4}},
	} {
		in.Potential = append(in.Potential, Potential{Order: o})
	}
	for _, group := range [][]string{{"small2", "small3", "small4"}, {"large2", "large3"}, {"small2", "large2"}, {"small3", "large3"}} {
		in.Caps = append(in.Caps, Cap{Orders: group, Limit: 1})
	}
	return in
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6*max(1, math.Abs(b)) }

func solved(t testing.TB, in *Instance, options solver.Options) *solver.Pool {
	t.Helper()
	pool, err := in.Solve(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	return pool
}

func sound(plan solver.Plan) bool { return len(plan.Violations)+len(plan.Unserved) == 0 }

func wantFault(t *testing.T, err error, field string) {
	t.Helper()
	faults, _ := errors.AsType[document.Faults](err)
	if !slices.ContainsFunc(faults, func(f document.Fault) bool { return f.Field == field }) {
		t.Errorf("got %v, want a fault in %s", err, field)
	}
}
