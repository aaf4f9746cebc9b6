package refill

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// An Aim is what one level of a search is after. The zero Aim is the least cost on paper.
type Aim struct {
	// Mean adds the expected penalties to the cost.
	Mean bool
	// Hazard, if above 0, is the most that a plan should have.
	Hazard float64
	// Share is the level's part of the time.
	Share float64
}

// dearestRisk keeps an aim that is out of reach from buying safety at any price.
func (g *terrain) dearestRisk(aim Aim) float64 {
	return 10 * g.leg * float64(g.Periods) * math.Sqrt(float64(len(g.Sites))) / max(aim.Hazard, 1e-3)
}

// compare orders plans by their excess, and then by how they meet an aim.
func (g *terrain) compare(aim Aim, a, b Figures) int {
	score := func(f Figures) float64 {
		if aim.Mean {
			return f.Cost + g.Penalty*f.Late
		} else if aim.Hazard > 0 {
			return f.Cost + 10*g.dearestRisk(aim)*max(0, f.Hazard-aim.Hazard)
		}
		return f.Cost
	}
	if order := compareExcess(a, b); order != 0 || math.Abs(score(a)-score(b)) < 1e-11*score(a) {
		return order
	}
	return cmp.Compare(score(a), score(b))
}

// A Search has a level for each aim. They work side by side and share their plans between rounds.
type Search struct {
	*terrain
	levels []*level
	front  front
	// mender takes in plans from outside.
	mender *walker
}

type level struct {
	aim       Aim
	explorers []*explorer
	// elite has the best plans of different episodes, best first.
	elite []Found
}

const mostElite = 8

// NewSearch makes a first plan.
func NewSearch(p *Problem, aims []Aim, budget *pool.Budget, seed uint64) *Search {
	s := &Search{terrain: newTerrain(p), front: front{penalty: p.Penalty}}
	s.mender = newWalker(s.terrain, Aim{}, rand.New(rand.NewPCG(seed, 0)))
	s.mender.price *= 1000 // the first plan may be all that there is time for
	s.Add(nil)
	for k, aim := range aims {
		l := &level{aim: aim}
		for core := range budget.Cores(aim.Share) {
			random := rand.New(rand.NewPCG(seed, uint64(1+k+core*len(aims))))
			l.explorers = append(l.explorers, &explorer{walker: newWalker(s.terrain, aim, random), length: s.usualLength(), heat: hot})
		}
		s.levels = append(s.levels, l)
	}
	return s
}

// Add gives the search a plan to go on from. Clients whom it does not keep in stock are scheduled anew.
func (s *Search) Add(plan Plan) {
	s.mender.begin(plan)
	s.front.add(s.mender.best)
}

// Round spends a part of the budget.
func (s *Search) Round(ctx context.Context, budget *pool.Budget) {
	var jobs []pool.Job
	for _, l := range s.levels {
		s.promote(l, s.Best(l.aim))
		for _, e := range l.explorers {
			jobs = append(jobs, pool.Job{Share: 1 / float64(len(l.explorers)), Run: func(ctx context.Context, span pool.Span) {
				if e.best.Plan == nil && ctx.Err() == nil {
					e.begin(l.elite[0].Plan)
				}
				e.run(ctx, span, l.elite)
			}})
			if budget.Iterations == 0 {
				jobs[len(jobs)-1].Share *= l.aim.Share
			}
		}
	}
	budget.Round(ctx, jobs, 5000, 200*time.Millisecond)
	for _, l := range s.levels {
		for _, e := range l.explorers {
			for _, found := range e.ended {
				s.promote(l, found)
			}
			if e.ended = nil; len(e.front.plans) > 0 {
				for _, found := range e.front.all() {
					s.front.add(found)
				}
			}
		}
	}
}

// promote offers a plan to a level's elite. Of plans with the same number of stops in each period, roughly, only the best stays.
func (s *Search) promote(l *level, found Found) {
	if like := slices.IndexFunc(l.elite, func(other Found) bool { return alike(found.Plan, other.Plan) }); like >= 0 {
		if s.compare(l.aim, found.Figures, l.elite[like].Figures) >= 0 {
			return
		}
		l.elite = slices.Delete(l.elite, like, like+1)
	}
	l.elite = append(l.elite, found)
	slices.SortStableFunc(l.elite, func(a, b Found) int { return s.compare(l.aim, a.Figures, b.Figures) })
	l.elite = l.elite[:min(len(l.elite), mostElite)]
}

func alike(a, b Plan) bool {
	var all, apart int
	for t := range a {
		if len(a[t]) != len(b[t]) {
			return false
		}
		gap := 0
		for k := range a[t] {
			gap, all = gap+len(a[t][k].Stops)-len(b[t][k].Stops), all+len(a[t][k].Stops)
		}
		apart += max(gap, -gap)
	}
	return 10*apart <= all
}

// Best is the plan that meets an aim best.
func (s *Search) Best(aim Aim) Found {
	return slices.MinFunc(s.front.all(), func(a, b Found) int { return s.compare(aim, a.Figures, b.Figures) })
}

// Front has the plans that no other beats on both cost and hazard, by rising cost.
func (s *Search) Front() []Found { return s.front.plans }

// Iterations counts the moves tried.
func (s *Search) Iterations() (steps int) {
	for _, l := range s.levels {
		for _, e := range l.explorers {
			steps += e.steps
		}
	}
	return steps
}

// Quick searches on one thread for the cheapest plan on paper whose tours take at most longest,
// which may be +Inf. It reports whether the plan keeps every rule and that limit.
func Quick(ctx context.Context, p *Problem, seed uint64, iterations int, longest float64) (Plan, bool) {
	limited, aim := *p, Aim{Share: 1}
	if limited.TimeLimit, limited.Variance, limited.DayCV = longest, nil, 0; !math.IsInf(longest, 1) {
		aim.Hazard = 1 // a late tour has far more
	}
	budget := &pool.Budget{Iterations: max(1, iterations), Threads: 1}
	s := NewSearch(&limited, []Aim{aim}, budget, seed)
	for budget.Progress() < 1 && ctx.Err() == nil {
		s.Round(ctx, budget)
	}
	best := s.Best(aim)
	for _, tours := range best.Plan {
		if slices.ContainsFunc(tours, func(tour Tour) bool { return math.IsInf(Along(p.Cost, tour.Stops), 1) }) {
			return best.Plan, false
		}
	}
	return best.Plan, best.Excess == 0 && best.Late == 0
}
