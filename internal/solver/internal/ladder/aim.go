package ladder

import (
	"cmp"
	"context"
	"math"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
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
func (r *Ladder) riskSteps() []float64 {
	if !r.Deadline.IsZero() {
		work := time.Until(r.Deadline) * time.Duration(r.Options.Threads)
		switch levels := work / (time.Duration(len(r.Model.Stops)) * 500 * time.Microsecond); {
		case levels < 3:
			return []float64{0.96}
		case levels < 6:
			return []float64{0.7, 0.91, 1}
		}
	}
	return []float64{0.25, 0.5, 0.7, 0.83, 0.91, 0.96, 1}
}

const (
	// SafestAim is the share of good days that the safest plan aims at, unless the options say otherwise.
	SafestAim = 0.99
	// mostReliable stands in for an aim of 1, which no price reaches.
	mostReliable = 0.999
)

// hazard is the estimate at which a plan should meet the aim.
func (a *aim) hazard() float64 { return -math.Log(min(a.reliability, mostReliable)) / a.scale }

// usualPrice rests on a rule of thumb: cutting the hazard to a third adds 2% to the cost.
func (a *aim) usualPrice() float64 { return 0.02 * a.cost / min(a.hazard(), 1) }

// UsualPrice is a first guess at the price of risk for a share of good days, given a plan.
func UsualPrice(reliability float64, plan search.Plan) float64 {
	return (&aim{reliability: reliability, scale: 1, cost: cmp.Or(plan.Cost(), 1)}).usualPrice()
}

// AddRiskLevels adds the levels that the options call for where risk has a price: the deterministic
// one, and others that aim at shares of good days. Those take the Terms of like, and its Value if it has one.
func (r *Ladder) AddRiskLevels(first search.Plan, like Level, method Method) {
	r.frontier = &frontier{model: r.Model}
	add := func(reliability, step float64) {
		l := like
		l.aim = &aim{reliability: reliability, step: step, scale: 1, cost: cmp.Or(first.Cost(), 1)}
		l.Terms.RiskPrice = l.aim.usualPrice()
		r.Add(&l, method)
	}
	switch {
	case r.Options.Reliability > 0:
		r.Add(&Level{Weight: 0.15}, method)
		add(r.withMargin(r.Options.Reliability, 1), 0)
	case len(r.Options.Levels) > 0:
		for _, value := range r.Options.Levels {
			if value == 0 {
				r.Add(&Level{}, method)
			} else {
				add(r.withMargin(value, 1), 0)
			}
		}
	default:
		r.Add(&Level{}, method)
		for _, step := range r.riskSteps() {
			add(step*SafestAim, step)
		}
	}
}

// PricesRisk reports whether AddRiskLevels made the levels.
func (r *Ladder) PricesRisk() bool { return r.frontier != nil }

// withMargin raises a share of good days by some standard errors of the figure that will be shown.
func (r *Ladder) withMargin(reliability, deviations float64) float64 {
	days := float64(max(r.Options.Days, solver.Defaults().Days))
	reliability += min(deviations*math.Sqrt(reliability*(1-reliability)/days), (1-reliability)/2)
	if r.Needed != nil {
		return r.Needed(reliability)
	}
	return reliability
}

// steer moves the price of risk after a round that ended near a plan.
func (l *Level) steer(plan search.Plan) {
	const gain = 0.3
	miss := min(max(plan.Hazard()/l.aim.hazard(), 0.5), 2)
	usual := l.aim.usualPrice()
	// The ceiling keeps an aim that is out of reach from buying a vehicle for every stop.
	l.setRiskPrice(min(max(l.Terms.RiskPrice*math.Pow(miss, gain), usual/1000), 20*usual))
}

// calibrations are the points of the run's progress at which the levels' plans are simulated.
var calibrations = []float64{0.02, 0.1, 0.25, 0.45, 0.65, 0.8, 0.92}

// calibrate corrects each level's estimate by simulation, and spreads the aims that the solver
// chose between the deterministic plan's reliability and the highest.
func (r *Ladder) calibrate(ctx context.Context) {
	f := r.frontier
	if f == nil || f.calibrated == len(calibrations) || r.Budget.Progress() < calibrations[f.calibrated] || ctx.Err() != nil {
		return
	}
	for f.calibrated < len(calibrations) && r.Budget.Progress() >= calibrations[f.calibrated] {
		f.calibrated++
	}
	if !r.Deadline.IsZero() && time.Now().After(r.Deadline) {
		return
	}
	levels := r.LevelsFor(ForPool)
	candidates := make([]Candidate, len(levels))
	for i, l := range levels {
		candidates[i] = r.Candidate(l)
	}
	days := r.TrialDays(len(levels), 0.01)
	shares := r.tryOut(ctx, candidates, days)
	for i, l := range levels {
		if l.aim != nil {
			l.aim.correct(candidates[i].Plan.Hazard(), shares[i], days)
		}
	}
	spreadAims(levels, shares, f.calibrated > 2)
}

// spreadAims places the aims that the solver chose, given the share of good days that each level has.
// Once the levels have settled, all but the safest keep below what that one has reached.
func spreadAims(levels []*Level, shares []float64, settled bool) {
	safest := len(levels) - 1
	low, high := shares[0], max(SafestAim, 1-(1-shares[0])/10)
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

// tryOut is Trial within the run's time.
func (r *Ladder) tryOut(ctx context.Context, candidates []Candidate, days int) []float64 {
	ctx, cancel := r.InTime(ctx)
	defer cancel()
	return r.Trial(ctx, candidates, days)
}

// TrialDays is how many days some plans can be tried on in a share of the run's time.
func (r *Ladder) TrialDays(plans int, share float64) int {
	const fewest, most = 256, 40_000
	affordable := 4_000_000 / (len(r.Model.Stops) * plans)
	if !r.Deadline.IsZero() {
		affordable = int(share * r.Seconds / (max(r.DayTime, time.Nanosecond).Seconds() * float64(plans)))
	}
	return min(max(affordable, fewest), most)
}
