package refillmip

import (
	"context"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

// A corner has -1 for each edge that takes its shortest time and 1 for each that takes its longest.
// The others take their time on paper.
type corner map[int]float64

func (c corner) scenario(spread float64) scenario {
	return func(edge int) float64 { return 1 + spread*c[edge] }
}

// An adversary chooses the scenarios of a sampling.
type adversary struct {
	*sampling
	random *rand.Rand
	// corners runs over the scenarios, and taken holds each corner in print.
	corners []corner
	taken   map[string]bool
}

// newAdversary starts from the one scenario in which all is as on paper.
func newAdversary(ctx context.Context, p *refill.Problem, settings Settings) *adversary {
	s := &adversary{sampling: newSampling(ctx, p, settings), random: rand.New(rand.NewPCG(settings.Seed, 0)), taken: map[string]bool{}}
	s.add(corner{})
	return s
}

// TwoPhase minimises the mean cost over a set of scenarios, then adds the scenario in which that
// plan's cost is farthest from its mean, and so on.
func TwoPhase(ctx context.Context, p *refill.Problem, settings Settings) (Outcome, error) {
	s := newAdversary(ctx, p, settings)
	defer s.lp.Close()
	// Scores are frozen until the set is back to its size before scenarios were dropped.
	for recovered := 0; ; {
		a, err := s.round(ctx)
		if err != nil || a.best == nil {
			return Outcome{}, err
		}
		fixed := s.fixer.fixed
		if len(s.scenarios) >= recovered {
			s.fixer.observe(a)
		}
		if ending := s.ending(ctx); ending != "" {
			return s.conclude(a, ending), nil
		}
		if s.add(s.farthest(a)); s.fixer.fixed > fixed {
			recovered = len(s.scenarios)
			s.dropClosed()
		}
		s.reprice()
	}
}

// add pulls a corner a random way toward the times on paper, and makes it a scenario.
func (s *adversary) add(c corner) {
	s.corners, s.taken[fmt.Sprint(c)] = append(s.corners, c), true
	s.scenarios = append(s.scenarios, c.scenario(s.Spread*s.random.Float64()))
}

// farthest is phase two: of a new slow corner and a new fast one, that in which the plan's cost is farther from its mean.
func (s *adversary) farthest(a answer) corner {
	edges := slices.Compact(slices.Sorted(slices.Values(slices.Concat(a.best.tours...))))
	costAt := func(c corner) float64 {
		cost, late := s.drive(a.best, c.scenario(s.Spread))
		return cost + s.Penalty*float64(late)
	}
	// The mean is over the corners themselves. That over the scenarios, which are less often late,
	// would favour slow corners, and so make the plan's own edges ever dearer.
	mean := 0.0
	for _, c := range s.corners {
		mean += costAt(c) / float64(len(s.corners))
	}
	slow, fast := s.newCorner(edges, 1), s.newCorner(edges, -1)
	if math.Abs(costAt(fast)-mean) > math.Abs(costAt(slow)-mean) {
		return fast
	}
	return slow
}

// newCorner puts all the edges at one level, and then moves random ones until the corner is new.
// A plan of few edges may have none left, and then gets an old one.
func (s *adversary) newCorner(edges []int, level float64) corner {
	c := corner{}
	for _, e := range edges {
		c[e] = level
	}
	for tries := 10 * len(edges); tries > 0 && s.taken[fmt.Sprint(c)]; tries-- {
		e := edges[s.random.IntN(len(edges))]
		c[e] = float64((int(c[e])+2+s.random.IntN(2))%3 - 1)
		maps.DeleteFunc(c, func(_ int, level float64) bool { return level == 0 })
	}
	return c
}

// dropClosed removes the scenarios that vary an edge which no plan may use any more.
func (s *adversary) dropClosed() {
	for i, c := range slices.Backward(s.corners) {
		if slices.ContainsFunc(slices.Collect(maps.Keys(c)), s.fixer.isClosed) {
			delete(s.taken, fmt.Sprint(c))
			s.corners, s.scenarios = slices.Delete(s.corners, i, i+1), slices.Delete(s.scenarios, i, i+1)
		}
	}
	for _, plan := range s.library.solutions {
		plan.late, plan.scenarios = 0, 0
	}
}

// reprice gives the program the mean edge costs. Some fall, so the tree must start again.
func (s *adversary) reprice() {
	shifts := make([]float64, len(s.edges))
	for i, c := range s.corners {
		for e := range c {
			shifts[e] += s.scenarios[i](e) - 1
		}
	}
	for e, shift := range shifts {
		if cost := s.edges[e].cost * (1 + shift/float64(len(s.scenarios))); cost != s.meanCosts[e] {
			s.meanCosts[e] = cost
			for _, slot := range s.slots {
				s.lp.SetCost(slot.drive[e], cost)
			}
		}
	}
	s.restart()
}
