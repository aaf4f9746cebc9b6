package refillmip

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

// A solution is a feasible plan with its best quantities.
type solution struct {
	plan refill.Plan
	// tours has the edges of each tour, that of a trip to one client twice.
	tours [][]int
	// drives has the value of each edge column that is not 0.
	drives map[int]float64
	// cost is on paper, and includes holding. longest is the time of the longest tour.
	holding, cost, longest float64
	// late counts the tours that are late in the first so many scenarios of a sample.
	late, scenarios int
}

// A library is every feasible plan that a run has met.
type library struct {
	f         *formulation
	flow      *refill.Flow
	solutions []*solution
	byTours   map[string]*solution
}

// add returns the solution with a plan's tours, or nil if no quantities make them feasible.
func (l *library) add(given refill.Plan) *solution {
	plan := canonical(given)
	key := fmt.Sprint(plan)
	if s, known := l.byTours[key]; known {
		return s
	}
	holding, feasible := l.flow.Fill(plan)
	if !feasible {
		return nil
	}
	f, s := l.f, &solution{plan: plan, drives: map[int]float64{}, holding: holding, cost: holding}
	for t, tours := range plan {
		for k, tour := range tours {
			var edges []int
			from := 0
			for _, to := range append(slices.Clone(tour.Stops), 0) {
				e := f.edgeOf[from][to]
				s.drives[f.slotsOf(t)[k].drive[e]]++
				edges, from = append(edges, e), to
			}
			s.tours = append(s.tours, edges)
			s.cost += refill.Along(f.Cost, tour.Stops)
			s.longest = max(s.longest, refill.Along(f.Time, tour.Stops))
		}
	}
	l.solutions, l.byTours[key] = append(l.solutions, s), s
	return s
}

// canonical copies a plan's tours, in the formulation's order and each in one direction.
func canonical(given refill.Plan) refill.Plan {
	plan := make(refill.Plan, len(given))
	for t, tours := range given {
		for _, tour := range tours {
			if stops := slices.Clone(tour.Stops); len(stops) > 0 {
				if stops[0] > stops[len(stops)-1] {
					slices.Reverse(stops)
				}
				plan[t] = append(plan[t], refill.Tour{Stops: stops})
			}
		}
		slices.SortFunc(plan[t], func(a, b refill.Tour) int { return cmp.Compare(slices.Min(a.Stops), slices.Min(b.Stops)) })
	}
	return plan
}

// read follows the tours in values that are whole and have no subtour.
func (f *formulation) read(values []float64) refill.Plan {
	plan := make(refill.Plan, f.Periods)
	for k, s := range f.slots {
		var tour refill.Tour
		seen := make([]bool, len(f.Sites))
		for from, to := 0, 1; to < len(f.Sites); to++ {
			if !seen[to] && math.Round(values[s.drive[f.edgeOf[from][to]]]) > 0 {
				tour.Stops, seen[to] = append(tour.Stops, to), true
				from, to = to, 0
			}
		}
		plan[k/f.Vehicles] = append(plan[k/f.Vehicles], tour)
	}
	return plan
}

// lateTours estimates how many of a solution's tours are late on average, in closed form.
func (f *formulation) lateTours(s *solution) (late float64) {
	for _, tour := range slices.Concat(s.plan...) {
		late += f.LateChance(refill.Along(f.Time, tour.Stops), refill.Along(f.Variance, tour.Stops))
	}
	return late
}
