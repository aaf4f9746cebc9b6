package published

import (
	"context"
	"iter"
	"math"
	"math/rand/v2"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

var never = math.Inf(1)

// A worker runs a method as a coroutine, so that a round can end in the middle of any step.
type worker struct {
	*pricer
	level  *Search
	terms  search.Terms
	random *rand.Rand

	resume func() (struct{}, bool)
	stop   func()
	yield  func(struct{}) bool

	// The round under way, and the iterations made before it.
	ctx                context.Context
	span               pool.Span
	iterations, before int

	// found has the round's plans. pending is one more, left unpriced because a better is likely to follow.
	found   []search.Plan
	pending *draft
	// taken is the last offer that the method has seen.
	taken *search.Plan
}

// closed is the panic that unwinds a method's loop when its search is closed.
type closed struct{}

func newWorker(s *Search, index uint64) *worker {
	w := &worker{level: s, random: rand.New(rand.NewPCG(s.seed, index))}
	w.resume, w.stop = iter.Pull(func(yield func(struct{}) bool) {
		defer func() {
			if cause := recover(); cause != nil && cause != (closed{}) {
				panic(cause)
			}
		}()
		w.yield, w.pricer = yield, newPricer(s.model, w.terms)
		s.method.run(w)
	})
	return w
}

// work runs the method until a span is used up.
func (w *worker) work(ctx context.Context, span pool.Span) {
	w.ctx, w.span, w.before = ctx, span, w.iterations
	if !w.roundIsOver() {
		w.resume()
	}
}

func (w *worker) roundIsOver() bool {
	return w.ctx.Err() != nil || w.span.Used(w.iterations-w.before) >= 1
}

// pause waits for the next round if this one is over. Every loop of any length calls it.
func (w *worker) pause() {
	if !w.roundIsOver() {
		return
	}
	w.flush()
	if !w.yield(struct{}{}) {
		panic(closed{})
	}
}

// count ends an iteration.
func (w *worker) count() {
	w.iterations++
	w.pause()
}

// submit reports a draft that keeps every rule, and returns it as a plan.
func (w *worker) submit(d *draft) search.Plan {
	plan := w.planOf(d)
	w.found = append(w.found, plan)
	return plan
}

func (w *worker) flush() {
	if w.pending != nil {
		w.submit(w.pending)
		w.pending = nil
	}
}

// takeOffer returns the plan that another level has offered since the last call, if any.
func (w *worker) takeOffer() (search.Plan, bool) {
	if w.taken == w.level.offered {
		return search.Plan{}, false
	}
	w.taken = w.level.offered
	return *w.taken, true
}

func (w *worker) better(a, b search.Plan) bool { return w.model.Better(a, b, w.terms) }

func (w *worker) score(plan search.Plan) float64 { return w.model.Score(plan, w.terms) }
