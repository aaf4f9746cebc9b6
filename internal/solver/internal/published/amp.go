package published

import (
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// The parameters of AMP, mu and theta in the thesis.
const (
	memorySize   = 16
	recallChance = 0.7
)

// AMP is the adaptive memory programming of Subramanyam (2018, algorithm 2).
func AMP() Method { return Method{run: programAdaptively} }

func programAdaptively(w *worker) {
	tabu, m := newTabuSearch(w), &memory{worker: w}
	for range memorySize {
		m.remember(tabu.improve(w.construct(w.newDraft(), w.greedyRoute)))
	}
	for {
		if offer, offered := w.takeOffer(); offered {
			m.remember(offer)
		}
		m.study()
		m.remember(tabu.improve(w.construct(w.newDraft(), m.trialRoute)))
	}
}

// A memory is the reference set, with what study has learnt from it.
type memory struct {
	*worker
	plans []search.Plan
	// weights runs from 0 for the worst plan to 1 for the best.
	weights []float64
	// frequency counts the plans' uses of each edge, by vehicle.
	frequency []map[int]int
}

// remember adds a plan that is not there yet. Once the memory is full, it must beat the worst, and takes its place.
func (m *memory) remember(plan search.Plan) {
	worst := 0
	for i, other := range m.plans {
		if m.model.CompareService(plan, other) == 0 && math.Abs(m.score(plan)-m.score(other)) <= m.noise {
			return
		}
		if m.better(m.plans[worst], other) {
			worst = i
		}
	}
	if len(m.plans) < memorySize {
		m.plans = append(m.plans, plan)
	} else if m.better(plan, m.plans[worst]) {
		m.plans[worst] = plan
	}
}

func (m *memory) study() {
	m.frequency = make([]map[int]int, len(m.legs))
	for vehicle := range m.frequency {
		m.frequency[vehicle] = map[int]int{}
	}
	costs := make([]float64, len(m.plans))
	for i, plan := range m.plans {
		costs[i] = m.score(plan) + m.lenient.barred*float64(len(plan.Unserved))
		for _, tour := range plan.Tours {
			eachLeg(tour.Stops, func(from, to int32) { m.frequency[tour.Vehicle][m.edge(from, to)]++ })
		}
	}
	best, worst := slices.Min(costs), slices.Max(costs)
	m.weights = slices.Repeat([]float64{1}, len(costs))
	for i, cost := range costs {
		if worst > best {
			m.weights[i] = (worst - cost) / (worst - best)
		}
	}
}

// trialRoute proposes a route for a provisional plan: mostly a remembered one, and otherwise a new one.
func (m *memory) trialRoute(d *draft, vehicle int) *route {
	if m.random.Float64() < recallChance {
		stops := without(m.recall(d, vehicle), func(stop int32) bool { return d.placed[stop] })
		if len(stops) > 0 && m.appraiser.Quote(vehicle, stops).Holds() {
			return m.newRoute(vehicle, stops)
		}
	}
	return m.greedyRoute(d, vehicle)
}

// recall returns the vehicle's remembered route that scores highest: its plan's weight, times the
// frequency of its edges between unplaced stops.
func (m *memory) recall(d *draft, vehicle int) (stops []int32) {
	open := func(stop int32) bool { return stop < 0 || !d.placed[stop] }
	var highest float64
	for i, plan := range m.plans {
		m.pause()
		for _, tour := range plan.Tours {
			if tour.Vehicle != vehicle {
				continue
			}
			uses := 0
			eachLeg(tour.Stops, func(from, to int32) {
				if open(from) && open(to) {
					uses += m.frequency[vehicle][m.edge(from, to)]
				}
			})
			if score := m.weights[i] * float64(uses); score > highest {
				stops, highest = tour.Stops, score
			}
		}
	}
	return stops
}
