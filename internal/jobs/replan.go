package jobs

import (
	"context"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

// Replan queues a run that solves a revised document from a plan of an earlier run, and returns
// its id. The options have the Origin. It returns store.ErrNotFound or document.Faults.
func (q *Queue) Replan(ctx context.Context, from store.Run, plan int, revised solver.Instance, options solver.Options) (string, error) {
	if err := revised.Check(options); err != nil {
		return "", err
	}
	return q.store.CreateReplan(ctx, from, plan, revised, options, q.enqueue)
}
