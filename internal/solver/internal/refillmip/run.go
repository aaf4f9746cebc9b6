package refillmip

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/mip"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

// Settings steer a method. It also ends with its context, and then returns what it has.
type Settings struct {
	// Spread is the share by which a leg's time may differ either way, uniformly. Naive does without.
	Spread float64
	Seed   uint64
	// Nodes limits each solve, and makes the outcome depend on Seed alone. If it is 0, the solves
	// share the time until the context's deadline.
	Nodes int
	// Start, if set, looks for a good plan with no tour longer than a time, which may be +Inf.
	Start func(ctx context.Context, longest float64) (_ refill.Plan, found bool)
	// Earlier are plans to go on from. None has too many tours, or two visits to a client in a period.
	Earlier []refill.Plan
	// Report, if set, receives the outcome so far.
	Report func(Outcome)
}

// An Outcome is a method's plans by rising cost, and sentences on how it ended.
type Outcome struct {
	Results []Result
	Notes   []string
	Nodes   int
}

// A Result is a plan and what is known of it.
type Result struct {
	Plan refill.Plan
	// Level, from 0 to 1, tells apart the problems that a method solves. No plan's Objective in that
	// problem is under Bound, which is 0 if nothing was proved.
	Level, Objective, Bound float64
	Proven                  bool
	Note                    string
}

// A run is one use of a method.
type run struct {
	*tree
	Settings
}

func newRun(f *formulation, settings Settings) *run {
	mip.Prepare()
	r := &run{newTree(f), settings}
	for _, plan := range settings.Earlier {
		r.library.add(plan)
	}
	return r
}

// share gives a solve a part of the time that is left.
func (r *run) share(ctx context.Context, part float64) effort {
	deadline, timed := ctx.Deadline()
	if r.Nodes > 0 || !timed {
		return effort{nodes: r.Nodes}
	}
	return effort{until: time.Now().Add(time.Duration(part * float64(time.Until(deadline))))}
}

// startWithin adds a starting plan to the library, and returns it or nil.
func (r *run) startWithin(ctx context.Context, longest float64) *solution {
	if r.Start == nil {
		return nil
	}
	if end := r.share(ctx, 0.1).until; !end.IsZero() {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, end)
		defer cancel()
	}
	if plan, found := r.Start(ctx, longest); found {
		return r.library.add(plan)
	}
	return nil
}

// startSeveral adds starting plans from the cheapest to ones that are seldom late. The first goes to begun.
func (r *run) startSeveral(ctx context.Context, begun func(*solution)) {
	last := r.startWithin(ctx, math.Inf(1))
	if last == nil {
		return
	}
	begun(last)
	for _, part := range []float64{1, 0.95, 0.9, 0.85, 0.8, 0.7} {
		if longest := part * r.TimeLimit; last != nil && last.longest > longest && ctx.Err() == nil {
			last = r.startWithin(ctx, longest)
		}
	}
}

func (r *run) report(results []Result) {
	if r.Report != nil && len(results) > 0 {
		r.Report(r.outcome(results))
	}
}

func (r *run) outcome(results []Result, notes ...string) Outcome {
	return Outcome{Results: results, Notes: notes, Nodes: r.nodes}
}

// ErrInfeasible says that it is proved that no plan keeps every client in stock.
var ErrInfeasible = errors.New("no plan keeps every client in stock")

func (a answer) result(level float64, note string) Result {
	return Result{Plan: a.best.plan, Level: level, Objective: a.objective, Bound: a.bound, Proven: a.proven, Note: note}
}

// failure is the error of a first solve that found no plan: none, unless it proved that there is no plan.
func (a answer) failure() error {
	if a.proven {
		return ErrInfeasible
	}
	return nil
}

func sayProven(answers []answer) string {
	proven := 0
	for _, a := range answers {
		if a.proven {
			proven++
		}
	}
	if proven == len(answers) {
		return "Every plan is proven optimal for its own limit or budget."
	}
	return fmt.Sprintf("Not all is proven: %d of %d solves were finished. The others give the best plan found, and a lower bound if they proved one. A longer run proves more.",
		proven, len(answers))
}
