package arc

import (
	"cmp"
	"context"
	"slices"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/internal/pool"
)

const noRanks = "rounds of streets are not ranked by scenario: leave it out"

// Check reports options that the instance cannot honour.
func (in *Instance) Check(options solver.Options) error { return options.Validate() }

// Solve builds a pool of plans by path scanning, with more and more capacity held back.
func (in *Instance) Solve(ctx context.Context, options solver.Options) (*solver.Pool, error) {
	if err := cmp.Or(in.Validate(), in.Check(options)); err != nil {
		return nil, err
	}
	g, largest := newGraph(in), 0.0
	streets := slices.DeleteFunc(in.required(), func(street int) bool { reason, _ := g.obstacle(street); return reason != "" })
	for _, street := range streets {
		largest = max(largest, in.Streets[street].Demand)
	}
	e := newEvaluator(g)
	var plans []solver.Plan
	for stock := 0.0; stock == 0 || in.varies() && stock < 0.4; stock += 0.05 {
		routes := newScanner(g, streets).scan(max(largest, (1-stock)*in.capacity()), func(int) (int, int) { return scanRules - 1, 0 })
		plans = append(plans, e.plan(routes[:min(len(routes), valueOr(in.Vehicles, len(routes)))], stock))
	}
	e.simulate(ctx, plans, options, solver.Stress{})
	result := &solver.Pool{Format: document.Format, Kind: Kind, Plans: pool.Frontier(plans)}
	pool.Recommend(result, options.Reliability)
	return result, nil
}
