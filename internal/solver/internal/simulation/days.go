// Package simulation holds what simulating days has in common for every kind of problem:
// sharing the days out over threads, and summing them up.
package simulation

import (
	"cmp"
	"context"
	"runtime"
	"sync/atomic"

	"github.com/hedgeroute/hedgeroute/internal/parallel"
)

// blockDays is how many days a thread takes at a time, and so the fewest that are simulated.
const blockDays = 32

// A Worker simulates days on one thread. What happens on a day must depend on its number alone.
type Worker interface {
	Simulate(day int)
}

// Run simulates the days from 0 on, with one new worker per thread; 0 threads is all cores.
// If ctx ends it stops early. It returns the workers and how many days, counted from 0, they did.
func Run[W Worker](ctx context.Context, days, threads int, newWorker func() W) (workers []W, done int) {
	blocks := (days + blockDays - 1) / blockDays
	workers = make([]W, min(cmp.Or(threads, runtime.GOMAXPROCS(0)), blocks))
	var taken atomic.Int64
	parallel.Each(len(workers), len(workers), func(i int) {
		worker := newWorker()
		workers[i] = worker
		// Blocks are taken in order and always finished, so the days done have no gaps.
		for ctx.Err() == nil || taken.Load() == 0 {
			first := int(taken.Add(1)-1) * blockDays
			if first >= days {
				return
			}
			for day := first; day < min(first+blockDays, days); day++ {
				worker.Simulate(day)
			}
		}
	})
	return workers, min(days, int(taken.Load())*blockDays)
}
