// Package pool is what all kinds share in making a pool of plans: running levels side by side
// within a budget, keeping the plans that no other dominates, and recommending one.
package pool

import (
	"context"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/parallel"
)

// A Budget is the search's share of a run, spent in rounds. With Iterations it never looks at
// the clock, so that the results are the same on any machine and any number of threads.
type Budget struct {
	// Iterations is per level. If it is 0, the search runs until End.
	Iterations int
	End        time.Time
	Threads    int

	// progress is the share of the budget spent, and done the iterations.
	progress float64
	done     int
}

// Progress is the share of the budget spent, from 0 to 1.
func (b *Budget) Progress() float64 { return b.progress }

// Cores is the number of jobs that a level with a share of the time should keep busy.
func (b *Budget) Cores(share float64) int {
	if b.Iterations > 0 {
		return 1
	}
	return max(1, int(share*float64(b.Threads)+0.5))
}

// A Job is a piece of a round that can run beside the others.
type Job struct {
	// Share is its part of a level's work in the round.
	Share float64
	Run   func(ctx context.Context, span Span)
}

// A Span is what one job may spend. The zero Span is over before it starts.
type Span struct {
	// From and To are the progress of the whole search over the round.
	From, To float64

	iterations int
	start      time.Time
	length     time.Duration
}

// IsEmpty reports whether there is nothing to spend.
func (s Span) IsEmpty() bool { return s.iterations <= 0 && s.length <= 0 }

// Used is the share of the span that has gone, given the iterations made.
func (s Span) Used(iterations int) float64 {
	switch {
	case s.iterations > 0:
		return float64(iterations) / float64(s.iterations)
	case s.length > 0:
		return float64(time.Since(s.start)) / float64(s.length)
	}
	return 1
}

// Batch is how many iterations to make, up to most, before asking Used again.
func (s Span) Batch(done, most int) int {
	if s.iterations > 0 {
		return min(most, s.iterations-done)
	}
	return most
}

// Prepare runs jobs to their end with an empty span, outside the budget.
func (b *Budget) Prepare(ctx context.Context, jobs []Job) {
	b.dealOut(jobs, func(own []Job, _ float64) {
		for _, job := range own {
			job.Run(ctx, Span{})
		}
	})
}

// Round runs jobs for a number of iterations per level or for a time, whichever the budget counts.
// So that its levels can exchange plans, a short search gets twenty rounds all the same, unless
// they would fall below a third of the time asked for.
func (b *Budget) Round(ctx context.Context, jobs []Job, iterations int, length time.Duration) {
	const fewestRounds = 20
	span, end := Span{From: b.progress}, time.Now()
	if b.Iterations > 0 {
		iterations = min(iterations, (b.Iterations+fewestRounds-1)/fewestRounds, b.Iterations-b.done)
		b.done += iterations
		span.To = float64(b.done) / float64(b.Iterations)
	} else {
		// End may have moved, so progress is reckoned from the time that is left.
		left := time.Until(b.End)
		length = min(length, max(length/3, time.Duration(float64(left)/(1-b.progress)/fewestRounds)))
		if span.To = 1 - (1-b.progress)*(1-float64(length)/float64(left)); left < length*3/2 || left <= 0 {
			length, span.To = left, 1
		}
		end = end.Add(length)
	}
	b.progress = span.To

	b.dealOut(jobs, func(own []Job, shares float64) {
		for _, job := range own {
			span := span
			if b.Iterations > 0 {
				span.iterations = max(1, int(job.Share*float64(iterations)+0.5))
			} else if span.start = time.Now(); span.start.Before(b.End) {
				// Each thread divides the time left among its jobs, so that all finish together.
				span.length = time.Duration(float64(end.Sub(span.start)) * job.Share / shares)
				shares -= job.Share
			} else {
				return
			}
			job.Run(ctx, span)
		}
	})
}

// dealOut gives each job to the thread with the least work so far, and waits for all threads.
func (b *Budget) dealOut(jobs []Job, work func(own []Job, shares float64)) {
	threads := min(b.Threads, len(jobs))
	own, shares := make([][]Job, threads), make([]float64, threads)
	for _, job := range jobs {
		least := 0
		for t := range shares {
			if shares[t] < shares[least] {
				least = t
			}
		}
		own[least], shares[least] = append(own[least], job), shares[least]+job.Share
	}
	parallel.Each(threads, threads, func(t int) { work(own[t], shares[t]) })
}
