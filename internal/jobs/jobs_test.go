package jobs

import (
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

var aMinute = solver.Options{Seconds: 60, Seed: math.MaxUint64}

func TestPoolsAreSavedAsTheyCome(t *testing.T) {
	r := newRig(t)
	r.work()
	id := r.start(aMinute)
	s := r.nextSearch()
	if s.Seconds != 60 || s.Seed != math.MaxUint64 || s.Threads != 8 || s.Start != nil {
		t.Errorf("solving with %+v", s.Options)
	}
	s.Progress(costing(20))
	r.await(id, store.Running, 20)
	s.finish(10)
	r.await(id, store.Done, 10)
	r.check(r.Stop(r.Context(), id))
	r.await(id, store.Done, 10)
}

func TestBadOptionsAreNotQueued(t *testing.T) {
	r := newRig(t)
	_, err := r.Start(r.Context(), r.instance, solver.Options{Seconds: -1})
	if _, bad := errors.AsType[document.Faults](err); !bad {
		t.Errorf("got %v", err)
	}
	if runs, err := r.store.RecentRuns(r.Context(), 1); err != nil || len(runs) > 0 {
		t.Errorf("queued %v (%v)", runs, err)
	}
}

func TestStop(t *testing.T) {
	r := newRig(t)
	queued := r.start(solver.Options{Seconds: 1})
	r.check(r.Stop(r.Context(), queued))
	r.await(queued, store.Stopped, 0)

	r.work()
	running := r.start(aMinute)
	s := r.nextSearch()
	if s.Seconds != 60 {
		t.Fatal("a stopped run was solved")
	}
	go func() {
		<-s.interrupted
		s.finish(10)
	}()
	r.check(r.Stop(r.Context(), running))
	r.await(running, store.Stopped, 10)

	deaf := r.start(aMinute)
	r.nextSearch().Progress(costing(20))
	r.await(deaf, store.Running, 20)
	r.check(r.Stop(r.Context(), deaf))
	r.await(deaf, store.Stopped, 20)
}

func TestFailureEndsOnlyItsOwnRun(t *testing.T) {
	r := newRig(t)
	r.work()
	sound := r.start(solver.Options{Iterations: 100}) // which leaves half the cores free
	beside := r.nextSearch()
	for cause, end := range map[string]func() (*solver.Pool, error){
		"out of range": func() (*solver.Pool, error) { panic("out of range") },
		"no\uFFFDway":  func() (*solver.Pool, error) { return nil, errors.New("no\x00way") },
		"NaN":          func() (*solver.Pool, error) { return costing(math.NaN()), nil },
	} {
		id := r.start(aMinute)
		r.nextSearch().end <- end
		if run := r.await(id, store.Failed, 0); !strings.Contains(run.Failure, cause) {
			t.Errorf("the failure is %q, want %q", run.Failure, cause)
		}
	}
	beside.finish(10)
	r.await(sound, store.Done, 10)
}

func TestLeavingHandsRunsBack(t *testing.T) {
	r := newRig(t)
	leave := r.work()
	id := r.start(aMinute)
	s := r.nextSearch()
	leave()
	receive(r, s.interrupted)
	s.finish(20)
	r.await(id, store.Queued, 20)

	r.work()
	s = r.nextSearch()
	if s.Start == nil || s.Start.Plans[0].Cost != 20 || s.Seconds >= 60 {
		t.Errorf("going on with %+v", s.Options)
	}
	s.finish(10)
	r.await(id, store.Done, 10)
}

// abandon leaves a run as if its worker had died an hour ago, with or without having claimed it.
func (r *rig) abandon(id string, claimed bool) {
	if claimed {
		claim, err := r.store.Claim(r.Context(), id)
		r.check(err)
		r.check(claim.Save(r.Context(), costing(20), 45*time.Second))
	}
	_, err := r.store.DB().Exec(r.Context(), `
		UPDATE river_job SET state = 'running', attempt = 1, attempted_at = now() - interval '1 hour';
		UPDATE runs SET heartbeat_at = heartbeat_at - interval '1 hour'`)
	r.check(err)
}

func TestAbandonedRunGoesOnFromItsPool(t *testing.T) {
	r := newRig(t)
	id := r.start(aMinute)
	r.abandon(id, true)
	r.work()
	s := r.nextSearch()
	if s.Start == nil || s.Start.Plans[0].Cost != 20 || s.Seconds > 15 {
		t.Errorf("going on with %+v", s.Options)
	}
	s.finish(10)
	r.await(id, store.Done, 10)
}

func TestJobLostBeforeItsClaimIsQueuedAgain(t *testing.T) {
	r := newRig(t)
	id := r.start(aMinute)
	r.abandon(id, false)
	r.work()
	r.nextSearch().finish(10)
	r.await(id, store.Done, 10)
}

func TestCountedRunStartsOverSoThatItRepeats(t *testing.T) {
	r := newRig(t)
	id := r.start(solver.Options{Iterations: 100})
	r.abandon(id, true)
	r.work()
	s := r.nextSearch()
	if s.Start != nil || s.Iterations != 100 || s.Seconds != 0 || s.Threads != 4 {
		t.Errorf("going on with %+v", s.Options)
	}
	s.finish(10)
	r.await(id, store.Done, 10)
}

func TestStalledWorkerGivesWay(t *testing.T) {
	r := newRig(t)
	r.work()
	id := r.start(aMinute)
	stalled := r.nextSearch()
	_, err := r.store.RescueRuns(r.Context(), -time.Minute, r.enqueue)
	r.check(err)
	receive(r, stalled.interrupted)
	stalled.finish(99)
	r.nextSearch().finish(10)
	r.await(id, store.Done, 10)
}

func TestRunsShareTheCores(t *testing.T) {
	r := newRig(t)
	r.work()
	id := r.start(aMinute)
	alone := r.nextSearch()
	r.await(r.start(aMinute), store.Running, 0)
	for interrupted := false; !interrupted; {
		alone.Progress(costing(30))
		select {
		case <-alone.interrupted:
			interrupted = true
		case early := <-r.searches:
			t.Fatalf("%d more threads began while all cores were in use", early.Threads)
		case <-time.After(heartbeatEvery):
		}
	}
	alone.finish(20)
	first, second := r.nextSearch(), r.nextSearch()
	if first.Start == nil {
		first, second = second, first
	}
	if first.Threads != 4 || second.Threads != 4 || first.Start.Plans[0].Cost != 20 {
		t.Errorf("sharing as %+v and %+v", first.Options, second.Options)
	}
	second.finish(5)
	first.finish(10)
	r.await(id, store.Done, 10)
}

func TestUsersTakeTurns(t *testing.T) {
	r := newRig(t)
	_, err := r.store.DB().Exec(t.Context(), `INSERT INTO users (email) VALUES ('1@example.com'), ('2@example.com')`)
	r.check(err)
	for i, user := range []int64{1, 1, 1, 1, 2, 2} {
		ctx := store.WithScope(t.Context(), store.Scope{Workspace: store.FirstWorkspace, User: user})
		_, err := r.Start(ctx, r.instance, solver.Options{Seconds: 60, Seed: uint64(i)})
		r.check(err)
	}
	want := []uint64{0, 4, 1, 5, 2, 3}
	runs, err := r.store.RecentRuns(r.Context(), 10)
	r.check(err)
	for _, run := range runs {
		if want[run.Place-1] != run.Options.Seed {
			t.Errorf("run %d has place %d", run.Options.Seed, run.Place)
		}
	}
	r.slots = 1
	r.work()
	for _, seed := range want {
		s := r.nextSearch()
		if s.Seed != seed {
			t.Errorf("run %d came in the place of run %d", s.Seed, seed)
		}
		s.finish(10)
	}
}
