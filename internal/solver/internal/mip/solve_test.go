package mip

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestMain(m *testing.M) {
	if folder, err := os.UserCacheDir(); err == nil {
		CacheIn(filepath.Join(folder, "hedgeroute", "engine")) // spares later runs the compiling
	}
	m.Run()
}

func solved(t testing.TB, m *Model, o Options) Result {
	t.Helper()
	r, err := m.Solve(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func near(a, b float64) bool { return a == b || math.Abs(a-b) < 1e-5 }

// between draws a whole number.
func between(random *rand.Rand, low, high int) float64 { return float64(low + random.IntN(high-low+1)) }

func randomTerms(random *rand.Rand, count int) (terms []Term) {
	for range count {
		terms = append(terms, Term{random.IntN(count), between(random, -3, 4)})
	}
	return terms
}

func addRandomColumn(random *rand.Rand, m *Model) {
	m.AddColumn(Column{Cost: between(random, -90, 90) / 8, Lower: between(random, -1, 0), Upper: between(random, 1, 2),
		Integer: true, Terms: randomTerms(random, m.Rows())})
}

func addRandomRow(random *rand.Rand, m *Model) {
	m.AddRow(between(random, -6, 2), between(random, 2, 6), randomTerms(random, len(m.columns))...)
}

func randomModel(random *rand.Rand) *Model {
	m := new(Model)
	for range 6 {
		addRandomColumn(random, m)
	}
	for range 4 {
		addRandomRow(random, m)
	}
	return m
}

// cost returns what values cost, or +Inf if they break a row.
func (m *Model) cost(values []float64) (cost float64) {
	for _, r := range m.rows {
		sum := 0.0
		for _, t := range r.terms {
			sum += t.Value * values[t.Index]
		}
		if sum < r.lower-1e-5 || sum > r.upper+1e-5 {
			return math.Inf(1)
		}
	}
	for j, c := range m.columns {
		cost += c.Cost * values[j]
	}
	return cost
}

// enumerate returns the least cost over all whole values that begin with the given ones.
func (m *Model) enumerate(values []float64) float64 {
	if len(values) == len(m.columns) {
		return m.cost(values)
	}
	least, c := math.Inf(1), m.columns[len(values)]
	for v := c.Lower; v <= c.Upper; v++ {
		least = min(least, m.enumerate(append(values, v)))
	}
	return least
}

// checkDuality proves an optimal relaxation so: its duals give a bound that its values meet.
func checkDuality(t *testing.T, m *Model, r Result) {
	t.Helper()
	reduced, bound := costs(m.columns), 0.0
	for i, row := range m.rows {
		bound += min(r.Duals[i]*row.lower, r.Duals[i]*row.upper)
		for _, term := range row.terms {
			reduced[term.Index] -= r.Duals[i] * term.Value
		}
	}
	for j, c := range m.columns {
		bound += min(reduced[j]*c.Lower, reduced[j]*c.Upper)
	}
	if !near(bound, r.Objective) || !near(m.cost(r.Values), r.Objective) || !slices.EqualFunc(reduced, r.ReducedCosts, near) {
		t.Fatalf("the duals prove %g and reduce the costs to %v; got %+v", bound, reduced, r)
	}
}

func TestHandWorkedProgram(t *testing.T) {
	var m Model
	defer m.Close()
	x := m.AddColumn(Column{Cost: -5, Upper: Inf, Integer: true})
	y := m.AddColumn(Column{Cost: -4, Upper: Inf, Integer: true})
	m.AddRow(-Inf, 24, Term{x, 2}, Term{y, 4}, Term{x, 4})
	m.AddRow(-Inf, 6, Term{x, 1}, Term{y, 2})
	r := solved(t, &m, Options{Relax: true})
	if !near(r.Objective, -21) || !slices.EqualFunc(slices.Concat(r.Values, r.Duals), []float64{3, 1.5, -0.75, -0.5}, near) {
		t.Errorf("relaxed: %+v", r)
	}
	r = solved(t, &m, Options{})
	if !near(r.Bound, -20) || !slices.EqualFunc(slices.Concat(r.Values, r.Activities), []float64{4, 0, 24, 4}, near) {
		t.Errorf("whole: %+v", r)
	}
}

func TestEditedModelsMatchEnumeration(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 1))
		m := randomModel(random)
		for range 8 {
			want := m.enumerate(nil)
			relaxed := solved(t, m, Options{Relax: true, Primal: random.IntN(2) == 0})
			if relaxed.Bound > want+1e-5 {
				t.Fatalf("seed %d: the relaxation proves %g, above %g", seed, relaxed.Bound, want)
			}
			if relaxed.Status != Infeasible {
				checkDuality(t, m, relaxed)
			}
			if random.IntN(2) == 0 {
				r := solved(t, m, Options{})
				if !near(r.Objective, want) || !near(r.Bound, want) || r.Status == Optimal && !near(m.cost(r.Values), want) {
					t.Fatalf("seed %d: want %g, got %+v", seed, want, r)
				}
			}
			addRandomColumn(random, m)
			addRandomRow(random, m)
			m.DeleteColumns(random.IntN(len(m.columns)))
			m.DeleteRows(random.IntN(m.Rows()))
			m.SetCost(random.IntN(len(m.columns)), between(random, -9, 9))
			m.SetBounds(random.IntN(len(m.columns)), 0, between(random, 0, 2))
		}
		m.Close()
	}
}

func TestCutoff(t *testing.T) {
	for seed := range uint64(10) {
		m := randomModel(rand.New(rand.NewPCG(seed, 2)))
		for _, relax := range []bool{false, true} {
			best := solved(t, m, Options{Relax: relax})
			if best.Status != Optimal {
				continue
			}
			for _, cutoff := range []float64{best.Objective - 1, best.Objective} {
				m.Close()
				r := solved(t, m, Options{Relax: relax, Cutoff: &cutoff})
				if r.Status != Infeasible || r.Values != nil || !near(r.Bound, cutoff) {
					t.Errorf("seed %d: nothing is under %g, got %+v", seed, cutoff, r)
				}
			}
			r := solved(t, m, Options{Relax: relax, Cutoff: new(best.Objective + 0.01)})
			if r.Status != Optimal || !near(r.Objective, best.Objective) {
				t.Errorf("seed %d: want %g, got %+v", seed, best.Objective, r)
			}
		}
		m.Close()
	}
}

func TestModelsWithoutAnOptimum(t *testing.T) {
	for _, integer := range []bool{false, true} {
		var m Model
		defer m.Close()
		expect := func(want Status) {
			t.Helper()
			if r := solved(t, &m, Options{}); r.Status != want {
				t.Errorf("integer %t: want %v, got %+v", integer, want, r)
			}
		}
		expect(Optimal)
		row := m.AddRow(1, Inf)
		expect(Infeasible)
		x := m.AddColumn(Column{Cost: -1, Upper: Inf, Integer: integer, Terms: []Term{{row, 1}}})
		expect(Unbounded)
		m.SetBounds(x, 3, 2)
		expect(Infeasible)
		m.SetBounds(x, 2, 3)
		expect(Optimal)
	}
}

func TestBadEditsAreErrors(t *testing.T) {
	for want, edit := range map[string]func(*Model){
		"no column 7": func(m *Model) { m.AddRow(0, 1, Term{7, 1}) },
		"no row -1":   func(m *Model) { m.DeleteRows(-1) },
		"no row 4":    func(m *Model) { m.AddColumn(Column{Terms: []Term{{4, 1}}}) },
		"NaN":         func(m *Model) { m.SetCost(0, math.NaN()) },
		"no bounds":   func(m *Model) { m.SetBounds(0, Inf, Inf) },
	} {
		m := randomModel(rand.New(rand.NewPCG(1, 3)))
		edit(m)
		if _, err := m.Solve(context.Background(), Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestRunningOutOfMemory(t *testing.T) {
	m := Model{Memory: 24 << 20}
	defer m.Close()
	row := m.AddRow(1, 1)
	for j := range 200_000 {
		m.AddColumn(Column{Cost: float64(j + 1), Upper: 1, Terms: []Term{{row, 1}}})
	}
	if _, err := m.Solve(t.Context(), Options{}); !errors.Is(err, ErrMemory) || !strings.Contains(err.Error(), "24 MB") {
		t.Fatalf("got %v", err)
	}
	m.Memory = 0
	if r := solved(t, &m, Options{}); !near(r.Objective, 1) {
		t.Errorf("with more memory the cost is %g", r.Objective)
	}
}
