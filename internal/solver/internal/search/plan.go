package search

import "slices"

// Reload stands among a tour's stops for a return to the depot.
const Reload = -1

// A Tour is a route, priced under some Terms. It is never changed, so plans can share it.
type Tour struct {
	Vehicle int
	Stops   []int32 // indexes of Problem.Stops, or Reload
	// Turned says which of Stops are served from their other side. It is nil where stops have but one.
	Turned []bool
	// Cost includes penalties, but not the price of Hazard nor the terms of the whole plan.
	Cost, Hazard float64

	deviations []float64 // of each leg's cost, under a cost budget
	work       float64
}

// A Plan puts each of some stops on one tour, or leaves it unserved.
type Plan struct {
	Tours    []Tour
	Unserved []int32
}

// Cost is the sum of the tours' costs.
func (p Plan) Cost() (sum float64) {
	for i := range p.Tours {
		sum += p.Tours[i].Cost
	}
	return sum
}

// Hazard estimates -log P(every route holds). It is 0 under terms that put no price on risk.
func (p Plan) Hazard() (sum float64) {
	for i := range p.Tours {
		sum += p.Tours[i].Hazard
	}
	return sum
}

func (p *Plan) add(other Plan) {
	p.Tours, p.Unserved = append(p.Tours, other.Tours...), append(p.Unserved, other.Unserved...)
}

// stops lists the plan's stops, served or not, tour by tour.
func (p Plan) stops() []int32 {
	var stops []int32
	for _, tour := range p.Tours {
		stops = append(stops, tour.Stops...)
	}
	return append(slices.DeleteFunc(stops, func(stop int32) bool { return stop == Reload }), p.Unserved...)
}

// free returns, by vehicle, how many a plan leaves unused.
func (m *Model) free(plan Plan) []int {
	free := make([]int, len(m.Vehicles))
	for v := range free {
		free[v] = m.Vehicles[v].Count
	}
	for _, tour := range plan.Tours {
		free[tour.Vehicle]--
	}
	return free
}

// Score is what a search minimises among the plans that serve as much.
func (m *Model) Score(plan Plan, terms Terms) float64 {
	score := plan.Cost() + terms.RiskPrice*plan.Hazard()
	if terms.CostGamma > 0 {
		deviations, _ := worstDeviations(plan, terms.CostGamma)
		score += deviations
	}
	imbalance, _, _ := m.Balance.imbalance(plan)
	return score + imbalance
}

// CompareService is negative if the first plan serves more than the second, and positive if less.
func (m *Model) CompareService(a, b Plan) int {
	return compareLoss(slices.Clone(a.Unserved), slices.Clone(b.Unserved), func(stop int32) int { return m.Stops[stop].Priority })
}

// Better reports whether the first plan beats the second. Both must be priced under the terms.
func (m *Model) Better(a, b Plan, terms Terms) bool {
	if order := m.CompareService(a, b); order != 0 {
		return order < 0
	}
	return m.Score(a, terms) < m.Score(b, terms)*(1-1e-10)
}

// tour describes a priced route in the model's own numbering.
func (p *pricer) tour(r *route) Tour {
	t := Tour{Vehicle: r.vehicle.index, Stops: make([]int32, 0, r.end()-1), Cost: r.vehicle.Fixed, work: p.work(r)}
	for at := 1; at < len(r.visits); at++ {
		from, to := r.visits[at-1].node, r.visits[at].node
		cost := r.vehicle.PerDistance * p.finiteDistance(from, to)
		t.Cost += cost
		if p.CostGamma > 0 {
			t.deviations = append(t.deviations, p.deviation(from, to, cost))
		}
		if p.isStop(to) {
			t.Stops = append(t.Stops, p.member(to))
			if p.uses.turning {
				t.Turned = append(t.Turned, to != p.stopOf(to))
			}
		} else if at < r.end() {
			t.Stops = append(t.Stops, Reload)
		}
	}
	for i, charge := range r.charges {
		if i >= p.firstRisk {
			t.Hazard += charge / p.RiskPrice
		} else if _, ofWholePlan := p.rules[i].(balance); !ofWholePlan {
			t.Cost += charge
		}
	}
	return t
}

// snapshotOf puts a plan in a region's numbering, given each stop's node.
func (g *region) snapshotOf(plan Plan, nodeOf func(stop int32) int32) *snapshot {
	s := &snapshot{}
	for _, tour := range plan.Tours {
		s.nodes = g.appendNodes(append(s.nodes, g.startOf(tour.Vehicle)), tour, nodeOf)
	}
	return s
}

// appendNodes adds to a list the nodes between a tour's start and end.
func (g *region) appendNodes(nodes []int32, tour Tour, nodeOf func(stop int32) int32) []int32 {
	for i, stop := range tour.Stops {
		switch {
		case stop == Reload:
			nodes = append(nodes, g.startOf(tour.Vehicle)+2)
		case tour.Turned != nil && tour.Turned[i]:
			nodes = append(nodes, g.turned(nodeOf(stop)))
		default:
			nodes = append(nodes, nodeOf(stop))
		}
	}
	return nodes
}

// sameNumber is the nodeOf of a region that has every stop.
func sameNumber(stop int32) int32 { return stop }

func (p *pricer) planOf(s *snapshot) (plan Plan) {
	p.each(s, func(v *vehicle, nodes []int32) {
		p.fill(p.trial, v, nodes)
		p.price(p.trial)
		plan.Tours = append(plan.Tours, p.tour(p.trial))
	})
	for _, node := range s.absent {
		plan.Unserved = append(plan.Unserved, p.members[node])
	}
	return plan
}

// Adopt makes a plan of tours from outside, which may repeat stops, leave some out or use too many
// vehicles. The plan is not priced.
func (m *Model) Adopt(tours []Tour) (plan Plan) {
	served, free := make([]bool, len(m.Stops)), m.free(Plan{})
	for _, tour := range tours {
		if tour.Vehicle < 0 || free[tour.Vehicle] == 0 {
			continue
		}
		var stops []int32
		var turned []bool
		for i, stop := range tour.Stops {
			if stop != Reload && !served[stop] {
				stops, served[stop] = append(stops, stop), true
				if tour.Turned != nil {
					turned = append(turned, tour.Turned[i])
				}
			} else if stop == Reload && len(stops) > 0 && stops[len(stops)-1] != Reload {
				stops = append(stops, Reload)
			}
		}
		if last := len(stops) - 1; last >= 0 {
			if stops[last] == Reload {
				stops = stops[:last]
			}
			plan.Tours = append(plan.Tours, Tour{Vehicle: tour.Vehicle, Stops: stops, Turned: turned})
			free[tour.Vehicle]--
		}
	}
	plan.Unserved = slices.DeleteFunc(m.everyStop(), func(stop int32) bool { return served[stop] })
	return plan
}
