package week

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// solving is the state of one run.
type solving struct {
	*day.Run
	in      *Instance
	problem *problem
	// plain is the deterministic plan. planners has one for each level above 0, and lower is the lower model's, if it is wanted.
	plain    draft
	planners []*planner
	lower    *planner
	studies  []solver.Study
	notes    []string
	// routed counts the searches for the deterministic plan, so that each has its own seed.
	routed uint64
}

// Solve searches for the cheapest week on paper, and for weeks that keep more and more room for the potential orders.
func (in *Instance) Solve(ctx context.Context, options solver.Options) (*solver.Pool, error) {
	run, err := day.Begin(ctx, in, options)
	if err != nil {
		return nil, err
	}
	s := &solving{Run: run, in: in, problem: in.problem()}
	var start []search.Tour
	if s.Start != nil && len(s.Start.Plans) > 0 {
		start = in.tours(s.Start.Plans[0].Layout)
	}
	s.route(ctx, start, day.Iterations(0))
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s.Report(ctx, s.pool)
	if len(in.Potential) == 0 || len(s.Levels) > 0 && slices.Max(s.Levels) == 0 {
		s.route(ctx, s.plain.Tours, s.Stint(0.95))
		return s.Finish(ctx, s.pool), nil
	}
	s.route(ctx, s.plain.Tours, s.Stint(0.2))
	share, studied := 0.85, len(s.Levels) == 0 && s.Days > 0
	if studied {
		share = 0.55
	}
	s.keepRoom(ctx, s.Stint(share))
	if studied {
		s.study(ctx)
	}
	return s.Finish(ctx, s.pool), nil
}

// route searches for the deterministic plan, twice side by side, however many threads there are.
func (s *solving) route(ctx context.Context, from []search.Tour, stint day.Stint) {
	var found [2]draft
	stint.Each(s.Threads, len(found), func(i int, own day.Stint) {
		found[i].Plan = day.NewRouter(s.problem.asOneDay(s.problem.orders)).Route(ctx, from, own, s.Seed+s.routed+uint64(i))
	})
	s.routed += uint64(len(found))
	if s.plain = found[0]; found[1].better(s.plain) {
		s.plain = found[1]
	}
}

// keepRoom plans for the levels above 0, which show each other their plans.
func (s *solving) keepRoom(ctx context.Context, stint day.Stint) {
	levels := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(s.Levels))), func(level float64) bool { return level == 0 })
	if len(s.Levels) == 0 {
		levels = []float64{0.4, 0.6, 0.8, 1}
		scenarios, _ := s.problem.scenarios()
		s.lower = newPlanner(room{problem: s.problem, level: 1, lower: scenarios}, s.plain, s.Seed)
	}
	for i, level := range levels {
		s.planners = append(s.planners, newPlanner(room{problem: s.problem, level: level}, s.plain, s.Seed+uint64(i)))
	}
	all := slices.DeleteFunc(append(slices.Clone(s.planners), s.lower), func(p *planner) bool { return p == nil })
	for _, given := range s.given() {
		for _, to := range all {
			to.offer(given)
		}
	}
	for slice := range stint.Slices(ctx, 4) {
		// Where the deterministic plan leaves room enough, only a cheaper one can help.
		busy := slices.DeleteFunc(slices.Clone(all), func(p *planner) bool { return p.best.overflow == 0 && !s.plain.better(p.best) })
		if len(busy) == 0 {
			s.route(ctx, s.plain.Tours, slice)
		}
		slice.Each(s.Threads, len(busy), func(i int, own day.Stint) { busy[i].anneal(ctx, own) })
		for _, from := range all {
			if plain := (draft{Plan: from.best.Plan}); plain.better(s.plain) {
				s.plain = plain
			}
			for _, to := range all {
				to.offer(from.best)
			}
		}
		for _, to := range all {
			to.offer(draft{Plan: s.plain.Plan, reserved: to.best.reserved})
		}
		s.Report(ctx, s.pool)
	}
}

// study runs the rolling simulation, and leaves the pool's own simulation a part of the time.
func (s *solving) study(ctx context.Context) {
	if !s.Deadline.IsZero() {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(s.Deadline)*7/10)
		defer cancel()
	}
	if s.studies = s.in.roll(ctx, s.problem, s.Options); s.studies == nil {
		s.notes = append(s.notes, "There was no time to compare ways of planning afresh each morning. A longer run does that.")
	}
}

// given has the plans to go on from, with their reservations if those all still hold.
func (s *solving) given() (drafts []draft) {
	if s.Start == nil {
		return nil
	}
	router := day.NewRouter(s.problem.asOneDay(s.problem.orders))
	for _, plan := range s.Start.Plans {
		layout, _ := plan.Layout.(*Layout)
		if layout == nil {
			continue
		}
		given := draft{Plan: router.Price(s.in.tours(layout))}
		for _, o := range s.in.Potential {
			d := layout.Reserved[o.ID]
			if d < o.Days[0] || d > o.Days[1] {
				given.reserved = nil
				break
			}
			given.reserved = append(given.reserved, d-1)
		}
		drafts = append(drafts, given)
	}
	return drafts
}

// pool makes one of the best plans so far.
func (s *solving) pool(ctx context.Context, options solver.Options) *solver.Pool {
	result := &solver.Pool{Format: document.Format, Kind: Kind, Studies: s.studies, Notes: slices.Clone(s.notes)}
	levels := s.Levels
	if len(levels) == 0 {
		levels = []float64{0}
		for i, p := range s.planners {
			if next := i + 1; next == len(s.planners) || p.best.overflow == 0 && p.best.better(s.planners[next].best) {
				levels = append(levels, p.level)
			}
		}
	}
	for _, level := range levels {
		found := s.plain
		if i := slices.IndexFunc(s.planners, func(p *planner) bool { return p.level == level }); i >= 0 {
			found = s.planners[i].best
		} else if level > 0 { // its search has yet to begin
			for _, o := range s.problem.potential {
				found.reserved = append(found.reserved, o.last)
			}
		}
		result.Plans = append(result.Plans, s.plan(found, level, ""))
	}
	choices := len(result.Plans)
	// An upper plan is also a lower one, so a dearer lower plan would show nothing.
	if s.lower != nil && s.lower.best.overflow == 0 && !s.planners[len(s.planners)-1].best.better(s.lower.best) {
		lower := s.plan(s.lower.best, 1, Lower)
		lower.Label = "Lower two-stage"
		result.Plans = append(result.Plans, lower)
	}
	if len(s.Levels) == 0 {
		slices.SortStableFunc(result.Plans[1:choices], func(a, b solver.Plan) int { return cmp.Compare(a.Cost, b.Cost) })
	}
	s.in.simulate(ctx, result.Plans, options)
	pool.NoteMissingDays(result, options.Days)
	s.recommend(result, choices)
	if days := result.Plans[result.Recommended].Simulation; s.in.Variation != nil && days != nil && days.Reliability < manyGoodWeeks {
		result.Notes = append(result.Notes, "These plans keep room for new orders, and no slack for orders or traffic that vary. That spoils weeks too: plan each day as daily routes before you drive it.")
	}
	return result
}

const manyGoodWeeks = 0.9

// recommend chooses among the first so many plans.
func (s *solving) recommend(p *solver.Pool, choices int) {
	own := solver.Pool{Plans: p.Plans[:choices]}
	pool.RecommendSound(&own, s.Reliability)
	p.Recommended, p.Reason = own.Recommended, own.Reason
	for i, plan := range own.Plans {
		broken := slices.IndexFunc(plan.Violations, func(v solver.Violation) bool { return v.Rule == "room" })
		switch chosen := p.Plans[p.Recommended]; {
		case plan.Level < 1 || len(s.in.Potential) == 0:
		case broken >= 0:
			p.Notes = append(p.Notes, "No plan was found that has room in every allowed scenario. This is where the nearest fails. "+plan.Violations[broken].Message)
		case s.Reliability == 0 && solver.CompareFlaws(plan, chosen) <= 0:
			p.Recommended, p.Reason = i, "It has room for the potential orders, whichever of them come within the caps."
		}
	}
}

func (s *solving) plan(found draft, level float64, model string) solver.Plan {
	layout := &Layout{Days: make([]Day, s.in.Horizon), Model: model}
	for _, tour := range slices.SortedFunc(slices.Values(found.Tours), func(a, b search.Tour) int { return slices.Compare(a.Stops, b.Stops) }) {
		vehicle := s.in.Vehicles[tour.Vehicle%len(s.in.Vehicles)]
		route := routing.Route{Vehicle: vehicle.ID, Stops: slices.Repeat([]string{vehicle.Depot}, len(tour.Stops))}
		for k, o := range tour.Stops {
			if o != search.Reload {
				route.Stops[k] = s.in.Orders[o].ID
			}
		}
		planned := &layout.Days[s.problem.dayOf(tour.Vehicle)]
		planned.Routes = append(planned.Routes, route)
	}
	if found.reserved != nil {
		layout.Reserved = map[string]int{}
		for o, d := range found.reserved {
			layout.Reserved[s.in.Potential[o].ID] = d + 1
		}
	}
	return s.in.evaluate(solver.Plan{Level: level, Layout: layout}, "", new(document.Faults))
}

// tours gives what the instance can use of a layout, in the week as one day of routing.
func (in *Instance) tours(given solver.Layout) (tours []search.Tour) {
	layout, _ := given.(*Layout)
	if layout == nil {
		return nil
	}
	all := day.Of(in.dayWith(on(0, make([]int, len(in.Orders)))))
	for d, planned := range layout.Days[:min(len(layout.Days), in.Horizon)] {
		for _, tour := range all.Tours(planned.Routes) {
			tour.Vehicle += d * len(in.Vehicles)
			tours = append(tours, tour)
		}
	}
	return tours
}
