package solver_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"

	"github.com/hedgeroute/hedgeroute/solver"
)

// On paper one van holds all three orders, with nothing to spare.
const monday = `{"kind": "routing", "travel": {"metric": "euclidean"},
	"depots": [{"id": "hub", "x": 0, "y": 0}],
	"vehicles": [{"id": "van", "depot": "hub", "capacity": [30]}],
	"stops": [
		{"id": "inn", "x": 0, "y": 30, "demand": [10]},
		{"id": "mill", "x": 40, "y": 30, "demand": [10]},
		{"id": "farm", "x": 40, "y": 0, "demand": [10]}],
	"variation": {"demand": {"law": "normal", "cv": 0.1}}}`

func Example() {
	instance, err := solver.Decode([]byte(monday))
	if err != nil {
		log.Fatal(err)
	}
	options := solver.Defaults()
	options.Iterations = 1000
	pool, err := instance.Solve(context.Background(), options)
	if err != nil {
		log.Fatal(err)
	}
	for _, plan := range pool.Plans {
		fmt.Printf("cost %g, vans %d, good days %.1f\n", plan.Cost, len(plan.Routes), plan.Simulation.Reliability)
	}
	// Output:
	// cost 140, vans 1, good days 0.5
	// cost 180, vans 2, good days 1.0
}

func ExampleInstance_Evaluate() {
	instance, err := solver.Decode([]byte(monday))
	if err != nil {
		log.Fatal(err)
	}
	mine := `{"plans": [{"routes": [{"vehicle": "van", "stops": ["inn", "mill"]}]}]}`
	pool, err := instance.Evaluate(context.Background(), []byte(mine), solver.Defaults())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(pool.Plans[0].Cost, pool.Plans[0].Unserved[0].Stop)
	// Output: 120 farm
}

// The keys that belong to a kind, such as the sites that are open, are read from the plan's document.
func ExamplePlan() {
	instance, err := solver.Decode([]byte(`{"kind": "facility", "travel": {"metric": "euclidean"},
		"sites": [{"id": "north", "x": 0, "y": 10, "opening_cost": 50}, {"id": "south", "x": 0, "y": -10, "opening_cost": 50}],
		"customers": [{"id": "inn", "x": 0, "y": 12}, {"id": "mill", "x": 0, "y": 3}]}`))
	if err != nil {
		log.Fatal(err)
	}
	pool, err := instance.Solve(context.Background(), solver.Options{Iterations: 100})
	if err != nil {
		log.Fatal(err)
	}
	var plan struct{ Open []string }
	if err := json.Unmarshal(pool.Plans[pool.Recommended].Document, &plan); err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Open)
	// Output: [north]
}

func ExampleFaults() {
	_, err := solver.Decode([]byte(`{"kind": "routing", "travel": {"metric": "euclidean"}, "depots": [{"id": "hub", "x": 0, "y": 0}],
		"vehicles": [{"id": "van", "depot": "hub"}], "stops": [{"id": "inn", "x": 0, "y": 30, "demnad": [10]}]}`))
	if faults, isBadInput := errors.AsType[solver.Faults](err); isBadInput {
		fmt.Println(faults[0].Field)
		fmt.Println(faults[0].Message)
	}
	// Output:
	// stops[0].demnad
	// the key "demnad" is unknown: the nearest known key is "demand"
}
