package consistent_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/consistent"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

func solved(t testing.TB, in *consistent.Instance, options solver.Options) *solver.Pool {
	t.Helper()
	pool, err := in.Solve(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	return pool
}

// town has stops at random, each of which is on a day with a chance of three in four. Legs are whole minutes.
func town(seed uint64, stops, days int, changes ...func(*consistent.Instance)) *consistent.Instance {
	random := rand.New(rand.NewPCG(seed, 1))
	in := &consistent.Instance{MaxSpread: 30, Days: make([][]string, days), Territory: routing.Territory{
		Format: document.Format, Kind: consistent.Kind, Travel: routing.Travel{Metric: routing.Matrix},
		Depots:   []routing.Depot{{Place: routing.Place{ID: "hub"}}},
		Vehicles: []routing.Vehicle{{ID: "van", Depot: "hub", Count: new(1)}},
	}}
	points := [][2]float64{{50, 50}}
	for i := range stops {
		id := strconv.Itoa(i + 1)
		in.Stops = append(in.Stops, routing.Stop{Place: routing.Place{ID: id}})
		points = append(points, [2]float64{100 * random.Float64(), 100 * random.Float64()})
		for d := range in.Days {
			if random.IntN(4) > 0 {
				in.Days[d] = append(in.Days[d], id)
			}
		}
	}
	for _, from := range points {
		var row document.Row
		for _, to := range points {
			row = append(row, math.Ceil(math.Hypot(from[0]-to[0], from[1]-to[1])))
		}
		in.Travel.Distance = append(in.Travel.Distance, row)
	}
	for _, change := range changes {
		change(in)
	}
	return in
}

func withWaiting(in *consistent.Instance) { in.Waiting = true }

// withSlopes makes times differ from distances and by direction, and gives the stops service times.
func withSlopes(in *consistent.Instance) {
	for from, distances := range in.Travel.Distance {
		times := slices.Clone(distances)
		for to := range times {
			if from != to {
				times[to] += float64((7*from + 3*to) % 20)
				distances[to] += float64((from + 5*to) % 9)
			}
		}
		in.Travel.Time = append(in.Travel.Time, times)
	}
	for i := range in.Stops {
		in.Stops[i].Service = float64(4 * (i % 3))
	}
}

func withLongestDay(in *consistent.Instance) { in.Vehicles[0].MaxDuration = new(270.0) }

func withHours(in *consistent.Instance) {
	in.Stops[0].Windows = []routing.Window{{90, 400}}
	in.Stops[1].Windows = []routing.Window{{0, 70}, {150, 400}}
}

func withEarlyClosing(in *consistent.Instance) {
	for i := range in.Stops {
		in.Stops[i].Windows = []routing.Window{{0, float64(140 - 5*i)}}
	}
}

func withTwoSmallVans(in *consistent.Instance) {
	van := &in.Vehicles[0]
	van.Count, van.Capacity, van.FixedCost = new(2), []float64{3}, 10
	for i := range in.Stops {
		in.Stops[i].Demand = []float64{1}
	}
}

// withVans has as many vans as are needed, each for about fifteen stops.
func withVans(in *consistent.Instance) {
	in.Vehicles[0].Count, in.Vehicles[0].Capacity, in.Depots[0].Window = nil, []float64{150}, &routing.Window{0, 600}
	for i := range in.Stops {
		in.Stops[i].Demand, in.Stops[i].Service = []float64{float64(1 + i*7%19)}, 5
	}
}

func withTraffic(in *consistent.Instance) {
	in.Variation = &uncertainty.Variation{Travel: &uncertainty.Law{Law: uncertainty.LogNormal, CV: &document.Numbers{All: 0.2}}}
}

// street has a, b and c at 10, 20 and 30 minutes from the depot. The second day has only c and a.
func street() *consistent.Instance {
	at := func(id string, x float64) routing.Place { return routing.Place{ID: id, X: new(x), Y: new(0.0)} }
	return &consistent.Instance{
		Territory: routing.Territory{
			Format: document.Format, Kind: consistent.Kind, Travel: routing.Travel{Metric: routing.Euclidean},
			Depots: []routing.Depot{{Place: at("hub", 0)}}, Vehicles: []routing.Vehicle{{ID: "van", Depot: "hub", Count: new(1)}},
		},
		Stops: []routing.Stop{{Place: at("a", 10)}, {Place: at("b", 20), Service: 15}, {Place: at("c", 30)}},
		Days:  [][]string{{"a", "b", "c"}, {"a", "c"}}, MaxSpread: 5,
	}
}

func layoutOf(plan solver.Plan) *consistent.Layout { return plan.Layout.(*consistent.Layout) }

func flaws(plan solver.Plan) int { return len(plan.Violations) + len(plan.Unserved) }

func wantFault(t *testing.T, err error, field string) {
	t.Helper()
	faults, _ := errors.AsType[document.Faults](err)
	if !slices.ContainsFunc(faults, func(f document.Fault) bool { return f.Field == field }) {
		t.Errorf("want a fault in %s, got %v", field, err)
	}
}
