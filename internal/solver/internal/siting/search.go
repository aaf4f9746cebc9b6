package siting

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// A Method is a way to search.
type Method int

// The methods: our own, and RandCFH-ILS with either of its local searches.
const (
	Auto Method = iota
	Tiny
	Deep
)

// A Search looks for the cheapest plan, and beside that for a proof. Its parts run side by side
// in rounds and share what they found between rounds, so that threads do not change the result.
type Search struct {
	exact, tight *Problem
	// sites is how many take part in the tight problem.
	sites  int
	seed   uint64
	prover *prover
	// Auto has walkers and a sprinter, which only ever starts afresh. The other methods have published.
	walkers   []*walker
	sprinter  *walker
	published *randCFH

	best       Plan
	iterations int
}

// New makes a first plan, and goes on from the given sites too if there are any. Auto keeps the cores busy.
func New(ctx context.Context, p *Problem, method Method, seed uint64, cores int, given []int) *Search {
	s := &Search{exact: p, tight: p.tightened(), sites: len(p.opening), seed: seed}
	first := newWalker(s.tight, s.random(0), 0)
	first.startFrom(context.WithoutCancel(ctx), nil) // it is quick, and a plan that is cut short here is of no use
	if given != nil {
		first.startFrom(ctx, given)
	}
	s.prover = newProver(s.tight, first.best)
	if method != Auto {
		s.published = newRandCFH(ctx, p, s.random(1), method == Deep, len(first.best.Sites), given)
		s.best = s.published.best
		return s
	}
	const patience = 20
	s.sprinter, s.best = first, first.best
	for i := range max(1, cores-1) {
		w := newWalker(s.tight, s.random(1+i), patience)
		w.startFrom(ctx, s.best.Sites)
		s.walkers = append(s.walkers, w)
	}
	return s
}

func (s *Search) random(stream int) *rand.Rand { return rand.New(rand.NewPCG(s.seed, uint64(stream))) }

// Best is the cheapest plan so far.
func (s *Search) Best() Plan { return s.best }

// Bound is a cost that no plan is under.
func (s *Search) Bound() float64 { return min(s.best.Cost, s.prover.lowerBound()) }

// Proved reports whether the best plan is known to be optimal.
func (s *Search) Proved() bool { return !Plan{Cost: s.Bound()}.beats(s.best) }

// Iterations is the number of steps that all parts have made.
func (s *Search) Iterations() int { return s.iterations }

// Run searches until the budget is spent or the best plan is proved. It calls back after each round.
func (s *Search) Run(ctx context.Context, budget *pool.Budget, afterRound func()) {
	for budget.Progress() < 1 && ctx.Err() == nil && !s.Proved() {
		s.round(ctx, budget, s.tasks())
		s.exchange(ctx)
		s.narrow(ctx)
		afterRound()
	}
}

// A task is a part of the search, with its share of the effort. A step reports whether there is more to do.
type task struct {
	share float64
	step  func(context.Context) bool
}

func endless(step func(context.Context)) func(context.Context) bool {
	return func(ctx context.Context) bool { step(ctx); return true }
}

func (s *Search) tasks() (tasks []task) {
	if v := s.prover; len(v.branches) > 0 {
		share := 1.0
		if s.published != nil {
			share = 0.25
		}
		tasks = append(tasks, task{share, func(ctx context.Context) bool { v.step(ctx); return len(v.branches) > 0 }})
	}
	if s.published != nil {
		return append(tasks, task{1, endless(s.published.step)})
	}
	for _, w := range s.walkers {
		tasks = append(tasks, task{1, endless(w.step)})
	}
	// A fresh start is slow in a large problem, and has no chance against the walkers.
	const small = 100_000
	return append(tasks, task{0.5 * min(1, small/float64(s.tight.pairs+1)), endless(s.sprinter.step)})
}

func (s *Search) round(ctx context.Context, budget *pool.Budget, tasks []task) {
	const iterations = 200
	jobs, made := make([]pool.Job, len(tasks)), make([]int, len(tasks))
	for i, t := range tasks {
		jobs[i] = pool.Job{Share: t.share, Run: func(ctx context.Context, span pool.Span) {
			steps := 0
			for more := true; more && span.Used(steps) < 1 && ctx.Err() == nil; steps++ {
				more = t.step(ctx)
			}
			made[i] = steps
		}}
	}
	budget.Round(ctx, jobs, iterations, 10*time.Millisecond+time.Duration(s.exact.pairs)*40*time.Nanosecond)
	for _, steps := range made {
		s.iterations += steps
	}
}

// exchange passes the best plan and the guide around. A published method gets no help.
func (s *Search) exchange(ctx context.Context) {
	if s.published != nil {
		s.best = s.published.best
	} else {
		s.offer(s.prover.best)
		s.offer(s.sprinter.best)
		s.sprinter.guide = s.prover.guide
	}
	for _, w := range s.walkers {
		s.offer(w.best)
		w.guide = s.prover.guide
	}
	for _, w := range s.walkers {
		if s.best.beats(w.best) {
			w.startFrom(ctx, s.best.Sites)
		}
	}
	if s.best.beats(s.prover.best) {
		s.prover.best = s.best
	}
}

// narrow goes on without the sites that the bound rules out, once those are most. Every step is then several times quicker.
func (s *Search) narrow(ctx context.Context) {
	kept, count := s.prover.contenders()
	if 3*count > s.sites || s.Proved() || ctx.Err() != nil {
		return
	}
	s.tight, s.sites = s.exact.only(kept), count
	s.prover.Problem, s.prover.rounder.Problem = s.tight, s.tight
	if s.published == nil {
		for _, w := range append(s.walkers, s.sprinter) {
			w.Problem = s.tight
			w.startFrom(ctx, s.best.Sites)
		}
	}
}

func (s *Search) offer(plan Plan) {
	if plan.beats(s.best) {
		s.best = plan
	}
}
