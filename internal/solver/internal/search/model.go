// Package search finds cheap routes by string removal and greedy insertion with blinks under
// simulated annealing (Christiaens and Vanden Berghe 2020).
//
// A Search works in rounds. Each round cuts the plan into regions of a few hundred stops, and an
// annealer improves each region on tables small enough to stay in a core's cache. The annealer
// itself knows distance, one load and one window per stop; all else is a rule (see rule.go).
package search

import (
	"math"
	"slices"
	"sync"

	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// slack is the tolerance on loads and times: half of the evaluator's, so that the two never
// disagree over a rounding error.
const slack = 5e-7

// never is the price of a broken rule, and the value of a limit that does not apply.
var never = math.Inf(1)

// A Window is the time from Opens to Closes.
type Window struct{ Opens, Closes float64 }

// A Stop is an order, with every default filled in.
type Stop struct {
	Place int
	// Demand and Pickup have an entry for each load, and there is at least one load.
	Demand, Pickup   []float64
	Parking, Service float64
	// Windows has at least one entry.
	Windows []Window
	// Allowed says, by vehicle, who may come; nil is all.
	Allowed  []bool
	Priority int

	// LatePenalty is paid if the time budget can make the stop late; +Inf forbids that.
	LatePenalty float64
	// The factors by which a real day differs from the plan.
	DemandFactor, ServiceFactor uncertainty.Moments
}

// Nowhere is the End of a vehicle whose route is over at its last stop.
const Nowhere = -1

// A Vehicle is a type of vehicle. A limit that does not apply is +Inf.
type Vehicle struct {
	Start, End int // places
	Count      int
	Capacity   []float64

	Fixed, PerDistance, PerMinute float64

	// Depart is when the route may leave, and Finish when it may end.
	Depart, Finish                     Window
	MaxStops, MaxDuration, MaxDistance float64
	Break, Reload                      *Pause
}

// A Pause starts within its window and takes some minutes.
type Pause struct {
	Window
	Minutes float64
}

// A Problem is a routing instance reduced to numbers.
type Problem struct {
	Stops    []Stop
	Vehicles []Vehicle

	// Leg gives the distance and the driving time between places, +Inf where there is no way.
	Leg       func(from, to int) (distance, minutes float64)
	Symmetric bool
	// SameAddress reports whether going from one place to another saves parking again.
	SameAddress func(from, to int) bool
	// Streets is set where stops are streets.
	Streets *Streets
	// Refill is the cost of being short at a place, for the terms that price it.
	Refill    func(place int) float64
	SoftLimit *SoftLimit

	// Service may start up to Tolerance after a stop's last window, at LateMinuteCost.
	Tolerance, LateMinuteCost float64
	Balance                   Balance

	// The deviations of the cost and time budgets, given a leg's planned value.
	CostDeviation, TimeDeviation func(from, to int, planned float64) float64
	// TravelFactor is how a leg varies, by the stop whose spread it has. It is nil if none does.
	TravelFactor func(stop int, minutes float64) uncertainty.Moments
}

// Terms are what one level asks of a plan beyond the rules. The zero value asks nothing.
type Terms struct {
	// Loads is the set of demands under which every trip must fit.
	Loads *uncertainty.Loads
	// CostGamma is the number of legs whose cost deviates.
	CostGamma float64
	// TimeShare is the share of legs that are delayed.
	TimeShare float64
	// RiskPrice is the cost of one unit of hazard, -log P(every route holds).
	RiskPrice float64
	// Refills adds the expected cost of being short.
	Refills bool
}

// A Model is a Problem with what all its searches share. It is safe for concurrent use.
type Model struct {
	Problem
	uses features
	// ticksPerUnit turns a distance into the whole numbers that the annealer adds up.
	ticksPerUnit float64
	// spacing is the usual distance between neighbouring stops, and rate what a distance costs.
	spacing, rate float64
	pace          float64 // minutes per unit of distance
	// firstPenalty is a first guess at the price of overload; +Inf where the cargo rule bars it.
	firstPenalty float64
	// whole is the region of all stops, for problems small enough to need no other.
	whole func() *region
}

// NewModel prepares a problem for searching, in time linear in its stops.
func NewModel(problem Problem) *Model {
	m := &Model{Problem: problem, uses: problem.features()}
	m.measure()
	m.firstPenalty = never
	var demand float64
	for i := range m.Stops {
		demand += m.Stops[i].Demand[0] / float64(len(m.Stops))
	}
	if !m.uses.cargo && demand > 0 {
		m.firstPenalty = 10 * m.spacing * m.rate / demand
	}
	m.whole = sync.OnceValue(func() *region {
		whole := newRegion(m, m.everyStop(), true)
		whole.findAllNeighbours()
		return whole
	})
	return m
}

func (m *Model) everyStop() []int32 {
	stops := make([]int32, len(m.Stops))
	for i := range stops {
		stops[i] = int32(i)
	}
	return stops
}

// measure finds the problem's scales from a sample of its stops.
func (m *Model) measure() {
	const samples, neighbour = 100, 5
	var longest, distances, minutes float64
	var spacings, reaches, row []float64
	for i := 0; i < len(m.Stops); i += 1 + len(m.Stops)/samples {
		row = row[:0]
		add := func(to int) {
			if distance, time := m.between(m.Stops[i].Place, to); distance > 0 && distance < never {
				row = append(row, distance)
				longest, distances, minutes = max(longest, distance), distances+distance, minutes+time
			}
		}
		for j := range m.Stops {
			add(m.Stops[j].Place)
		}
		for v := range m.Vehicles {
			add(m.Vehicles[v].Start)
		}
		if len(row) > 0 {
			spacings = append(spacings, slices.Max(smallest(row, min(neighbour, len(row)))))
			reaches = append(reaches, row[len(row)/2])
		}
	}
	m.ticksPerUnit, m.spacing, m.rate, m.pace = 1, 1, 1, 1
	if len(spacings) == 0 {
		return
	}
	// A matrix may hold huge stand-ins for "no way". They must not set the scale.
	longest = min(4*longest, 4096*median(reaches))
	m.ticksPerUnit = math.Exp2(math.Floor(math.Log2(maxTicks / longest)))
	m.spacing, m.pace = trimmedMean(spacings), minutes/distances

	var rate float64
	for _, v := range m.Vehicles {
		rate += (v.PerDistance + v.PerMinute*m.pace) / float64(len(m.Vehicles))
	}
	if rate > 0 {
		m.rate = rate
	}
}

// RoundIterations is how many iterations make a round.
func (m *Model) RoundIterations() int { return roundEffort * len(m.Stops) }

// tableSize is about how many rows the table of a region of all stops would have.
func (m *Model) tableSize() int {
	if m.uses.turning {
		return m.Streets.Junctions
	}
	return len(m.Stops)
}

// Varies reports whether a real day can spoil a plan, so that risk is worth a price.
func (m *Model) Varies() bool { return m.uses.demandVaries || m.uses.timeVaries }

// TokenRiskPrice is low, yet enough to decide between departures that cost the same.
func (m *Model) TokenRiskPrice() float64 { return 10 * m.spacing * m.rate }
