package routing

import (
	"context"
	"fmt"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/ladder"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// Locked routes are no part of the search. It solves the instance without their stops and
// vehicles, and they are put back into each plan before the evaluator sees it.

// locks are a run's locked routes.
type locks struct {
	routes []Route
	// share is their share of good days, once it has been simulated.
	share *float64
}

// originRoutes are those of the plan that the options replan, if any.
func originRoutes(options solver.Options) []Route {
	if options.Origin == nil {
		return nil
	}
	return options.Origin.Layout.(*Layout).Routes
}

// checkOrigin refuses an origin whose locked routes cannot be driven as they are.
func (in *Instance) checkOrigin(origin *solver.Plan, faults *document.Faults) {
	if origin == nil {
		return
	}
	layout, isRouting := origin.Layout.(*Layout)
	if !isRouting || layout == nil {
		faults.Add("from", "the plan has no routes: give a plan that was made for this instance")
		return
	}
	e := newEvaluator(in)
	for i, route := range layout.Routes {
		if route.Locked {
			e.checkRoute(route, document.Index("routes", i), faults)
		}
	}
}

// lock returns the locked routes of a run, and the instance that they leave to the search.
func (in *Instance) lock(options solver.Options) (locked locks, rest *Instance) {
	locked.routes = slices.DeleteFunc(slices.Clone(originRoutes(options)), func(r Route) bool { return !r.Locked || len(r.Stops) == 0 })
	if len(locked.routes) == 0 {
		return locked, in
	}
	in.chooseDepartures(locked.routes, options.Origin.Level)
	var ids []string
	fleet := slices.Clone(in.Vehicles)
	for _, route := range locked.routes {
		ids = append(ids, route.Stops...)
		if vehicle := &fleet[in.vehicleIndex(route.Vehicle)]; vehicle.Count != nil {
			vehicle.Count = new(max(0, *vehicle.Count-1))
		}
	}
	taken := setOf(ids)
	rest, _ = in.WithStops(slices.DeleteFunc(slices.Clone(in.Stops), func(stop Stop) bool { return taken[stop.ID] }))
	rest.Vehicles = fleet
	return locked, rest
}

// solveLocked is the run that has every stop on a locked route.
func (in *Instance) solveLocked(ctx context.Context, locked locks, options solver.Options) (*solver.Pool, error) {
	plan := solver.Plan{Level: options.Origin.Level, Layout: &Layout{Routes: locked.routes}}
	result, err := in.Evaluate(ctx, &solver.Pool{Plans: []solver.Plan{plan}}, options)
	if err != nil {
		return nil, err
	}
	result.Reason, result.Notes = "Every stop is on a locked route, so this is the only plan.", options.Origin.Notes
	result.Plans[0].Changes = in.sayChanges(*options.Origin, result.Plans[0])
	if options.Bound {
		boundAlone(result)
	}
	return result, nil
}

// withLocks completes the search's routes. In a replanned run, routes keep their numbers where they can.
func (s *solving) withLocks(routes []Route) []Route {
	if s.Options.Origin == nil {
		return routes
	}
	return arrange(slices.Concat(s.locks.routes, routes), originRoutes(s.Options))
}

// goodDays gives the share of good days of each plan of the search's routes, among the days on
// which the locked routes hold: the search can do nothing about the others.
func (s *solving) goodDays(ctx context.Context, plans []solver.Plan, days int) []float64 {
	const enoughDays = 200 // with fewer left, all days tell more about the search's routes
	if len(s.locks.routes) == 0 || s.lockedShare()*float64(days) < enoughDays {
		return s.evaluator.reliability(ctx, plans, days, s.trialSeed(), s.Options.Threads)
	}
	whole := []solver.Plan{{Layout: &Layout{Routes: s.locks.routes}}}
	for _, plan := range plans {
		whole = append(whole, solver.Plan{Layout: &Layout{Routes: slices.Concat(s.locks.routes, plan.Layout.(*Layout).Routes)}})
	}
	shares := s.evaluator.reliability(ctx, whole, days, s.trialSeed(), s.Options.Threads)
	for i := 1; i < len(shares) && shares[0] > 0; i++ {
		shares[i] /= shares[0]
	}
	return shares[1:]
}

// lockedShare is the share of days on which every locked route holds.
func (s *solving) lockedShare() float64 {
	if len(s.locks.routes) == 0 {
		return 1
	}
	if s.locks.share == nil {
		plans := []solver.Plan{{Layout: &Layout{Routes: s.locks.routes}}}
		s.locks.share = &s.evaluator.reliability(context.Background(), plans, s.TrialDays(1, 0.02), s.trialSeed(), s.Options.Threads)[0]
	}
	return *s.locks.share
}

// besideLocks turns a whole plan's share of good days into what the search must reach. Where the
// locked routes alone fall short of it, the other routes at least meet it on their own.
func (s *solving) besideLocks(reliability float64) float64 {
	if locked := s.lockedShare(); locked > reliability {
		return reliability / locked
	}
	return reliability
}

// locksInTheWay names the riskiest locked route, if the locked routes leave next to no bad days to the others.
func (s *solving) locksInTheWay(routes []Route, wanted float64) string {
	worst := -1
	for i, route := range routes {
		if route.Locked && (worst < 0 || route.Risk.Bad > routes[worst].Risk.Bad) {
			worst = i
		}
	}
	if worst < 0 || s.lockedShare()*ladder.SafestAim > wanted {
		return ""
	}
	return fmt.Sprintf("The locked routes alone have %s good days. Unlock route %d, which goes wrong on %s of days.",
		pool.Percent(s.lockedShare()), worst+1, pool.Percent(routes[worst].Risk.Bad))
}
