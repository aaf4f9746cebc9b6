package fallback

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/adapt"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// A goal is one plan of the pool: so many alternatives, under a level's share of the budget.
type goal struct {
	level  float64
	most   int
	best   choice
	proven bool
}

// solving is the state of one run.
type solving struct {
	*day.Run
	problem
	// goals has the deterministic plan first, and then goes by rising level and number of alternatives.
	goals  []*goal
	seen   []*candidate
	random *rand.Rand
}

// Solve searches for the alternatives with the least worst case, which come first, and for each smaller number of them.
func (in *Instance) Solve(ctx context.Context, options solver.Options) (*solver.Pool, error) {
	run, err := day.Begin(ctx, in, options)
	if err != nil {
		return nil, err
	}
	s := &solving{Run: run, problem: in.problem(), random: rand.New(rand.NewPCG(run.Seed, 6))}
	router, start := day.NewRouter(s.Problem), s.start()
	first := router.Route(ctx, start[0], day.Iterations(0), s.Seed)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s.setGoals(first)
	s.Report(ctx, s.pool)
	onPaper := 0.12
	if len(s.goals) == 1 && len(s.Stops) > mostListedStops {
		onPaper = 0.9
	}
	first = router.Route(ctx, first.Tours, s.Stint(onPaper), s.Seed)
	s.setGoals(first)
	for _, tours := range start {
		if plan := router.Price(tours); len(plan.Unserved)+len(first.Unserved) == 0 {
			s.offer(s.candidate(plan))
		}
	}

	share := 0.85
	if len(s.Stops) <= mostListedStops {
		share = 0.2
	}
	improving := s.Stint(share)
	for i, g := range s.goals[1:] {
		stint := s.Stint(1)
		if s.Iterations == 0 {
			stint = improving.Part(float64(g.most) / places(s.goals[1+i:]))
		}
		s.improve(ctx, g, stint)
	}
	s.branch(ctx, s.Stint(0.6))
	return s.Finish(ctx, s.pool), nil
}

// places counts the alternatives that some goals look for.
func places(goals []*goal) (total float64) {
	for _, g := range goals {
		total += float64(g.most)
	}
	return total
}

// start gives the alternatives of the pool to go on from, or one with no tours.
func (s *solving) start() (alternatives [][]search.Tour) {
	if s.Start != nil && len(s.Start.Plans) > 0 {
		if layout, ours := s.Start.Plans[0].Layout.(*Layout); ours {
			for _, alternative := range layout.Alternatives {
				alternatives = append(alternatives, s.Tours(alternative.Routes))
			}
		}
	}
	return append(alternatives, nil)
}

func (s *solving) budget(g *goal) float64 { return g.level * s.in.Protection.Cost.Gamma }

func (s *solving) setGoals(first search.Plan) {
	s.goals, s.seen = []*goal{{most: 1}}, []*candidate{s.candidate(first)}
	levels := slices.Compact(slices.Sorted(slices.Values(s.Levels)))
	if len(levels) == 0 {
		levels = []float64{1}
	}
	for _, level := range levels {
		for most := 1; most <= s.in.Alternatives && level > 0; most++ {
			s.goals = append(s.goals, &goal{level: level, most: most})
		}
	}
	for _, g := range s.goals {
		g.best = adapt.Judge(s.seen[:1:1], s.budget(g))
	}
}

// offer shows a plan to every goal. One with more alternatives also tries it beside those of the goal before.
func (s *solving) offer(plan *candidate) {
	s.seen = append(s.seen, plan)
	for i, g := range s.goals {
		if g.best = adapt.With(g.best, plan, g.most, s.budget(g)); g.most == 1 {
			continue
		}
		if fewer := s.goals[i-1].best; plan.In(fewer.Morning) < g.best.Worst || fewer.Worst < g.best.Worst {
			if grown := adapt.With(fewer, plan, g.most, s.budget(g)); grown.Worst < g.best.Worst {
				g.best = grown
			}
		}
	}
}

// improve has alternatives replaced one at a time, with the others frozen. Two are looked for side by side.
func (s *solving) improve(ctx context.Context, g *goal, stint day.Stint) {
	const steps = 40
	for slice := range stint.Slices(ctx, steps) {
		var found [2]*candidate
		seed := s.random.Uint64()
		slice.Each(s.Threads, len(found), func(i int, own day.Stint) {
			random := rand.New(rand.NewPCG(seed, uint64(i)))
			place := min(random.IntN(g.most), len(g.best.Plans))
			found[i] = adapt.Reply(g.best, place, s.budget(g), s.oracle(ctx, own, random.Uint64()), random)
		})
		for _, plan := range found {
			if plan != nil {
				s.offer(plan)
			}
		}
		s.Report(ctx, s.pool)
	}
}

// branch chooses among all plans of a small case, which proves the choice, and otherwise among those that were seen.
func (s *solving) branch(ctx context.Context, stint day.Stint) {
	candidates, complete := s.seen, false
	if ceiling := slices.MaxFunc(s.goals, func(a, b *goal) int { return cmp.Compare(a.best.Worst, b.best.Worst) }).best.Worst; ctx.Err() == nil {
		if all, listed := s.enumerate(ceiling); listed && len(s.seen[0].Own.Unserved) == 0 {
			candidates, complete = all, true
		}
	}
	stint.Each(s.Threads, len(s.goals), func(i int, own day.Stint) {
		g := s.goals[i]
		best, searched := adapt.Branch(candidates, g.most, s.budget(g), g.best, func() bool { own.Spend(1); return own.Used(ctx) < 1 })
		g.best, g.proven = best, complete && searched
	})
	s.fillUp(slices.Concat(s.seen, candidates))
}

// fillUp sees that no goal is worse than the one with fewer alternatives, and that each has as many as the spare plans allow.
func (s *solving) fillUp(spare []*candidate) {
	for i, g := range s.goals {
		if g.most > 1 && s.goals[i-1].best.Worst < g.best.Worst {
			g.best = s.goals[i-1].best
		}
		for _, plan := range spare {
			if len(g.best.Plans) == g.most {
				break
			}
			g.best = adapt.With(g.best, plan, g.most, s.budget(g))
		}
	}
}

// pool makes one of the best plans so far.
func (s *solving) pool(ctx context.Context, options solver.Options) *solver.Pool {
	result := &solver.Pool{Format: document.Format, Kind: Kind, Reason: "It has the lowest worst case."}
	for _, level := range s.Levels {
		result.Plans = append(result.Plans, s.plan(s.goals[slices.IndexFunc(s.goals, func(g *goal) bool {
			return g.level == level && (level == 0 || g.most == s.in.Alternatives)
		})]))
	}
	if len(s.Levels) > 0 {
		result.Recommended, result.Reason = slices.Index(s.Levels, slices.Max(s.Levels)), "It is made for the largest budget of delays."
	} else {
		for _, g := range slices.Backward(s.goals) {
			result.Plans = append(result.Plans, s.plan(g))
		}
		result.Studies = []solver.Study{gains(result.Plans, s.in.Protection.Cost.Gamma)}
		s.recommend(result)
	}
	s.simulate(ctx, result.Plans, options)
	pool.NoteMissingDays(result, options.Days)
	return result
}

// recommend spares drivers the alternatives that gain nothing. The plans go by falling number, and end with the deterministic one.
func (s *solving) recommend(p *solver.Pool) {
	for i, plan := range p.Plans[:len(p.Plans)-1] {
		if i > 0 && plan.Objective <= p.Plans[0].Objective*(1+1e-9) {
			p.Recommended, p.Reason = i, "It has the lowest worst case: the search found no gain in more alternatives."
		}
	}
}

func (s *solving) plan(g *goal) solver.Plan {
	layout := new(Layout)
	for _, plan := range slices.SortedStableFunc(slices.Values(g.best.Plans), func(a, b *candidate) int { return cmp.Compare(a.Cost, b.Cost) }) {
		layout.Alternatives = append(layout.Alternatives, Alternative{Routes: s.Routes(plan.Own.Tours)})
	}
	plan := s.in.evaluate(solver.Plan{Level: g.level, Layout: layout}, "", new(document.Faults))
	switch {
	case !g.proven:
	case g.most == s.in.Alternatives || s.budget(g) == 0:
		plan.LowerBound = plan.Objective
	default: // more alternatives may do better, so this is no bound for the level
		plan.Notes = append(plan.Notes, fmt.Sprintf("No choice of %s has a lower worst case.", document.Count(g.most, "alternative")))
	}
	return plan
}

// gains takes plans by falling number of alternatives, and then the deterministic one.
func gains(plans []solver.Plan, budget float64) solver.Study {
	study := solver.Study{
		Name: "gains", Title: "What each further plan gains", Columns: []string{"Plans to learn", "Worst case", "Gain over one, %"},
		Method: fmt.Sprintf("The worst case is the cost of the best plan on the worst morning, with up to %g legs fully delayed or more legs in part.", budget),
	}
	one := plans[len(plans)-2].Objective
	for _, plan := range slices.Backward(plans[:len(plans)-1]) {
		study.Rows = append(study.Rows, solver.StudyRow{Label: fmt.Sprint(len(study.Rows) + 1), Values: []float64{plan.Objective, 100 * (one - plan.Objective) / cmp.Or(one, 1)}})
	}
	return study
}
