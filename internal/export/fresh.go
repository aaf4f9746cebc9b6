package export

import (
	"context"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// upToDate keeps a pool whose figures are right, so that its risks stay those that the planner saw.
// Otherwise all its plans are simulated again, so that they have still met the same days.
func upToDate(instance solver.Instance, pool *solver.Pool) (*solver.Pool, error) {
	onPaper, err := instance.Evaluate(context.Background(), pool, solver.Options{Days: 0})
	if err != nil {
		return nil, err
	}
	same := exporterOf(instance).same
	sameOnPaper := func(a, b solver.Plan) bool {
		return near(a.Cost, b.Cost) && len(a.Unserved) == len(b.Unserved) && len(a.Violations) == len(b.Violations) &&
			(same == nil || same(a.Layout, b.Layout))
	}
	if slices.EqualFunc(pool.Plans, onPaper.Plans, sameOnPaper) {
		return pool, nil
	}
	return instance.Evaluate(context.Background(), pool, solver.Defaults())
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6 }

// alone returns a pool of one plan, without the figures that compare it with others.
func alone(instance solver.Instance, plan solver.Plan) *solver.Pool {
	plan.Objectives = nil
	return &solver.Pool{Format: document.Format, Kind: instance.Describe().Kind, Plans: []solver.Plan{plan}}
}
