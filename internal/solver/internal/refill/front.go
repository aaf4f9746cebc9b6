package refill

import (
	"cmp"
	"slices"
	"sort"
)

// A Found is a plan of the search's, with its figures.
type Found struct {
	Plan Plan
	Figures
}

// Figures are what the search knows of a plan.
type Figures struct {
	Cost float64
	// Excess is by how much the loads pass the capacity and the supplier's stock. Problem.Trim removes it.
	Excess float64
	// Late is the expected number of late tours. The chance that none is late is e to the power of minus Hazard.
	Late, Hazard float64
}

// compareExcess overlooks rounding.
func compareExcess(a, b Figures) int {
	if gap := a.Excess - b.Excess; max(gap, -gap) <= Tolerance/2 {
		return 0
	}
	return cmp.Compare(a.Excess, b.Excess)
}

// A front keeps, of the plans with the least excess, each that no other beats on both cost and
// hazard, by rising cost; and the one of least mean cost.
type front struct {
	penalty   float64
	plans     []Found
	leastMean Found
}

// offer asks for the plan only if it is kept.
func (f *front) offer(figures Figures, plan func() Plan) {
	if len(f.plans) > 0 {
		switch order := compareExcess(figures, f.plans[0].Figures); {
		case order > 0:
			return
		case order < 0:
			f.plans = nil
		}
	}
	if best := f.leastMean; len(f.plans) == 0 || figures.Cost+f.penalty*figures.Late < best.Cost+f.penalty*best.Late-dust {
		f.leastMean = Found{plan(), figures}
	}
	slack := 1e-11 * figures.Cost
	dearer := sort.Search(len(f.plans), func(i int) bool { return f.plans[i].Cost > figures.Cost+slack })
	if dearer > 0 && f.plans[dearer-1].Hazard <= figures.Hazard*(1+1e-6) {
		return
	}
	from, to := dearer, dearer
	for from > 0 && f.plans[from-1].Cost >= figures.Cost-slack {
		from--
	}
	for to < len(f.plans) && f.plans[to].Hazard >= figures.Hazard {
		to++
	}
	f.plans = slices.Replace(f.plans, from, to, Found{plan(), figures})
}

func (f *front) all() []Found { return append(slices.Clone(f.plans), f.leastMean) }

func (f *front) add(found Found) { f.offer(found.Figures, func() Plan { return found.Plan }) }
