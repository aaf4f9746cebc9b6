package refillmip

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

const spread = 0.5

// tiny is a random problem whose plans can all be listed. Its legs need not obey the triangle inequality.
func tiny(seed uint64) *refill.Problem {
	random := rand.New(rand.NewPCG(seed, 1))
	between := func(low, high int) float64 { return float64(low + random.IntN(high-low+1)) }
	shape := [][3]int{{3, 3, 1}, {4, 2, 1}, {3, 2, 2}}[seed%3]
	clients := shape[0]
	p := &refill.Problem{
		Periods: shape[1], Vehicles: shape[2], OrderUpTo: seed%2 == 1, Capacity: between(25, 60) / float64(shape[2]),
		TimeLimit: between(80, 140), Penalty: between(10, 90),
	}
	for i := range clients + 1 {
		site := refill.Site{Min: between(0, 2), Max: between(13, 20), Stock: between(1, 13), Holding: between(0, 10) / 10}
		for range p.Periods {
			site.Use = append(site.Use, between(2, 9))
		}
		if i == 0 {
			site.Min, site.Stock = 0, between(30, 80)
		}
		p.Sites = append(p.Sites, site)
		p.Time, p.Cost = append(p.Time, make([]float64, clients+1)), append(p.Cost, make([]float64, clients+1))
		p.Variance = append(p.Variance, make([]float64, clients+1))
		for j := range i {
			time := between(10, 50)
			if seed%4 == 0 {
				time += 0.25
			}
			p.Time[i][j], p.Time[j][i], p.Cost[i][j], p.Cost[j][i] = time, time, 2*time, 2*time
			p.Variance[i][j], p.Variance[j][i] = time*time*spread*spread/3, time*time*spread*spread/3
		}
	}
	return p
}

// everyDay lists the ways to put the clients from 1 on into tours, or leave them out.
func everyDay(clients, vehicles int) [][]refill.Tour {
	if clients == 0 {
		return [][]refill.Tour{nil}
	}
	var days [][]refill.Tour
	for _, day := range everyDay(clients-1, vehicles) {
		days = append(days, day)
		if len(day) < vehicles {
			days = append(days, append(slices.Clone(day), refill.Tour{Stops: []int{clients}}))
		}
		for k, tour := range day {
			for at := range len(tour.Stops) + 1 {
				longer := slices.Clone(day)
				longer[k].Stops = slices.Insert(slices.Clone(tour.Stops), at, clients)
				days = append(days, longer)
			}
		}
	}
	return days
}

// A listed plan has its cost on paper and its longest tour.
type listed struct {
	tours         []refill.Tour
	cost, longest float64
}

func list(p *refill.Problem, flow *refill.Flow, plan refill.Plan) (l listed, feasible bool) {
	l.cost, feasible = flow.Fill(plan)
	l.tours = slices.Concat(plan...)
	for _, tour := range l.tours {
		l.cost, l.longest = l.cost+refill.Along(p.Cost, tour.Stops), max(l.longest, refill.Along(p.Time, tour.Stops))
	}
	return l, feasible
}

func everyPlan(p *refill.Problem) (all []listed) {
	days, flow := everyDay(len(p.Sites)-1, p.Vehicles), refill.NewFlow(p)
	var extend func(plan refill.Plan)
	extend = func(plan refill.Plan) {
		if len(plan) < p.Periods {
			for _, day := range days {
				extend(append(plan, day))
			}
		} else if l, feasible := list(p, flow, plan); feasible {
			all = append(all, l)
		}
	}
	extend(nil)
	return all
}

func least(all []listed, objective func(listed) float64) float64 {
	best := math.Inf(1)
	for _, l := range all {
		best = min(best, objective(l))
	}
	return best
}

func (l listed) costWithin(limit float64) float64 {
	if l.longest > limit {
		return math.Inf(1)
	}
	return l.cost
}

func (l listed) worstCase(p *refill.Problem, gamma int) float64 {
	var delays []float64
	for _, tour := range l.tours {
		byEdge, from := map[[2]int]float64{}, 0
		for _, to := range append(slices.Clone(tour.Stops), 0) {
			byEdge[[2]int{min(from, to), max(from, to)}] += spread * p.Time[from][to]
			from = to
		}
		for _, delay := range byEdge {
			delays = append(delays, delay)
		}
	}
	slices.Sort(delays)
	slices.Reverse(delays)
	delay := 0.0
	for _, d := range delays[:min(gamma, len(delays))] {
		delay += d
	}
	cost := l.cost + 2*delay
	for _, tour := range l.tours {
		if refill.Along(p.Time, tour.Stops)+delay > p.TimeLimit {
			cost += p.Penalty
		}
	}
	return cost
}

// meanOver takes each scenario as a matrix of times.
func (l listed) meanOver(p *refill.Problem, scenarios [][][]float64) (mean float64) {
	for _, times := range scenarios {
		for _, tour := range l.tours {
			time := refill.Along(times, tour.Stops)
			if mean += 2*time - refill.Along(p.Cost, tour.Stops); time > p.TimeLimit {
				mean += p.Penalty
			}
		}
	}
	return l.cost + mean/float64(len(scenarios))
}

func timesIn(f *formulation, scenarios []scenario) (all [][][]float64) {
	for _, factor := range scenarios {
		var times [][]float64
		for a := range f.Sites {
			times = append(times, slices.Clone(f.Time[a]))
			for b := range f.Sites {
				times[a][b] *= factor(f.edgeOf[a][b])
			}
		}
		all = append(all, times)
	}
	return all
}
