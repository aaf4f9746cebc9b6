package handlers

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

func TestRunCacheKeepsOneVersionForAWhile(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		cache := newRunCache()
		has := func(version int64) bool {
			_, kept := cache.get(store.Run{ID: "a", Version: version}, solver.Stress{})
			return kept
		}
		for version := range int64(3) {
			cache.put(store.LoadedRun{Run: store.Run{ID: "a", Version: version}}, solver.Stress{})
		}
		if has(1) || !has(2) || has(3) || cache.runs.Len() != 1 {
			t.Errorf("kept %v, want version 2 alone", cache.runs.Values())
		}
		if time.Sleep(forgetRunsAfter + time.Second); has(2) {
			t.Error("the run is kept though nobody looks at it")
		}
	})
}
