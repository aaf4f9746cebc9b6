package ladder

import (
	"cmp"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// A frontier keeps each plan that the levels came by and that no other beats on both cost and
// hazard. They run by rising cost, and so by falling hazard.
type frontier struct {
	model      *search.Model
	plans      []riskPlan
	calibrated int
}

type riskPlan struct {
	search.Plan
	cost, hazard float64
}

func (f *frontier) add(plan search.Plan) {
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
func (f *frontier) within(hazard float64) int {
	return slices.IndexFunc(f.plans, func(p riskPlan) bool { return p.hazard <= hazard })
}
