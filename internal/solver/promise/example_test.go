package promise_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
)

// The bakery is promised the earlier of its windows, so that on a quiet day one van can go on to the school.
func Example() {
	var in promise.Instance
	err := document.Decode([]byte(`{
		"format": 1, "kind": "promise", "travel": {"metric": "euclidean"},
		"depots": [{"id": "hub", "x": 0, "y": 0}],
		"vehicles": [{"id": "van", "depot": "hub", "capacity": [5]}],
		"stops": [{"id": "bakery", "x": 10, "y": 0, "promise_options": [[0, 15], [25, 35]]},
		          {"id": "school", "x": 20, "y": 0, "service": 20, "windows": [[20, 30]], "promise_width": 10}],
		"scenarios": [{"name": "quiet", "probability": 0.75, "demand": [1, 1]},
		              {"name": "busy", "probability": 0.25, "demand": [3, 3]}]}`), &in)
	if err != nil {
		log.Fatal(err)
	}
	pool, err := in.Solve(context.Background(), solver.Options{Iterations: 200, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	plan := pool.Plans[pool.Recommended]
	layout := plan.Layout.(*promise.Layout)
	fmt.Println(layout.Promised, "at an expected cost of", plan.Cost)
	for _, outcome := range layout.Scenarios {
		fmt.Println(outcome.Name, len(outcome.Routes), outcome.Cost)
	}
	// Output:
	// map[bakery:[0 15] school:[20 30]] at an expected cost of 45
	// quiet 1 40
	// busy 2 60
}
