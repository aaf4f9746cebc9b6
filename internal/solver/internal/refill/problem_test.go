package refill

import (
	"math"
	"math/rand/v2"
	"slices"
)

// randomProblem has whole quantities, tight vehicles and supply, and legs that may differ by direction.
func randomProblem(seed uint64, clients, periods int) *Problem {
	r := rand.New(rand.NewPCG(seed, 1))
	whole := func(low, high int) float64 { return float64(low + r.IntN(high-low+1)) }
	p := &Problem{Periods: periods, Vehicles: 1 + r.IntN(2), OrderUpTo: r.IntN(3) == 0, TimeLimit: math.Inf(1)}
	p.Capacity = math.Ceil(whole(clients, 3*clients) / float64(p.Vehicles))
	for i := range clients + 1 {
		site := Site{Min: whole(0, 1), Holding: whole(0, 30) / 10}
		site.Max = site.Min + whole(2, 4)
		site.Stock = whole(int(site.Min), int(site.Max))
		most := 2
		if i == 0 {
			site.Min, site.Stock, most = 0, whole(clients, 3*clients), 2*clients
		}
		for range periods {
			site.Use = append(site.Use, whole(0, most))
		}
		p.Sites = append(p.Sites, site)
	}
	p.Cost = table[float64](clients+1, clients+1)
	for i := range p.Cost {
		for j := range i {
			p.Cost[i][j] = whole(5, 20)
			p.Cost[j][i] = p.Cost[i][j] + float64(seed%2)*whole(0, 5)
		}
	}
	p.Time = p.Cost
	return p
}

// costOf follows a plan through the periods. It is +Inf if the plan breaks a rule.
func costOf(p *Problem, plan Plan) (cost float64) {
	stock := make([]float64, len(p.Sites))
	for i, site := range p.Sites {
		stock[i], cost = site.Stock, cost+site.Stock*site.Holding
	}
	for t, tours := range plan {
		sound, seen := len(tours) <= p.Vehicles, make([]bool, len(stock))
		for _, tour := range tours {
			load := 0.0
			for k, i := range tour.Stops {
				load, stock[i] = load+tour.Quantities[k], stock[i]+tour.Quantities[k]
				space := p.Sites[i].Max - stock[i]
				sound = sound && !seen[i] && tour.Quantities[k] > -Tolerance && space > -Tolerance && (space < Tolerance || !p.OrderUpTo)
				seen[i] = true
			}
			stock[0], cost, sound = stock[0]-load, cost+Along(p.Cost, tour.Stops), sound && load < p.Capacity+Tolerance
		}
		for i, site := range p.Sites {
			if stock[i] -= site.Use[t]; i == 0 {
				stock[i] += 2 * site.Use[t]
			}
			cost, sound = cost+stock[i]*site.Holding, sound && stock[i] > site.Min-Tolerance
		}
		if !sound {
			return math.Inf(1)
		}
	}
	return cost
}

// cheapestQuantities tries every whole quantity at every visit.
func cheapestQuantities(p *Problem, plan Plan) float64 {
	var slots []*float64
	for _, tours := range plan {
		for _, tour := range tours {
			for k := range tour.Quantities {
				slots = append(slots, &tour.Quantities[k])
			}
		}
	}
	var try func(k int) float64
	try = func(k int) float64 {
		if k == len(slots) {
			return costOf(p, plan)
		}
		least := math.Inf(1)
		for quantity := range 5 {
			*slots[k] = float64(quantity)
			least = min(least, try(k+1))
		}
		return least
	}
	return try(0)
}

// everyPlan calls back with each way to put each client, in each period, nowhere or anywhere in any tour.
func everyPlan(p *Problem, visit func(Plan)) {
	plan, clients := table[Tour](p.Periods, p.Vehicles), len(p.Sites)-1
	var place func(k int)
	place = func(k int) {
		if k == clients*p.Periods {
			visit(plan)
			return
		}
		place(k + 1)
		for vehicle, before := range plan[k/clients] {
			for at := range len(before.Stops) + 1 {
				plan[k/clients][vehicle] = Tour{slices.Insert(slices.Clone(before.Stops), at, 1+k%clients), make([]float64, len(before.Stops)+1)}
				place(k + 1)
			}
			if plan[k/clients][vehicle] = before; len(before.Stops) == 0 {
				break
			}
		}
	}
	place(0)
}

func differ(a, b float64) bool { return a != b && !(math.Abs(a-b) < 1e-6) }
