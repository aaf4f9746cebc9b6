package jobs

import (
	"context"
	"runtime"
	"sync"
)

// usableCores is the number of cores that solves may keep busy. It then lets Go run a few threads
// more, since pages and heartbeats would otherwise wait for a search's time slice at every step.
var usableCores = sync.OnceValue(func() int {
	const spare = 4
	cores := runtime.GOMAXPROCS(0)
	runtime.GOMAXPROCS(cores + spare)
	return cores
})

// A ledger lends a worker's cores to its attempts, and never more than there are.
type ledger struct {
	cores int

	mu   sync.Mutex
	lent map[*attempt]int
	// changed is closed, and made anew, whenever a waiting attempt may have become able to go on.
	changed chan struct{}
}

func newLedger(cores int) *ledger {
	return &ledger{cores: cores, lent: map[*attempt]int{}, changed: make(chan struct{})}
}

// join counts an attempt among those that share the cores, until it calls leave.
func (l *ledger) join(a *attempt) (leave func()) {
	l.change(func() { l.lent[a] = 0 })
	return func() { l.change(func() { delete(l.lent, a) }) }
}

func (l *ledger) change(edit func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	edit()
	close(l.changed)
	l.changed = make(chan struct{})
}

// share is the number of cores that each attempt may use.
func (l *ledger) share() int {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.evenShare()
}

func (l *ledger) evenShare() int { return max(1, l.cores/max(1, len(l.lent))) }

// borrow gives back an attempt's cores, and waits until its share, or most if that is less, is free.
func (l *ledger) borrow(ctx context.Context, a *attempt, most int) (int, error) {
	l.change(func() {
		if l.lent[a] > 0 {
			l.lent[a] = 0
		}
	})
	for ctx.Err() == nil {
		cores, changed := l.tryBorrow(a, most)
		if cores > 0 {
			return cores, nil
		}
		select {
		case <-changed:
		case <-ctx.Done():
		}
	}
	return 0, ctx.Err()
}

func (l *ledger) tryBorrow(a *attempt, most int) (cores int, changed <-chan struct{}) {
	l.mu.Lock()
	defer l.mu.Unlock()
	free, wanted := l.cores, min(most, l.evenShare())
	for _, lent := range l.lent {
		free -= lent
	}
	if _, joined := l.lent[a]; !joined || free < wanted {
		return 0, l.changed
	}
	l.lent[a] = wanted
	return wanted, nil
}
