package refill

import (
	"context"
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// An explorer anneals in episodes. The early ones start afresh, since which periods have the large
// tours is settled early and seldom changes. The later ones warm up one of the best plans so far.
type explorer struct {
	*walker
	// ended has the best plans of the episodes that ended in this round.
	ended []Found
	// An episode ends after its length in steps, or with the search if that comes first.
	firstStep, length int
	began, heat       float64
}

func (e *explorer) run(ctx context.Context, span pool.Span, elite []Found) {
	for done := 0; ctx.Err() == nil; {
		used := span.Used(done)
		if used >= 1 {
			return
		}
		progress := span.From + used*(span.To-span.From)
		if e.steps-e.firstStep >= e.length {
			e.ended = append(e.ended, e.best)
			e.restart(progress, elite)
		}
		cooled := max(float64(e.steps-e.firstStep)/float64(e.length), (progress-e.began)/(1-e.began))
		temperature := e.leg * e.heat * math.Pow(cold/e.heat, cooled)
		for range span.Batch(done, 16) {
			e.step(temperature)
			done++
		}
	}
}

// usualLength is that of an episode that starts afresh.
func (g *terrain) usualLength() int { return int(episodeSteps * float64((len(g.Sites)-1)*g.Periods)) }

func (e *explorer) restart(progress float64, elite []Found) {
	e.firstStep, e.began, e.length, e.heat = e.steps, progress, e.usualLength(), hot
	// Where the whole search has room for few episodes, it does better to build on the first.
	if progress < freshShare && float64(e.length) < 0.15*float64(e.steps)/progress || e.random.IntN(8) == 0 && progress < 0.8 && e.steps > 20*e.length {
		e.begin(nil)
		return
	}
	choices := min(len(elite), 1+int(float64(mostElite)*(1-progress)*(1-progress)*2), 1+e.steps/(3*e.length))
	e.length, e.heat = 2*e.length, warm*(0.3+0.7*e.random.Float64())
	e.begin(elite[e.random.IntN(choices)].Plan)
}
