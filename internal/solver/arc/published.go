package arc

import (
	"context"
	"math/rand/v2"
	"sync"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/ladder"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// A published method is one of González-Martín (2014).
type published struct {
	// bySavings is SHARP in place of path scanning, and random its biased restarts.
	bySavings, random bool
}

// A heuristic builds whole plans for a capacity. It serves one goroutine.
type heuristic interface {
	greedy(capacity float64) [][][]way
	restart(capacity float64, random *rand.Rand) [][]way
}

// on returns the method for the levels of a run. Each has the capacity of its own model.
func (p published) on(n *network) ladder.Method {
	newHeuristic := func() heuristic { return newScanner(n.graph, n.streets) }
	if p.bySavings {
		pairs := sync.OnceValue(n.savings)
		newHeuristic = func() heuristic { return newJoiner(n, pairs()) }
	}
	return func(model *search.Model, _ search.Terms, seed uint64) ladder.Searcher {
		return &restarts{network: n, model: model, seed: seed, newHeuristic: newHeuristic, best: model.Adopt(nil)}
	}
}

// restarts is the searcher of a published method. Its first round builds the greedy plans, and the
// others keep the best of as many random ones as they have time for.
type restarts struct {
	*network
	model        *search.Model
	seed         uint64
	newHeuristic func() heuristic

	best     search.Plan
	builders []*builder
}

// A builder is one thread's part in the restarts.
type builder struct {
	heuristic
	appraiser *search.Appraiser
	random    *rand.Rand
	best      search.Plan
	built     int
}

func (r *restarts) Jobs(cores int) []pool.Job {
	jobs := make([]pool.Job, cores)
	for i := range jobs {
		if i == len(r.builders) {
			r.builders = append(r.builders, &builder{
				appraiser: search.NewAppraiser(r.model, search.Terms{}), random: rand.New(rand.NewPCG(r.seed, uint64(i))), best: r.best,
			})
		}
		b := r.builders[i]
		jobs[i] = pool.Job{Share: 1 / float64(cores), Run: func(ctx context.Context, span pool.Span) { r.work(ctx, span, b) }}
	}
	return jobs
}

func (r *restarts) work(ctx context.Context, span pool.Span, b *builder) {
	if ctx.Err() != nil {
		return
	}
	if b.heuristic == nil {
		b.heuristic = r.newHeuristic()
	}
	capacity := r.model.Vehicles[0].Capacity[0]
	keep := func(routes [][]way) {
		if plan := b.appraiser.Plan(r.model.Adopt(r.toursOf(routes))); r.model.Better(plan, b.best, search.Terms{}) {
			b.best = plan
		}
		b.built++
	}
	if b == r.builders[0] && b.built == 0 {
		for _, routes := range b.greedy(capacity) {
			keep(routes)
		}
	}
	for done := 0; span.Used(done) < 1 && ctx.Err() == nil; done++ {
		keep(b.restart(capacity, b.random))
	}
}

func (r *restarts) Settle() search.Plan {
	for _, b := range r.builders {
		r.Offer(b.best)
	}
	return r.best
}

func (r *restarts) Best() search.Plan { return r.best }

func (r *restarts) Offer(plan search.Plan) {
	if r.model.Better(plan, r.best, search.Terms{}) {
		r.best = plan
	}
}

// SetRiskPrice does nothing: these methods guard against risk by safety stock alone.
func (*restarts) SetRiskPrice(float64) {}

func (r *restarts) Iterations() (built int) {
	for _, b := range r.builders {
		built += b.built
	}
	return built
}

// The thesis's sweep holds back from nothing to a quarter of the capacity, in steps of a hundredth.
const mostStock, stockSteps = 0.25, 25

// addStockLevels adds a level for each safety stock. Level 1 is the most stock.
func (s *solving) addStockLevels(method ladder.Method) {
	var largest float64
	for _, street := range s.network.streets {
		largest = max(largest, s.in.Streets[street].Demand)
	}
	// With any more held back, the largest demand would not fit.
	most := max(0, 1-largest/s.in.capacity())
	values := s.Options.Levels
	for step := 0.0; len(s.Options.Levels) == 0 && step <= stockSteps && step/stockSteps*mostStock <= most+tolerance; step++ {
		values = append(values, step/stockSteps)
	}
	for _, value := range values {
		s.Add(&ladder.Level{Value: value, Model: s.Model.Padded(search.Padding{Spare: min(value*mostStock, most)})}, method)
	}
}
