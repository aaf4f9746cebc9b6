package week

import (
	"math/rand/v2"
	"slices"
)

// The lower two-stage model fixes only the first day. The others may be planned afresh once it is known which orders come.

const mostScenarios = 100

// scenarios lists the allowed scenarios to which no order can be added, and reports whether those are all.
// Where there are too many, it gives the one that favours large orders and others drawn at random.
func (p *problem) scenarios() (list [][]int, complete bool) {
	used, nodes := make([]int, len(p.most)), 200*mostScenarios
	var walk func(next int, chosen, passed []int)
	walk = func(next int, chosen, passed []int) {
		switch nodes--; {
		case nodes < 0 || len(list) > mostScenarios:
		case next < len(p.potential):
			if p.allows(next, used) {
				p.count(next, used, 1)
				walk(next+1, append(chosen, next), passed)
				p.count(next, used, -1)
			}
			if len(p.of[next]) > 0 {
				walk(next+1, chosen, append(passed, next))
			}
		case !slices.ContainsFunc(passed, func(o int) bool { return p.allows(o, used) }):
			list = append(list, slices.Clone(chosen))
		}
	}
	if walk(0, nil, nil); nodes >= 0 && len(list) <= mostScenarios {
		return list, true
	}
	random := rand.New(rand.NewPCG(1, 1))
	list = nil
	for range mostScenarios {
		queue := random.Perm(len(p.potential))
		if list == nil {
			slices.SortStableFunc(queue, p.bySize)
		}
		list = append(list, p.admit(queue))
	}
	return list, false
}

// admit takes potential orders in turn, as far as the caps allow.
func (p *problem) admit(queue []int) (scenario []int) {
	used := make([]int, len(p.most))
	for _, o := range queue {
		if p.allows(o, used) {
			p.count(o, used, 1)
			scenario = append(scenario, o)
		}
	}
	return scenario
}

// lowerBreach finds the first of some scenarios in which, whatever is done after the first day, not all orders fit.
// It gives that one's position.
func (p *problem) lowerBreach(days []int, scenarios [][]int, level float64) (at int, overflow float64) {
	var pending []order
	for i, o := range p.orders {
		if o.first = max(o.first, 1); days[i] == 0 || o.last == 0 {
			o.first, o.last = 0, 0
		}
		if days[i] != none {
			pending = append(pending, o)
		}
	}
	for at, scenario := range scenarios {
		orders := slices.Clone(pending)
		for _, o := range scenario {
			orders = append(orders, p.potential[o])
			orders[len(orders)-1].quantity *= level
		}
		if overflow = p.fleet.overflow(orders); overflow > 0 && len(scenario) > 0 {
			return at, overflow
		}
	}
	return 0, 0
}
