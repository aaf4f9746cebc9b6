package routing

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/internal/search"
)

// An aim is the share of good days that a level is after. The level moves its price of risk until
// the search's estimate of hazard matches, and simulation now and then corrects that estimate.
type aim struct {
	reliability float64
	// step places an aim that the solver chose: 0 at the deterministic plan, 1 at the safest.
	step float64
	// scale is the real hazard over the estimated one.
	scale float64
	// cost is the first plan's, from which the range of sensible prices follows.
	cost float64
}

// riskSteps are the pool's steps from the deterministic plan to the safest. They close up toward
// the top, where planners choose. A large run that is short of time takes fewer, since a level
// needs about half a millisecond for each stop to be worth having.
func (s *solving) riskSteps() []float64 {
	if !s.deadline.IsZero() {
		work := time.Until(s.deadline) * time.Duration(s.options.Threads)
		switch levels := work / (time.Duration(len(s.in.Stops)) * 500 * time.Microsecond); {
		case levels < 3:
			return []float64{0.96}
		case levels < 6:
			return []float64{0.7, 0.91, 1}
		}
	}
	return []float64{0.25, 0.5, 0.7, 0.83, 0.91, 0.96, 1}
}

const (
	safestAim = 0.99
	// mostReliable stands in for an aim of 1, which no price reaches.
	mostReliable = 0.999
)

// hazard is the estimate at which a plan should meet the aim.
func (a *aim) hazard() float64 { return -math.Log(min(a.reliability, mostReliable)) / a.scale }

// usualPrice rests on a rule of thumb: cutting the hazard to a third adds 2% to the cost.
func (a *aim) usualPrice() float64 { return 0.02 * a.cost / min(a.hazard(), 1) }

func (s *solving) addRiskLevels(first search.Plan) {
	s.frontier = &riskFrontier{model: s.model}
	add := func(reliability, step float64) {
		l := &level{aim: &aim{reliability: reliability, step: step, scale: 1, cost: cmp.Or(first.Cost(), 1)}}
		l.terms = s.in.statedTerms(1)
		l.terms.RiskPrice = l.aim.usualPrice()
		s.addLevel(l)
	}
	switch {
	case s.options.Reliability > 0:
		s.addLevel(&level{weight: 0.15})
		add(s.withMargin(s.options.Reliability, 1), 0)
	case len(s.options.Levels) > 0:
		for _, value := range s.options.Levels {
			if value == 0 {
				s.addLevel(&level{})
			} else {
				add(s.withMargin(value, 1), 0)
			}
		}
	default:
		s.addLevel(&level{})
		for _, step := range s.riskSteps() {
			add(step*safestAim, step)
		}
	}
}

// withMargin raises a share of good days by some standard errors of the figure that will be shown.
func (s *solving) withMargin(reliability, deviations float64) float64 {
	days := float64(max(s.options.Days, solver.Defaults().Days))
	return s.besideLocks(reliability + min(deviations*math.Sqrt(reliability*(1-reliability)/days), (1-reliability)/2))
}

// steer moves the price of risk after a round that ended near a plan.
func (l *level) steer(plan search.Plan) {
	const gain = 0.3
	miss := min(max(plan.Hazard()/l.aim.hazard(), 0.5), 2)
	usual := l.aim.usualPrice()
	// The ceiling keeps an aim that is out of reach from buying a vehicle for every stop.
	l.setRiskPrice(min(max(l.terms.RiskPrice*math.Pow(miss, gain), usual/1000), 20*usual))
}

// calibrations are the points of the run's progress at which the levels' plans are simulated.
var calibrations = []float64{0.02, 0.1, 0.25, 0.45, 0.65, 0.8, 0.92}

// calibrate corrects each level's estimate by simulation, and spreads the aims that the solver
// chose between the deterministic plan's reliability and the highest.
func (s *solving) calibrate(ctx context.Context) {
	f := s.frontier
	if f == nil || f.calibrated == len(calibrations) || s.budget.Progress() < calibrations[f.calibrated] || ctx.Err() != nil {
		return
	}
	for f.calibrated < len(calibrations) && s.budget.Progress() >= calibrations[f.calibrated] {
		f.calibrated++
	}
	if !s.deadline.IsZero() && time.Now().After(s.deadline) {
		return
	}
	levels := s.levelsFor(forPool)
	candidates := make([]candidate, len(levels))
	for i, l := range levels {
		candidates[i] = s.candidateOf(l)
	}
	days := s.trialDays(len(levels), 0.01)
	shares := s.tryOut(ctx, candidates, days)
	for i, l := range levels {
		if l.aim != nil {
			l.aim.correct(candidates[i].plan.Hazard(), shares[i], days)
		}
	}
	spreadAims(levels, shares, f.calibrated > 2)
}

// spreadAims places the aims that the solver chose, given the share of good days that each level has.
// Once the levels have settled, all but the safest keep below what that one has reached.
func spreadAims(levels []*level, shares []float64, settled bool) {
	safest := len(levels) - 1
	low, high := shares[0], max(safestAim, 1-(1-shares[0])/10)
	for i, l := range levels {
		if l.aim != nil && l.aim.step > 0 {
			top := high
			if i < safest && settled && shares[safest] > low {
				top = min(high, shares[safest]+0.005)
			}
			l.aim.reliability = max(0.01, low+l.aim.step*(top-low))
		}
	}
}

// correct moves the scale toward what some simulated days show, the further the more they tell.
func (a *aim) correct(estimate, reliability float64, days int) {
	if estimate <= 0 {
		return
	}
	reliability = min(max(reliability, 0.5/float64(days)), 1-0.5/float64(days))
	telling := min(reliability, 1-reliability) * float64(days)
	seen := min(max(-math.Log(reliability)/estimate, 0.01), 100)
	a.scale *= math.Pow(seen/a.scale, 0.8*telling/(telling+10))
}

// tryOut returns the candidates' shares of good days, on days that no figure shown comes from.
func (s *solving) tryOut(ctx context.Context, candidates []candidate, days int) []float64 {
	ctx, cancel := s.inTime(ctx)
	defer cancel()
	plans := make([]solver.Plan, len(candidates))
	for i, c := range candidates {
		plans[i].Layout = &Layout{Routes: s.dispatcher.routes(c.plan, c.appraiser)}
	}
	return s.goodDays(ctx, plans, days)
}

// trialDays is how many days some plans can be tried on in a share of the run's time.
func (s *solving) trialDays(plans int, share float64) int {
	const fewest, most = 256, 40_000
	affordable := 4_000_000 / (len(s.in.Stops) * plans)
	if !s.deadline.IsZero() {
		seconds := cmp.Or(s.options.Seconds, s.in.defaultSeconds())
		affordable = int(share * seconds / (max(s.dayTime, time.Nanosecond).Seconds() * float64(plans)))
	}
	return min(max(affordable, fewest), most)
}

// A riskFrontier keeps each plan that the levels came by and that no other beats on both cost and
// hazard. They run by rising cost, and so by falling hazard.
type riskFrontier struct {
	model      *search.Model
	plans      []riskPlan
	calibrated int
}

type riskPlan struct {
	search.Plan
	cost, hazard float64
}

func (f *riskFrontier) add(plan search.Plan) {
	if len(f.plans) > 0 {
		switch order := f.model.CompareService(plan, f.plans[0].Plan); {
		case order > 0:
			return
		case order < 0:
			f.plans = nil
		}
	}
	added := riskPlan{plan, f.model.Score(plan, search.Terms{}), plan.Hazard()}
	covers := func(a, b riskPlan) bool { return a.cost <= b.cost*(1+1e-9) && a.hazard <= b.hazard*(1+1e-9) }
	if slices.ContainsFunc(f.plans, func(p riskPlan) bool { return covers(p, added) }) {
		return
	}
	f.plans = slices.DeleteFunc(f.plans, func(p riskPlan) bool { return covers(added, p) })
	at, _ := slices.BinarySearchFunc(f.plans, added, func(a, b riskPlan) int { return cmp.Compare(a.cost, b.cost) })
	f.plans = slices.Insert(f.plans, at, added)
}

// within returns the index of the cheapest plan whose hazard is within a limit, or -1.
func (f *riskFrontier) within(hazard float64) int {
	return slices.IndexFunc(f.plans, func(p riskPlan) bool { return p.hazard <= hazard })
}
