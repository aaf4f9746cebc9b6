package refill

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// The largest problem that Prove tries.
const (
	mostProvedClients = 15
	mostProvedVisits  = 60
)

// A prover enumerates the visits of one client after another, and drops a branch that cannot beat the best plan.
type prover struct {
	*Flow
	ctx   context.Context
	tours *tourTable
	// order lists the clients, the farthest first. rest is the least that those from each position on add to holding.
	order []int
	rest  []float64

	vehicleOf [][]int16
	// members has each tour's clients as bits, and bare the load that they cannot do without.
	members []uint32
	bare    []float64

	best  Plan
	least float64
	// left is the work that may still be done.
	left int
}

// Prove looks through all plans of a small problem for one that is cheaper on paper than a known cost.
// It returns the cheapest such plan, or nil, and whether it got through them all in so many steps.
func Prove(ctx context.Context, p *Problem, known float64, steps int) (cheaper Plan, proven bool) {
	clients := len(p.Sites) - 1
	if clients > mostProvedClients || clients*p.Periods > mostProvedVisits || clients<<clients > steps {
		return nil, false
	}
	v := &prover{Flow: NewFlow(p), ctx: ctx, tours: newTourTable(p.Cost), least: known, left: steps, rest: make([]float64, clients+1)}
	v.vehicleOf, v.members, v.bare = v.vehiclesOf(nil), make([]uint32, len(v.loads)), make([]float64, len(v.loads))
	for i := range clients {
		v.order = append(v.order, i+1)
	}
	slices.SortStableFunc(v.order, func(a, b int) int { return cmp.Compare(p.Cost[0][b], p.Cost[0][a]) })
	for k, i := range slices.Backward(v.order) {
		v.rest[k] = v.rest[k+1]
		for t := range p.Periods {
			v.rest[k] += min(v.unit[i][p.Periods-1]*v.need[i][t], v.unit[i][p.Periods-1]*v.top[i][t])
		}
	}
	v.decide(0, 0, none, v.idle)
	return v.best, v.left > 0
}

// decide tries each choice for the client at a position in a period, given its last visit.
// The bound has the tours so far, and the holding of the clients before it.
func (v *prover) decide(position, period, last int, bound float64) {
	if v.left--; v.left%4096 == 0 && v.ctx.Err() != nil {
		v.left = 0
	}
	if v.left <= 0 || bound+v.rest[position] >= v.least-Tolerance {
		return
	}
	if position == len(v.order) {
		v.try()
		return
	}
	client := v.order[position]
	if period == v.Periods {
		v.settle(position, bound)
		return
	}
	if v.need[client][period] <= v.ceiling(client, last)+Tolerance/2 {
		v.decide(position, period+1, last, bound)
	}
	for vehicle := range v.Vehicles {
		r := period*v.Vehicles + vehicle
		before := v.members[r]
		v.members[r], v.vehicleOf[client][period] = before|1<<(client-1), int16(vehicle)
		v.decide(position, period+1, period, bound+v.tours.floor[v.members[r]]-v.tours.floor[before])
		if v.members[r], v.vehicleOf[client][period] = before, none; before == 0 {
			break // the other empty vehicles are the same
		}
	}
}

// settle goes on to the next client, if the vehicles can carry what this one's visits must bring.
func (v *prover) settle(position int, bound float64) {
	client := v.order[position]
	vehicles := v.vehicleOf[client]
	carry := func(sign float64) (fits bool) {
		last := none
		fits = true
		for t, vehicle := range vehicles {
			if vehicle != none {
				r, total := t*v.Vehicles+int(vehicle), v.need[client][lastBefore(vehicles, t)]
				if v.OrderUpTo {
					total = v.top[client][t]
				}
				v.bare[r] += sign * max(0, total-v.ceiling(client, last))
				fits, last = fits && v.bare[r] <= v.Capacity+Tolerance, t
			}
		}
		return fits
	}
	if carry(1) {
		v.decide(position+1, 0, none, bound+v.alone(client, vehicles, v.quantity[client]))
	}
	carry(-1)
}

// try prices a whole choice of visits.
func (v *prover) try() {
	cost, work := v.idle, v.work
	for _, members := range v.members {
		cost += v.tours.least[members]
	}
	holding, cheaper := v.solve(v.vehicleOf, v.forbidding(), v.least-Tolerance-cost)
	if v.left -= (v.work - work) / 4; !cheaper || math.IsInf(cost, 1) || v.excess(v.vehicleOf) > Tolerance/2 {
		return
	}
	v.best, v.least = make(Plan, v.Periods), cost+holding
	for r, members := range v.members {
		if t := r / v.Vehicles; members != 0 {
			v.best[t] = append(v.best[t], Tour{Stops: v.tours.stops(members)})
		}
	}
	v.Fill(v.best)
}
