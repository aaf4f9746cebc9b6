// Package bench solves a folder of instances and compares the costs with the best known ones.
package bench

import (
	"context"
	"sync"

	"golang.org/x/sync/errgroup"
)

// A Suite is a number of runs on each of some instances.
type Suite struct {
	Instances []Instance
	// Seeds is the number of runs on each instance, and Jobs the number of runs at once.
	Seeds, Jobs int
	// Solve makes an instance's run of that number, from 0.
	Solve func(ctx context.Context, instance Instance, run int) (Outcome, error)
}

// Run calls done, one call at a time, as each instance's last run ends.
// When ctx ends, the instances that are not finished are left out.
func (s Suite) Run(ctx context.Context, done func(Result)) {
	var jobs errgroup.Group
	var mu sync.Mutex
	jobs.SetLimit(s.Jobs)
	for _, instance := range s.Instances {
		result, left := Result{Instance: instance, Runs: make([]Outcome, s.Seeds)}, s.Seeds
		for run := 0; run < s.Seeds && ctx.Err() == nil; run++ {
			jobs.Go(func() error {
				outcome, err := s.Solve(ctx, instance, run)
				mu.Lock()
				defer mu.Unlock()
				if result.Runs[run] = outcome; err != nil {
					result.Err = err
				}
				if left--; left == 0 && ctx.Err() == nil {
					done(result)
				}
				return nil
			})
		}
	}
	_ = jobs.Wait() // a run's error is in its result
}
