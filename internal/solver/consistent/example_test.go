package consistent_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/consistent"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// The bakery wants the van first. The cafe has an order on Monday only, so on Tuesday the van waits before the school.
func Example() {
	var in consistent.Instance
	err := document.Decode([]byte(`{
		"format": 1, "kind": "consistent", "travel": {"metric": "euclidean"},
		"depots": [{"id": "hub", "x": 0, "y": 0}],
		"vehicles": [{"id": "van", "depot": "hub", "count": 1, "end": "open"}],
		"stops": [{"id": "bakery", "x": 10, "y": 0, "windows": [[0, 10]]},
		          {"id": "cafe", "x": 20, "y": 0, "service": 15},
		          {"id": "school", "x": 30, "y": 0}],
		"days": [["bakery", "cafe", "school"], ["bakery", "school"]],
		"max_spread": 5, "waiting": true}`), &in)
	if err != nil {
		log.Fatal(err)
	}
	pool, err := in.Solve(context.Background(), solver.Options{Iterations: 100, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	plan := pool.Plans[pool.Recommended]
	fmt.Println("cost", plan.Cost, "and no plan is under", plan.LowerBound)
	for _, day := range plan.Layout.(*consistent.Layout).Days {
		fmt.Println(day.Routes[0].Stops, day.Routes[0].Starts)
	}
	// Output:
	// cost 60 and no plan is under 60
	// [bakery cafe school] [10 20 45]
	// [bakery school] [10 40]
}
