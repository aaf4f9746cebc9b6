package promise

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// solving is the state of one run.
type solving struct {
	*day.Run
	in *Instance
	*problem
	// plans has, by the number of scenarios planned on, windows with routes for all scenarios.
	plans  map[int]draft
	random *rand.Rand
}

// Solve chooses windows for all the scenarios, which come first, and for fewer of them, down to one.
func (in *Instance) Solve(ctx context.Context, options solver.Options) (*solver.Pool, error) {
	run, err := day.Begin(ctx, in, options)
	if err != nil {
		return nil, err
	}
	s := &solving{Run: run, in: in, problem: in.problem(in.Planned()), plans: map[int]draft{}, random: rand.New(rand.NewPCG(run.Seed, 5))}
	first := s.reroute(ctx, s.template(ctx, s.scenarios[0], day.Iterations(0), s.Seed), day.Iterations(0), s.Threads, s.Seed)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	counts := s.counts()
	for _, count := range counts {
		s.plans[count] = first
	}
	s.Report(ctx, s.pool)

	share := 0.95
	if len(in.fresh(s.Days, s.Seed)) > 0 {
		share = 0.75
	}
	search, last := s.Stint(share), first
	for i := 0; i < len(counts) && ctx.Err() == nil; i++ {
		// The time goes by the number of scenarios, so the last plan gets most.
		count, stint := counts[i], s.Stint(1)
		if s.Iterations == 0 {
			stint = search.Part(float64(count) / float64(sum(counts[i:])))
		}
		last = s.planOn(ctx, count, last, stint)
		// A plan on some of the scenarios may not be chosen for how it does in the rest, unless it was cut short.
		if count < len(s.scenarios) && ctx.Err() == nil {
			s.plans[count] = last
		}
		for _, more := range counts[i:] {
			if s.cost(last) <= s.cost(s.plans[more]) {
				s.plans[more] = last
			}
		}
		s.Report(ctx, s.pool)
	}
	return s.Finish(ctx, s.judged), nil
}

func sum(counts []int) (total int) {
	for _, count := range counts {
		total += count
	}
	return total
}

// countAt is how many scenarios a level plans on.
func (s *solving) countAt(level float64) int {
	return 1 + int(math.Round(level*float64(len(s.scenarios)-1)))
}

func (s *solving) counts() (counts []int) {
	for _, level := range s.Levels {
		counts = append(counts, s.countAt(level))
	}
	if all := len(s.scenarios); len(counts) == 0 {
		counts = []int{1, min(3, all), min(5, all), all}
	}
	slices.Sort(counts)
	return slices.Compact(counts)
}

// planOn chooses windows for the first so many scenarios, and then routes all of them.
func (s *solving) planOn(ctx context.Context, count int, from draft, stint day.Stint) draft {
	const mostForTree = 15
	n := &negotiator{problem: s.first(count), random: s.random, threads: s.Threads}
	if count == 1 {
		n.best = s.template(ctx, s.scenarios[0], stint.Part(0.3), s.Seed)
		return s.complete(ctx, n.best, stint.Part(1))
	}
	n.offer(ctx, from, day.Iterations(0))
	if count == len(s.scenarios) {
		s.resume(ctx, n)
	}
	settled := n.settle(ctx, n.best, stint.Part(0.45))
	n.offer(ctx, settled, stint.Part(0.15))
	share := 0.9
	if count < len(s.scenarios) {
		share = 0.7
	}
	improving := stint.Part(share)
	if len(s.Stops) <= mostForTree {
		n.branch(ctx, improving.Part(0.5))
	}
	for slice := range improving.Slices(ctx, 8) {
		n.offer(ctx, n.best, slice.Part(0.15))
		if n.improve(ctx, slice); count == len(s.scenarios) {
			s.plans[count] = n.best
			s.Report(ctx, s.pool)
		}
	}
	// Windows in the middle of what suits these scenarios are the likeliest to suit others.
	n.offer(ctx, n.centre(n.best), day.Iterations(0))
	return s.complete(ctx, n.best, stint.Part(1))
}

// complete routes every scenario within a draft's windows. Like any other route, those that it has are checked against every rule.
func (s *solving) complete(ctx context.Context, d draft, stint day.Stint) draft {
	d = s.reroute(context.WithoutCancel(ctx), d, day.Iterations(0), s.Threads, s.Seed)
	return s.reroute(ctx, d, stint, s.Threads, s.Seed)
}

// resume offers the recommended windows of the pool to go on from, where they are still allowed.
func (s *solving) resume(ctx context.Context, n *negotiator) {
	if s.Start.Check(Kind) != nil {
		return
	}
	layout, ours := s.Start.Plans[s.Start.Recommended].Layout.(*Layout)
	if !ours {
		return
	}
	d := draft{slices.Clone(n.best.windows), slices.Clone(n.best.days)}
	for i, stop := range s.in.Stops {
		if window, has := layout.Promised[stop.ID]; has && stop.allows(window) {
			d.windows[i] = windowOf(window)
		}
	}
	for i := range min(len(d.days), len(layout.Scenarios)) {
		d.days[i].Tours = s.scenarios[i].Tours(layout.Scenarios[i].Routes)
	}
	n.offer(ctx, d, day.Iterations(n.quick()))
}

// pool makes one of the best plans so far. Judging them takes too long to be done along the way.
func (s *solving) pool(context.Context, solver.Options) *solver.Pool {
	result := &solver.Pool{Format: document.Format, Kind: Kind, Reason: "Its windows have the lowest expected cost over the scenarios."}
	levels := s.Levels
	if len(levels) == 0 {
		for _, count := range slices.Backward(s.counts()) {
			levels = append(levels, float64(count-1)/float64(max(1, len(s.scenarios)-1)))
		}
	}
	for i, level := range levels {
		result.Plans = append(result.Plans, s.plan(level))
		if a, b := result.Plans[i], result.Plans[result.Recommended]; solver.CompareFlaws(a, b) < 0 || solver.CompareFlaws(a, b) == 0 && a.Cost < b.Cost-1e-9 {
			result.Recommended = i
		}
	}
	return result
}

func (s *solving) judged(ctx context.Context, options solver.Options) *solver.Pool {
	result := s.pool(ctx, options)
	s.in.judge(ctx, result, s.Stint(0.9), options)
	return result
}

func (s *solving) plan(level float64) solver.Plan {
	layout := &Layout{Promised: map[string]routing.Window{}, PlannedOn: s.countAt(level)}
	found := s.plans[layout.PlannedOn]
	for _, stop := range s.promised {
		layout.Promised[s.in.Stops[stop].ID] = routing.Window{found.windows[stop].Opens, found.windows[stop].Closes}
	}
	for i, routed := range found.days {
		layout.Scenarios = append(layout.Scenarios, Outcome{Routes: s.scenarios[i].Routes(routed.Tours)})
	}
	return s.in.evaluate(solver.Plan{Level: level, Layout: layout}, "", new(document.Faults))
}
