package arc

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/ladder"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// solving is the state of one run.
type solving struct {
	in        *Instance
	options   solver.Options
	clock     pool.Clock
	evaluator *evaluator
	network   *network
	// starts are the plans of a pool to go on from.
	starts [][][]way
	// planTime is how long a plan takes to evaluate, and dayTime to simulate for a day.
	planTime, dayTime time.Duration

	// The ladder is there once the network is measured.
	*ladder.Ladder
	// thrifty is the level that searches on expected cost, if there is one.
	thrifty *ladder.Level
}

// Solve searches for a pool of plans.
func (in *Instance) Solve(ctx context.Context, options solver.Options) (*solver.Pool, error) {
	began := time.Now()
	if err := cmp.Or(in.Validate(), in.Check(options)); err != nil {
		return nil, err
	}
	s := in.newSolving(options, began)
	quick := s.quickPlan()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s.timeQuickPlan(ctx, quick)
	if len(s.network.streets) == 0 {
		return s.finish(ctx, s.standIns(quick)), nil
	}
	if !s.begin(ctx, quick) {
		result := s.finish(ctx, s.standIns(quick))
		result.Notes = append(result.Notes, "The run ended before the search could begin, so this is only a quick first plan. Give it more time.")
		return result, nil
	}
	if method, isPublished := publishedMethods[options.Method]; !isPublished || method.random {
		s.Search(ctx, func() {
			s.shareWithThrifty()
			s.Report(ctx, func() *solver.Pool { return s.poolOf(ctx, s.evaluate(s.candidates()), s.previewDays()) })
		})
	}
	return s.finish(ctx, s.evaluate(s.finalists(ctx))), nil
}

func (in *Instance) newSolving(options solver.Options, began time.Time) *solving {
	options.Threads = cmp.Or(options.Threads, runtime.GOMAXPROCS(0))
	g := newGraph(in)
	servable := slices.DeleteFunc(in.required(), func(street int) bool { reason, _ := g.obstacle(street); return reason != "" })
	s := &solving{
		in: in, options: options, clock: pool.NewClock(options, in.defaultSeconds(), began),
		evaluator: newEvaluator(g), network: newNetwork(g, servable),
	}
	if options.Start != nil {
		for _, plan := range options.Start.Plans {
			// The instance may have changed since: the streets that are gone are skipped.
			s.starts = append(s.starts, s.evaluator.read(plan, "", new(document.Faults)))
		}
	}
	return s
}

// quickPlan needs no table of distances, so it is there at once, however large the instance.
func (s *solving) quickPlan() [][]way {
	routes := newScanner(s.network.graph, s.network.streets).byRule(s.in.capacity(), awayUntilHalfFull)
	return longestFirst(routes)[:min(len(routes), document.ValueOr(s.in.Vehicles, len(routes)))]
}

// timeQuickPlan reports the quick plan, and measures what evaluating and simulating it take.
func (s *solving) timeQuickPlan(ctx context.Context, quick [][]way) {
	began := time.Now()
	plan := s.evaluator.plan(quick, 0)
	s.planTime = time.Since(began)
	if s.in.varies() {
		// Plans share the day's draws, which are most of the work.
		const days, plans = 128, 4
		began = time.Now()
		s.goodDays(ctx, slices.Repeat([][][]way{quick}, plans), days)
		s.dayTime = time.Since(began) / (days * plans)
	}
	// A run that goes on from a pool has better to show already.
	if s.options.Progress != nil && s.options.Start == nil {
		s.options.Progress(s.poolOf(ctx, []solver.Plan{plan}, s.previewDays()))
	}
}

// standIns are the plans of a run that never searched: those that it went on from if they still hold, or else the quick one.
func (s *solving) standIns(quick [][]way) (plans []solver.Plan) {
	first := s.evaluator.plan(quick, 0)
	for i, routes := range s.starts {
		given := s.options.Start.Plans[i]
		if plan := s.evaluator.plan(routes, given.Level); given.Label == "" && solver.CompareFlaws(plan, first) <= 0 {
			plans = append(plans, plan)
		}
	}
	if levels := len(s.options.Levels); len(plans) == 0 || levels > 0 && len(plans) != levels {
		return []solver.Plan{first}
	}
	return plans
}

// begin sets up the levels and gives each a plan. It reports false if the run ended first.
func (s *solving) begin(ctx context.Context, quick [][]way) bool {
	ctx, cancel := s.clock.InTime(ctx)
	defer cancel()
	if !s.network.measure(ctx, s.options.Threads) {
		return false
	}
	s.Ladder = ladder.New(search.NewModel(s.network.problem()), s.options, s.clock)
	s.DayTime, s.Trial = s.dayTime, s.trial

	var firsts []search.Plan
	switch method, isPublished := publishedMethods[s.options.Method]; {
	case isPublished && s.Model.Varies():
		s.addStockLevels(method.on(s.network))
	case isPublished:
		s.Add(&ladder.Level{}, method.on(s.network))
	default:
		first, _ := s.FirstPlan(ctx)
		firsts = []search.Plan{first, s.adopt(ctx, quick)}
		s.addAutoLevels(first)
	}
	for _, routes := range s.starts {
		firsts = append(firsts, s.adopt(ctx, routes))
	}
	for _, l := range s.Levels {
		for _, plan := range firsts {
			l.Receive(plan)
		}
	}
	s.Begin(ctx, len(s.Levels)+1, s.planTime)
	return ctx.Err() == nil
}

// adopt keeps the routes that hold, and inserts the streets that they leave out where there is room.
func (s *solving) adopt(ctx context.Context, routes [][]way) search.Plan {
	return s.Mend(ctx, s.Plain.Plan(s.Model.Adopt(s.network.toursOf(routes))), search.Terms{})
}

// forExpectedCost is the role of the thrifty level.
const forExpectedCost = ladder.ForPool + 1

func (s *solving) addAutoLevels(first search.Plan) {
	if !s.Model.Varies() {
		s.Add(&ladder.Level{}, ladder.Anneal)
		return
	}
	s.AddRiskLevels(first, ladder.Level{}, ladder.Anneal)
	if len(s.options.Levels) == 0 && s.options.Reliability == 0 && s.options.Days > 0 {
		// Its iterations are slower, and its plan is the one that many planners want.
		s.thrifty = &ladder.Level{Role: forExpectedCost, Weight: float64(len(s.Levels)) / 2, Terms: search.Terms{Refills: true}}
		s.Add(s.thrifty, ladder.Anneal)
	}
}

// shareWithThrifty shows it every level's plan: which of them is nearest to its own is not known beforehand.
func (s *solving) shareWithThrifty() {
	if s.thrifty == nil {
		return
	}
	for _, l := range s.LevelsFor(ladder.ForPool) {
		s.thrifty.Receive(l.Best())
	}
}

func (s *solving) trial(ctx context.Context, candidates []ladder.Candidate, days int) []float64 {
	plans := make([][][]way, len(candidates))
	for i, c := range candidates {
		plans[i] = s.network.routesOf(c.Plan)
	}
	return s.goodDays(ctx, plans, days)
}

// goodDays tries plans on days that no figure shown comes from.
func (s *solving) goodDays(ctx context.Context, plans [][][]way, days int) []float64 {
	return s.evaluator.goodDays(ctx, plans, solver.Options{Days: days, Seed: ladder.TrialSeed(s.options), Threads: s.options.Threads})
}

func (s *solving) previewDays() int { return ladder.PreviewDays(s.options, len(s.network.streets)) }
