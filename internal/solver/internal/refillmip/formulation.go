// Package refillmip has the four methods of Lefever's thesis on inventory routing with random travel
// times: Naive, Robust, TwoPhase and Scenario. They share one mixed-integer formulation, solved by
// branch and cut on the linear programs of package mip.
//
// Every leg must exist, and be the same in both directions.
package refillmip

import (
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/mip"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

// An edge joins two sites, the lower first.
type edge struct {
	a, b       int
	cost, time float64
}

// A slot is the columns of one vehicle in one period.
type slot struct {
	// visit and quantity run over the sites. A visit to the supplier means that the vehicle goes out.
	visit, quantity []int
	// drive runs over the edges. It is 2 for a trip to one client and back.
	drive []int
}

// The ranks of the columns, in the order in which they are branched on.
const (
	tourRank = iota
	visitRank
	edgeRank
	continuous
)

// A formulation is the linear relaxation of a problem.
type formulation struct {
	*refill.Problem
	lp    mip.Model
	edges []edge
	// edgeOf gives the edge between two sites.
	edgeOf [][]int
	// slots holds the vehicles of the first period, then those of the second, and so on.
	slots []slot
	// stock has a column for each site at the start and at the end of each period.
	stock [][]int

	lower, upper []float64
	rank         []int
	cuts         cutPool
}

func formulate(p *refill.Problem) *formulation {
	f := &formulation{Problem: p}
	for b, site := range p.Sites {
		f.edgeOf = append(f.edgeOf, make([]int, len(p.Sites)))
		for a := range b {
			f.edgeOf[a][b], f.edgeOf[b][a] = len(f.edges), len(f.edges)
			f.edges = append(f.edges, edge{a, b, p.Cost[a][b], p.Time[a][b]})
		}
		levels := []int{f.column(site.Holding, site.Stock, site.Stock, continuous)}
		for range p.Periods {
			levels = append(levels, f.column(site.Holding, site.Min, mip.Inf, continuous))
		}
		f.stock = append(f.stock, levels)
	}
	for t := range p.Periods {
		for range p.Vehicles {
			f.addSlot(t)
		}
		f.balanceStocks(t)
		f.orderVehicles(t)
	}
	for client := 1; client < len(p.Sites); client++ {
		f.strengthen(client)
	}
	return f
}

func (f *formulation) column(cost, lower, upper float64, rank int) int {
	f.lower, f.upper, f.rank = append(f.lower, lower), append(f.upper, upper), append(f.rank, rank)
	return f.lp.AddColumn(mip.Column{Cost: cost, Lower: lower, Upper: upper})
}

func term(value float64, column int) mip.Term { return mip.Term{Index: column, Value: value} }

func (f *formulation) addSlot(t int) {
	s := slot{visit: []int{f.column(0, 0, 1, tourRank)}, quantity: []int{-1}}
	load := []mip.Term{term(-f.Capacity, s.visit[0])}
	for _, site := range f.Sites[1:] {
		visit, quantity := f.column(0, 0, 1, visitRank), f.column(0, 0, mip.Inf, continuous)
		s.visit, s.quantity, load = append(s.visit, visit), append(s.quantity, quantity), append(load, term(1, quantity))
		f.lp.AddRow(-mip.Inf, 0, term(1, quantity), term(-min(f.Capacity, site.Max-leastStock(site, t)), visit))
		f.cuts.atMost(0, term(1, visit), term(-1, s.visit[0]))
	}
	f.lp.AddRow(-mip.Inf, 0, load...)

	degrees := make([][]mip.Term, len(f.Sites))
	for _, e := range f.edges {
		most := 1.0
		if e.a == 0 {
			most = 2
		}
		drive := f.column(e.cost, 0, most, edgeRank)
		s.drive, degrees[e.a], degrees[e.b] = append(s.drive, drive), append(degrees[e.a], term(1, drive)), append(degrees[e.b], term(1, drive))
	}
	for i, degree := range degrees {
		f.lp.AddRow(0, 0, append(degree, term(-2, s.visit[i]))...)
	}
	f.slots = append(f.slots, s)
}

func (f *formulation) slotsOf(t int) []slot { return f.slots[t*f.Vehicles : (t+1)*f.Vehicles] }

// visits is a multiple of the number of visits to a client in a period.
func (f *formulation) visits(times float64, client, t int) (terms []mip.Term) {
	for _, s := range f.slotsOf(t) {
		terms = append(terms, term(times, s.visit[client]))
	}
	return terms
}

// duration is the time that a slot's tour takes.
func (f *formulation) duration(s slot) (terms []mip.Term) {
	for e, drive := range s.drive {
		terms = append(terms, term(f.edges[e].time, drive))
	}
	return terms
}

func (f *formulation) balanceStocks(t int) {
	supplier := []mip.Term{term(1, f.stock[0][t+1]), term(-1, f.stock[0][t])}
	for i := 1; i < len(f.Sites); i++ {
		site, after := f.Sites[i], f.stock[i][t+1]
		balance := []mip.Term{term(1, f.stock[i][t]), term(-1, after)}
		for _, s := range f.slotsOf(t) {
			balance, supplier = append(balance, term(1, s.quantity[i])), append(supplier, term(1, s.quantity[i]))
		}
		f.lp.AddRow(site.Use[t], site.Use[t], balance...)
		f.upper[after] = max(site.Min, site.Max-site.Use[t])
		f.lp.SetBounds(after, site.Min, f.upper[after])
		if f.OrderUpTo {
			least := leastStock(site, t+1)
			f.lp.AddRow(least, mip.Inf, append(f.visits(least+site.Use[t]-site.Max, i, t), term(1, after))...)
		}
		if f.Vehicles > 1 {
			f.lp.AddRow(0, 1, f.visits(1, i, t)...)
		}
	}
	f.lp.AddRow(f.Sites[0].Use[t], f.Sites[0].Use[t], supplier...)
}

// orderVehicles sorts a period's tours by their lowest client, so that a plan has one set of values.
func (f *formulation) orderVehicles(t int) {
	slots := f.slotsOf(t)
	for k := 1; k < len(slots); k++ {
		f.cuts.atMost(0, term(1, slots[k].visit[0]), term(-1, slots[k-1].visit[0]))
		var lower []mip.Term
		for i := 1; i < len(f.Sites); i++ {
			f.cuts.atMost(0, append(lower, term(1, slots[k].visit[i]))...)
			lower = append(lower, term(-1, slots[k-1].visit[i]))
		}
	}
}

// leastStock is the least that a client can hold at the start of a period.
func leastStock(site refill.Site, t int) float64 {
	stock := site.Stock
	for _, use := range site.Use[:t] {
		stock = math.Max(site.Min, stock-use)
	}
	return stock
}
