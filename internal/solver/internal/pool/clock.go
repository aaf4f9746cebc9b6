package pool

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// Overtime lets a run finish a step that is nearly done, however short its time.
const Overtime = 100 * time.Millisecond

// A Clock keeps a run to its time. Both fields are zero if the run counts iterations.
type Clock struct {
	Seconds  float64
	Deadline time.Time
}

// NewClock is for a run that began at some time, and takes the usual seconds unless the options set a limit.
func NewClock(options solver.Options, usual float64, began time.Time) Clock {
	if options.Iterations > 0 {
		return Clock{}
	}
	seconds := cmp.Or(options.Seconds, usual)
	return Clock{Seconds: seconds, Deadline: began.Add(time.Duration(seconds * float64(time.Second)))}
}

// InTime returns a context that ends when the run's time is up.
func (c Clock) InTime(ctx context.Context) (context.Context, context.CancelFunc) {
	if c.Deadline.IsZero() {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, c.Deadline.Add(Overtime))
}

// Finishing is InTime for making the last pool: a run that was stopped still gets a moment for its simulation.
func (c Clock) Finishing(stopped context.Context) (context.Context, context.CancelFunc) {
	const moment = 500 * time.Millisecond
	ctx, cancel := c.InTime(context.WithoutCancel(stopped))
	forget := context.AfterFunc(stopped, func() { time.AfterFunc(moment, cancel) })
	return ctx, func() { forget(); cancel() }
}

// NoteMissingDays says so if a pool was simulated for fewer days than were wanted.
func NoteMissingDays(p *solver.Pool, wanted int) {
	if days := p.Plans[0].Simulation; days != nil && days.Days < wanted {
		p.Notes = append(p.Notes, fmt.Sprintf("There was time to simulate %d of the %d days. A longer run simulates them all.", days.Days, wanted))
	}
}
