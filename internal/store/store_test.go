package store_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

func TestMain(m *testing.M) { storetest.Main(m) }

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func noJob(context.Context, pgx.Tx, string) (int64, error) { return 0, nil }

func newRun(t *testing.T, db *store.Store) (instanceID, runID string) {
	t.Helper()
	instanceID, err := db.CreateInstance(storetest.Context(t), storetest.Instance(t, "Monday"), nil)
	check(t, err)
	runID, err = db.CreateRun(storetest.Context(t), instanceID, nil, solver.Defaults(), noJob)
	check(t, err)
	return instanceID, runID
}

func poolCosting(costs ...float64) *solver.Pool {
	pool := &solver.Pool{Recommended: len(costs) - 1}
	for _, cost := range costs {
		pool.Plans = append(pool.Plans, solver.Plan{Cost: cost, Simulation: &solver.Simulation{Reliability: 0.9}})
	}
	return pool
}

func TestOddTextAndUnknownIDs(t *testing.T) {
	t.Parallel()
	db, ctx := storetest.Open(t), storetest.Context(t)
	_, err := db.CreateInstance(ctx, storetest.Instance(t, "Monday"), []string{"a\x00b\xffc"})
	check(t, err)
	listed, err := db.RecentInstances(ctx, 5)
	check(t, err)
	if len(listed) != 1 || listed[0].Name != "Monday" || listed[0].Warnings[0] != "a\uFFFDb\uFFFDc" {
		t.Errorf("listed %+v", listed)
	}
	for _, id := range []string{"", "nothing", "\x00", "\xff"} {
		_, instanceErr := db.LoadInstance(ctx, id)
		_, runErr := db.LoadRun(ctx, id)
		_, createErr := db.CreateRun(ctx, id, nil, solver.Defaults(), noJob)
		for _, err := range []error{instanceErr, runErr, createErr, db.ChoosePlan(ctx, id, 0, "")} {
			if !errors.Is(err, store.ErrNotFound) {
				t.Errorf("id %q: %v", id, err)
			}
		}
	}
}

func TestRunsKeepTheDocumentTheySolved(t *testing.T) {
	t.Parallel()
	db, ctx := storetest.Open(t), storetest.Context(t)
	instance, first := newRun(t, db)
	want := map[string]string{first: "Monday"}
	for _, name := range []string{"Tuesday", "Tuesday", "Friday"} {
		id, err := db.CreateRun(ctx, instance, storetest.Instance(t, name), solver.Defaults(), noJob)
		check(t, err)
		want[id] = name
	}
	refuse := func(context.Context, pgx.Tx, string) (int64, error) { return 0, errors.New("no queue") }
	if _, err := db.CreateRun(ctx, instance, storetest.Instance(t, "Never"), solver.Defaults(), refuse); err == nil {
		t.Error("a run was made without its job")
	}
	runs, err := db.InstanceRuns(ctx, instance, 10)
	check(t, err)
	if len(runs) != 4 || runs[3].ID != first || runs[0].InstanceName != "Friday" {
		t.Fatalf("listed %+v", runs)
	}
	for id, name := range want {
		run, err := db.LoadRun(ctx, id)
		check(t, err)
		if got := run.Instance.Describe().Name; got != name {
			t.Errorf("a run of %s now has %s", name, got)
		}
	}
	var documents int
	check(t, db.DB().QueryRow(ctx, `SELECT count(*) FROM documents`).Scan(&documents))
	if documents != 3 {
		t.Errorf("%d documents are stored for three versions", documents)
	}
}

func TestStaleClaimCannotWrite(t *testing.T) {
	t.Parallel()
	db, ctx := storetest.Open(t), storetest.Context(t)
	_, id := newRun(t, db)
	stale, err := db.Claim(ctx, id)
	check(t, err)
	if _, err := db.Claim(ctx, id); !errors.Is(err, store.ErrNotHeld) {
		t.Fatalf("a second claim gave %v", err)
	}
	rescued, err := db.RescueRuns(ctx, 0, noJob)
	check(t, err)
	if !slices.Equal(rescued, []string{id}) {
		t.Fatalf("rescued %v", rescued)
	}
	fresh, err := db.Claim(ctx, id)
	check(t, err)
	check(t, fresh.Save(ctx, poolCosting(10, 12), 0))

	_, beatErr := stale.Heartbeat(ctx)
	for _, err := range []error{beatErr, stale.Save(ctx, poolCosting(99), 0), stale.Release(ctx, store.Done, "")} {
		if !errors.Is(err, store.ErrNotHeld) {
			t.Errorf("a stale write gave %v", err)
		}
	}
	runs, err := db.RecentRuns(ctx, 1)
	check(t, err)
	if run := runs[0]; run.State != store.Running || run.Plans != 2 || run.Cost != 12 || *run.Reliability != 0.9 {
		t.Errorf("the run is %+v", run)
	}
}

func TestRunThatKeepsCrashingFails(t *testing.T) {
	t.Parallel()
	db, ctx := storetest.Open(t), storetest.Context(t)
	_, id := newRun(t, db)
	for range 5 {
		_, err := db.Claim(ctx, id)
		check(t, err)
		_, err = db.RescueRuns(ctx, 0, noJob)
		check(t, err)
	}
	run, err := db.Run(ctx, id)
	check(t, err)
	if run.State != store.Failed || !strings.Contains(run.Failure, "died") {
		t.Errorf("the run is %+v", run)
	}
}

func TestChoosePlan(t *testing.T) {
	t.Parallel()
	db, ctx := storetest.Open(t), storetest.Context(t)
	_, id := newRun(t, db)
	refused := func(plan int) bool {
		_, bad := errors.AsType[document.Faults](db.ChoosePlan(ctx, id, plan, ""))
		return bad
	}
	claim, err := db.Claim(ctx, id)
	check(t, err)
	if claim.Release(ctx, store.Done, "") == nil {
		t.Fatal("a run is done with no pool")
	}
	check(t, claim.Save(ctx, poolCosting(10, 12), 0))
	if !refused(0) {
		t.Error("chose among plans that still change")
	}
	check(t, claim.Release(ctx, store.Done, ""))
	if !refused(-1) || !refused(2) {
		t.Error("chose a plan outside the pool")
	}
	before, err := db.Run(ctx, id)
	check(t, err)
	check(t, db.ChoosePlan(ctx, id, 1, ""))
	after, err := db.WaitForChange(ctx, id, before.Version)
	check(t, err)
	if before.Chosen != nil || *after.Chosen != 1 {
		t.Errorf("chosen went from %v to %v", before.Chosen, after.Chosen)
	}
}

func TestProgramsMigrateInTurnAndRefuseANewerSchema(t *testing.T) {
	t.Parallel()
	url := storetest.URL(t)
	var programs sync.WaitGroup
	for range 3 {
		programs.Go(func() {
			if db, err := store.Open(t.Context(), url); err != nil {
				t.Error(err)
			} else {
				db.Close()
			}
		})
	}
	programs.Wait()
	db, err := store.Open(t.Context(), url)
	check(t, err)
	defer db.Close()
	_, err = db.DB().Exec(t.Context(), `INSERT INTO goose_db_version (version_id, is_applied) VALUES (9999, true)`)
	check(t, err)
	if _, err := store.Open(t.Context(), url); err == nil || !strings.Contains(err.Error(), "newer Hedgeroute") {
		t.Errorf("a newer schema gave %v", err)
	}
}
