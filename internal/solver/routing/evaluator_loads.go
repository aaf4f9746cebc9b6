package routing

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// onBoard gives one load as a trip begins and after each of its stops.
func (e *evaluator) onBoard(trip []int, load int) []float64 {
	amounts := make([]float64, len(trip)+1)
	for i, stop := range slices.Backward(trip) {
		amounts[i] = amounts[i+1] + e.demand[load][stop]
	}
	var picked float64
	for i, stop := range trip {
		picked += e.pickup[load][stop]
		amounts[i+1] += picked
	}
	return amounts
}

func (e *evaluator) describeLoads(run *itinerary, route *Route) {
	if e.loadCount == 0 {
		return
	}
	route.Load = make([]float64, e.loadCount)
	for i := range route.Visits {
		route.Visits[i].Load = make([]float64, e.loadCount)
	}
	for load := range e.loadCount {
		visit := -1 // the first trip begins at no visit, each later one at its reload
		for _, trip := range run.trips {
			for _, amount := range e.onBoard(trip, load) {
				amount = document.WithoutDust(amount)
				route.Load[load] = max(route.Load[load], amount)
				if visit >= 0 {
					route.Visits[visit].Load[load] = amount
				}
				visit++
			}
		}
	}
}

// checkCapacity reports each trip's peak in each load.
func (e *evaluator) checkCapacity(run *itinerary, found *breachList) {
	for _, trip := range run.trips {
		for load := range run.duty.Capacity {
			found.checkPeak(ruleCapacity, trip, load, e.onBoard(trip, load), run.duty.capacity(load))
		}
	}
}

// checkPeak takes the amounts on board as the trip begins and after each of its stops.
func (l *breachList) checkPeak(rule string, trip []int, load int, amounts []float64, capacity float64) {
	peak := breach{rule: rule, stop: nowhere, load: load, value: slices.Max(amounts), limit: capacity}
	if after := slices.Index(amounts, peak.value); after > 0 {
		peak.stop = trip[after-1]
	}
	l.check(peak)
}
