package facility

import (
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A Tariff gives the distance and the cost from any site to any customer, by their positions in the instance.
type Tariff struct {
	in *Instance
	// between measures straight lines, and network counts hops. Both are nil where there is a table.
	between func(from, to int) float64
	network *network
	// hops has the rows that have been asked for.
	hops map[int][]float64
	// reachable marks the customers that some site has a way to, once that is asked.
	reachable []bool
}

// Tariff returns the tariff of a valid instance. It is not safe for concurrent use.
func (in *Instance) Tariff() *Tariff {
	t := &Tariff{in: in}
	switch travel := in.Travel; {
	case travel == nil || travel.Metric == routing.Matrix:
	case travel.Metric == Hops:
		t.network, t.hops = newNetwork(travel.Links), map[int][]float64{}
	default:
		t.between = travel.straight().Distances(in.Places())
	}
	return t
}

func (t *Travel) straight() routing.Travel {
	return routing.Travel{Metric: t.Metric, Rounding: t.Rounding, Detour: t.Detour}
}

// Distance is +Inf where there is no way. For a table of costs it is the cost.
func (t *Tariff) Distance(site, customer int) float64 {
	switch in := t.in; {
	case in.Travel == nil:
		return in.Costs[site][customer]
	case t.between != nil:
		return t.between(site, len(in.Sites)+customer)
	case t.network != nil:
		if t.hops[site] == nil {
			t.hops[site] = t.hopsFrom(site)
		}
		return t.hops[site][customer]
	default:
		return in.Travel.Distance[site][customer]
	}
}

func (t *Tariff) hopsFrom(site int) []float64 {
	toNodes, row := t.network.hopsFrom(t.network.nodes[t.in.Sites[site].ID]), make([]float64, len(t.in.Customers))
	for i, customer := range t.in.Customers {
		row[i] = toNodes[t.network.nodes[customer.ID]]
	}
	return row
}

// Cost is that of serving a customer from so far away.
func (t *Tariff) Cost(customer int, distance float64) float64 {
	if t.in.Travel == nil || math.IsInf(distance, 1) {
		return distance
	}
	return distance * t.in.Customers[customer].Amount() * document.ValueOr(t.in.DistanceCost, 1)
}

func (t *Tariff) isReachable(customer int) bool {
	if t.reachable == nil {
		t.reachable = make([]bool, len(t.in.Customers))
		costs := make([]float64, len(t.reachable))
		for site := range t.in.Sites {
			t.row(site, costs)
			for i, cost := range costs {
				t.reachable[i] = t.reachable[i] || !math.IsInf(cost, 1)
			}
		}
	}
	return t.reachable[customer]
}

// row sets a site's cost of serving each customer.
func (t *Tariff) row(site int, costs []float64) {
	for customer := range costs {
		costs[customer] = t.Cost(customer, t.Distance(site, customer))
	}
	delete(t.hops, site) // every row is asked for, and few are needed again
}
