package routing

import (
	"cmp"
	"context"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/ladder"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// solving is the state of one run.
type solving struct {
	*ladder.Ladder
	// in is what the search solves: the evaluator's instance, less the locked routes.
	in         *Instance
	locks      locks
	given      given
	evaluator  *evaluator
	dispatcher *dispatcher

	// mostPadding is the padding at level 1, when levels are padded.
	mostPadding search.Padding
	// unfinished is set if the time ran out before there was a whole first plan.
	unfinished bool
}

// Solve searches for a pool of plans.
func (in *Instance) Solve(ctx context.Context, options solver.Options) (*solver.Pool, error) {
	began := time.Now()
	if err := cmp.Or(in.Validate(), in.Check(options)); err != nil {
		return nil, err
	}
	locked, rest := in.lock(options)
	if len(rest.Stops) == 0 {
		return in.solveLocked(ctx, locked, options)
	}
	s := rest.newSolving(options, began)
	s.evaluator, s.locks = newEvaluator(in), locked
	whole := s.leaveTimeToProve()
	first := s.firstPlan(ctx)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	defer s.closeSearches()
	s.begin(ctx, first)
	s.search(ctx)
	result := s.finish(ctx)
	if options.Bound {
		s.prove(ctx, result, whole)
	}
	return result, nil
}

func (in *Instance) newSolving(options solver.Options, began time.Time) *solving {
	s := &solving{in: in, Ladder: ladder.New(search.NewModel(in.problem()), options, pool.NewClock(options, in.defaultSeconds(), began))}
	s.dispatcher, s.Trial, s.Needed = in.newDispatcher(s.Model), s.trial, s.besideLocks
	return s
}

func (s *solving) firstPlan(ctx context.Context) search.Plan {
	first, whole := s.FirstPlan(ctx)
	s.unfinished = !whole
	return first
}

// begin reports the first plan, starts every level from it, and sets time aside for the finish.
func (s *solving) begin(ctx context.Context, first search.Plan) {
	ctx, cancel := s.InTime(ctx)
	defer cancel()
	planTime := s.timeFirstPlan(ctx, first)
	s.takeGiven(ctx, first)
	s.chooseLevels(first)
	for _, l := range s.Levels {
		l.Receive(first)
		s.resume(l)
	}
	s.Begin(ctx, len(s.Levels)+len(s.given.labelled)+1, planTime)
}

// timeFirstPlan reports the first plan, and measures what evaluating and simulating it take.
func (s *solving) timeFirstPlan(ctx context.Context, first search.Plan) (planTime time.Duration) {
	began := time.Now()
	plans := []solver.Plan{s.evaluate(ladder.Candidate{Plan: first, Appraiser: s.Plain})}
	planTime = time.Since(began)
	if s.evaluator.varies() {
		const days = 256
		began = time.Now()
		s.evaluator.reliability(ctx, plans, days, s.trialSeed(), s.Options.Threads)
		s.DayTime = time.Since(began) / days
	}
	// A run that goes on from a pool has better to show already.
	if s.Options.Progress != nil && s.Options.Start == nil {
		s.Options.Progress(s.poolOf(ctx, plans, s.previewDays()))
	}
	return planTime
}

// search spends the budget, and now and then passes on the best pool so far.
func (s *solving) search(ctx context.Context) {
	s.Search(ctx, func() {
		s.Report(ctx, func() *solver.Pool { return s.poolOf(ctx, s.currentPlans(), s.previewDays()) })
	})
}

// trial gives the candidates' shares of good days on the trial days.
func (s *solving) trial(ctx context.Context, candidates []ladder.Candidate, days int) []float64 {
	plans := make([]solver.Plan, len(candidates))
	for i, c := range candidates {
		plans[i].Layout = &Layout{Routes: s.dispatcher.routes(c.Plan, c.Appraiser)}
	}
	return s.goodDays(ctx, plans, days)
}

func (s *solving) previewDays() int { return ladder.PreviewDays(s.Options, len(s.in.Stops)) }

func (s *solving) trialSeed() uint64 { return ladder.TrialSeed(s.Options) }
