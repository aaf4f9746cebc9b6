package siting

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// A table is a problem as plain numbers.
type table struct {
	opening []float64
	costs   [][]float64
}

// randomTable has, by turns, fractions, ties, free sites and pairs with no way. Every customer can be served.
func randomTable(seed uint64, mostSites int) table {
	random := rand.New(rand.NewPCG(seed, 0))
	sites, customers, dear := 1+random.IntN(mostSites), 1+random.IntN(25), float64(random.IntN(40))
	draw := func(most float64) float64 {
		if seed%2 == 0 {
			return math.Floor(most * random.Float64())
		}
		return most * random.Float64()
	}
	var t table
	for site := range sites {
		row := make([]float64, customers)
		for customer := range row {
			if row[customer] = draw(12); seed%3 == 0 && customer%sites != site && random.IntN(3) > 0 {
				row[customer] = math.Inf(1)
			}
		}
		t.opening, t.costs = append(t.opening, draw(dear)), append(t.costs, row)
	}
	return t
}

func (t table) problem(test *testing.T) *Problem {
	p, err := NewProblem(test.Context(), t.opening, len(t.costs[0]), func(site int, costs []float64) { copy(costs, t.costs[site]) })
	if err != nil {
		test.Fatal(err)
	}
	return p
}

func (t table) cost(sites []int) (total float64) {
	for _, site := range sites {
		total += t.opening[site]
	}
	for customer := range t.costs[0] {
		least := math.Inf(1)
		for _, site := range sites {
			least = min(least, t.costs[site][customer])
		}
		total += least
	}
	return total
}

// optima has the least cost for each number of sites, by trying every set.
func (t table) optima() []float64 {
	optima := slices.Repeat([]float64{math.Inf(1)}, len(t.opening)+1)
	for set := 1; set < 1<<len(t.opening); set++ {
		var sites []int
		for site := range t.opening {
			if set>>site&1 == 1 {
				sites = append(sites, site)
			}
		}
		optima[len(sites)] = min(optima[len(sites)], t.cost(sites))
	}
	return optima
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-6 }

func budget(iterations int) *pool.Budget { return &pool.Budget{Iterations: iterations, Threads: 1} }

func TestPredictedChangesAreTheRealOnes(t *testing.T) {
	for seed := range uint64(60) {
		p, random := randomTable(seed, 9).problem(t), rand.New(rand.NewPCG(seed, 1))
		for _, p := range []*Problem{p, p.tightened()} {
			s, fresh := newState(p), newState(p)
			s.reset(nil)
			for range 40 {
				site := random.IntN(len(s.open))
				before, change, in := s.cost(), s.change(site), none
				if s.open[site] && random.IntN(2) == 0 {
					outsider, _ := s.bestFlip(true, false)
					if best, swap := s.bestSwap(site, outsider); best != none {
						in, change = best, swap
						s.flip(in)
					}
				}
				s.flip(site)
				if fresh.reset(s.plan().Sites); !near(s.cost(), before+change) || !near(s.cost(), fresh.cost()) {
					t.Fatalf("seed %d, flipping %d and %d: predicted %g, kept %g, afresh %g", seed, site, in, before+change, s.cost(), fresh.cost())
				}
			}
		}
	}
}

func TestEveryMethodReachesTheOptimumUnderAValidBound(t *testing.T) {
	for seed := range uint64(150) {
		table := randomTable(seed, 9)
		optimum := slices.Min(table.optima())
		for _, method := range []Method{Auto, Tiny, Deep} {
			s := New(t.Context(), table.problem(t), method, seed, 1, nil)
			s.Run(t.Context(), budget(4000), func() {
				if s.Bound() > optimum+1e-6 {
					t.Fatalf("seed %d: the bound %g is above the optimum %g", seed, s.Bound(), optimum)
				}
			})
			if best := s.Best(); !near(best.Cost, optimum) || !near(table.cost(best.Sites), optimum) || !s.Proved() {
				t.Errorf("seed %d, method %d: got %v with the bound %g, want %g", seed, method, best, s.Bound(), optimum)
			}
		}
	}
}

// The walkers find these optima at once, which would hide a proof that rules out too much.
func TestTheProverAloneFindsTheOptimumFromAPoorPlan(t *testing.T) {
	branched := 0
	for seed := range uint64(150) {
		table := randomTable(seed, 11)
		optimum, p := slices.Min(table.optima()), table.problem(t).tightened()
		var all []int
		for site := range table.opening {
			all = append(all, site)
		}
		v := newProver(p, Plan{Sites: all, Cost: table.cost(all)})
		for len(v.branches) > 0 {
			if v.step(t.Context()); v.lowerBound() > optimum+1e-6 {
				t.Fatalf("seed %d: the bound %g is above the optimum %g", seed, v.lowerBound(), optimum)
			}
		}
		if !near(table.cost(v.best.Sites), optimum) {
			t.Errorf("seed %d: got %v, want %g", seed, v.best, optimum)
		}
		branched += min(1, v.finished-1)
	}
	if branched == 0 {
		t.Error("no problem needed a branch")
	}
}

func TestRulingSitesOutKeepsTheOptimum(t *testing.T) {
	narrowed := 0
	for seed := range uint64(10) {
		random, table := rand.New(rand.NewPCG(seed, 0)), table{}
		for range 40 {
			row := make([]float64, 40)
			for customer := range row {
				row[customer] = 10 + 10*random.Float64()
			}
			table.opening, table.costs = append(table.opening, 10+60*random.Float64()), append(table.costs, row)
		}
		s := New(t.Context(), table.problem(t), Auto, seed, 1, nil)
		whole := newProver(s.tight, s.best)
		for len(whole.branches) > 0 {
			whole.step(t.Context())
		}
		if s.Run(t.Context(), budget(3000), func() {}); !s.Proved() || !near(table.cost(s.best.Sites), whole.best.Cost) {
			t.Errorf("seed %d: got %v, want %v", seed, s.best, whole.best)
		}
		if s.sites < len(table.opening) {
			narrowed++
		}
	}
	if narrowed == 0 {
		t.Error("no site was ever ruled out")
	}
}

func TestPlansAtEachCountAreTheCheapest(t *testing.T) {
	for seed := range uint64(60) {
		table := randomTable(seed, 8)
		s := New(t.Context(), table.problem(t), Auto, seed, 1, nil)
		for count, optimum := range table.optima() {
			if math.IsInf(optimum, 1) {
				continue
			}
			if plan := s.AtCount(t.Context(), budget(500), count); len(plan.Sites) != count || !near(table.cost(plan.Sites), optimum) {
				t.Errorf("seed %d: got %v at %g, want %d sites at %g", seed, plan.Sites, table.cost(plan.Sites), count, optimum)
			}
		}
	}
}

// In a projective plane, with lines as sites and points as customers, the only good plans are all the
// lines through one point. They have one line in common at most, so no descent leads from one to another.
func TestTheBestOfManyFarApartPlansIsFound(t *testing.T) {
	const order, size = 7, 57
	differences := []int{0, 1, 3, 13, 32, 36, 43, 52} // each of 1 to 56 is the difference of one pair
	random, table := rand.New(rand.NewPCG(1, 2)), table{opening: slices.Repeat([]float64{3000}, size)}
	for line := range size {
		row := slices.Repeat([]float64{100_000}, size)
		for _, d := range differences {
			row[(line+d)%size] = float64(random.IntN(5))
		}
		table.costs = append(table.costs, row)
	}
	optimum := math.Inf(1)
	for point := range size {
		var lines []int
		for _, d := range differences {
			lines = append(lines, (point-d+size)%size)
		}
		optimum = min(optimum, table.cost(lines))
	}
	s := New(t.Context(), table.problem(t), Auto, 1, 1, nil)
	if s.Run(t.Context(), budget(2000), func() {}); s.Best().Cost != optimum || len(s.Best().Sites) != order+1 {
		t.Errorf("got %v, want %g", s.Best(), optimum)
	}
}
