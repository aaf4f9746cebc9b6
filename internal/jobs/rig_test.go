package jobs

import (
	"context"
	"log/slog"
	"sync"
	"testing"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

func TestMain(m *testing.M) { storetest.Main(m) }

// patience only keeps a broken test from hanging.
const patience = 30 * time.Second

// A search is a call of Solve that waits for the test to say how it ends.
type search struct {
	solver.Options
	interrupted <-chan struct{}
	end         chan func() (*solver.Pool, error)
}

func (s search) finish(cost float64) {
	s.end <- func() (*solver.Pool, error) { return costing(cost), nil }
}

func costing(cost float64) *solver.Pool {
	layout := &routing.Layout{Routes: []routing.Route{{Vehicle: "van", Stops: []string{"a"}}}}
	return &solver.Pool{Format: document.Format, Kind: routing.Kind, Plans: []solver.Plan{{Cost: cost, Layout: layout}}}
}

type scripted struct {
	solver.Instance
	searches chan search
}

func (s scripted) Solve(ctx context.Context, options solver.Options) (*solver.Pool, error) {
	call := search{options, ctx.Done(), make(chan func() (*solver.Pool, error), 1)}
	s.searches <- call
	return (<-call.end)()
}

// A rig is a real queue on real Postgres, with a solver that the test plays.
type rig struct {
	*testing.T
	*Queue
	instance string
	slots    int
	searches chan search
}

func newRig(t *testing.T) *rig {
	t.Parallel()
	r := &rig{T: t, slots: 2, searches: make(chan search, 10)}
	var err error
	r.Queue, err = New(storetest.Open(t), slog.New(slog.DiscardHandler))
	r.check(err)
	r.instance, err = r.store.CreateInstance(r.Context(), storetest.Instance(t, "Monday"), nil)
	r.check(err)
	return r
}

// Context lies within the first workspace.
func (r *rig) Context() context.Context { return storetest.Context(r.T) }

func (r *rig) check(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

// work starts a worker with eight cores, and returns the way to shut it down.
func (r *rig) work() (leave func()) {
	w := &worker{queue: r.Queue, ledger: newLedger(8), slots: r.slots}
	w.load = func(ctx context.Context, id string) (store.LoadedRun, error) {
		run, err := r.store.LoadRun(ctx, id)
		run.Instance = scripted{run.Instance, r.searches}
		return run, err
	}
	ctx, cancel := context.WithCancel(r.T.Context())
	var serving sync.WaitGroup
	serving.Go(func() {
		if err := w.serve(ctx); err != nil {
			r.Error(err)
		}
	})
	r.Cleanup(serving.Wait)
	return cancel
}

func (r *rig) start(options solver.Options) string {
	r.Helper()
	id, err := r.Start(r.Context(), r.instance, options)
	r.check(err)
	return id
}

func receive[T any](r *rig, from <-chan T) (value T) {
	r.Helper()
	select {
	case value = <-from:
	case <-time.After(patience):
		r.Fatal("nothing came")
	}
	return value
}

func (r *rig) nextSearch() search {
	r.Helper()
	return receive(r, r.searches)
}

// await waits until the run is in a state with a pool of a cost; 0 is no pool.
func (r *rig) await(id string, state store.State, cost float64) store.Run {
	r.Helper()
	ctx, cancel := context.WithTimeout(r.Context(), patience)
	defer cancel()
	var run store.Run
	for run.State != state || run.Cost != cost {
		next, err := r.store.WaitForChange(ctx, id, run.Version)
		if err != nil {
			r.Fatalf("want %s at cost %g, but the run stays %+v (%v)", state, cost, run, err)
		}
		run = next
	}
	return run
}
