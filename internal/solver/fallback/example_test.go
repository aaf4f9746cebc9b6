package fallback_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/fallback"
)

// Two shops are served in one round, unless the long road between them is slow.
func Example() {
	var in fallback.Instance
	err := document.Decode([]byte(`{
		"format": 1, "kind": "fallback", "alternatives": 2,
		"travel": {"metric": "matrix", "distance": [[0, 10, 10], [10, 0, 18], [10, 18, 0]]},
		"depots": [{"id": "hub"}], "vehicles": [{"id": "van", "depot": "hub"}],
		"stops": [{"id": "east"}, {"id": "west"}],
		"protection": {"cost": {"deviation": 0.5, "gamma": 1}}
	}`), &in)
	if err != nil {
		log.Fatal(err)
	}
	pool, err := in.Solve(context.Background(), solver.Options{Seed: 1, Iterations: 200})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("At worst %.1f with two plans, and %.1f with one.\n", pool.Plans[0].Objective, pool.Plans[1].Objective)

	today, err := in.Choose(pool.Plans[0], []fallback.Delay{{From: "east", To: "west", Extra: 6}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(today.Notes[0])
	// Output:
	// At worst 45.0 with two plans, and 47.0 with one.
	// With these delays, drive Plan B: it costs 40.
}
