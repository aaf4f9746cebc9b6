package week_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/week"
)

// Two orders would share the van on day 2, but then a third that may still come would not fit.
func Example() {
	var in week.Instance
	err := document.Decode([]byte(`{
		"format": 1, "kind": "week", "horizon": 2, "travel": {"metric": "euclidean"},
		"depots": [{"id": "hub", "x": 0, "y": 0}],
		"vehicles": [{"id": "van", "depot": "hub", "count": 1, "capacity": [10]}],
		"stops": [{"id": "mill", "x": 10, "y": 0}, {"id": "farm", "x": 12, "y": 0}],
		"orders": [
			{"id": "flour", "stop": "mill", "quantity": 4, "days": [1, 2]},
			{"id": "seed", "stop": "farm", "quantity": 4, "days": [2, 2]}],
		"potential": [{"id": "feed", "stop": "farm", "quantity": 5, "days": [2, 2]}]
	}`), &in)
	if err != nil {
		log.Fatal(err)
	}
	pool, err := in.Solve(context.Background(), solver.Options{Seed: 1, Iterations: 500, Levels: []float64{0, 1}})
	if err != nil {
		log.Fatal(err)
	}
	for _, plan := range pool.Plans {
		days := plan.Layout.(*week.Layout).Days
		fmt.Printf("Level %g costs %g, with loads of %g and %g, and room kept for %g.\n", plan.Level, plan.Cost, days[0].Load, days[1].Load, days[1].Kept)
	}
	// Output:
	// Level 0 costs 24, with loads of 0 and 8, and room kept for 0.
	// Level 1 costs 44, with loads of 4 and 4, and room kept for 5.
}
