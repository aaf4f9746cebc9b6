package mip

import (
	"context"
	"math/rand/v2"
	"reflect"
	"sync"
	"testing"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/mip/highs"
)

// knapsacks is a model that needs branching: items to choose under several limits.
func knapsacks(seed uint64, items, limits int) *Model {
	random, m := rand.New(rand.NewPCG(seed, 4)), new(Model)
	for range limits {
		m.AddRow(-1, float64(25*items))
	}
	for range items {
		c := Column{Cost: -between(random, 0, 20), Upper: 1, Integer: true}
		for i := range limits {
			weight := between(random, 1, 100)
			c.Cost, c.Terms = c.Cost-weight, append(c.Terms, Term{i, weight})
		}
		m.AddColumn(c)
	}
	return m
}

// A fuse is a context that ends when it has been asked so many times, which stops a solve at a repeatable point.
type fuse struct {
	context.Context
	left int
}

func (f *fuse) Err() error {
	if f.left--; f.left < 0 {
		return context.Canceled
	}
	return nil
}

func checkClaims(t *testing.T, m *Model, r Result, optimum float64) {
	t.Helper()
	if r.Bound > optimum+1e-5 || r.Values != nil && !near(m.cost(r.Values), r.Objective) {
		t.Fatalf("the optimum is %g, got %+v", optimum, r)
	}
}

func TestAStoppedSolveClaimsOnlyWhatIsTrue(t *testing.T) {
	proofs := 0
	for seed := range uint64(3) {
		m := knapsacks(seed, 14, 3)
		defer m.Close()
		// A dear column that must be taken makes the optimum negative, or positive, by the seed.
		m.AddColumn(Column{Cost: 1000 * float64(seed), Lower: 1, Upper: 1})
		optimum := m.enumerate(nil)
		for reads, status := 1, Stopped; status != Optimal; reads += 1 + reads/2 {
			r, err := m.Solve(&fuse{t.Context(), reads}, Options{})
			if status = r.Status; err != nil || status != Stopped && !near(r.Objective, optimum) {
				t.Fatalf("seed %d, %d reads: want %g, got %+v, %v", seed, reads, optimum, r, err)
			}
			checkClaims(t, m, r, optimum)
			if status == Stopped && r.Bound > -Inf && r.Values != nil {
				proofs++
			}
		}
		for _, o := range []Options{{Nodes: 1}, {Gap: 0.1}, {Gap: 0.1, Cutoff: new(optimum + 5)}, {Relax: true, Iterations: 1}} {
			checkClaims(t, m, solved(t, m, o), optimum)
		}
	}
	if proofs == 0 {
		t.Error("no stopped solve had both a solution and a bound")
	}
}

func TestLimitsEndALongSolve(t *testing.T) {
	m := knapsacks(1, 200, 20)
	defer m.Close()
	if r := solved(t, m, Options{Relax: true, Iterations: 3}); r.Status != Stopped || r.Iterations != 3 {
		t.Errorf("by iterations: %v after %d", r.Status, r.Iterations)
	}
	if r := solved(t, m, Options{Time: 50 * time.Millisecond}); r.Status != Stopped {
		t.Errorf("by time: %v", r.Status)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if r, err := m.Solve(ctx, Options{}); r.Status != Stopped || err != nil {
		t.Errorf("by context: %v, %v", r.Status, err)
	}
	checkDuality(t, m, solved(t, m, Options{Relax: true}))
}

// A stall is a context that ends in the middle of a solve, and holds the engine there until it is released.
type stall struct {
	fuse
	done, release chan struct{}
	once          sync.Once
	lock          sync.Mutex
}

func (s *stall) Done() <-chan struct{} { return s.done }

func (s *stall) Err() error {
	s.lock.Lock()
	err := s.fuse.Err()
	s.lock.Unlock()
	if err != nil {
		s.once.Do(func() { close(s.done); <-s.release })
	}
	return err
}

func TestAnEngineThatWillNotStopIsReplaced(t *testing.T) {
	m := knapsacks(1, 10, 2)
	defer m.Close()
	ctx := &stall{fuse: fuse{t.Context(), 5}, done: make(chan struct{}), release: make(chan struct{})}
	r, err := m.Solve(ctx, Options{})
	close(ctx.release)
	if err != nil || r.Status != Stopped {
		t.Fatalf("got %+v, %v", r, err)
	}
	if r := solved(t, m, Options{}); !near(r.Objective, m.enumerate(nil)) {
		t.Errorf("afterwards: %+v", r)
	}
}

func TestStartIsKeptWhenThereIsNoTime(t *testing.T) {
	m := knapsacks(2, 60, 5)
	defer m.Close()
	start := make([]float64, len(m.columns))
	start[3], start[7] = 1, 1
	r := solved(t, m, Options{Start: start, Time: -1})
	if r.Status != Stopped || r.Objective > m.cost(start) {
		t.Errorf("the start costs %g, got %+v", m.cost(start), r)
	}
}

func TestSolvesSideBySideRepeat(t *testing.T) {
	var results [2]Result
	var running sync.WaitGroup
	for i := range results {
		running.Go(func() {
			m := knapsacks(3, 40, 4)
			defer m.Close()
			results[i], _ = m.Solve(t.Context(), Options{Nodes: 5})
		})
	}
	running.Wait()
	if r := results[0]; r.Status != Stopped || r.Nodes != 5 || !reflect.DeepEqual(r, results[1]) {
		t.Errorf("got %+v", results)
	}
}

func TestTheBasisIsKept(t *testing.T) {
	m := knapsacks(4, 200, 20)
	defer m.Close()
	cold := solved(t, m, Options{Relax: true})
	m.AddRow(0, cold.Activities[0]-1, m.rows[0].terms...)
	warm := solved(t, m, Options{Relax: true})
	checkDuality(t, m, warm)
	if warm.Iterations == 0 || warm.Iterations > cold.Iterations/4 {
		t.Errorf("%d iterations at first, and %d after one more row", cold.Iterations, warm.Iterations)
	}
}

func BenchmarkBranchAndBound(b *testing.B) {
	m := knapsacks(1, 60, 5)
	defer m.Close()
	solved(b, m, Options{Relax: true})
	for b.Loop() {
		solved(b, m, Options{Nodes: 200})
	}
}

func BenchmarkSolveAgain(b *testing.B) {
	m := knapsacks(1, 200, 20)
	defer m.Close()
	solved(b, m, Options{Relax: true})
	for i := 0; b.Loop(); i++ {
		m.SetBounds(i/2%200, 0, float64(i%2))
		solved(b, m, Options{Relax: true})
	}
}

func BenchmarkNewModel(b *testing.B) {
	<-highs.Prepare()
	for b.Loop() {
		m := knapsacks(1, 5, 2)
		solved(b, m, Options{Relax: true})
		m.Close()
	}
}

// BenchmarkCancel reports the longest wait for a solve after its context has ended.
func BenchmarkCancel(b *testing.B) {
	m := knapsacks(1, 2000, 50)
	defer m.Close()
	solved(b, m, Options{Relax: true})
	var longest time.Duration
	for i := 0; b.Loop(); i++ {
		deadline := time.Now().Add(time.Duration(1+i%8) * 250 * time.Millisecond)
		ctx, cancel := context.WithDeadline(b.Context(), deadline)
		if _, err := m.Solve(ctx, Options{}); err != nil {
			b.Fatal(err)
		}
		longest = max(longest, time.Since(deadline))
		cancel()
	}
	b.ReportMetric(float64(longest.Milliseconds()), "ms-late")
}
