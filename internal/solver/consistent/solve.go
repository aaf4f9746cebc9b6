package consistent

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// A goal is one plan of the pool.
type goal struct {
	level, spread float64
	best          draft
	// bound is a proved lower bound; +Inf if no plan keeps to the spread.
	bound float64
}

// solving is the state of one run.
type solving struct {
	*day.Run
	in *Instance
	*tables
	apart draft
	// goals has the one that matters most first.
	goals []*goal
}

// Solve searches for the cheapest days that keep to the spread, which come first, and for what other spreads would cost.
func (in *Instance) Solve(ctx context.Context, options solver.Options) (*solver.Pool, error) {
	run, err := day.Begin(ctx, in, options)
	if err != nil {
		return nil, err
	}
	s, p := &solving{Run: run, in: in}, in.problem()
	s.apart, _ = p.apart(ctx, s.start(p), day.Iterations(0), s.Threads, s.Seed)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s.tables = newTables(p)
	s.setGoals()
	s.Report(ctx, s.pool)
	first, share := s.apart, 0.15
	if len(s.goals) == 0 {
		share = 0.9
	}
	s.apart, p.days = p.apart(ctx, first.days, s.Stint(share), s.Threads, s.Seed)
	s.setGoals()
	if len(s.goals) > 0 {
		starts := p.templates(ctx, s.apart, s.Stint(0.06), s.Threads, s.Seed)
		if s.Start != nil && slices.EqualFunc(first.days, p.days, hasJust) {
			starts = append(starts, first)
		}
		starts = append(starts, s.apart)
		if s.refits(s.apart) {
			starts = append(starts, s.centreEach(ctx, starts)...)
		}
		s.race(ctx, starts)
		s.spreadOut(ctx)
	}
	return s.Finish(ctx, s.pool), nil
}

// start gives each day's tours in the recommended plan of the pool to go on from, if any.
func (s *solving) start(p *problem) [][]search.Tour {
	days := make([][]search.Tour, len(p.days))
	if s.Start.Check(Kind) != nil {
		return days
	}
	if layout, ours := s.Start.Plans[s.Start.Recommended].Layout.(*Layout); ours {
		for d := range min(len(days), len(layout.Days)) {
			days[d] = p.Tours(layout.Days[d].plain())
		}
	}
	return days
}

func hasJust(tours []search.Tour, stops []int32) bool {
	var served []int32
	for _, tour := range tours {
		served = append(served, tour.Stops...)
	}
	slices.Sort(served)
	return slices.Equal(served, slices.Sorted(slices.Values(stops)))
}

// setGoals starts each from the days routed apart. A level allows the stated spread divided by it.
func (s *solving) setGoals() {
	s.goals = nil
	levels := slices.Compact(slices.SortedFunc(slices.Values(s.Levels), func(a, b float64) int { return cmp.Compare(b, a) }))
	if len(levels) == 0 {
		levels = []float64{1, 2, 0.5, 0.25}
	}
	for _, level := range levels {
		if level > 0 {
			g := &goal{level: min(1, level), spread: s.in.spreadAt(level)}
			g.best = newAligner(s.tables, g.spread, s.apart, 0).best
			s.goals = append(s.goals, g)
		}
	}
}

// provable reports whether a proof is within reach. It would say nothing of stops that were taken off their days.
func (s *solving) provable() bool {
	return s.in.provable() && len(slices.Concat(s.days...)) == len(slices.Concat(s.in.Days...))
}

// centreEach has the shared search make plans for the first goal out of some starts, where it can.
func (s *solving) centreEach(ctx context.Context, starts []draft) []draft {
	const most = 4
	found := make([]draft, min(most, len(starts)))
	s.Stint(0.08).Each(s.Threads, len(found), func(i int, own day.Stint) {
		if centred, complete := s.centred(ctx, s.goals[0].spread, starts[i], own, s.Seed); complete {
			found[i] = centred
		}
	})
	return slices.DeleteFunc(found, func(d draft) bool { return d.days == nil })
}

// race anneals every start for the first goal, and goes on with the better half until two are left.
func (s *solving) race(ctx context.Context, starts []draft) {
	const heat = 0.5
	first := s.goals[0]
	field := make([]*aligner, len(starts))
	for i, start := range starts {
		field[i] = newAligner(s.tables, first.spread, start, s.Seed+uint64(i))
	}
	share := 0.9
	if len(s.goals) > 1 {
		share = 0.75
	}
	if s.provable() {
		share /= 6
	}
	for slice := range s.Stint(share).Slices(ctx, 5) {
		slice.Each(s.Threads, len(field), func(i int, own day.Stint) { field[i].improve(ctx, own, heat) })
		slices.SortStableFunc(field, func(a, b *aligner) int {
			return cmp.Or(cmp.Compare(a.best.excess, b.best.excess), cmp.Compare(a.best.cost, b.best.cost))
		})
		field = field[:min(len(field), max(2, (len(field)+1)/2))]
		s.offer(field[0].best)
		s.Report(ctx, s.pool)
	}
}

// spreadOut works on all goals, each from the best plan that any has found, and proves what it can.
func (s *solving) spreadOut(ctx context.Context) {
	const heat = 0.3
	if s.provable() {
		s.Stint(0.7).Each(s.Threads, len(s.goals), func(i int, own day.Stint) {
			g := s.goals[i]
			g.best, g.bound = s.prove(ctx, g.spread, g.best, own)
		})
	}
	for slice := range s.Stint(0.9).Slices(ctx, 2) {
		open := slices.DeleteFunc(slices.Clone(s.goals), func(g *goal) bool { return g.best.excess == 0 && g.best.cost <= g.bound*(1+1e-9) })
		slice.Each(s.Threads, len(open), func(i int, own day.Stint) {
			a := newAligner(s.tables, open[i].spread, open[i].best, s.Seed)
			if a.improve(ctx, own, heat); a.best.better(open[i].best) {
				open[i].best = a.best
			}
		})
		for _, g := range s.goals {
			s.offer(g.best)
		}
		s.Report(ctx, s.pool)
	}
}

// offer shows a plan to every goal, and takes any of its days that beats the one routed apart.
func (s *solving) offer(found draft) {
	if math.IsInf(found.excess, 1) {
		return
	}
	for _, g := range s.goals {
		if measured := newAligner(s.tables, g.spread, found, 0).best; measured.better(g.best) {
			g.best = measured
		}
	}
	s.apart.days = slices.Clone(s.apart.days)
	for d, tours := range found.days {
		if less := (search.Plan{Tours: s.apart.days[d]}).Cost() - (search.Plan{Tours: tours}).Cost(); less > 0 {
			s.apart.days[d], s.apart.cost = tours, s.apart.cost-less
		}
	}
}
