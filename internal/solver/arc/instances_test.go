package arc

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// of returns an instance of streets, with the nodes that they name. The depot is node "0".
func of(capacity float64, streets ...Street) *Instance {
	in := &Instance{Format: document.Format, Kind: Kind, Depot: "0", Capacity: &capacity, Nodes: []Node{{ID: "0"}}}
	known := map[string]bool{"0": true}
	for i, s := range streets {
		s.ID = fmt.Sprint("s", i)
		in.Streets = append(in.Streets, s)
		for _, id := range []string{s.From, s.To} {
			if !known[id] {
				known[id], in.Nodes = true, append(in.Nodes, Node{ID: id})
			}
		}
	}
	return in
}

func twoWay(from, to int, cost, demand float64) Street {
	return Street{From: fmt.Sprint(from), To: fmt.Sprint(to), Cost: cost, Demand: demand}
}

func oneWay(from, to int, cost, demand float64) Street {
	s := twoWay(from, to, cost, demand)
	s.OneWay = true
	return s
}

// town is a square grid that so many vehicles can serve. Some streets need no service, and some are one-way.
func town(side int, vehicles float64) *Instance {
	random := rand.New(rand.NewPCG(uint64(side), 1))
	var streets []Street
	var total float64
	add := func(from, to int, edge bool) {
		s := twoWay(from, to, float64(5+random.IntN(10)), float64(random.IntN(10)))
		if s.OneWay = !edge && random.IntN(8) == 0; random.IntN(2) == 0 {
			s.From, s.To = s.To, s.From
		}
		streets, total = append(streets, s), total+s.Demand
	}
	for node := range side * side {
		if node%side < side-1 {
			add(node, node+1, node < side)
		}
		if node/side < side-1 {
			add(node, node+side, node%side == 0)
		}
	}
	return of(math.Ceil(total/(vehicles-0.2)), streets...)
}

// tangle is a few streets at random: parallel ones, loops, one-way ones, free ones, and some that cannot be served.
func tangle(seed uint64) *Instance {
	random := rand.New(rand.NewPCG(seed, 2))
	nodes := 3 + random.IntN(3)
	var streets []Street
	for i := range 9 {
		s := twoWay(random.IntN(nodes), random.IntN(nodes), float64(random.IntN(200))/10, 0)
		s.OneWay = seed%2 == 0 && random.IntN(3) == 0
		if i < 6 {
			s.Required, s.Demand = new(true), float64(random.IntN(8))
		}
		streets = append(streets, s)
	}
	return of(float64(6+random.IntN(10)), streets...)
}

func varying(in *Instance, cv float64) *Instance {
	in.Variation = &uncertainty.Variation{Demand: &uncertainty.Law{Law: uncertainty.LogNormal, CV: &document.Numbers{All: cv}}}
	return in
}

func briefly(iterations int) solver.Options {
	return solver.Options{Iterations: iterations, Seed: 1, Days: 2000, Threads: 1}
}

func solved(t testing.TB, in *Instance, options solver.Options) *solver.Pool {
	t.Helper()
	pool, err := in.Solve(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	for i, plan := range pool.Plans {
		if len(plan.Violations) > 0 {
			t.Fatalf("plan %d breaks a rule: %+v", i, plan.Violations[0])
		}
	}
	return pool
}

func wantFigure(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s is %.9g, want %.9g", what, got, want)
	}
}

// BenchmarkSearch reports the iterations a second on one thread, and the cost that they reach.
func BenchmarkSearch(b *testing.B) {
	for _, c := range []struct {
		name     string
		instance *Instance
	}{
		{"200 streets", town(11, 15)},
		{"3000 streets", town(42, 40)},
		{"3000 streets on one route", town(42, 1)},
	} {
		b.Run(c.name, func(b *testing.B) {
			var pool *solver.Pool
			iterations := 0
			for b.Loop() {
				pool = solved(b, c.instance, solver.Options{Seed: 1, Threads: 1, Seconds: 5})
				iterations += pool.Iterations
			}
			b.ReportMetric(float64(iterations)/b.Elapsed().Seconds(), "iterations/s")
			b.ReportMetric(pool.Plans[0].Cost, "cost")
		})
	}
}
