package store_test

import (
	"sync"
	"testing"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

func TestSlowEditsLeaveConnectionsForHeartbeats(t *testing.T) {
	t.Parallel()
	db, ctx := storetest.Open(t), storetest.Context(t)
	instance, _ := newRun(t, db)
	most, release := db.DB().Config().MaxConns, make(chan struct{})
	var edits sync.WaitGroup
	for range most {
		edits.Go(func() {
			err := db.EditInstance(ctx, instance, func(in solver.Instance) (solver.Instance, error) {
				<-release
				return in, nil
			})
			if err != nil {
				t.Error(err)
			}
		})
	}
	time.Sleep(300 * time.Millisecond)
	if stat := db.DB().Stat(); stat.AcquiredConns()+stat.ConstructingConns() == most {
		t.Error("the edits hold every connection")
	}
	close(release)
	edits.Wait()
}
