package store_test

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

var jobs atomic.Int64

func numberedJob(context.Context, pgx.Tx, string) (int64, error) { return jobs.Add(1), nil }

// queueOfUsers returns a store with the users 1 to 4, and the way to queue a run as one of them.
func queueOfUsers(t *testing.T) (*store.Store, func(user int64) (string, error)) {
	t.Helper()
	db := storetest.Open(t)
	_, err := db.DB().Exec(t.Context(), `INSERT INTO users (email) SELECT n || '@example.com' FROM generate_series(1, 4) n`)
	check(t, err)
	instance, err := db.CreateInstance(storetest.Context(t), storetest.Instance(t, "Monday"), nil)
	check(t, err)
	return db, func(user int64) (string, error) {
		ctx := store.WithScope(t.Context(), store.Scope{Workspace: store.FirstWorkspace, User: user})
		return db.CreateRun(ctx, instance, nil, solver.Defaults(), numberedJob)
	}
}

func TestNobodyWaitsForEver(t *testing.T) {
	t.Parallel()
	db, queue := queueOfUsers(t)
	owners := map[string]int64{}
	add := func(user int64) {
		id, err := queue(user)
		check(t, err)
		owners[id] = user
	}
	// The first user queues three runs at once. The others queue a new one whenever theirs ends.
	for _, user := range []int64{1, 1, 1, 2, 3, 4} {
		add(user)
	}
	served := map[int64]int{}
	for range 12 {
		runs, err := db.RecentRuns(storetest.Context(t), 100)
		check(t, err)
		for _, run := range runs {
			if run.Place != 1 {
				continue
			}
			claim, err := db.Claim(t.Context(), run.ID)
			check(t, err)
			check(t, claim.Release(t.Context(), store.Stopped, ""))
			served[owners[run.ID]]++
			if owners[run.ID] != 1 {
				add(owners[run.ID])
			}
		}
	}
	for user := range int64(4) {
		if served[user+1] != 3 {
			t.Fatalf("twelve runs went to the users as %v", served)
		}
	}
}

func TestUserWithSeveralRunsGivesWay(t *testing.T) {
	t.Parallel()
	db, queue := queueOfUsers(t)
	var claims []*store.Claim
	for _, user := range []int64{1, 1, 3} {
		id, err := queue(user)
		check(t, err)
		claim, err := db.Claim(t.Context(), id)
		check(t, err)
		claims = append(claims, claim)
	}
	expect := func(when string, patience time.Duration, yielding int) {
		for i, claim := range claims {
			gives, err := claim.GiveWay(t.Context(), patience)
			check(t, err)
			if gives != (i == yielding) {
				t.Errorf("%s, run %d gives way: %t", when, i, gives)
			}
		}
	}
	waiting, err := queue(2)
	check(t, err)
	expect("at first", time.Hour, -1)
	expect("after a long wait", 0, 1)
	check(t, claims[1].HandBack(t.Context(), numberedJob))
	run, err := db.Run(storetest.Context(t), waiting)
	check(t, err)
	if run.Place != 1 {
		t.Errorf("the starved run has place %d", run.Place)
	}
	expect("with one run each", 0, -1)
}

func TestQueueHasALimitForEachUser(t *testing.T) {
	t.Parallel()
	db, queue := queueOfUsers(t)
	_, err := queue(1)
	check(t, err)
	_, err = db.DB().Exec(t.Context(), `
		INSERT INTO runs (workspace_id, user_id, id, instance_id, document_id, options, turn)
		SELECT workspace_id, user_id, n, instance_id, document_id, options, n FROM runs, generate_series(2, $1::int) n`, store.MaxWaiting)
	check(t, err)
	if _, err := queue(1); !errors.Is(err, store.ErrQueueFull) {
		t.Errorf("one run too many gave %v", err)
	}
	_, err = queue(2)
	check(t, err)
}
