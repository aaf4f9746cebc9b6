package siting

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/biased"
)

// randCFH is RandCFH-ILS, the iterated local search of González-Martín (2014).
type randCFH struct {
	*state
	random *rand.Rand
	deep   bool
	// ranked has the sites from the most promising to the least.
	ranked []int

	current, best Plan
	// credit is the last improvement, which one worse plan may use up.
	credit  float64
	byCount map[int]Plan
}

// newRandCFH starts from the given sites, or else from between half and all of them.
// It expects about so many sites to be open in a good plan.
func newRandCFH(ctx context.Context, p *Problem, random *rand.Rand, deep bool, expected int, given []int) *randCFH {
	r := &randCFH{state: newState(p), random: random, deep: deep, best: noPlan(), byCount: map[int]Plan{}}
	r.ranked = p.byDensity(max(1, len(p.byCustomer)/max(1, expected)))
	if given == nil {
		given = r.pick(r.ranked, r.between((len(r.ranked)+1)/2, len(r.ranked)))
	}
	r.reset(given)
	r.current = r.improve(ctx)
	return r
}

// byDensity ranks the sites by their cost for each customer, were they to serve so many of their cheapest.
// The thesis ranks by a "density" that it does not define.
func (p *Problem) byDensity(customers int) []int {
	ranked, density := make([]int, len(p.opening)), slices.Clone(p.opening)
	var cheapest []offer
	for site, offers := range p.bySite {
		cheapest = append(cheapest[:0], offers...)
		slices.Sort(cheapest)
		served := min(customers, len(cheapest))
		for _, o := range cheapest[:served] {
			density[site] += o.cost()
		}
		ranked[site], density[site] = site, density[site]/float64(served)
	}
	slices.SortStableFunc(ranked, func(a, b int) int { return cmp.Compare(density[a], density[b]) })
	return ranked
}

func (r *randCFH) between(low, high int) int { return low + r.random.IntN(high-low+1) }

// pick draws so many sites, favouring the first.
func (r *randCFH) pick(sites []int, count int) []int {
	picked := make([]int, 0, count)
	for site := range biased.Order(biased.New(r.random), sites) {
		if len(picked) == count {
			break
		}
		picked = append(picked, site)
	}
	return picked
}

func (r *randCFH) step(ctx context.Context) {
	r.reset(r.perturbed())
	found := r.improve(ctx)
	switch change := found.Cost - r.current.Cost; {
	case found.beats(r.current):
		r.current, r.credit = found, -change
	case change > 0 && change <= r.credit:
		r.current, r.credit = found, 0
	}
}

// perturbed closes some sites of the current plan, and then opens at least as many.
func (r *randCFH) perturbed() []int {
	clear(r.open)
	for _, site := range r.current.Sites {
		r.open[site] = true
	}
	worstFirst := r.rankedThatAre(true)
	slices.Reverse(worstFirst)
	closing := r.pick(worstFirst, r.between(1, len(worstFirst)))
	for _, site := range closing {
		r.open[site] = false
	}
	closed := r.rankedThatAre(false)
	return append(r.rankedThatAre(true), r.pick(closed, r.between(len(closing), len(closed)))...)
}

func (r *randCFH) rankedThatAre(open bool) []int {
	return slices.DeleteFunc(slices.Clone(r.ranked), func(site int) bool { return r.open[site] != open })
}

// improve runs the local search, and records the plan that it ends at.
func (r *randCFH) improve(ctx context.Context) Plan {
	if !r.deep {
		r.closeSome()
	}
	for moves, improved := r.mostMoves(), r.deep; improved && moves > 0; moves-- {
		opened, swapped, closed := r.openSome(), r.swapOne(), r.closeSome()
		improved = (opened || swapped || closed) && ctx.Err() == nil
	}
	plan := r.plan()
	if plan.beats(r.best) {
		r.best = plan
	}
	if known, met := r.byCount[r.count]; !met || plan.beats(known) {
		r.byCount[r.count] = plan
	}
	return plan
}

// closeSome is the tiny local search: one pass over the open sites, in random order.
func (r *randCFH) closeSome() (closed bool) {
	for _, site := range r.random.Perm(len(r.open)) {
		if r.open[site] && r.count > 1 && r.change(site) < -r.noise {
			r.flip(site)
			closed = true
		}
	}
	return closed
}

func (r *randCFH) openSome() (opened bool) {
	for _, site := range r.ranked {
		if !r.open[site] && r.change(site) < -r.noise {
			r.flip(site)
			opened = true
		}
	}
	return opened
}

// swapOne swaps the first open site for which that saves, trying the least promising first.
func (r *randCFH) swapOne() bool {
	outsider, _ := r.bestFlip(true, false)
	for _, out := range slices.Backward(r.ranked) {
		if !r.open[out] {
			continue
		}
		if in, change := r.bestSwap(out, outsider); change < -r.noise {
			r.flip(in)
			r.flip(out)
			return true
		}
	}
	return false
}
