package search

import "math"

// A SoftLimit charges a route whose distance d is above Distance (González-Martín 2014):
//
//	min(Most, Step + Weight * ((d - Distance) / d) ^ Power)
type SoftLimit struct {
	Distance, Step, Weight, Power, Most float64
	// Hard forbids such a route, unless it has a single stop.
	Hard bool
}

func (l *SoftLimit) charge(distance float64, stops int) float64 {
	switch {
	case distance <= l.Distance*(1+slack):
		return 0
	case l.Hard && stops > 1:
		return never
	}
	return min(l.Most, l.Step+l.Weight*math.Pow(1-l.Distance/distance, l.Power))
}

type softLimit struct{ *pricer }

func newSoftLimit(p *pricer) rule { return softLimit{p} }

func (p softLimit) price(r *route) float64 {
	distance := float64(r.ticks) / p.ticksPerUnit
	// Ticks are rounded. That matters only this near the limit, where the charge jumps.
	if math.Abs(distance-p.SoftLimit.Distance) < float64(len(r.visits))/p.ticksPerUnit+slack*distance {
		distance = 0
		for at := 1; at < len(r.visits); at++ {
			distance += p.finiteDistance(r.visits[at-1].node, r.visits[at].node)
		}
	}
	return p.SoftLimit.charge(distance, r.stops)
}

func (p softLimit) surcharge(r *route, stop int32, at int, _ float64) float64 {
	from, to := r.visits[at-1].node, r.visits[at]
	ticks := r.ticks + int64(p.ticks.at(from, stop)+p.ticks.at(stop, to.node)-to.ticks)
	// As it is, the route keeps the limit or may pass it: so it is priced as if it had one stop.
	return p.SoftLimit.charge(float64(ticks)/p.ticksPerUnit, r.stops+1) - p.SoftLimit.charge(float64(r.ticks)/p.ticksPerUnit, 1)
}
