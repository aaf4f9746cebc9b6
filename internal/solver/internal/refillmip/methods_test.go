package refillmip

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/mip"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

func TestMain(m *testing.M) {
	if folder, err := os.UserCacheDir(); err == nil {
		mip.CacheIn(filepath.Join(folder, "hedgeroute", "engine"))
	}
	m.Run()
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-4 }

// eachTiny runs a test on the feasible problems among so many.
func eachTiny(t *testing.T, seeds uint64, test func(t *testing.T, p *refill.Problem, all []listed)) {
	feasible := uint64(0)
	for seed := range seeds {
		p := tiny(seed)
		if all := everyPlan(p); len(all) > 0 {
			t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, p, all) })
			feasible++
		}
	}
	if feasible < seeds/2 {
		t.Errorf("only %d of %d problems have a plan", feasible, seeds)
	}
}

func TestNaiveFindsTheWholeFront(t *testing.T) {
	eachTiny(t, 24, func(t *testing.T, p *refill.Problem, all []listed) {
		p.Penalty = 0
		found, err := Naive(t.Context(), p, Settings{})
		if err != nil {
			t.Fatal(err)
		}
		limit, before := math.Inf(1), 0.0
		for i, r := range found.Results {
			got, feasible := list(p, refill.NewFlow(p), r.Plan)
			want := least(all, func(l listed) float64 { return l.costWithin(limit) })
			if !feasible || !r.Proven || !near(got.costWithin(limit), want) || !near(r.Objective, want) || near(want, before) {
				t.Fatalf("plan %d within %g is %+v, and the best costs %g", i, limit, r, want)
			}
			limit, before = got.longest-0.1, want
		}
		if slices.ContainsFunc(all, func(l listed) bool { return l.longest <= limit }) {
			t.Errorf("the front ends above %g, where there are plans", limit)
		}
	})
}

func TestRobustFindsTheBestWorstCaseOfEachBudget(t *testing.T) {
	eachTiny(t, 12, func(t *testing.T, p *refill.Problem, all []listed) {
		found, err := Robust(t.Context(), p, Settings{Spread: spread})
		if err != nil {
			t.Fatal(err)
		}
		var plans []listed
		for _, r := range found.Results {
			gamma := int(math.Round(r.Level * float64(p.Periods*(len(p.Sites)-1+p.Vehicles))))
			if want := least(all, func(l listed) float64 { return l.worstCase(p, gamma) }); !r.Proven || !near(r.Objective, want) {
				t.Errorf("budget %d gives %+v, want %g", gamma, r, want)
			}
			plan, _ := list(p, refill.NewFlow(p), r.Plan)
			plans = append(plans, plan)
		}
		for gamma := range 3 {
			worst := func(l listed) float64 { return l.worstCase(p, gamma) }
			if !near(least(plans, worst), least(all, worst)) {
				t.Errorf("the best plan for budget %d is missing", gamma)
			}
		}
	})
}

func TestScenarioEndsOnTheOptimumOfItsSample(t *testing.T) {
	eachTiny(t, 6, func(t *testing.T, p *refill.Problem, all []listed) {
		found, err := Scenario(t.Context(), p, Settings{Spread: spread, Seed: 7})
		if err != nil {
			t.Fatal(err)
		}
		var rounds int
		if _, err := fmt.Sscanf(found.Notes[0], "The plan stopped changing. Rounds: %d", &rounds); err != nil {
			t.Fatal(found.Notes, err)
		}
		var scenarios []scenario
		for random := rand.New(rand.NewPCG(7, 0)); len(scenarios) < 2*pairsInARound*rounds; {
			scenarios = append(scenarios, antithetic(random.Uint64(), spread)...)
		}
		times := timesIn(formulate(p), scenarios)
		last := found.Results[slices.IndexFunc(found.Results, func(r Result) bool { return r.Level == 1 })]
		if want := least(all, func(l listed) float64 { return l.meanOver(p, times) }); !last.Proven || !near(last.Objective, want) {
			t.Errorf("it ends on %+v, want %g", last, want)
		}
	})
}

func TestPhaseOneFindsTheOptimumOfEachSet(t *testing.T) {
	eachTiny(t, 6, func(t *testing.T, p *refill.Problem, all []listed) {
		s := newAdversary(t.Context(), p, Settings{Spread: spread})
		defer s.lp.Close()
		for range 6 {
			a, err := s.round(t.Context())
			times := timesIn(s.formulation, s.scenarios)
			if want := least(all, func(l listed) float64 { return l.meanOver(p, times) }); err != nil || !a.proven || !near(a.objective, want) {
				t.Fatalf("with %d scenarios: %+v, %v, want %g", len(times), a, err, want)
			}
			s.add(s.farthest(a))
			s.reprice()
		}
		if len(s.taken) != len(s.scenarios) && len(s.winners[0].drives) > 1 {
			t.Errorf("%d scenarios come from %d corners", len(s.scenarios), len(s.taken))
		}
	})
}

func TestAnUnfinishedSolveClaimsOnlyWhatHolds(t *testing.T) {
	unfinished := 0
	eachTiny(t, 18, func(t *testing.T, p *refill.Problem, all []listed) {
		tree, want := newTree(formulate(p)), least(all, func(l listed) float64 { return l.cost })
		defer tree.lp.Close()
		for proven := false; !proven; {
			a, err := tree.solve(t.Context(), costWithin(math.Inf(1)), effort{nodes: 1}, nil)
			if err != nil || a.bound > want+1e-4 || a.proven && !near(a.objective, want) {
				t.Fatalf("%+v, %v, where the optimum is %g", a, err, want)
			}
			if proven = a.proven; !proven {
				unfinished++
			}
		}
	})
	if unfinished == 0 {
		t.Error("every solve finished in one node")
	}
}

func TestTooSmallAVehicleIsProvedInfeasible(t *testing.T) {
	p := tiny(0)
	p.Capacity = 0.1
	if _, err := Naive(t.Context(), p, Settings{}); !errors.Is(err, ErrInfeasible) {
		t.Errorf("got %v", err)
	}
}

func TestAntitheticDrawsAreUniformAndMirrored(t *testing.T) {
	const edges = 20_000
	pair := antithetic(12345, spread)
	var sum, squares, products float64
	for e := range edges {
		shift := pair[0](e) - 1
		if math.Abs(shift) > spread || !near(pair[1](e), 1-shift) {
			t.Fatalf("edge %d has factors %g and %g", e, pair[0](e), pair[1](e))
		}
		sum, squares, products = sum+shift, squares+shift*shift, products+shift*(pair[0](e+1)-1)
	}
	if math.Abs(sum/edges) > 0.01 || math.Abs(squares/edges-spread*spread/3) > 0.003 || math.Abs(products/edges) > 0.003 {
		t.Errorf("mean %g, variance %g, covariance of neighbours %g", sum/edges, squares/edges, products/edges)
	}
}

func TestFixingRules(t *testing.T) {
	f := formulate(tiny(0))
	x, used, unused := newFixer(f), f.slots[0].drive[0], f.slots[0].drive[1]
	a := answer{best: &solution{drives: map[int]float64{used: 2}}, objective: 100}
	observe := func(rounds int) {
		for range rounds {
			x.observe(a)
		}
	}
	// Two rounds warm up, and 0.95 to the power of 90 is the first under 0.01.
	if observe(2 + 89); x.fixed > 0 || x.roundsLeft() != 1 {
		t.Fatalf("%d are fixed, with %g rounds left", x.fixed, x.roundsLeft())
	}
	if observe(1); f.upper[unused] != 0 || f.lower[used] != 0 || x.roundsLeft() > 0 {
		t.Fatal("90 rounds should fix just the unused edges, and stop")
	}
	if observe(10); f.lower[used] != 2 {
		t.Fatal("100 rounds should fix the used edge")
	}
	price := x.restrict(func(*solution) float64 { return 1 })
	for _, drives := range []map[int]float64{{used: 1}, {used: 2, unused: 1}} {
		if price(a.best) != 1 || price(&solution{drives: drives}) == 1 {
			t.Errorf("the fixings should allow their own plan, and not %v", drives)
		}
	}
	if x.release(); f.upper[unused] == 0 || f.lower[used] != 0 {
		t.Error("the fixings outlast their release")
	}
}
