// Package parallel spreads work over threads so that a panic fails one run or request, and not the process.
package parallel

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Each does the work for every number below count, taken in order by some threads, and waits for all of it.
// A panic is raised again on the caller's goroutine.
func Each(threads, count int, work func(i int)) {
	var taken atomic.Int64
	var panicked atomic.Value
	var running sync.WaitGroup
	for range min(max(threads, 1), count) {
		running.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					panicked.Store(fmt.Sprintf("%v\n%s", cause, debug.Stack()))
				}
			}()
			for i := int(taken.Add(1)) - 1; i < count && panicked.Load() == nil; i = int(taken.Add(1)) - 1 {
				work(i)
			}
		})
	}
	running.Wait()
	if cause := panicked.Load(); cause != nil {
		panic(cause)
	}
}
