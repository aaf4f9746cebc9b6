package refillmip

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

const pairsInARound = 10

// Scenario minimises the mean cost over a growing random sample. The draws come in antithetic
// pairs, so each edge's mean cost stays its cost on paper, and one tree serves all the rounds.
// A closing solve without the fixings gives a bound that holds for all plans.
func Scenario(ctx context.Context, p *refill.Problem, settings Settings) (Outcome, error) {
	s := newSampling(ctx, p, settings)
	defer s.lp.Close()
	random := rand.New(rand.NewPCG(settings.Seed, 0))
	var unfixed queue
	for s.rounds == 0 || s.ending(ctx) == "" {
		for range pairsInARound {
			s.scenarios = append(s.scenarios, antithetic(random.Uint64(), s.Spread)...)
		}
		a, err := s.round(ctx)
		if err != nil || a.best == nil {
			return Outcome{}, err
		}
		before := s.fixer.fixed
		if s.fixer.observe(a); before == 0 && s.fixer.fixed > 0 {
			unfixed = slices.Clone(s.open)
		}
	}
	ending := s.ending(ctx)
	if s.fixer.release(); s.fixer.fixed > 0 {
		s.open = unfixed
	}
	last, err := s.solve(ctx, s.meanCost, s.share(ctx, 1), func(a answer) { s.report(s.results(a)) })
	if err != nil {
		return Outcome{}, err
	}
	return s.conclude(last, ending), nil
}

// antithetic returns a uniform scenario and its mirror image. They draw on demand, and so take no memory.
func antithetic(seed uint64, spread float64) []scenario {
	shift := func(edge int) float64 {
		const scatter = 0x9e3779b97f4a7c15
		var source rand.PCG
		source.Seed(seed, seed+scatter*uint64(edge))
		return spread * (float64(source.Uint64()>>11)/(1<<52) - 1)
	}
	return []scenario{func(edge int) float64 { return 1 + shift(edge) }, func(edge int) float64 { return 1 - shift(edge) }}
}
