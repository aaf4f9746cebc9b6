package siting

import (
	"context"
	"math"
	"slices"
)

// A branch is the plans that agree with some rulings. None of them costs less than its bound.
type branch struct {
	rulings []ruling
	prices  []float64
	bound   float64
}

// A prover raises the lower bound: by the relaxation of the whole problem, and then by branch and bound, depth first.
type prover struct {
	*relaxation
	rounder *state
	// best is the cheapest plan known, which the prover may have found itself.
	best Plan
	// branches are yet to be ruled out. The last is being worked on, for so many steps so far.
	branches []branch
	steps    int
	finished int
	// Of the whole problem: the fractional plan, and for each site the least that a plan with it can cost.
	guide, leastWith []float64
}

// How long the relaxation runs on the whole problem, and on a branch.
const (
	rootSteps, branchSteps   = 3000, 60
	rootStride, branchStride = 0.1, 0.3
	leastStride              = 1e-4
)

func newProver(p *Problem, start Plan) *prover {
	v := &prover{relaxation: newRelaxation(p), rounder: newState(p), best: start}
	v.rounder.reset(start.Sites)
	root := branch{rulings: make([]ruling, len(p.opening)), prices: v.pricesOf(v.rounder)}
	v.begin(root.rulings, root.prices, rootStride)
	root.bound = v.bound
	v.branches = []branch{root}
	return v
}

// lowerBound is a cost that no plan is under.
func (v *prover) lowerBound() float64 {
	bound := v.best.Cost
	for _, b := range v.branches {
		bound = min(bound, v.roundUp(b.bound))
	}
	return max(0, bound)
}

func (v *prover) roundUp(bound float64) float64 {
	if v.whole {
		return math.Ceil(bound - sameCost*math.Abs(bound))
	}
	return bound
}

// rulesOut reports whether a bound leaves no room for a plan that beats the best.
func (v *prover) rulesOut(bound float64) bool { return !Plan{Cost: v.roundUp(bound)}.beats(v.best) }

func (v *prover) step(ctx context.Context) {
	if len(v.branches) == 0 {
		return
	}
	b, isRoot := &v.branches[len(v.branches)-1], v.finished == 0
	moved := !v.rulesOut(b.bound) && v.relaxation.step(v.best.Cost)
	b.bound = max(b.bound, v.bound)
	const stepsToGuide = 100
	if v.steps++; isRoot && v.steps%stepsToGuide == 0 {
		v.guide, v.leastWith = slices.Clone(v.shares), make([]float64, len(v.margins))
		for site, margin := range v.margins {
			v.leastWith[site] = v.bound + max(0, margin)
		}
	}
	if moved && v.stride > leastStride && (v.steps < branchSteps || isRoot && v.steps < rootSteps) {
		return
	}

	const branchesToRound = 8
	done := *b
	v.branches = v.branches[:len(v.branches)-1]
	if !v.rulesOut(done.bound) && (!moved || v.finished%branchesToRound == 0) {
		v.round(ctx, func(site int) bool { return v.shares[site] > 0.5 })
	}
	if !v.rulesOut(done.bound) {
		v.split(ctx, done)
	}
	if v.steps, v.finished = 0, v.finished+1; len(v.branches) > 0 {
		next := v.branches[len(v.branches)-1]
		v.begin(next.rulings, next.prices, branchStride)
	}
}

// contenders marks and counts the sites of the best plan, and those that a better one could have.
func (v *prover) contenders() (kept []bool, count int) {
	kept = make([]bool, len(v.opening))
	for _, site := range v.best.Sites {
		kept[site] = true
	}
	for site := range kept {
		if kept[site] = kept[site] || v.leastWith == nil || !v.rulesOut(v.leastWith[site]); kept[site] {
			count++
		}
	}
	return kept, count
}

// round descends from the chosen sites, in case that beats the best plan.
func (v *prover) round(ctx context.Context, chosen func(site int) bool) {
	var sites []int
	for site := range v.opening {
		if chosen(site) {
			sites = append(sites, site)
		}
	}
	v.rounder.reset(sites)
	v.rounder.settle(ctx)
	if plan := v.rounder.plan(); plan.beats(v.best) {
		v.best = plan
	}
}

// split rules on each site whose margin leaves no choice, and branches on the one that is most in doubt.
func (v *prover) split(ctx context.Context, b branch) {
	pivot, mostDoubt := none, -1.0
	for site, margin := range v.margins {
		switch share := v.shares[site]; {
		case b.rulings[site] != undecided:
		case margin >= 0 && v.rulesOut(v.bound+margin):
			b.rulings[site] = ruledClosed
		case margin < 0 && v.rulesOut(v.bound-margin):
			b.rulings[site] = ruledOpen
		case share*(1-share)*v.opening[site] > mostDoubt:
			pivot, mostDoubt = site, share*(1-share)*v.opening[site]
		}
	}
	if pivot == none {
		v.round(ctx, func(site int) bool { return b.rulings[site] == ruledOpen })
		return
	}
	b.prices = slices.Clone(v.prices)
	opened := branch{slices.Clone(b.rulings), b.prices, b.bound}
	b.rulings[pivot], opened.rulings[pivot] = ruledClosed, ruledOpen
	v.branches = append(v.branches, b, opened)
}
