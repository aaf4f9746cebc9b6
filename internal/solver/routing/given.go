package routing

import (
	"context"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/ladder"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// given is what a run makes of plans from elsewhere: its origin, today's routes and a pool to go on from.
type given struct {
	// starts are offered to every level.
	starts []search.Plan
	// labelled stand at the end of every pool.
	labelled []solver.Plan
}

// checkStart refuses a pool of another kind. One of a slightly different instance will do.
func checkStart(start *solver.Pool, faults *document.Faults) {
	if start != nil && slices.ContainsFunc(start.Plans, func(p solver.Plan) bool { layout, _ := p.Layout.(*Layout); return layout == nil }) {
		faults.Add("plans", "one has no routes: go on from a pool that was made for this instance")
	}
}

// takeGiven fits the plans from elsewhere to the instance.
func (s *solving) takeGiven(ctx context.Context, first search.Plan) {
	whole := s.evaluator.in
	if origin := s.Options.Origin; origin != nil {
		terms := s.termsOf(*origin, first)
		mended := s.adopt(ctx, originRoutes(s.Options), terms)
		routes := s.dispatcher.routes(mended, search.NewAppraiser(s.Model, terms))
		keepDepartures(routes, originRoutes(s.Options))
		s.given.starts = append(s.given.starts, mended)
		s.given.labelled = append(s.given.labelled, solver.Plan{Label: solver.FewestChanges, Level: origin.Level, Layout: &Layout{Routes: s.withLocks(routes)}})
	} else if len(whole.Today) > 0 {
		plan := TodaysPlan(whole.Today)
		today := plan.Layout.(*Layout).Routes
		whole.chooseDepartures(today, 0)
		s.given.starts = append(s.given.starts, s.adopt(ctx, today, search.Terms{}))
		s.given.labelled = append(s.given.labelled, plan)
	}
	if s.Options.Start != nil {
		for _, plan := range s.Options.Start.Plans {
			s.given.starts = append(s.given.starts, s.adopt(ctx, plan.Layout.(*Layout).Routes, search.Terms{}))
		}
	}
}

// resume offers a level of the pool the plans from elsewhere, where they keep its rules.
func (s *solving) resume(l *ladder.Level) {
	if l.Role != ladder.ForPool {
		return
	}
	for _, plan := range s.given.starts {
		l.Receive(plan)
	}
}

// termsOf guesses the terms under which a plan was made, so that new stops do not spend its slack.
func (s *solving) termsOf(plan solver.Plan, first search.Plan) search.Terms {
	terms := s.in.statedTerms(plan.Level)
	if s.Model.Varies() && !s.in.hasProtection() && plan.Level > 0 {
		terms.RiskPrice = ladder.UsualPrice(plan.Level, first)
	}
	return terms
}

// adopt keeps the routes that hold, and inserts the stops that they leave out where there is room.
func (s *solving) adopt(ctx context.Context, routes []Route, terms search.Terms) search.Plan {
	appraiser := s.Plain
	if terms != (search.Terms{}) {
		appraiser = search.NewAppraiser(s.Model, terms)
	}
	return s.Mend(ctx, appraiser.Plan(s.Model.Adopt(s.in.tours(s.in.fit(routes)))), terms)
}

// keepDepartures lets each route that is as it was leave when it did.
func keepDepartures(routes, before []Route) {
	for i, old := range match(routes, before) {
		if old >= 0 && before[old].Depart != nil && sameVisits(routes[i], before[old]) {
			routes[i].Depart = before[old].Depart
		}
	}
}

// labelledPlans evaluates the labelled plans afresh, since each pool keeps its own.
func (s *solving) labelledPlans() (plans []solver.Plan) {
	for _, given := range s.given.labelled {
		plan := s.evaluator.plan(given.Layout.(*Layout).Routes, given.Level)
		plan.Label = given.Label
		plans = append(plans, plan)
	}
	return plans
}

// addLabelled ends a pool with the labelled plans, which are never recommended, and compares the others with them.
func (s *solving) addLabelled(result *solver.Pool, labelled []solver.Plan) {
	for _, plan := range labelled {
		if len(result.Levels) > 0 {
			plan.Objectives = s.evaluator.objectives(plan.Layout.(*Layout).Routes, result.Levels)
		}
		result.Plans = append(result.Plans, plan)
		s.evaluator.rank(result, "")
		if plan.Label == solver.TodaysRoutes {
			result.Gain = solver.Gain(result, len(result.Plans)-1)
		}
	}
	if origin := s.Options.Origin; origin != nil {
		result.Notes = slices.Concat(origin.Notes, result.Notes)
		for i, plan := range result.Plans {
			result.Plans[i].Changes = s.evaluator.in.sayChanges(*origin, plan)
		}
	}
}
