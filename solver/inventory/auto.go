package inventory

import (
	"context"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/internal/refill"
)

func auto(ctx context.Context, s *solving) (outcome, error) {
	found := outcome{candidates: []candidate{{plan: refill.First(s.problem)}}}
	s.report(ctx, found)
	return found, nil
}

func (s *solving) finishAuto(ctx context.Context, found outcome, options solver.Options) *solver.Pool {
	return s.finish(ctx, found, options)
}
