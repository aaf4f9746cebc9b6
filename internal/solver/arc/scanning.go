package arc

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/biased"
)

// The rules by which path scanning chooses the next street.
const (
	leastCostPerDemand = iota
	mostCostPerDemand
	towardTheDepot
	awayFromTheDepot
	awayUntilHalfFull
	scanRules
)

// A scanner builds plans by path scanning: one route at a time,
// always on to one of the nearest streets that still fit. It needs no table of distances.
type scanner struct {
	*graph
	explorer *explorer
	// streets are those to serve, and waiting says by street which of them no route has yet.
	streets []int
	waiting []bool
	nearest []way

	// The route under way.
	capacity, load, cost float64
}

func newScanner(g *graph, streets []int) *scanner {
	return &scanner{graph: g, explorer: newExplorer(g.links), streets: streets, waiting: make([]bool, len(g.in.Streets))}
}

// greedy is PSH: one plan for each rule.
func (s *scanner) greedy(capacity float64) (plans [][][]way) {
	for rule := range scanRules {
		plans = append(plans, s.byRule(capacity, rule))
	}
	return plans
}

func (s *scanner) byRule(capacity float64, rule int) [][]way {
	return s.scan(capacity, func(int) (int, int) { return rule, 0 })
}

// restart is one of RandPSH: a rule at random for each step, and a biased pick by that rule.
func (s *scanner) restart(capacity float64, random *rand.Rand) [][]way {
	sampler := biased.New(random)
	return s.scan(capacity, func(streets int) (int, int) { return random.IntN(scanRules), sampler.Rank(streets) })
}

// scan serves every street. At each step, choose gives
// the rule by which to sort the nearest streets and the rank to take, given how many they are.
func (s *scanner) scan(capacity float64, choose func(streets int) (rule, rank int)) (routes [][]way) {
	for _, street := range s.streets {
		s.waiting[street] = true
	}
	s.capacity = capacity
	for left := len(s.streets); left > 0; {
		var route []way
		s.load, s.cost = 0, 0
		for at := s.depot; left > 0; left-- {
			gap := s.findNearest(at, route == nil)
			if len(s.nearest) == 0 || route != nil && s.mayAsWellEnd(at, gap) {
				break
			}
			rule, rank := choose(len(s.nearest))
			slices.SortStableFunc(s.nearest, func(a, b way) int { return cmp.Compare(s.key(rule, a), s.key(rule, b)) })
			w := s.nearest[rank]
			route, at, s.waiting[w.street()] = append(route, w), s.end(w), false
			s.load, s.cost = s.load+s.street(w).Demand, s.cost+gap+s.street(w).Cost
		}
		routes = append(routes, route)
	}
	return routes
}

// findNearest lists the ways that fit the route and begin nearest to a node, and returns how far off they are.
func (s *scanner) findNearest(at int32, first bool) (gap float64) {
	room, longest := s.capacity-s.load+tolerance/2, s.in.hardLimit()
	if first { // any street may have a route to itself
		room, longest = unlimited, unlimited
	}
	s.nearest = s.nearest[:0]
	for node, distance := range s.explorer.from(at) {
		if len(s.nearest) > 0 && distance > gap || s.cost+distance > longest {
			break
		}
		for _, l := range s.links[node] {
			if s.waiting[l.way.street()] && s.street(l.way).Demand <= room && s.cost+distance+l.cost+s.homeward.cost[l.to] <= longest {
				s.nearest, gap = append(s.nearest, l.way), distance
			}
		}
	}
	return gap
}

// mayAsWellEnd reports whether the way on passes the depot, where a fresh vehicle is to be had for nothing.
func (s *scanner) mayAsWellEnd(at int32, gap float64) bool {
	return s.in.Vehicles == nil && gap >= s.homeward.cost[at]+s.outward.cost[s.start(s.nearest[0])]
}

// key is least for the way that a rule prefers.
func (s *scanner) key(rule int, w way) float64 {
	street, home := s.street(w), s.homeward.cost[s.end(w)]
	ratio := street.Cost / max(street.Demand, tolerance)
	switch {
	case rule == leastCostPerDemand:
		return ratio
	case rule == mostCostPerDemand:
		return -ratio
	case rule == towardTheDepot, rule == awayUntilHalfFull && s.load >= s.capacity/2:
		return home
	}
	return -home
}
