package arc

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/ladder"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// candidates are the levels' plans as they stand.
func (s *solving) candidates() (candidates []ladder.Candidate) {
	for _, l := range s.LevelsFor(ladder.ForPool) {
		candidates = append(candidates, s.Candidate(l))
	}
	return s.withThrifty(candidates)
}

// finalists are the candidates after a last exchange between the levels.
func (s *solving) finalists(ctx context.Context) []ladder.Candidate {
	var others []search.Plan
	if s.thrifty != nil {
		others = append(others, s.thrifty.Best())
		s.Levels[0].Receive(s.thrifty.Best())
	}
	if s.PricesRisk() {
		finalists, expected := s.Finalists(ctx, others), search.NewAppraiser(s.Model, search.Terms{Refills: true})
		for i, c := range finalists {
			finalists[i].Plan = s.facingHome(c.Plan, expected)
		}
		return s.withThrifty(finalists)
	}
	for _, l := range s.Levels {
		for _, other := range s.Levels {
			if other.Value > l.Value {
				l.Receive(other.Best())
			}
		}
	}
	return s.candidates()
}

// withThrifty adds the plan of least expected cost. As with the others, its level is a share of good days.
func (s *solving) withThrifty(candidates []ladder.Candidate) []ladder.Candidate {
	if s.thrifty == nil {
		return candidates
	}
	c := s.Candidate(s.thrifty)
	hazard := search.NewAppraiser(s.Model, search.Terms{RiskPrice: 1}).Plan(c.Plan).Hazard()
	c.Level = max(0.001, math.Round(1000*math.Exp(-hazard))/1000)
	return append(candidates, c)
}

// facingHome drives a route backwards where that costs no more on paper, and less when the vehicle is short.
func (s *solving) facingHome(plan search.Plan, expected *search.Appraiser) search.Plan {
	faced := search.Plan{Unserved: plan.Unserved}
	for _, ways := range s.network.routesOf(plan) {
		forward := search.Plan{Tours: s.network.toursOf([][]way{ways})}
		reverse(ways)
		backward := search.Plan{Tours: s.network.toursOf([][]way{ways})}
		costsMore := s.Model.Better(s.Plain.Plan(forward), s.Plain.Plan(backward), search.Terms{})
		if !costsMore && expected.Plan(backward).Cost() < expected.Plan(forward).Cost() {
			forward = backward
		}
		faced.Tours = append(faced.Tours, forward.Tours...)
	}
	return faced
}

func (s *solving) evaluate(candidates []ladder.Candidate) (plans []solver.Plan) {
	for _, c := range candidates {
		plans = append(plans, s.evaluator.plan(s.network.routesOf(c.Plan), c.Level))
	}
	return plans
}

// finish makes the run's pool.
func (s *solving) finish(stopped context.Context, plans []solver.Plan) *solver.Pool {
	ctx, cancel := s.clock.Finishing(stopped)
	defer cancel()
	result := s.poolOf(ctx, plans, s.options.Days)
	switch {
	case len(s.options.Levels) > 0 && !s.in.varies():
		result.Notes = append(result.Notes, "Nothing varies in this instance, so every level has the same plan.")
	case len(s.options.Levels) == 0 && result.Plans[0].Simulation != nil && s.Ladder != nil && stopped.Err() == nil:
		if safest, wanted, shortfall := pool.FallsShort(result, s.options.Reliability); shortfall != "" {
			result.Notes = append(result.Notes, shortfall, s.remedy(routesOf(safest), wanted))
		}
	}
	pool.NoteMissingDays(result, s.options.Days)
	return result
}

// remedy says how to get more good days than the safest plan has.
func (s *solving) remedy(routes []Route, wanted float64) string {
	_, isPublished := publishedMethods[s.options.Method]
	switch {
	case slices.ContainsFunc(routes, func(r Route) bool { return len(r.Edges) == 1 && 1-r.Risk.Reliability > (1-wanted)/10 }):
		return "Some streets are at risk even with a vehicle to themselves. Split them, or send larger vehicles."
	case len(routes) >= document.ValueOr(s.in.Vehicles, math.MaxInt):
		return "It uses the whole fleet. More vehicles would make room for slack."
	case isPublished:
		return "This method holds back at most a quarter of the capacity. The method auto is not bound to that."
	}
	return "A longer run or larger vehicles would get further."
}

// poolOf simulates evaluated plans, and makes a pool of those worth having.
func (s *solving) poolOf(ctx context.Context, plans []solver.Plan, days int) *solver.Pool {
	options := s.options
	options.Days = days
	s.evaluator.simulate(ctx, plans, options, solver.Stress{})
	result := &solver.Pool{Format: document.Format, Kind: Kind}
	if s.Ladder != nil {
		result.Iterations = s.Iterations()
	}
	for i, level := range options.Levels {
		result.Plans = append(result.Plans, plans[min(i, len(plans)-1)]) // with one search for all levels, nothing tells them apart
		result.Plans[i].Level = level
	}
	if len(options.Levels) == 0 {
		result.Plans = pool.Frontier(plans)
	}
	thriftiest := keepThriftiest(result, plans)
	pool.Recommend(result, options.Reliability)
	if _, isPublished := publishedMethods[options.Method]; isPublished && options.Reliability == 0 && thriftiest >= 0 {
		result.Recommended, result.Reason = thriftiest, "It has the lowest expected cost, which is how this method chooses."
	}
	return result
}

// keepThriftiest makes sure that a pool has the simulated plan of the lowest mean cost, though
// others may beat it on both cost and good days. It returns its index, or -1 if there is no choice.
func keepThriftiest(p *solver.Pool, all []solver.Plan) int {
	if len(all) == 1 || all[0].Simulation == nil {
		return -1
	}
	compare := func(a, b solver.Plan) int {
		return cmp.Or(solver.CompareService(a, b), cmp.Compare(a.Simulation.MeanCost, b.Simulation.MeanCost))
	}
	best := slices.MinFunc(all, compare)
	at := slices.IndexFunc(p.Plans, func(plan solver.Plan) bool { return compare(plan, best) == 0 })
	if at < 0 {
		for at = 1; at < len(p.Plans) && p.Plans[at].Cost < best.Cost; {
			at++
		}
		p.Plans = slices.Insert(p.Plans, at, best)
	}
	if len(p.Plans) > 1 {
		p.Plans[at].Notes = append(slices.Clip(p.Plans[at].Notes), "Of the plans found it has the lowest expected cost, counting the trips back to the depot.")
	}
	return at
}
