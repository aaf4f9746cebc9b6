package siting

import (
	"context"
	"math"
)

// bestFlip finds the site, not held, whose flip adds the least. It may open, close or do either.
func (s *state) bestFlip(mayOpen, mayClose bool) (best int, least float64) {
	best, least = none, math.Inf(1)
	for site, open := range s.open {
		if change := s.change(site); change < least && !s.held[site] && (open && mayClose || !open && mayOpen) {
			best, least = site, change
		}
	}
	return best, least
}

// bestSwap finds the closed site that best takes an open one's place, and what that would add to the cost.
// It tries the sites that could take over a customer, and one more: the outsider, which may be none.
func (s *state) bestSwap(out, outsider int) (best int, least float64) {
	// The refund is the part of the loss that a customer is spared by going to the new site.
	touched := s.touched[:0]
	for _, customer := range s.served[out] {
		first, second := s.first[customer].cost, s.second[customer].cost
		if first == second {
			continue
		}
		for _, o := range s.byCustomer[customer] {
			cost, site := o.cost(), o.index()
			if cost >= second {
				break
			}
			if s.refund[site] == 0 {
				touched = append(touched, site)
			}
			if cost < first {
				cost = first
			}
			s.refund[site] += second - cost
		}
	}
	if outsider != none && s.refund[outsider] == 0 {
		touched = append(touched, outsider)
	}
	best, least = none, math.Inf(1)
	for _, site := range touched {
		if change := s.change(site) - s.refund[site]; change < least && !s.open[site] && !s.held[site] {
			best, least = site, change
		}
		s.refund[site] = 0
	}
	s.touched = touched
	return best, least + s.change(out)
}

// swapStirred makes the best swap of the first stirred site that has a good one, and reports whether one had.
func (s *state) swapStirred(outsider int) bool {
	for len(s.stirred) > 0 {
		out := s.stirred[len(s.stirred)-1]
		s.stirred, s.isStirred[out] = s.stirred[:len(s.stirred)-1], false
		if !s.open[out] || s.held[out] {
			continue
		}
		if in, change := s.bestSwap(out, outsider); change < -s.noise {
			s.flip(in)
			s.flip(out)
			return true
		}
	}
	return false
}

// mostMoves ends a descent that rounding would keep going in a circle.
func (s *state) mostMoves() int { return 100 + 10*len(s.open) }

// descend makes the best flip while one saves, and otherwise a swap, until neither does.
func (s *state) descend(ctx context.Context) {
	for moves := s.mostMoves(); moves > 0 && ctx.Err() == nil; moves-- {
		if site, change := s.bestFlip(true, true); change < -s.noise {
			s.flip(site)
		} else if !s.swapStirred(none) {
			return
		}
	}
}

// descendAt opens or closes greedily until so many sites are open, and then swaps while that saves.
func (s *state) descendAt(ctx context.Context, count int) {
	for s.count != count {
		site, _ := s.bestFlip(s.count < count, s.count > count)
		if site == none {
			clear(s.held)
			continue
		}
		s.flip(site)
	}
	for moves := s.mostMoves(); moves > 0 && ctx.Err() == nil; moves-- {
		if outsider, _ := s.bestFlip(true, false); !s.swapStirred(outsider) {
			return
		}
	}
}

// settle descends in a tightened problem, and leaves a plan whose cost is real even if ctx has ended.
func (s *state) settle(ctx context.Context) {
	s.descend(ctx)
	s.serveAll()
	s.closeIdle()
}

// release lets a held site change again, and has the swaps that it could take part in tried.
func (s *state) release(site int) {
	if s.held[site] = false; s.open[site] {
		s.stir(site)
		return
	}
	for _, o := range s.bySite[site] {
		if first := s.first[o.index()]; o.cost() < first.cost && first.site != none {
			s.stir(first.site)
		}
	}
}
