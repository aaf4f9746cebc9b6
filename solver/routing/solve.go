package routing

import (
	"cmp"
	"context"
	"runtime"
	"time"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/solver/internal/search"
)

// solving is the state of one run.
type solving struct {
	// in is what the search solves: the evaluator's instance, less the locked routes.
	in         *Instance
	locks      locks
	given      given
	options    solver.Options
	evaluator  *evaluator
	model      *search.Model
	dispatcher *dispatcher
	// plain prices plans under no terms.
	plain *search.Appraiser

	levels []*level
	// frontier is set when levels put a price on risk.
	frontier *riskFrontier
	// mostPadding is the padding at level 1, when levels are padded.
	mostPadding search.Padding

	budget pool.Budget
	// deadline is the end of the whole run, and zero when it counts iterations.
	deadline time.Time
	// dayTime is how long one plan's simulated day takes.
	dayTime    time.Duration
	nextReport time.Time
	// unfinished is set if the time ran out before there was a whole first plan.
	unfinished bool
	// standingIn is set while a published method has yet to match the first plan's service.
	standingIn bool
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
	first := s.firstPlan(ctx)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	defer s.closeSearches()
	s.begin(ctx, first)
	s.search(ctx)
	return s.finish(ctx), nil
}

func (in *Instance) newSolving(options solver.Options, began time.Time) *solving {
	options.Threads = cmp.Or(options.Threads, runtime.GOMAXPROCS(0))
	s := &solving{in: in, options: options, model: search.NewModel(in.problem())}
	s.dispatcher, s.plain = in.newDispatcher(s.model), search.NewAppraiser(s.model, search.Terms{})
	if options.Iterations == 0 {
		s.deadline = began.Add(time.Duration(cmp.Or(options.Seconds, in.defaultSeconds()) * float64(time.Second)))
	}
	s.budget = pool.Budget{Iterations: options.Iterations, End: s.deadline, Threads: options.Threads}
	return s
}

// overtime lets a run finish a step that is nearly done, however short its time.
const overtime = 100 * time.Millisecond

// inTime returns a context that ends when the run's time is up.
func (s *solving) inTime(ctx context.Context) (context.Context, context.CancelFunc) {
	if s.deadline.IsZero() {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, s.deadline.Add(overtime))
}

// firstPlan builds a deterministic plan as quickly as it can.
func (s *solving) firstPlan(ctx context.Context) search.Plan {
	ctx, cancel := s.inTime(ctx)
	defer cancel()
	builder := search.New(s.model, search.Terms{}, s.options.Seed)
	s.budget.Prepare(ctx, builder.Jobs(1))
	s.unfinished = ctx.Err() != nil
	return builder.Settle()
}

// begin reports the first plan, starts every level from it, and sets time aside for the finish.
func (s *solving) begin(ctx context.Context, first search.Plan) {
	ctx, cancel := s.inTime(ctx)
	defer cancel()
	planTime := s.timeFirstPlan(ctx, first)
	s.takeGiven(ctx, first)
	s.chooseLevels(first)
	var jobs []pool.Job
	for _, l := range s.levels {
		l.receive(first)
		s.resume(l)
		jobs = append(jobs, l.Jobs(1)...)
	}
	// This serves again what a level's protection has pushed out.
	s.budget.Prepare(ctx, jobs)
	s.settle()

	if !s.deadline.IsZero() {
		plans := time.Duration(len(s.levels) + len(s.given.labelled) + 1)
		finishing := plans*(3*planTime+time.Duration(s.options.Days)*s.dayTime) + s.selectionTime()
		s.budget.End = s.deadline.Add(-min(finishing, time.Until(s.deadline)/3))
	}
}

// timeFirstPlan reports the first plan, and measures what evaluating and simulating it take.
func (s *solving) timeFirstPlan(ctx context.Context, first search.Plan) (planTime time.Duration) {
	began := time.Now()
	plans := []solver.Plan{s.evaluate(candidate{plan: first, appraiser: s.plain})}
	planTime = time.Since(began)
	if s.evaluator.varies() {
		const days = 256
		began = time.Now()
		s.evaluator.reliability(ctx, plans, days, s.trialSeed(), s.options.Threads)
		s.dayTime = time.Since(began) / days
	}
	// A run that goes on from a pool has better to show already.
	if s.options.Progress != nil && s.options.Start == nil {
		s.options.Progress(s.poolOf(ctx, plans, s.previewDays()))
	}
	s.nextReport = time.Now().Add(reportInterval / 3)
	return planTime
}

// search spends the budget, round by round.
func (s *solving) search(ctx context.Context) {
	var weight float64
	for _, l := range s.levels {
		weight += l.weight
	}
	iterations := search.RoundEffort * len(s.in.Stops)
	length := time.Duration(iterations*len(s.levels)/s.options.Threads) * 2 * time.Microsecond

	// A job's set-up does not look at its span, and is long where many stops are unserved.
	timed, cancel := s.inTime(ctx)
	defer cancel()

	const exchanges = 20
	for exchanged := 0; s.budget.Progress() < 1 && ctx.Err() == nil; {
		var jobs []pool.Job
		for _, l := range s.levels {
			for _, job := range l.Jobs(s.budget.Cores(l.weight / weight)) {
				if s.budget.Iterations == 0 {
					job.Share *= l.weight
				}
				jobs = append(jobs, job)
			}
		}
		s.budget.Round(timed, jobs, iterations, length)
		s.settle()
		if due := int(s.budget.Progress() * exchanges); due > exchanged {
			exchanged = due
			s.exchange()
		}
		s.calibrate(ctx)
		s.report(ctx)
	}
}

func (s *solving) settle() {
	for _, l := range s.levels {
		if plan := l.Settle(); l.aim != nil {
			s.frontier.add(plan)
			l.steer(plan)
		}
	}
	s.retireStandIns()
}

const reportInterval = time.Second

// report passes on the best pool so far, as long as that takes no more than a tenth of the time.
func (s *solving) report(ctx context.Context) {
	began := time.Now()
	if s.options.Progress == nil || began.Before(s.nextReport) || s.budget.Progress() == 1 || ctx.Err() != nil {
		return
	}
	s.options.Progress(s.poolOf(ctx, s.currentPlans(), s.previewDays()))
	s.nextReport = time.Now().Add(max(reportInterval, 10*time.Since(began)))
}

// previewDays is how many days a pool is simulated for while the search goes on.
func (s *solving) previewDays() int {
	return min(s.options.Days, max(256, min(2000, 1_000_000/len(s.in.Stops))))
}

// trialSeed keys the days on which plans are tuned and chosen. The figures shown come from others.
func (s *solving) trialSeed() uint64 { return ^s.options.Seed }
