package search

import "math"

// Balance evens out the routes' work. A plan pays Weight x its cost x its imbalance: the sum of
// each route's distance from the mean work, over the total work.
type Balance struct {
	By     Work
	Weight float64
}

// Work is what a Balance evens out.
type Work int

// The measures of work. The zero value is no balance.
const (
	ByDuration Work = iota + 1
	ByDistance
	ByStops
	ByLoad
)

// balance charges a route for its distance from the mean work of the plan as the round began.
type balance struct{ *pricer }

func newBalance(p *pricer) rule { return balance{p} }

func (b balance) price(r *route) float64 { return b.charge(b.work(r)) }

func (b balance) added(r *route, _ int32) float64 { return b.price(r) }

// toll leaves the detour at a guess, since it must not depend on the position.
func (b balance) toll(r *route, stop int32) float64 {
	var added float64
	switch b.Balance.By {
	case ByDuration:
		added = b.nodes[stop].service + b.spacing/2*b.pace
	case ByDistance:
		added = b.spacing / 2
	case ByStops:
		added = 1
	case ByLoad:
		added = b.nodes[stop].demand
	}
	if r.stops == 0 {
		return b.charge(added)
	}
	work := b.work(r)
	return b.charge(work+added) - b.charge(work)
}

func (b balance) charge(work float64) float64 { return b.balanceRate * math.Abs(work-b.meanWork) }

func (p *pricer) work(r *route) float64 {
	switch p.Balance.By {
	case ByDuration:
		return p.timetable.chosen.of(r).duration()
	case ByDistance:
		var ticks float64
		for at := 1; at < len(r.visits); at++ {
			ticks += float64(p.ticks.at(r.visits[at-1].node, r.visits[at].node))
		}
		return ticks / p.ticksPerUnit
	case ByStops:
		return float64(r.stops)
	}
	return r.load
}

// imbalance returns what the balance adds to a plan, with the mean work and the rate that give that sum.
func (b Balance) imbalance(plan Plan) (sum, mean, rate float64) {
	var total float64
	for _, tour := range plan.Tours {
		total += tour.work
	}
	if b.By == 0 || total == 0 {
		return 0, 0, 0
	}
	mean, rate = total/float64(len(plan.Tours)), b.Weight*plan.Cost()/total
	for _, tour := range plan.Tours {
		sum += rate * math.Abs(tour.work-mean)
	}
	return sum, mean, rate
}
