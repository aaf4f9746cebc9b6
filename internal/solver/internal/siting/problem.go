// Package siting searches for the sites to open, and proves how good they are. It knows sites and
// customers by number only: the uncapacitated facility location problem.
package siting

import (
	"context"
	"math"
	"slices"
)

// Most is the most sites, and the most customers, that a problem may have.
const Most = 1 << 16

// An offer is a cost with the number of a site or a customer in its lowest bits. Offers sort by cost
// as plain integers, and take half the memory of a pair. The cost is cut to 11 digits, downwards,
// so that a bound on the cut costs holds for the real ones.
type offer uint64

func newOffer(cost float64, index int) offer {
	return offer(math.Float64bits(math.Abs(cost))&^(Most-1) | uint64(index))
}

func (o offer) cost() float64 { return math.Float64frombits(uint64(o) &^ (Most - 1)) }
func (o offer) index() int    { return int(o & (Most - 1)) }

// A Problem is the costs, laid out for the search.
//
// A customer that no open site serves pays its ceiling. Offers above the ceiling are left out.
type Problem struct {
	opening []float64
	// byCustomer has each customer's sites, cheapest first. bySite has each site's customers, in no order.
	byCustomer, bySite [][]offer
	ceiling            []float64
	pairs              int
	// whole is set if all costs are whole numbers, so that a bound may be rounded up.
	whole bool
	// noise is the least change of cost that is not put down to rounding.
	noise float64
}

// NewProblem lays out the costs. For each site, row sets what serving each customer costs, or +Inf
// where there is no way. A customer that no site can serve costs nothing.
func NewProblem(ctx context.Context, opening []float64, customers int, row func(site int, costs []float64)) (*Problem, error) {
	sites := len(opening)
	p := &Problem{opening: opening, byCustomer: make([][]offer, customers), bySite: make([][]offer, sites), whole: true}
	for customer := range customers {
		p.byCustomer[customer] = make([]offer, 0, sites)
	}
	costs := make([]float64, customers)
	for site := range sites {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		row(site, costs)
		offers := make([]offer, 0, customers)
		p.whole = p.whole && opening[site] == math.Floor(opening[site])
		for customer, cost := range costs {
			if !math.IsInf(cost, 1) {
				offers = append(offers, newOffer(cost, customer))
				p.byCustomer[customer] = append(p.byCustomer[customer], newOffer(cost, site))
				p.whole = p.whole && cost == math.Floor(cost)
			}
		}
		p.bySite[site], p.pairs = offers, p.pairs+len(offers)
	}
	for _, offers := range p.byCustomer {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		slices.Sort(offers)
	}
	p.setCeilings(p.prohibitive())
	return p, nil
}

// prohibitive returns ceilings under which any plan has its real cost, and one that leaves a customer out loses to all that do not.
func (p *Problem) prohibitive() []float64 {
	ceiling, dearest := make([]float64, len(p.byCustomer)), 1.0
	for customer, offers := range p.byCustomer {
		if len(offers) > 0 {
			ceiling[customer] = offers[len(offers)-1].cost()
			dearest += ceiling[customer]
		}
	}
	for _, cost := range p.opening {
		dearest += cost
	}
	for customer, offers := range p.byCustomer {
		if len(offers) > 0 && len(offers) < len(p.opening) {
			ceiling[customer] = dearest
		}
	}
	return ceiling
}

func (p *Problem) setCeilings(ceiling []float64) {
	p.ceiling, p.noise = ceiling, 0
	for _, cost := range ceiling {
		p.noise += 1e-13 * cost
	}
}

// tightened returns a problem with the same optimum and often far fewer offers. No customer of a good
// plan pays more than a site opened for it alone would cost, so that is its ceiling. This also smooths
// away the cliffs where costs stand for "no way". The two problems share their memory.
func (p *Problem) tightened() *Problem {
	tight := &Problem{opening: p.opening, byCustomer: slices.Clone(p.byCustomer), bySite: slices.Clone(p.bySite), whole: p.whole}
	ceiling := make([]float64, len(p.byCustomer))
	for customer, offers := range p.byCustomer {
		if len(offers) > 0 {
			own := p.ownSite(customer)
			ceiling[customer] = own.cost() + p.opening[own.index()]
			end, _ := slices.BinarySearch(offers, newOffer(ceiling[customer], Most-1)+1)
			tight.byCustomer[customer] = offers[:end]
			tight.pairs += end
		}
	}
	for site, offers := range p.bySite {
		kept := 0
		for i, o := range offers {
			if o.cost() <= ceiling[o.index()] {
				offers[i], offers[kept] = offers[kept], o
				kept++
			}
		}
		tight.bySite[site] = offers[:kept]
	}
	tight.setCeilings(ceiling)
	return tight
}

// only returns the problem in which the sites that are not kept can serve nobody.
func (p *Problem) only(kept []bool) *Problem {
	core := &Problem{opening: p.opening, byCustomer: make([][]offer, len(p.byCustomer)), bySite: make([][]offer, len(p.bySite)), whole: p.whole}
	sites := 0
	for site, offers := range p.bySite {
		if kept[site] {
			core.bySite[site], sites = offers, sites+1
		}
	}
	for customer, offers := range p.byCustomer {
		left := make([]offer, 0, min(sites, len(offers)))
		for _, o := range offers {
			if kept[o.index()] {
				left = append(left, o)
			}
		}
		core.byCustomer[customer] = left
	}
	return core.tightened()
}

// ownSite is the site that is cheapest to open for a customer alone. The customer must have an offer.
func (p *Problem) ownSite(customer int) (own offer) {
	least := math.Inf(1)
	for _, o := range p.byCustomer[customer] {
		if o.cost() >= least {
			break
		}
		if total := o.cost() + p.opening[o.index()]; total < least {
			own, least = o, total
		}
	}
	return own
}

// A Plan is the open sites in rising order, and what they cost.
type Plan struct {
	Sites []int
	Cost  float64
}

func noPlan() Plan { return Plan{Cost: math.Inf(1)} }

// sameCost is the share by which two costs may differ and count as equal.
const sameCost = 1e-9

func (p Plan) beats(other Plan) bool { return p.Cost < other.Cost*(1-sameCost) }
