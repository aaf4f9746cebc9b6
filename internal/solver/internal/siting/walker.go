package siting

import (
	"context"
	"math/rand/v2"
)

// A walker is an iterated local search: it upsets the sites around one customer, descends, and
// keeps the result unless it is worse. When that has long been in vain, it starts afresh.
type walker struct {
	*state
	random *rand.Rand
	// size is the number of sites to keep open, or 0 for any.
	size int
	// patience is how many kicks in vain, for each open site, lead to a fresh start.
	patience int
	// guide is how far the relaxation opens each site, from 0 to 1, or nil.
	guide []float64

	current, best Plan
	inVain, steps int
	kicked        []int
}

func newWalker(p *Problem, random *rand.Rand, patience int) *walker {
	return &walker{state: newState(p), random: random, patience: patience, current: noPlan(), best: noPlan()}
}

// startFrom descends from the given sites, and walks on from there.
func (w *walker) startFrom(ctx context.Context, sites []int) {
	w.reset(sites)
	w.improve(ctx)
	w.inVain = 0
	w.accept()
}

func (w *walker) improve(ctx context.Context) {
	if w.size > 0 {
		w.descendAt(ctx, w.size)
	} else {
		w.settle(ctx)
	}
}

func (w *walker) accept() {
	if w.current = w.plan(); w.current.beats(w.best) {
		w.best = w.current
	}
}

func (w *walker) isTired() bool {
	return w.current.Sites == nil || w.inVain >= w.patience*(len(w.current.Sites)+5)
}

func (w *walker) step(ctx context.Context) {
	const stepsToReset = 256
	if w.steps++; w.isTired() {
		w.startFrom(ctx, w.freshSites())
		return
	}
	if w.steps%stepsToReset == 0 {
		w.reset(w.current.Sites)
		w.calm()
	}
	w.kick()
	w.improve(ctx)
	for _, site := range w.kicked {
		w.release(site)
	}
	w.improve(ctx)

	found := Plan{Cost: w.cost()}
	if w.inVain++; found.beats(w.current) {
		w.inVain = 0
	}
	if found.Cost <= w.current.Cost {
		w.accept()
	} else {
		w.moveTo(w.current.Sites)
		w.calm()
	}
}

// freshSites are a draw from the relaxation, or else just two sites. The descent builds on those two
// greedily, and so finds plans whose sites fit only each other, which no small change leads to.
func (w *walker) freshSites() (sites []int) {
	if w.guide == nil || w.random.IntN(2) == 0 {
		return []int{w.random.IntN(len(w.open)), w.random.IntN(len(w.open))}
	}
	for site, share := range w.guide {
		if w.random.Float64() < share {
			sites = append(sites, site)
		}
	}
	return sites
}

// kick changes sites near a random customer. Some are held, lest the descent just undo it.
func (w *walker) kick() {
	w.kicked = w.kicked[:0]
	switch way := w.random.IntN(4); {
	case way < 2 && w.guide != nil:
		w.redraw(w.region(2 + w.random.IntN(8)))
	case way%2 == 0:
		w.openOneOf(w.region(2))
	default:
		region := w.region(1 + w.random.IntN(3))
		for range w.random.IntN(3) {
			w.openOneOf(region)
		}
		for _, o := range region {
			if site := o.index(); w.open[site] && !w.held[site] {
				w.force(site)
			}
		}
	}
}

// region is a random customer's cheapest sites, of which at most so many are open.
func (w *walker) region(open int) []offer {
	offers := w.byCustomer[w.random.IntN(len(w.byCustomer))]
	for i, o := range offers {
		if w.open[o.index()] {
			if open--; open < 0 {
				return offers[:i]
			}
		}
	}
	return offers
}

// redraw opens each site of a region with the chance that the relaxation gives it.
func (w *walker) redraw(region []offer) {
	for _, o := range region {
		if site := o.index(); w.open[site] != (w.random.Float64() < w.guide[site]) {
			w.force(site)
		}
	}
}

func (w *walker) openOneOf(region []offer) {
	if len(region) == 0 {
		return
	}
	if site := region[w.random.IntN(len(region))].index(); !w.open[site] {
		w.force(site)
	}
}

func (w *walker) force(site int) {
	w.flip(site)
	w.held[site], w.kicked = true, append(w.kicked, site)
}
