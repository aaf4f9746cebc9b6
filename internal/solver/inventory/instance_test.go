package inventory_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

func placeAt(id int, x, y float64) routing.Place {
	return routing.Place{ID: strconv.Itoa(id), X: &x, Y: &y}
}

func clientAt(id int, x, y, stock, most, use, holding float64) inventory.Client {
	return inventory.Client{Place: placeAt(id, x, y), Stock: stock, TankSize: most, Use: document.Numbers{All: use}, HoldingCost: holding}
}

// fiveClients is the smallest case of Lefever (2014), after Archetti and others (2007).
func fiveClients() *inventory.Instance {
	return &inventory.Instance{
		Periods: 3, Travel: routing.Travel{Metric: routing.Euclidean, Rounding: "nearest"}, Vehicles: inventory.Fleet{Capacity: new(289.0)},
		Supplier: inventory.Supplier{Place: placeAt(1, 154, 417), Stock: new(510.0), Output: document.Numbers{All: 193}, HoldingCost: 0.3},
		Clients: []inventory.Client{
			clientAt(2, 172, 334, 130, 195, 65, 0.23), clientAt(3, 267, 87, 70, 105, 35, 0.32), clientAt(4, 148, 433, 58, 116, 58, 0.33),
			clientAt(5, 355, 444, 48, 72, 24, 0.23), clientAt(6, 38, 152, 11, 22, 11, 0.18),
		},
	}
}

func inTraffic(in *inventory.Instance, limit float64) *inventory.Instance {
	in.TimeLimit, in.LatePenalty = &limit, 500
	in.Variation = &uncertainty.Variation{Travel: &uncertainty.Law{Law: uncertainty.Uniform, Spread: &document.Numbers{All: 0.5}}}
	return in
}

// town has fractional quantities, reserves, two vehicles and a supplier who never runs out.
func town(clients int) *inventory.Instance {
	r := rand.New(rand.NewPCG(1, 1))
	in := &inventory.Instance{
		Periods: 5, Travel: routing.Travel{Metric: routing.Euclidean}, Supplier: inventory.Supplier{Place: placeAt(0, 50, 50)},
		Vehicles: inventory.Fleet{Count: new(2), Capacity: new(12.3 * float64(clients))},
	}
	for i := range clients {
		use := 5 + 10*r.Float64()
		c := clientAt(i+1, 100*r.Float64(), 100*r.Float64(), use*(1+2*r.Float64()), 4*use, use, r.Float64()/10)
		c.Reserve = use / 3
		in.Clients = append(in.Clients, c)
	}
	return in
}

func solve(t *testing.T, in *inventory.Instance, options solver.Options) *solver.Pool {
	t.Helper()
	pool, err := in.Solve(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	for _, plan := range pool.Plans {
		if len(plan.Violations) > 0 {
			t.Fatalf("a plan breaks rules: %v", plan.Violations)
		}
	}
	return pool
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %g, and should be %g", what, got, want)
	}
}

func says(t *testing.T, got any, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(fmt.Sprint(got), want) {
			t.Errorf("%v\nshould say %q", got, want)
		}
	}
}

func TestFaultsNameTheirFields(t *testing.T) {
	for want, spoil := range map[string]func(*inventory.Instance){
		"periods":       func(in *inventory.Instance) { in.Periods = 0 },
		"policy":        func(in *inventory.Instance) { in.Policy = "fill" },
		"travel.metric": func(in *inventory.Instance) { in.Travel.Metric = "" },
		"travel.distance": func(in *inventory.Instance) {
			in.Travel = routing.Travel{Metric: routing.Matrix, Distance: document.Matrix{{0}}}
		},
		"supplier.y":         func(in *inventory.Instance) { in.Supplier.Y = nil },
		"supplier.stock":     func(in *inventory.Instance) { in.Supplier.Stock = nil },
		"vehicles.count":     func(in *inventory.Instance) { in.Vehicles.Count = new(0) },
		"vehicles.capacity":  func(in *inventory.Instance) { in.Vehicles.Capacity = new(0.0) },
		"clients[0].id":      func(in *inventory.Instance) { in.Clients[0].ID = "1" },
		"clients[1].stock":   func(in *inventory.Instance) { in.Clients[1].Stock = 106 },
		"clients[1].reserve": func(in *inventory.Instance) { in.Clients[1].Reserve = 106 },
		"clients[2].use":     func(in *inventory.Instance) { in.Clients[2].Use.Each = []float64{1, 2} },
		"late_penalty":       func(in *inventory.Instance) { in.LatePenalty = 1 },
		"variation":          func(in *inventory.Instance) { in.Variation = &uncertainty.Variation{Demand: new(uncertainty.Law)} },
	} {
		in := fiveClients()
		spoil(in)
		says(t, in.Validate(), want)
	}
}

func TestOptionsWithNoUseAreRefused(t *testing.T) {
	for want, options := range map[string]solver.Options{
		"levels": {Levels: []float64{0.5}}, "reliability": {Reliability: 0.9, Days: 100}, "baseline": {Baseline: true, Days: 100},
		"rank": {Rank: "mean"}, "method": {Method: "acs"}, "bound": {Bound: true},
	} {
		says(t, fiveClients().Check(options), want)
	}
}
