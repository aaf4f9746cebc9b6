package week

import (
	"math"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

func TestFaultsNameTheField(t *testing.T) {
	for field, spoil := range map[string]func(*Instance){
		"kind":                 func(in *Instance) { in.Kind = "routing" },
		"horizon":              func(in *Instance) { in.Horizon = 0 },
		"day_names":            func(in *Instance) { in.DayNames = []string{"Monday"} },
		"vehicles[0].capacity": func(in *Instance) { in.Vehicles[0].Capacity = []float64{4, 4} },
		"stops[1]":             func(in *Instance) { in.Stops[1].Demand = []float64{1} },
		"orders":               func(in *Instance) { in.Orders = nil },
		"orders[0].id":         func(in *Instance) { in.Orders[0].ID = "hub" },
		"orders[1].stop":       func(in *Instance) { in.Orders[1].Stop = "nowhere" },
		"orders[2].quantity":   func(in *Instance) { in.Orders[2].Quantity = math.NaN() },
		"orders[3].days":       func(in *Instance) { in.Orders[3].Days = [2]int{3, 2} },
		"potential[0].id":      func(in *Instance) { in.Potential[0].ID = "a" },
		"potential[1].days":    func(in *Instance) { in.Potential[1].Days = [2]int{3, 5} },
		"potential[2].chance":  func(in *Instance) { in.Potential[2].Chance = new(1.5) },
		"caps[0].limit":        func(in *Instance) { in.Caps[0].Limit = -1 },
		"caps[1].orders[0]":    func(in *Instance) { in.Caps[1].Orders[0] = "a" },
		"caps[2].orders[1]":    func(in *Instance) { in.Caps[2].Orders[1] = "small2" },
	} {
		in := fourOrders()
		spoil(in)
		_, err := in.Solve(t.Context(), solver.Options{Iterations: 1})
		wantFault(t, err, field)
	}
}

func TestOptionsThatAreNotHonouredAreRefused(t *testing.T) {
	in := fourOrders()
	in.Potential, in.Caps = nil, nil
	for field, options := range map[string]solver.Options{
		"reliability": {Reliability: 0.9, Days: 10}, "method": {Method: "ils"}, "baseline": {Baseline: true, Days: 10},
		"rank": {Rank: "mean"}, "bound": {Bound: true}, "origin": {Origin: new(solver.Plan)}, "start": {Start: &solver.Pool{Kind: "fallback"}},
	} {
		_, err := in.Solve(t.Context(), options)
		wantFault(t, err, field)
	}
}
