package refill

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

func TestFlowFindsTheCheapestQuantities(t *testing.T) {
	feasible := 0
	for seed := range uint64(300) {
		p, r := randomProblem(seed, 3, 3), rand.New(rand.NewPCG(seed, 2))
		plan := Plan(table[Tour](p.Periods, p.Vehicles))
		for _, k := range r.Perm(9)[:6] {
			tour := &plan[k/3][r.IntN(p.Vehicles)]
			tour.Stops, tour.Quantities = append(tour.Stops, 1+k%3), append(tour.Quantities, 0)
		}
		want, got := cheapestQuantities(p, plan), math.Inf(1)
		if _, ok := NewFlow(p).Fill(plan); ok {
			got, feasible = costOf(p, plan), feasible+1
		}
		if differ(got, want) {
			t.Fatalf("seed %d: the flow gives %g, and trying all gives %g", seed, got, want)
		}
	}
	if feasible < 100 {
		t.Errorf("only %d cases were feasible", feasible)
	}
}

func TestProofAndSearchAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(40) {
		p, want := randomProblem(seed, 3, 3), math.Inf(1)
		flow := NewFlow(p)
		everyPlan(p, func(plan Plan) {
			if _, ok := flow.Fill(plan); ok {
				want = min(want, costOf(p, plan))
			}
		})
		plan, proven := Prove(t.Context(), p, math.Inf(1), 1e7)
		if !proven || plan == nil != math.IsInf(want, 1) || plan != nil && differ(costOf(p, plan), want) {
			t.Fatalf("seed %d: the proof gives %v (%t), and the optimum is %g", seed, plan, proven, want)
		}
		if plan, ok := Quick(t.Context(), p, seed, 2000, math.Inf(1)); differ(costOf(p, plan), want) || ok == math.IsInf(want, 1) {
			t.Errorf("seed %d: the search gives %g (%t), and the optimum is %g", seed, costOf(p, plan), ok, want)
		}
	}
}

func TestAnUnfinishedEnumerationProvesNothing(t *testing.T) {
	if _, proven := Prove(t.Context(), randomProblem(1, 6, 6), math.Inf(1), 1000); proven {
		t.Error("a thousand steps were taken for a proof")
	}
}

func TestEveryStepKeepsItsBooks(t *testing.T) {
	for seed := range uint64(30) {
		p := randomProblem(seed, 12, 5)
		p.TimeLimit, p.Penalty, p.Variance = 60, 20, p.Cost
		w := newWalker(newTerrain(p), Aim{Mean: seed%3 == 0, Hazard: float64(seed%3) / 10}, rand.New(rand.NewPCG(seed, 3)))
		w.begin(nil)
		for step := range 1000 {
			w.step(5)
			s, plan, late := w.current, w.current.plan(), 0.0
			for _, tours := range plan {
				for _, tour := range tours {
					chance, _ := p.risk(Along(p.Time, tour.Stops), Along(p.Variance, tour.Stops))
					late += chance
				}
			}
			if cost := costOf(p, plan); differ(late, s.Late) || math.IsInf(cost, 1) != (s.Excess > 0) || s.Excess == 0 && differ(cost, s.Cost) {
				t.Fatalf("seed %d, step %d: the search has %+v, and the plan costs %g with %g late", seed, step, s.Figures, cost, late)
			}
		}
	}
}

func TestTheFrontHasNoDominatedPlan(t *testing.T) {
	p := randomProblem(4, 10, 4)
	p.TimeLimit, p.Variance, p.Capacity, p.Sites[0].Stock = 50, p.Cost, 100, 1000
	budget := &pool.Budget{Iterations: 3000, Threads: 2}
	s := NewSearch(p, []Aim{{}, {Hazard: 0.3}, {Hazard: 0.01}}, budget, 1)
	for budget.Progress() < 1 {
		s.Round(t.Context(), budget)
	}
	front := s.Front()
	if len(front) < 3 {
		t.Fatalf("the front has %d plans", len(front))
	}
	for i, f := range front[1:] {
		if f.Cost <= front[i].Cost || f.Hazard >= front[i].Hazard || differ(costOf(p, f.Plan), f.Cost) {
			t.Errorf("%+v follows %+v, and costs %g", f.Figures, front[i].Figures, costOf(p, f.Plan))
		}
	}
}

func TestQuickKeepsToTheLongestTour(t *testing.T) {
	for seed := range uint64(15) {
		const longest = 33
		p, want := randomProblem(seed, 3, 3), math.Inf(1)
		flow := NewFlow(p)
		everyPlan(p, func(plan Plan) {
			for _, tours := range plan {
				for _, tour := range tours {
					if Along(p.Time, tour.Stops) > longest {
						return
					}
				}
			}
			if _, ok := flow.Fill(plan); ok {
				want = min(want, costOf(p, plan))
			}
		})
		if plan, ok := Quick(t.Context(), p, seed, 5000, longest); ok == math.IsInf(want, 1) || ok && differ(costOf(p, plan), want) {
			t.Errorf("seed %d: the search gives %g (%t), and the optimum is %g", seed, costOf(p, plan), ok, want)
		}
	}
}
