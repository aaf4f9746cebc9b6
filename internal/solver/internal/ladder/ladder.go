// Package ladder drives a run of the kinds that plan routes. It keeps one search for each level of
// protection, from the deterministic plan to the safest, runs them side by side within the budget,
// and steers those that aim at a share of good days.
package ladder

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// A Ladder is the searches of one run. Add its levels, then Begin, Search and take the Finalists.
type Ladder struct {
	pool.Clock
	Options solver.Options
	Budget  pool.Budget
	Model   *search.Model
	// Plain prices plans under no terms.
	Plain  *search.Appraiser
	Levels []*Level

	// Trial gives each candidate's share of good days, on days that no figure shown comes from.
	Trial func(ctx context.Context, candidates []Candidate, days int) []float64
	// DayTime is how long one plan's simulated day takes.
	DayTime time.Duration
	// Needed, if set, turns a whole plan's share of good days into what the searched routes must reach.
	Needed func(reliability float64) float64
	// StandingIn is set while some level's plan is not its searcher's own.
	StandingIn bool

	// frontier is set when levels put a price on risk.
	frontier *frontier
	reporter pool.Reporter
}

// New returns a ladder with no levels yet.
func New(model *search.Model, options solver.Options, clock pool.Clock) *Ladder {
	options.Threads = cmp.Or(options.Threads, runtime.GOMAXPROCS(0))
	return &Ladder{
		Clock: clock, Options: options, Model: model, Plain: search.NewAppraiser(model, search.Terms{}),
		Budget: pool.Budget{Iterations: options.Iterations, End: clock.Deadline, Threads: options.Threads},
	}
}

// FirstPlan builds a deterministic plan as quickly as it can, and reports whether there was time for all of it.
func (r *Ladder) FirstPlan(ctx context.Context) (plan search.Plan, whole bool) {
	ctx, cancel := r.InTime(ctx)
	defer cancel()
	builder := search.New(r.Model, search.Terms{}, r.Options.Seed)
	r.Budget.Prepare(ctx, builder.Jobs(1))
	return builder.Settle(), ctx.Err() == nil
}

// Mend inserts the stops that a plan leaves out, where there is room. The plan must be priced under the terms.
func (r *Ladder) Mend(ctx context.Context, plan search.Plan, terms search.Terms) search.Plan {
	if len(plan.Unserved) == 0 {
		return plan
	}
	mender := search.New(r.Model, terms, r.Options.Seed)
	mender.Offer(plan)
	r.Budget.Prepare(ctx, mender.Jobs(1))
	return mender.Settle()
}

// Begin has each level serve again what its protection has pushed out of the plans that it received.
// It sets time aside for a last pool of so many plans, each of which takes planTime to evaluate.
func (r *Ladder) Begin(ctx context.Context, plans int, planTime time.Duration) {
	r.reporter = pool.Reporter{Progress: r.Options.Progress, Next: time.Now().Add(time.Second / 3)}
	var jobs []pool.Job
	for _, l := range r.Levels {
		jobs = append(jobs, l.Jobs(1)...)
	}
	r.Budget.Prepare(ctx, jobs)
	r.settle()
	if !r.Deadline.IsZero() {
		finishing := time.Duration(plans)*(3*planTime+time.Duration(r.Options.Days)*r.DayTime) + r.selectionTime()
		r.Budget.End = r.Deadline.Add(-min(finishing, time.Until(r.Deadline)/3))
	}
}

// Search spends the budget, and calls between after each round.
func (r *Ladder) Search(ctx context.Context, between func()) {
	var weight float64
	for _, l := range r.Levels {
		weight += l.Weight
	}
	iterations := r.Model.RoundIterations()
	length := time.Duration(iterations*len(r.Levels)/r.Options.Threads) * 2 * time.Microsecond

	// A job's set-up does not look at its span, and is long where many stops are unserved.
	timed, cancel := r.InTime(ctx)
	defer cancel()

	const exchanges = 20
	for exchanged := 0; r.Budget.Progress() < 1 && ctx.Err() == nil; {
		var jobs []pool.Job
		for _, l := range r.Levels {
			for _, job := range l.Jobs(r.Budget.Cores(l.Weight / weight)) {
				if r.Budget.Iterations == 0 {
					job.Share *= l.Weight
				}
				jobs = append(jobs, job)
			}
		}
		r.Budget.Round(timed, jobs, iterations, length)
		r.settle()
		if due := int(r.Budget.Progress() * exchanges); due > exchanged {
			exchanged = due
			r.exchange()
		}
		r.calibrate(ctx)
		between()
	}
}

func (r *Ladder) settle() {
	for _, l := range r.Levels {
		if plan := l.Settle(); l.aim != nil {
			r.frontier.add(plan)
			l.steer(plan)
		}
	}
	r.retireStandIns()
}

// retireStandIns starts the frontier afresh once every level has a plan of its searcher's own.
func (r *Ladder) retireStandIns() {
	stoodIn := r.StandingIn
	if r.StandingIn = slices.ContainsFunc(r.Levels, (*Level).standsIn); !stoodIn || r.StandingIn || r.frontier == nil {
		return
	}
	r.frontier.plans = nil
	for _, l := range r.Levels {
		if l.aim != nil {
			r.frontier.add(l.Best())
		}
	}
}

// exchange shows each level the best plans of the levels on either side (Toklu 2014, chapter 6).
func (r *Ladder) exchange() {
	for i := 1; i < len(r.Levels); i++ {
		if a, b := r.Levels[i-1], r.Levels[i]; a.Role == b.Role && !a.standsIn() && !b.standsIn() {
			fromA := a.Best()
			a.Receive(b.Best())
			b.Receive(fromA)
		}
	}
}

// Iterations is the work of all levels so far.
func (r *Ladder) Iterations() (sum int) {
	for _, l := range r.Levels {
		sum += l.Iterations()
	}
	return sum
}

// Report passes on the best pool so far if one is due, and the search is not over.
func (r *Ladder) Report(ctx context.Context, best func() *solver.Pool) {
	if r.Budget.Progress() < 1 && ctx.Err() == nil {
		r.reporter.Report(best)
	}
}

// PreviewDays is how many days a pool of so many stops is simulated for while the search goes on.
func PreviewDays(options solver.Options, stops int) int {
	return min(options.Days, max(256, min(2000, 1_000_000/max(1, stops))))
}

// TrialSeed keys the days on which plans are tuned and chosen. The figures shown come from others.
func TrialSeed(options solver.Options) uint64 { return ^options.Seed }
