package pool

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// Recommend chooses among the plans that serve the most, and says why: the cheapest with the
// target's share of good days if there is a target, and otherwise the knee of the frontier.
func Recommend(p *solver.Pool, target float64) {
	var candidates []int
	fullest := slices.MinFunc(p.Plans, solver.CompareService)
	for i, plan := range p.Plans {
		if solver.CompareService(plan, fullest) == 0 {
			candidates = append(candidates, i)
		}
	}
	cheapest := leastOf(candidates, func(i int) float64 { return p.Plans[i].Cost })
	measure := safetyAmong(p.Plans)
	safest := leastOf(candidates, func(i int) float64 { return -measure(p.Plans[i]) })
	switch {
	case target > 0:
		recommendForTarget(p, candidates, safest, target)
	case len(p.Plans) == 1:
		p.Recommended, p.Reason = 0, "It is the best plan found."
	case p.Plans[safest].Simulation == nil:
		p.Recommended, p.Reason = safest, "It has the most protection. No days were simulated to weigh that against its cost."
	case neverGood(p.Plans) && safest != cheapest:
		p.Recommended = safest
		p.Reason = fmt.Sprintf("Under every plan something goes wrong each day. This one has the fewest failures: %.1f a day, against %.1f for the cheapest.",
			failuresADay(p.Plans[safest]), failuresADay(p.Plans[cheapest]))
	case safety(p.Plans[cheapest]) >= safety(p.Plans[safest]):
		recommendAmongEquals(p, candidates, cheapest)
	default:
		recommendKnee(p, candidates, cheapest, safest)
	}
}

// RecommendProtected moves the recommendation to the plan that does best at the highest level of the
// cross table, if one that serves as much holds there. It is for days that were drawn from the stated
// set itself: they forecast nothing, so they cannot argue for less protection than was asked for.
func RecommendProtected(p *solver.Pool) {
	top := slices.Index(p.Levels, slices.Max(p.Levels))
	least, served := math.Inf(1), p.Plans[p.Recommended]
	for i, plan := range p.Plans {
		if solver.CompareService(plan, served) == 0 && plan.Objectives[top] < least*(1-1e-9) {
			least, p.Recommended = plan.Objectives[top], i
			p.Reason = fmt.Sprintf("It does best under the stated protection, at level %g.", p.Levels[top])
		}
	}
}

// RecommendSound recommends among the plans with the fewest flaws, since one made by hand may break rules.
func RecommendSound(p *solver.Pool, target float64) {
	best := slices.MinFunc(p.Plans, solver.CompareFlaws)
	sound := solver.Pool{Levels: p.Levels}
	var indexes []int
	for i, plan := range p.Plans {
		if solver.CompareFlaws(plan, best) == 0 {
			sound.Plans, indexes = append(sound.Plans, plan), append(indexes, i)
		}
	}
	Recommend(&sound, target)
	p.Recommended, p.Reason = indexes[sound.Recommended], sound.Reason
}

// FallsShort returns a simulated pool's safest plan, and a sentence on it if it has fewer good days
// than the target. With no target, it is held to what most planners wish for.
func FallsShort(p *solver.Pool, target float64) (safest solver.Plan, wanted float64, note string) {
	const usualWish = 0.97
	wanted = cmp.Or(target, usualWish)
	safest = slices.MaxFunc(p.Plans, func(a, b solver.Plan) int { return cmp.Compare(safety(a), safety(b)) })
	// Nobody asked for the usual wish, so a plan that rounds to it is near enough.
	if safety(safest) < cmp.Or(target, usualWish-0.005) {
		note = fmt.Sprintf("No plan found reaches %s good days; the safest has %s.", Percent(wanted), Percent(safety(safest)))
	}
	return safest, wanted, note
}

func recommendForTarget(p *solver.Pool, candidates []int, safest int, target float64) {
	reaching := slices.DeleteFunc(candidates, func(i int) bool { return p.Plans[i].Simulation == nil || safety(p.Plans[i]) < target })
	if len(reaching) == 0 {
		p.Recommended = safest
		p.Reason = fmt.Sprintf("No plan found has %s good days. This one comes nearest.", Percent(target))
		return
	}
	p.Recommended = leastOf(reaching, func(i int) float64 { return p.Plans[i].Cost })
	p.Reason = fmt.Sprintf("It is the cheapest plan found with at least %s good days.", Percent(target))
}

// recommendAmongEquals lets the stated protection decide where good days cannot, as under a cost budget.
func recommendAmongEquals(p *solver.Pool, candidates []int, cheapest int) {
	p.Recommended, p.Reason = cheapest, "It is the cheapest plan, and none that serves as much is more reliable."
	if len(p.Levels) == 0 || len(p.Plans[cheapest].Objectives) != len(p.Levels) {
		return
	}
	top := slices.Index(p.Levels, slices.Max(p.Levels))
	for _, i := range candidates {
		plan, best := p.Plans[i], p.Plans[p.Recommended]
		if len(plan.Objectives) == len(p.Levels) && safety(plan) >= safety(best) && plan.Objectives[top] < best.Objectives[top]*(1-1e-9) {
			p.Recommended = i
			p.Reason = fmt.Sprintf("No plan that serves as much is more reliable, and this one does best under the protection of level %g.", p.Levels[top])
		}
	}
}

// recommendKnee picks the plan that rises furthest above the straight line from the cheapest plan to the safest.
func recommendKnee(p *solver.Pool, candidates []int, cheapest, safest int) {
	low, high := p.Plans[cheapest], p.Plans[safest]
	gained := func(i int) float64 { return (safety(p.Plans[i]) - safety(low)) / (safety(high) - safety(low)) }
	paid := func(i int) float64 { return (p.Plans[i].Cost - low.Cost) / math.Max(high.Cost-low.Cost, 1e-9) }
	// A plan that still fails on many days is no answer, however good a bargain it is.
	const leastGain = 0.8
	candidates = slices.DeleteFunc(candidates, func(i int) bool { return gained(i) < leastGain })
	p.Recommended = leastOf(candidates, func(i int) float64 { return paid(i) - gained(i) })
	if p.Recommended == safest {
		p.Reason = "It is the most reliable plan, and the cheaper ones give up more than they save."
		return
	}
	p.Reason = fmt.Sprintf("It gains %.0f%% of the good days that the safest plan gains, for %.0f%% of its extra cost. Beyond it, each good day costs more.",
		math.Floor(100*gained(p.Recommended)), 100*paid(p.Recommended))
}

// leastOf returns the first of the candidates with the least value.
func leastOf(candidates []int, value func(int) float64) int {
	best := candidates[0]
	for _, i := range candidates {
		if value(i) < value(best) {
			best = i
		}
	}
	return best
}

// Percent writes a share to a tenth of a percent, without a needless ".0".
func Percent(share float64) string {
	return strconv.FormatFloat(math.Round(1000*share)/10, 'f', -1, 64) + "%"
}
