package search

import (
	"context"
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// A Search anneals one level's plan, a round at a time: run its Jobs, then Settle.
type Search struct {
	model *Model
	terms Terms

	current, best Plan
	random        random
	penalty       float64
	iterations    int
	cooling       cooling
	stride        float64

	round []*part
	twins bool // whether the round's parts are all the whole plan
}

// A part is one job's share of a round.
type part struct {
	plan Plan
	free []int
	seed uint64

	// What the job leaves, beside the plan that it ended on.
	best       Plan
	penalty    float64
	iterations int
	progress   float64
}

// New returns a search whose plan serves nothing yet. Its first round builds one.
func New(m *Model, terms Terms, seed uint64) *Search {
	empty := Plan{Unserved: m.everyStop()}
	s := &Search{model: m, terms: terms, current: empty, best: empty, random: random(seed), penalty: m.firstPenalty}
	s.random, s.cooling = random(s.random.next()), cooling{stops: len(m.Stops), to: 1}
	return s
}

// Best is the best plan so far.
func (s *Search) Best() Plan { return s.best }

// Iterations is the work done so far.
func (s *Search) Iterations() int { return s.iterations }

// SetRiskPrice changes the price of hazard to another above 0.
func (s *Search) SetRiskPrice(price float64) { s.terms.RiskPrice = price }

// Offer shows the search a plan from elsewhere, priced under its terms. It goes on from there if that plan is the better.
func (s *Search) Offer(plan Plan) {
	if s.model.Better(plan, s.best, s.terms) {
		s.current = plan
	}
	s.best = s.model.splice(s.best, plan, s.terms)
}

// Jobs returns the next round's work, in enough pieces for a number of cores.
func (s *Search) Jobs(cores int) []pool.Job {
	m := s.model
	plans := m.split(s.current, s.regions(cores), &s.random)
	fleets := m.shareFleet(s.current, len(plans), &s.random)
	s.twins = len(plans) == 1
	for s.twins && len(plans) < cores {
		plans, fleets = append(plans, plans[0]), append(fleets, m.free(s.current))
	}

	terms := s.fit()
	s.stride = m.stride(s.best)
	s.round = s.round[:0]
	var jobs []pool.Job
	for i, plan := range plans {
		p := &part{plan: plan, best: plan, free: fleets[i], seed: s.random.next(), penalty: s.penalty}
		s.round = append(s.round, p)
		share := float64(len(plan.stops())) / float64(len(m.Stops))
		if s.twins {
			share = 1 / float64(len(plans))
		}
		jobs = append(jobs, pool.Job{Share: share, Run: func(ctx context.Context, span pool.Span) { s.work(ctx, span, p, terms) }})
	}
	return jobs
}

// regions is the number of parts to cut the plan into.
func (s *Search) regions(cores int) int {
	const fewestTours = 8 // in a region; with fewer, too many of a tour's neighbours lie outside
	stops, tours := len(s.model.Stops), len(s.current.Tours)
	if tours == 0 {
		fleet := 0
		for _, free := range s.model.free(s.current) {
			fleet += free
		}
		return max(1, min((stops+1199)/1200, fleet))
	}
	wanted := 1
	if stops > mostUndivided {
		wanted = (stops + regionStops - 1) / regionStops
	}
	if stops >= 100*cores || wanted > 1 {
		wanted = (wanted + cores - 1) / cores * cores
	}
	return max(min(wanted, tours/fewestTours), min(s.model.tableSize()/(maxDense*3/4)+1, tours/2), 1)
}

// fit sets the stand-ins for the terms of the whole plan so that they are exact for the current one.
func (s *Search) fit() fitted {
	terms := fitted{Terms: s.terms}
	if terms.CostGamma > 0 {
		_, terms.threshold = worstDeviations(s.current, terms.CostGamma)
	}
	_, terms.meanWork, terms.balanceRate = s.model.Balance.imbalance(s.current)
	if len(s.model.Stops) <= fewStops && s.random.chance(0.5) {
		terms.shake(&s.random)
	}
	return terms
}

// work anneals one part.
func (s *Search) work(ctx context.Context, span pool.Span, p *part, terms fitted) {
	if ctx.Err() != nil || span.IsEmpty() && len(p.plan.Unserved) == 0 {
		return
	}
	g, start := s.model.regionFor(p.plan)
	for _, tour := range p.plan.Tours {
		p.free[tour.Vehicle]++
	}
	a := newAnnealer(newPricer(g, terms), p.free, p.seed)
	if a.penalty = p.penalty; !s.mayOverload(span.From) {
		a.penalty = never
	}
	if a.restore(start); len(p.plan.Tours) == 0 {
		a.build(ctx)
	} else {
		a.serveAbsent(ctx)
	}
	a.poor = poorOffer * s.stride
	// Swapping absent stops at any cost is for the hot start only.
	a.rotating = span.From < 0.3
	p.iterations = a.anneal(ctx, span, s.stride*s.cooling.at(span.From), s.stride*s.cooling.at(span.To))

	a.save(start)
	p.plan, p.best, p.progress = a.planOf(start), a.planOf(&a.best), span.To
	if a.penalty < never {
		p.penalty = a.penalty
	}
}

// mayOverload reports whether a round may pass through overloaded plans. A mixed fleet changes
// vehicles that way to the end. One type gains by it until nearly cold, and only with few routes:
// with many, some route is always overloaded.
func (s *Search) mayOverload(progress float64) bool {
	gains := len(s.current.Tours) <= overloadTours && s.cooling.phase(progress) < overloadPhase
	return s.cooling.effort >= overloadEffort && (gains || len(s.model.Vehicles) > 1)
}

// regionFor returns the region of a plan's stops, and the plan in its numbering.
func (m *Model) regionFor(plan Plan) (*region, *snapshot) {
	stops := plan.stops()
	// Streets are often on a few routes so long that they cannot be divided.
	kept := len(stops)+3*len(m.Vehicles) <= 600 || m.uses.turning && m.tableSize() <= maxDense
	if len(stops) == len(m.Stops) && kept {
		g := m.whole()
		return g, g.snapshotOf(plan, sameNumber)
	}
	g, next := newRegion(m, stops, true), int32(-1)
	return g, g.snapshotOf(plan, func(int32) int32 { next++; return next })
}

// Settle puts the round's parts together again, and returns the best plan that the round saw.
func (s *Search) Settle() Plan {
	var current, best Plan
	var logPenalty, progress float64
	for i, p := range s.round {
		if s.twins && i > 0 {
			current, best = s.model.splice(current, p.plan, s.terms), s.model.splice(best, p.best, s.terms)
		} else {
			current.add(p.plan)
			best.add(p.best)
		}
		logPenalty += math.Log(p.penalty) / float64(len(s.round))
		s.iterations += p.iterations
		progress = max(progress, p.progress)
	}
	s.cooling.update(s.iterations, progress)
	s.current, s.penalty = current, math.Exp(logPenalty)
	s.best = s.model.splice(s.best, best, s.terms)
	return best
}
