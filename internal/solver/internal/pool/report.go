package pool

import (
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// A Reporter passes on a run's best pool so far, about once a second.
type Reporter struct {
	// Progress is the run's own. It may be nil.
	Progress func(*solver.Pool)
	// Next is the earliest time of the next report.
	Next time.Time
}

// Report makes a pool and passes it on if one is due. Making pools takes no more than a tenth of the time.
func (r *Reporter) Report(best func() *solver.Pool) {
	began := time.Now()
	if r.Progress == nil || began.Before(r.Next) {
		return
	}
	r.Progress(best())
	r.Next = time.Now().Add(max(time.Second, 10*time.Since(began)))
}
