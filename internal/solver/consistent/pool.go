package consistent

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// pool makes one of the best plans so far.
func (s *solving) pool(ctx context.Context, options solver.Options) *solver.Pool {
	result := &solver.Pool{Format: document.Format, Kind: Kind}
	for _, level := range s.Levels {
		g := &goal{best: s.apart}
		if level > 0 {
			g = s.goals[slices.IndexFunc(s.goals, func(g *goal) bool { return g.level == level })]
		}
		result.Plans = append(result.Plans, s.plan(g))
	}
	if len(s.Levels) == 0 {
		result.Plans = s.frontier()
	}
	s.in.simulate(ctx, result.Plans, options)
	pool.NoteMissingDays(result, options.Days)
	s.recommend(result)
	return result
}

// frontier has the plan for the stated spread, and then by rising cost those that none beats on both cost and spread.
func (s *solving) frontier() []solver.Plan {
	others := []solver.Plan{s.plan(&goal{best: s.apart})}
	for _, g := range s.goals[1:] {
		if g.best.excess == 0 {
			others = append(others, s.plan(g))
		}
	}
	spread := func(plan solver.Plan) float64 { return plan.Layout.(*Layout).Spread }
	slices.SortStableFunc(others, func(a, b solver.Plan) int {
		return cmp.Or(cmp.Compare(a.Cost, b.Cost), cmp.Compare(spread(a), spread(b)))
	})
	plans := []solver.Plan{s.plan(s.goals[0])}
	for _, plan := range others {
		if !slices.ContainsFunc(plans, func(kept solver.Plan) bool { return kept.Cost <= plan.Cost+1e-9 && spread(kept) <= spread(plan)+1e-6 }) {
			plans = append(plans, plan)
		}
	}
	return plans
}

func (s *solving) recommend(p *solver.Pool) {
	p.Reason = "It is the cheapest plan found."
	if len(s.goals) == 0 {
		return
	}
	first := s.goals[0]
	p.Recommended = max(0, slices.Index(s.Levels, first.level))
	if p.Reason = "It is the cheapest plan found that keeps to the spread."; !slices.ContainsFunc(p.Plans[p.Recommended].Violations, isSpread) {
		return
	}
	finding, remedy := "No plan was found that keeps", "allow a wider spread, or search for longer"
	if math.IsInf(first.bound, 1) {
		finding, remedy = "It is proved that no plan keeps", "allow a wider spread"
	}
	if !s.waiting {
		remedy = "let vehicles wait, or " + remedy
	}
	p.Reason = "It comes nearest to the spread."
	p.Notes = append(p.Notes, fmt.Sprintf("%s every stop within a spread of %g: %s.", finding, first.spread, remedy))
}

func isSpread(broken solver.Violation) bool { return broken.Rule == "spread" }

func (s *solving) plan(g *goal) solver.Plan {
	layout := &Layout{MaxSpread: new(g.spread)}
	if g.level == 0 {
		layout.MaxSpread = new(float64(document.Largest))
	}
	for _, tours := range g.best.days {
		var planned Day
		for _, route := range s.Routes(tours) {
			planned.Routes = append(planned.Routes, Route{Route: route})
		}
		layout.Days = append(layout.Days, planned)
	}
	plan := s.in.evaluate(solver.Plan{Level: g.level, Layout: layout}, "", new(document.Faults))
	if layout = plan.Layout.(*Layout); g.level == 0 {
		layout.MaxSpread = new(layout.Spread)
	}
	if len(plan.Violations)+len(plan.Unserved) == 0 && g.bound < math.Inf(1) {
		if plan.LowerBound = g.bound; g.bound >= plan.Cost*(1-1e-8) {
			plan.LowerBound = plan.Cost
		}
	}
	return plan
}
