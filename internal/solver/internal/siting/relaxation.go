package siting

import "slices"

// A ruling is what a branch of the proof has decided about a site.
type ruling int8

const (
	undecided ruling = iota
	ruledOpen
	ruledClosed
)

// A relaxation drops the rule that each customer is served once, and pays each a price for being
// served instead. Whatever the prices, no plan costs less than
//
//	sum of prices + sum over sites of min(0, margin),  margin = opening - sum of max(0, price - cost).
//
// The volume algorithm (Barahona and Anbil 2000) seeks the prices at which that is highest, and
// on the way averages the sites that open into a fractional plan.
type relaxation struct {
	*Problem
	rulings []ruling
	// A price stays between the customer's cheapest offer and its limit, and moves in proportion to its scale.
	floor, limit, scale []float64

	// The best prices so far, with their bound and margins.
	prices, margins []float64
	bound           float64
	// shares is how often each site has opened, and direction how far each customer has been from being served once.
	shares, direction []float64
	stride            float64
	inVain            int

	// The same of the prices last tried.
	tried, triedMargins, opened, unserved []float64
}

func newRelaxation(p *Problem) *relaxation {
	perSite := func() []float64 { return make([]float64, len(p.opening)) }
	perCustomer := func() []float64 { return make([]float64, len(p.byCustomer)) }
	r := &relaxation{
		Problem: p, floor: perCustomer(), limit: perCustomer(), scale: perCustomer(),
		prices: perCustomer(), direction: perCustomer(), tried: perCustomer(), unserved: perCustomer(),
		margins: perSite(), shares: perSite(), triedMargins: perSite(), opened: perSite(),
	}
	for customer, offers := range p.byCustomer {
		if len(offers) > 0 {
			r.floor[customer] = offers[0].cost()
		}
	}
	return r
}

// pricesOf returns prices that suit a good plan: each site's customers share its opening cost by what they would lose without it.
// It scales each customer's steps by what is at stake for it, since demands may differ a thousandfold.
func (r *relaxation) pricesOf(s *state) []float64 {
	prices, mean := make([]float64, len(s.first)), 0.0
	for customer, first := range s.first {
		second := s.second[customer]
		prices[customer] = first.cost
		if first.site != none && s.loss[first.site] > 0 {
			prices[customer] += (second.cost - first.cost) * min(1, s.opening[first.site]/s.loss[first.site])
		}
		r.scale[customer] = second.cost - r.floor[customer]
		mean += r.scale[customer] / float64(len(prices))
	}
	for customer := range r.scale {
		r.scale[customer] += mean/4 + 1e-12
	}
	return prices
}

// begin starts on a branch, from the given prices.
func (r *relaxation) begin(rulings []ruling, prices []float64, stride float64) {
	r.rulings, r.stride, r.inVain = rulings, stride, 0
	for customer, offers := range r.byCustomer {
		// No price need pass the cost from a site that is sure to be open.
		r.limit[customer] = r.ceiling[customer]
		if at := slices.IndexFunc(offers, func(o offer) bool { return rulings[o.index()] == ruledOpen }); at >= 0 {
			r.limit[customer] = offers[at].cost()
		}
		r.tried[customer] = min(prices[customer], r.limit[customer])
	}
	r.keep(r.try())
	copy(r.shares, r.opened)
	copy(r.direction, r.unserved)
}

func (r *relaxation) keep(bound float64) {
	r.bound = bound
	copy(r.prices, r.tried)
	copy(r.margins, r.triedMargins)
}

// try returns the bound at the tried prices.
func (r *relaxation) try() (bound float64) {
	margins, opened := r.triedMargins, r.opened
	copy(margins, r.opening)
	for customer, price := range r.tried {
		bound += price
		for _, o := range r.byCustomer[customer] {
			if o.cost() >= price {
				break
			}
			margins[o.index()] -= price - o.cost()
		}
	}
	for site, margin := range margins {
		opened[site] = 0
		if r.rulings[site] == ruledOpen || r.rulings[site] == undecided && margin < 0 {
			opened[site], bound = 1, bound+margin
		}
	}
	for customer, price := range r.tried {
		unserved := 1.0
		for _, o := range r.byCustomer[customer] {
			if o.cost() >= price {
				break
			}
			unserved -= opened[o.index()]
		}
		if price >= r.limit[customer] {
			unserved = min(unserved, 0)
		}
		r.unserved[customer] = unserved
	}
	return bound
}

// step tries new prices, aiming at the cost of the best plan. It reports false if there is no direction left to go in.
func (r *relaxation) step(target float64) bool {
	const memory, triesToShorten = 0.1, 10
	var length float64
	for customer, d := range r.direction {
		if d < 0 || r.prices[customer] < r.limit[customer] {
			length += r.scale[customer] * d * d
		}
	}
	if length == 0 {
		return false
	}
	size := r.stride * (target - r.bound) / length
	for customer, d := range r.direction {
		r.tried[customer] = max(r.floor[customer], min(r.limit[customer], r.prices[customer]+size*r.scale[customer]*d))
	}
	bound := r.try()

	// The new direction is the shortest blend of the old one with the latest, within limits.
	var old, both, latest float64
	for customer, d := range r.direction {
		u, scale := r.unserved[customer], r.scale[customer]
		old, both, latest = old+scale*d*d, both+scale*d*u, latest+scale*u*u
	}
	blend := memory
	if apart := old - 2*both + latest; apart > 0 {
		blend = max(memory/10, min(memory, (old-both)/apart))
	}
	if latest == 0 { // every customer is served once: these prices are the best
		blend = 1
	}
	for customer, u := range r.unserved {
		r.direction[customer] += blend * (u - r.direction[customer])
	}
	for site, opened := range r.opened {
		r.shares[site] += blend * (opened - r.shares[site])
	}

	if bound > r.bound {
		r.keep(bound)
		if r.inVain = 0; both >= 0 {
			r.stride = min(2, 1.1*r.stride)
		}
	} else if r.inVain++; r.inVain%triesToShorten == 0 {
		r.stride *= 0.66
	}
	return true
}
