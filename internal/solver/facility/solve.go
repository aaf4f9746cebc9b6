package facility

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/siting"
)

// solving is the state of one run.
type solving struct {
	in      *Instance
	tariff  *Tariff
	options solver.Options
	// clock times the whole run, and searchClock its search.
	clock, searchClock pool.Clock
	reporter           pool.Reporter

	// placed has the services that are done, and free the sites that they left.
	placed placement
	free   []int
	// others are plans with other numbers of sites.
	others []placement
	// bound is a cost that no plan is under, and proved is set while every search has ended in a proof.
	bound      float64
	proved     bool
	iterations int
}

// Solve searches for the cheapest plan, and for the cheapest with a few sites more or fewer.
func (in *Instance) Solve(ctx context.Context, options solver.Options) (*solver.Pool, error) {
	began := time.Now()
	if err := cmp.Or(in.Validate(), in.Check(options)); err != nil {
		return nil, err
	}
	options.Threads = cmp.Or(options.Threads, runtime.GOMAXPROCS(0))
	s := &solving{in: in, tariff: in.Tariff(), options: options, clock: pool.NewClock(options, in.defaultSeconds(), began), proved: true}
	s.reporter.Progress = options.Progress
	if options.Iterations == 0 {
		length := s.clock.Deadline.Sub(began)
		finishing := length/50 + in.simulationTime(options)
		if s.wantsBaselines() {
			finishing += length / 5
		}
		s.searchClock.Deadline = s.clock.Deadline.Add(-min(length/3, finishing))
	}
	for site := range in.Sites {
		s.free = append(s.free, site)
	}
	for len(s.placed) < in.services() {
		if err := s.placeService(ctx); err != nil {
			return nil, err
		}
	}
	ctx, cancel := s.clock.Finishing(ctx)
	defer cancel()
	return s.finish(ctx), nil
}

// budget has a share of the search's time that is left.
func (s *solving) budget(share float64) *pool.Budget {
	b := &pool.Budget{Iterations: s.options.Iterations, Threads: s.options.Threads}
	if b.Iterations == 0 {
		b.End = time.Now().Add(time.Duration(share * float64(time.Until(s.searchClock.Deadline))))
	}
	return b
}

// placeService chooses the next service's sites among those that are free.
func (s *solving) placeService(ctx context.Context) error {
	problem, err := s.problem(ctx)
	if err != nil {
		return err
	}
	later := s.in.services() - len(s.placed) - 1
	share := 1 / float64(later+1)
	if s.wantsOtherCounts() {
		share = 0.85
	}
	ctx, cancel := s.searchClock.InTime(ctx)
	defer cancel()
	budget := s.budget(share)
	search := siting.New(ctx, problem, methods[s.options.Method], s.options.Seed, budget.Cores(1), s.resumed())
	report := func() { s.report(ctx, search) }
	report()
	search.Run(ctx, budget, report)

	best := search.Best()
	if s.placed == nil {
		// No later service can be cheaper than the first, which has every site to choose from.
		s.bound = search.Bound() * float64(s.in.services())
	}
	if room := len(s.free) - later; len(best.Sites) > room || len(best.Sites) == 0 {
		best, s.proved = search.AtCount(ctx, s.budget(share/2), max(1, min(room, len(best.Sites)))), false
	}
	if s.wantsOtherCounts() {
		if share = 1; search.Proved() {
			share = 0.3 // the answer is in, and should not wait long for what is beside it
		}
		for _, plan := range search.AtCounts(ctx, s.budget(share), countsNear(len(best.Sites), len(s.free))) {
			s.others = append(s.others, placement{plan.Sites})
		}
	}
	s.proved, s.iterations = s.proved && search.Proved(), s.iterations+search.Iterations()
	s.take(best.Sites)
	return nil
}

func (s *solving) problem(ctx context.Context) (*siting.Problem, error) {
	if s.placed != nil {
		ctx = context.WithoutCancel(ctx) // a run that is stopped midway still gives every service a site
	}
	opening := make([]float64, len(s.free))
	for k, site := range s.free {
		opening[k] = s.in.Sites[site].OpeningCost
	}
	return siting.NewProblem(ctx, opening, len(s.in.Customers), func(k int, costs []float64) { s.tariff.row(s.free[k], costs) })
}

// take places the next service at some positions among the free sites.
func (s *solving) take(chosen []int) {
	var sites []int
	for _, k := range slices.Backward(chosen) {
		sites, s.free = append(sites, s.free[k]), slices.Delete(s.free, k, k+1)
	}
	s.placed = append(s.placed, sites)
}

func (s *solving) wantsOtherCounts() bool { return s.in.services() == 1 && len(s.options.Levels) == 0 }

func (s *solving) wantsBaselines() bool {
	return s.options.Baseline || s.in.IsNetwork() && len(s.options.Levels) == 0
}

// countsNear are up to eight other numbers of sites, on both sides of the best where there is room.
func countsNear(best, most int) (counts []int) {
	const others = 8
	low := max(1, min(best-others/2, most-others))
	for count := low; count <= min(most, low+others); count++ {
		if count != best {
			counts = append(counts, count)
		}
	}
	return counts
}

// resumed returns the positions among the free sites of those that the pool to go on from gives the next service.
func (s *solving) resumed() (chosen []int) {
	if s.options.Start == nil || len(s.options.Start.Plans) == 0 {
		return nil
	}
	// The pool may be of a slightly different instance, so sites that are gone are passed over.
	start := s.in.placementOf(s.options.Start.Plans[0], "", new(document.Faults))
	for _, site := range start[len(s.placed)] {
		if k, isFree := slices.BinarySearch(s.free, site); isFree {
			chosen = append(chosen, k)
		}
	}
	return chosen
}

// report passes on the best plan so far. With several services there is no whole plan until the last is being placed.
func (s *solving) report(ctx context.Context, search *siting.Search) {
	if len(s.placed) == s.in.services()-1 && len(search.Best().Sites) > 0 {
		s.reporter.Report(func() *solver.Pool { return s.preview(ctx, search) })
	}
}

func (s *solving) preview(ctx context.Context, search *siting.Search) *solver.Pool {
	var sites []int
	for _, k := range search.Best().Sites {
		sites = append(sites, s.free[k])
	}
	plans, preview := []evaluated{s.tariff.evaluate(append(slices.Clone(s.placed), sites))}, s.options
	if plans[0].LowerBound = s.bound; s.placed == nil {
		plans[0].LowerBound = min(search.Bound(), plans[0].Cost)
	}
	preview.Days = min(preview.Days, 1000)
	return &solver.Pool{Format: document.Format, Kind: Kind, Reason: "It is the cheapest plan so far.", Plans: s.in.simulate(ctx, plans, preview)}
}
