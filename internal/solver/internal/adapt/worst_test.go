package adapt

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/mip"
)

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-7*max(1, math.Abs(b)) }

func onEdges(cost float64, deviations ...float64) *Plan[int] {
	plan := &Plan[int]{Cost: cost}
	for i, d := range deviations {
		if d > 0 {
			plan.Deviations = append(plan.Deviations, Amount{Edge{0, i + 1}, d})
		}
	}
	return plan
}

// randomPlans share some edges. Whole numbers make many ties, which are hard on the simplex method.
func randomPlans(random *rand.Rand, count, edges int, whole bool) (plans []*Plan[int]) {
	draw := func(most float64) float64 {
		if whole {
			return float64(1 + random.IntN(3))
		}
		return most * random.Float64()
	}
	sizes := make([]float64, edges)
	for e := range sizes {
		sizes[e] = draw(20)
	}
	for range count {
		deviations := make([]float64, edges)
		for e := range deviations {
			deviations[e] = sizes[e] * float64(random.IntN(5)/2)
		}
		plans = append(plans, onEdges(100+draw(15), deviations...))
	}
	return plans
}

func TestJudgeByHand(t *testing.T) {
	a, b := onEdges(10, 5, 0), onEdges(10, 0, 5)
	for _, c := range []struct {
		name         string
		plans        []*Plan[int]
		budget, want float64
	}{
		{"one arc", []*Plan[int]{a}, 1, 15},
		{"the budget is split over two arcs", []*Plan[int]{a, b}, 1, 12.5},
		{"the budget covers both", []*Plan[int]{a, b}, 7, 15},
		{"no budget", []*Plan[int]{a, b}, 0, 10},
		{"the same plan twice", []*Plan[int]{a, a}, 1, 15},
		{"a part of the second largest edge", []*Plan[int]{onEdges(10, 1, 6, 4)}, 1.5, 18},
		{"a dear plan with no delays caps the cost", []*Plan[int]{a, onEdges(12)}, 1, 12},
		{"nothing costs anything", []*Plan[int]{onEdges(0)}, 3, 0},
	} {
		if got := Judge(c.plans, c.budget).Worst; !near(got, c.want) {
			t.Errorf("%s: the worst case is %g, want %g", c.name, got, c.want)
		}
	}
}

func worstByEngine(t *testing.T, plans []*Plan[int], budget float64) float64 {
	var model mip.Model
	defer model.Close()
	worst, spent, columns := model.AddColumn(mip.Column{Cost: -1, Upper: mip.Inf}), model.AddRow(0, budget), map[Edge]int{}
	for _, plan := range plans {
		terms := []mip.Term{{Index: worst, Value: 1}}
		for _, d := range plan.Deviations {
			if _, has := columns[d.Edge]; !has {
				columns[d.Edge] = model.AddColumn(mip.Column{Upper: 1, Terms: []mip.Term{{Index: spent, Value: 1}}})
			}
			terms = append(terms, mip.Term{Index: columns[d.Edge], Value: -d.Value})
		}
		model.AddRow(-mip.Inf, plan.Cost, terms...)
	}
	result, err := model.Solve(t.Context(), mip.Options{})
	if err != nil || result.Status != mip.Optimal {
		t.Fatalf("the engine ended %v: %v", result.Status, err)
	}
	return -result.Objective
}

func TestJudgeAgreesWithTheExactEngine(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 30 {
		edges := []int{4, 30, 300}[i%3]
		plans, budget := randomPlans(random, 1+i%10, edges, i%2 == 0), float64(edges)*random.Float64()/4
		if got, want := Judge(plans, budget).Worst, worstByEngine(t, plans, budget); !near(got, want) {
			t.Errorf("case %d: the worst case is %g, want %g", i, got, want)
		}
	}
}

// worstFor spends the budget on the largest deviations. It reuses the list.
func worstFor(deviations []Amount, budget float64) []Amount {
	slices.SortStableFunc(deviations, func(a, b Amount) int { return cmp.Compare(b.Value, a.Value) })
	morning := deviations[:int(min(math.Ceil(budget), float64(len(deviations))))]
	for i := range morning {
		morning[i].Value = min(1, budget-float64(i))
	}
	return Sum(morning)
}

// The morning shows that the worst case is no lower, and the weights that it is no higher.
func TestJudgeProvesItsAnswer(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 1))
	for i := range 2000 {
		plans, budget := randomPlans(random, 1+random.IntN(10), 1+random.IntN(25), i%2 == 0), float64(random.IntN(16))/2
		if i%7 == 0 { // a leg with no way has a vast deviation
			plans[0].Deviations = Sum(append(plans[0].Deviations, Amount{Edge{0, 99}, 1e12}))
		}
		c := Judge(plans, budget)
		spent, least, mixed, weight := 0.0, math.Inf(1), 0.0, 0.0
		for _, share := range c.Morning {
			if spent += share.Value; share.Value < 0 || share.Value > 1+1e-9 {
				t.Fatalf("case %d: an edge has the share %g", i, share.Value)
			}
		}
		if i%7 == 0 && c.weights[0] < 1e-9 {
			c.weights[0] = 0 // or its dust would be multiplied by the vast deviation
		}
		against := worstFor(mix(plans, c.weights), budget)
		for k, plan := range plans {
			least, mixed, weight = min(least, plan.In(c.Morning)), mixed+c.weights[k]*plan.In(against), weight+c.weights[k]
		}
		if spent > budget+1e-9 || !near(weight, 1) || !near(least, c.Worst) || !near(mixed, c.Worst) {
			t.Fatalf("case %d: %g, by a morning that spends %g of %g and costs %g, and weights of %g in all that allow %g", i, c.Worst, spent, budget, least, weight, mixed)
		}
	}
}

func TestSumJoinsBothDirectionsOfALeg(t *testing.T) {
	got := Sum([]Amount{{Between(3, 1), 2}, {Between(0, 4), 1}, {Between(1, 3), 5}})
	if want := []Amount{{Edge{0, 4}, 1}, {Edge{1, 3}, 7}}; !slices.Equal(got, want) || On(got, Edge{1, 3}) != 7 || On(got, Edge{1, 2}) != 0 {
		t.Errorf("got %v, want %v", got, want)
	}
}
