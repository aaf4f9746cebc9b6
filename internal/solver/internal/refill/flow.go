package refill

import (
	"math"
	"slices"
)

// A Flow finds the quantities that cost the least to hold, once the visits are fixed. It serves one goroutine.
//
// Goods flow from a root back through the supplier's periods, so that each of those arcs carries all
// that has been sent so far; then to a tour, to a visit, through the client's later visits and to the root.
type Flow struct {
	*ledger
	network
	// quantity is the last answer, by client and period.
	quantity [][]float64
	arcOf    [][]int32
	loads    []float64
}

// NewFlow returns a flow for a problem.
func NewFlow(p *Problem) *Flow { return newFlow(newLedger(p)) }

func newFlow(l *ledger) *Flow {
	return &Flow{ledger: l, quantity: table[float64](len(l.Sites), l.Periods), arcOf: table[int32](len(l.Sites), l.Periods), loads: make([]float64, l.Periods*l.Vehicles)}
}

// Fill sets the quantities of a plan's tours, and returns the cost of holding, the opening stock's
// included. It reports false if no quantities keep every rule. A period may have up to Vehicles tours,
// and one visit to each client.
func (f *Flow) Fill(plan Plan) (holding float64, feasible bool) {
	vehicleOf := f.vehiclesOf(plan)
	for i := 1; i < len(f.Sites); i++ {
		if !f.lasts(i, vehicleOf[i]) {
			return 0, false
		}
	}
	holding, _ = f.solve(vehicleOf, f.forbidding(), math.Inf(1))
	for t, tours := range plan {
		for k, tour := range tours {
			tours[k].Quantities = make([]float64, len(tour.Stops))
			for at, i := range tour.Stops {
				tours[k].Quantities[at] = f.quantity[i][t]
			}
		}
	}
	return f.idle + holding, f.excess(vehicleOf) <= Tolerance/2
}

func (l *ledger) vehiclesOf(plan Plan) [][]int16 {
	vehicleOf := table[int16](len(l.Sites), l.Periods)
	for _, row := range vehicleOf {
		for t := range row {
			row[t] = none
		}
	}
	for t, tours := range plan {
		for k, tour := range tours {
			for _, i := range tour.Stops {
				vehicleOf[i][t] = int16(k)
			}
		}
	}
	return vehicleOf
}

// forbidding is a price of excess that no saving in holding makes up for.
func (l *ledger) forbidding() float64 {
	price := 1.0
	for _, unit := range l.unit {
		price += 2 * math.Abs(unit[0])
	}
	return price
}

// alone sets the quantities that suit a client best if vehicles and supplier have no limits, and returns their cost.
func (l *ledger) alone(client int, vehicles []int16, quantity []float64) (cost float64) {
	received, fills := 0.0, l.fillsUp(client)
	for t, vehicle := range vehicles {
		if quantity[t] = 0; vehicle == none {
			continue
		}
		total := l.top[client][t]
		if !fills {
			total = l.need[client][lastBefore(vehicles, t)]
		}
		quantity[t], received = total-received, total
		cost += quantity[t] * l.unit[client][t]
	}
	return cost
}

// lastBefore is the last period that a visit must provide for.
func lastBefore(vehicles []int16, visit int) int {
	for visit+1 < len(vehicles) && vehicles[visit+1] == none {
		visit++
	}
	return visit
}

// solve returns what the best quantities add to the cost of holding, where each unit beyond a
// vehicle's capacity or the supplier's stock has a price. Every client must last with its visits.
// It gives up, with a lower bound, once the cost is sure to exceed a limit.
func (f *Flow) solve(vehicleOf [][]int16, price, limit float64) (cost float64, done bool) {
	for i := 1; i < len(f.Sites); i++ {
		cost += f.alone(i, vehicleOf[i], f.quantity[i])
	}
	f.work += len(f.Sites) * f.Periods
	if excess := f.excess(vehicleOf); excess <= dust || f.OrderUpTo || cost > limit {
		if f.OrderUpTo {
			cost += price * excess
		}
		return cost, cost <= limit
	}
	f.build(vehicleOf, price)
	more, done := f.balance(limit - cost)
	for i := 1; i < len(f.Sites) && done; i++ {
		for t, a := range f.arcOf[i] {
			if a >= 0 {
				f.quantity[i][t] = f.arcs[a^1].room
			}
		}
	}
	return cost + more, done
}

// excess adds up the loads of the last answer, and returns by how much they pass their limits.
func (f *Flow) excess(vehicleOf [][]int16) float64 {
	clear(f.loads)
	for i := 1; i < len(f.Sites); i++ {
		for t, vehicle := range vehicleOf[i] {
			if vehicle != none {
				f.loads[t*f.Vehicles+int(vehicle)] += f.quantity[i][t]
			}
		}
	}
	return f.excessOf(f.loads)
}

// excessOf is by how much the loads of all tours, period after period, pass the capacity and the supplier's stock.
func (l *ledger) excessOf(loads []float64) (excess float64) {
	sent := 0.0
	for t, supply := range l.supply {
		for _, load := range loads[t*l.Vehicles : (t+1)*l.Vehicles] {
			if sent += load; load > l.Capacity {
				excess += load - l.Capacity
			}
		}
		if sent > supply {
			excess += sent - supply
		}
	}
	return excess
}

// build makes the network. Its first nodes are the supplier's periods, the root and the tours.
func (f *Flow) build(vehicleOf [][]int16, price float64) {
	root, sent := int32(f.Periods), 0.0
	f.reset(f.Periods + 1 + len(f.loads))
	for t := range f.Periods {
		for tour := t * f.Vehicles; tour < (t+1)*f.Vehicles; tour++ {
			sent += f.loads[tour]
			f.joinSoftly(int32(t), root+1+int32(tour), f.loads[tour], f.Capacity, price)
		}
		f.joinSoftly(int32(t+1), int32(t), sent, f.supply[t], price)
	}
	for i := 1; i < len(f.Sites); i++ {
		vehicles, arcOf := vehicleOf[i], f.arcOf[i]
		for t := range arcOf {
			arcOf[t] = -1
		}
		t := slices.IndexFunc(vehicles, func(vehicle int16) bool { return vehicle != none })
		if t < 0 || !f.fillsUp(i) && lastBefore(vehicles, t) == f.Periods-1 {
			continue // one visit that brings the least has nothing to give
		}
		for visit, received := f.addNode(), 0.0; t < f.Periods; {
			last, next := lastBefore(vehicles, t), root
			if last < f.Periods-1 {
				next = f.addNode()
			}
			received += f.quantity[i][t]
			arcOf[t] = f.join(root+1+int32(t*f.Vehicles)+int32(vehicles[t]), visit, math.Inf(1), f.quantity[i][t], f.unit[i][t])
			f.join(visit, next, f.top[i][t]-received, received-f.need[i][last], 0)
			t, visit = last+1, next
		}
	}
	f.work += 2 * len(f.arcs)
}
