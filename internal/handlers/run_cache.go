package handlers

import (
	"time"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

// forgetRunsAfter gives the memory back once nobody is looking.
const forgetRunsAfter = 5 * time.Minute

// A runCache keeps one version of the runs that were looked at last, so that a click on a run's page
// neither decodes nor simulates again. Requests share its values, and must not change them.
type runCache struct {
	runs *lru.Cache[runKey, store.LoadedRun]
	idle *time.Timer
}

type runKey struct {
	id     string
	stress solver.Stress
}

func newRunCache() *runCache {
	const size = 12
	runs, _ := lru.New[runKey, store.LoadedRun](size) // it refuses only a size below 1
	return &runCache{runs: runs, idle: time.AfterFunc(forgetRunsAfter, runs.Purge)}
}

// get takes a run as the store has just returned it, which shows that it is in the caller's workspace.
func (c *runCache) get(run store.Run, stress solver.Stress) (store.LoadedRun, bool) {
	c.idle.Reset(forgetRunsAfter)
	loaded, kept := c.runs.Get(runKey{run.ID, stress})
	return loaded, kept && loaded.Version == run.Version
}

func (c *runCache) put(run store.LoadedRun, stress solver.Stress) {
	c.idle.Reset(forgetRunsAfter)
	c.runs.Add(runKey{run.ID, stress}, run)
}
