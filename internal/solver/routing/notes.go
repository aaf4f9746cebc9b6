package routing

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// obstacles says what stands in the way when no plan is as reliable as was wanted.
func (s *solving) obstacles(ctx context.Context, result *solver.Pool) (notes []string) {
	if result.Plans[0].Simulation == nil || s.Options.Reliability == 0 && (!s.PricesRisk() || len(s.Options.Levels) > 0) {
		return nil
	}
	safest, wanted, shortfall := pool.FallsShort(result, s.Options.Reliability)
	if shortfall == "" {
		return nil
	}
	routes := safest.Layout.(*Layout).Routes
	notes = append(notes, shortfall)
	if stops := riskiestStops(routes); stops != "" {
		notes = append(notes, "Most of its bad days come from "+stops+".")
	}
	const alone = "Some stops are at risk even with a vehicle to themselves. Widen their windows, split their orders or send a larger vehicle."
	switch locked := s.locksInTheWay(routes, wanted); {
	case locked != "":
		notes = append(notes, locked)
	case s.riskiestAlone(ctx, routes) < wanted:
		notes = append(notes, alone)
	case s.fleetIsTheLimit(routes):
		notes = append(notes, fmt.Sprintf("It uses every vehicle that could share the risky routes' work (%d in all). More vehicles would make room for slack.", len(routes)))
	case slices.ContainsFunc(routes, func(r Route) bool { return len(r.Stops) == 1 && r.Risk.Bad > (1-wanted)/10 }):
		notes = append(notes, alone)
	default:
		notes = append(notes, "A longer run, wider windows or larger vehicles would get further.")
	}
	return notes
}

// riskiestAlone is the share of good days that the riskiest stop has on a route of its own.
func (s *solving) riskiestAlone(ctx context.Context, routes []Route) float64 {
	var alone Route
	var most float64
	for _, route := range routes {
		for i, visit := range route.Visits {
			if risk := visit.LateRisk + visit.ShortRisk; risk > most && !route.Locked {
				alone, most = Route{Vehicle: route.Vehicle, Stops: route.Stops[i : i+1]}, risk
			}
		}
	}
	if most == 0 || ctx.Err() != nil {
		return 1
	}
	tour := s.in.tours([]Route{alone})[0]
	if _, holds := s.Plain.Tour(tour.Vehicle, tour.Stops); !holds {
		return 1
	}
	alone.Depart = new(s.dispatcher.careful.Depart(tour.Vehicle, tour.Stops))
	plans := []solver.Plan{{Layout: &Layout{Routes: []Route{alone}}}}
	return s.evaluator.reliability(ctx, plans, s.previewDays(), s.trialSeed(), s.Options.Threads)[0]
}

// riskiestStops names the few stops at which most goes wrong.
func riskiestStops(routes []Route) string {
	type risky struct {
		id, what string
		share    float64
	}
	var all []risky
	for _, route := range routes {
		for i, visit := range route.Visits {
			all = append(all, risky{route.Stops[i], "late", visit.LateRisk}, risky{route.Stops[i], "short", visit.ShortRisk})
		}
		all = append(all, risky{route.Stops[len(route.Stops)-1], "followed by a return after the shift", route.Risk.Overtime})
	}
	slices.SortStableFunc(all, func(a, b risky) int { return cmp.Compare(b.share, a.share) })
	var phrases []string
	for _, stop := range all[:min(3, len(all))] {
		if stop.share >= max(0.001, all[0].share/10) {
			phrases = append(phrases, fmt.Sprintf("stop %s (%s on %s of days)", stop.id, stop.what, pool.Percent(stop.share)))
		}
	}
	return strings.Join(phrases, ", ")
}

// fleetIsTheLimit reports whether most of the risk is on routes of several stops whose type of vehicle has run out.
func (s *solving) fleetIsTheLimit(routes []Route) bool {
	used := map[string]int{}
	for _, route := range routes {
		used[route.Vehicle]++
	}
	var all, crowded float64
	for _, route := range routes {
		all += route.Risk.Bad
		if count := s.evaluator.dutyOf[route.Vehicle].Count; count != nil && used[route.Vehicle] >= *count && len(route.Stops) > 1 {
			crowded += route.Risk.Bad
		}
	}
	return crowded > all/2
}

// balanceNote compares a plan with the cheapest found without balance.
func (s *solving) balanceNote(balanced solver.Plan) string {
	reference := s.LevelsFor(forBalance)[0]
	reference.Receive(s.Levels[0].Best())
	free := s.evaluate(s.candidateOf(reference))
	premium := max(0, balanced.Cost-free.Cost)
	return fmt.Sprintf("Balancing the routes costs %s more (%s): they range over %s, against %s without.",
		sayNumber(premium), pool.Percent(premium/cmp.Or(free.Cost, 1)), s.workRange(balanced), s.workRange(free))
}

func (s *solving) workRange(plan solver.Plan) string {
	e, least, most := s.evaluator, math.Inf(1), 0.0
	for _, run := range e.itineraries(plan.Layout.(*Layout).Routes) {
		least, most = min(least, e.work(run)), max(most, e.work(run))
	}
	least = min(least, most)
	switch s.in.Balance.By {
	case "distance":
		return sayNumber(least) + " to " + e.sayDistance(most)
	case "stops":
		return sayNumber(least) + " to " + sayCount(most, "stop")
	case "load":
		return sayNumber(least) + " to " + e.sayLoad(most, 0)
	}
	return sayNumber(math.Round(least)) + " to " + sayCount(math.Round(most), "minute")
}
