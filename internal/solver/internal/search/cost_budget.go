package search

import "slices"

// The cost budget adds a plan's gamma largest deviations to its cost. That sum is the least, over
// thresholds t, of gamma x t plus every deviation's excess over t (Bertsimas and Sim 2003). For a
// fixed t the excess is simply part of a leg's cost, so the budget takes the annealer no time.

// foldInDeviations gives a vehicle legs that count the excess. Their ticks measure cost.
func (p *pricer) foldInDeviations(v *vehicle) {
	for i := range p.vehicles {
		if other := &p.vehicles[i]; other.PerDistance == v.PerDistance {
			v.ticks, v.perTick = other.ticks, other.perTick
			return
		}
	}
	const headroom = 8 // for deviations several times the leg
	v.perTick = headroom * max(v.PerDistance, p.rate) / p.ticksPerUnit
	perDistance, perTick := v.PerDistance, v.perTick
	v.ticks = newTable(len(p.nodes), p.dense, false, func(from, to int32) int32 {
		distance, _ := p.leg(from, to)
		if distance == never {
			return noWay
		}
		cost := distance * perDistance
		return toTicks((cost + later(0, p.deviation(from, to, cost)-p.threshold)) / perTick)
	})
}

func (g *region) deviation(from, to int32, cost float64) float64 {
	if g.places[from] == Nowhere || g.places[to] == Nowhere {
		return 0
	}
	return g.CostDeviation(g.places[from], g.places[to], cost)
}

// worstDeviations returns what the budget adds to a plan, and the threshold that gives that sum.
func worstDeviations(plan Plan, gamma float64) (sum, threshold float64) {
	var all []float64
	for _, tour := range plan.Tours {
		all = append(all, tour.deviations...)
	}
	slices.Sort(all)
	if whole := int(min(gamma, float64(len(all)))); whole < len(all) {
		threshold = all[len(all)-1-whole]
	}
	sum = gamma * threshold
	for _, deviation := range all {
		sum += later(0, deviation-threshold)
	}
	return sum, threshold
}
