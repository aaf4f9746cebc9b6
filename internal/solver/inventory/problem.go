package inventory

import (
	"fmt"
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// A model is a valid instance with its legs at hand. Sites are numbered from the supplier, which is 0.
type model struct {
	*Instance
	leg func(from, to int) (distance, minutes float64)
	// law is that of travel, or nil.
	law *uncertainty.Law
}

func (in *Instance) model() *model {
	m := &model{Instance: in, leg: in.Travel.Legs(in.Places())}
	if in.Variation != nil {
		m.law = in.Variation.Travel
	}
	return m
}

func (m *model) capacity() float64  { return document.ValueOr(m.Vehicles.Capacity, math.Inf(1)) }
func (m *model) timeLimit() float64 { return document.ValueOr(m.TimeLimit, math.Inf(1)) }

func (m *model) costOf(distance float64) float64 {
	if math.IsInf(distance, 1) {
		return distance
	}
	return distance * document.ValueOr(m.Vehicles.DistanceCost, 1)
}

// spreadOwner is the position of the client whose spread a leg has.
func spreadOwner(from, to int) int {
	if to == 0 {
		return from - 1
	}
	return to - 1
}

// problem gives the instance in plain numbers. Use that no plan could meet is left out of it.
func (m *model) problem() *refill.Problem {
	p := &refill.Problem{
		Periods: m.Periods, Vehicles: min(m.Vehicles.Size(), len(m.Clients)), OrderUpTo: m.Policy == OrderUpTo,
		TimeLimit: m.timeLimit(), Penalty: m.LatePenalty, Sites: []refill.Site{{Holding: m.Supplier.HoldingCost, Use: m.eachPeriod(m.Supplier.Output)}},
	}
	var allTanks float64
	for i, shortfalls := range m.certainShortfalls() {
		c := m.Clients[i]
		site := refill.Site{Stock: c.Stock, Min: c.Reserve, Max: c.TankSize, Holding: c.HoldingCost, Use: m.eachPeriod(c.Use)}
		for t, short := range shortfalls.amounts {
			site.Use[t] -= short
		}
		// A client who starts under its minimum can lack more than it uses.
		if site.Use[0] < 0 {
			site.Stock, site.Use[0] = site.Stock-site.Use[0], 0
		}
		p.Sites, allTanks = append(p.Sites, site), allTanks+c.TankSize
	}
	p.Capacity = min(m.capacity(), allTanks)
	p.Sites[0].Stock = document.ValueOr(m.Supplier.Stock, allTanks*float64(m.Periods))
	m.measureLegs(p)
	return p
}

func (m *model) eachPeriod(n document.Numbers) []float64 {
	each := make([]float64, m.Periods)
	for t := range each {
		each[t] = n.At(t)
	}
	return each
}

func (m *model) measureLegs(p *refill.Problem) {
	sites := len(p.Sites)
	for from := range sites {
		costs, times, variances := make([]float64, sites), make([]float64, sites), make([]float64, sites)
		for to := range sites {
			distance, minutes := m.leg(from, to)
			costs[to], times[to] = m.costOf(distance), minutes
			if from != to && !math.IsInf(minutes, 1) {
				variances[to] = m.law.MomentsAt(spreadOwner(from, to), minutes).Variance * minutes * minutes
			}
		}
		if p.Cost, p.Time = append(p.Cost, costs), append(p.Time, times); m.law != nil {
			p.Variance, p.DayCV = append(p.Variance, variances), m.law.DayCV
		}
	}
}

// A shortfall is what a client lacks in each period whatever the plan, and why. Both are empty if it never need.
type shortfall struct {
	amounts []float64
	reason  string
	remedy  string
}

// certainShortfalls gives each client a vehicle of its own in every period, and all the supplier's stock.
func (m *model) certainShortfalls() []shortfall {
	all := make([]shortfall, len(m.Clients))
	there, back := m.reach(m.leg), m.reach(func(from, to int) (float64, float64) { return m.leg(to, from) })
	for i, c := range m.Clients {
		stock, supply, s := c.Stock, document.ValueOr(m.Supplier.Stock, math.Inf(1)), &all[i]
		for t := range m.Periods {
			supply += m.Supplier.Output.At(t)
			space := c.TankSize - stock
			brought := min(space, m.capacity(), supply)
			if !there[i+1] || !back[i+1] || m.Policy == OrderUpTo && brought < space-refill.Tolerance {
				brought = 0
			}
			if stock += brought - c.Use.At(t); stock < c.Reserve-refill.Tolerance {
				if s.amounts == nil {
					s.amounts = make([]float64, m.Periods)
					s.reason, s.remedy = m.whyDry(c, t, there[i+1] && back[i+1], supply < min(space, m.capacity()))
				}
				s.amounts[t], stock = c.Reserve-stock, c.Reserve
			}
			supply -= brought
		}
	}
	return all
}

func (m *model) whyDry(c Client, period int, reachable, supplyIsLow bool) (reason, remedy string) {
	switch {
	case !reachable:
		return "no_way", "There is no way from the supplier to it and back. Check where it is."
	case c.Use.At(period) > c.TankSize-c.Reserve+refill.Tolerance:
		return "tank_too_small", fmt.Sprintf("It uses %s in that period, holds %s above its minimum and gets one visit a period. Raise its max, or plan in shorter periods.",
			m.quantity(c.Use.At(period)), m.quantity(c.TankSize-c.Reserve))
	case supplyIsLow:
		return "no_supply", "The supplier does not have enough by then, even for this client alone. Raise the supplier's stock or output."
	case m.Policy == OrderUpTo:
		return "vehicle_too_small", fmt.Sprintf("Filling it takes more than the %s that a vehicle carries. Raise the capacity, or use the %s policy.", m.quantity(m.capacity()), MaxLevel)
	}
	return "vehicle_too_small", fmt.Sprintf("A full vehicle of %s in every period does not keep up with its use. Raise the capacity, or its opening stock.", m.quantity(m.capacity()))
}

// reach marks the sites to which some chain of legs leads from the supplier.
func (m *model) reach(leg func(from, to int) (distance, minutes float64)) []bool {
	reached := make([]bool, 1+len(m.Clients))
	reached[0] = true
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for to := range reached {
			if reached[to] {
				continue
			}
			if distance, _ := leg(queue[0], to); !math.IsInf(distance, 1) {
				reached[to], queue = true, append(queue, to)
			}
		}
	}
	return reached
}
