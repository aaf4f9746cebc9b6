package routing

import (
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// A guard is the instance's stated protection at one level.
type guard struct {
	level float64
	loads *uncertainty.Loads // nil without a demand set
}

func (e *evaluator) guardAt(level float64) guard {
	g := guard{level: level}
	if set := e.protection.Demand; set != nil {
		g.loads = set.At(level, e.stopIDs, e.demand[0])
	}
	return g
}

// protectionBreaches gives what the route does not withstand, and the penalties that it pays instead.
func (e *evaluator) protectionBreaches(run *itinerary, g guard) (found breachList, penalty float64) {
	if g.loads != nil {
		for _, trip := range run.trips {
			found.checkPeak(ruleDemandSet, trip, 0, e.worstOnBoard(trip, g.loads), run.duty.capacity(0))
		}
	}
	budget := e.protection.Time
	if budget == nil {
		return found, 0
	}
	for i, start := range e.latestStarts(run, g.level) {
		stop, deadline := run.calls[i].stop, run.times[i].deadline
		switch {
		case stop == nowhere || overBy(start, deadline) == 0:
		case budget.LatePenalty != nil:
			penalty += budget.LatePenalty.At(stop)
		default:
			found.check(breach{rule: ruleTimeBudget, stop: stop, value: start, limit: deadline})
		}
	}
	return found, penalty
}

// worstOnBoard is onBoard for the first load, with the deliveries at their worst.
// After a stop with no pickup the load only falls, and its entry is left at 0.
func (e *evaluator) worstOnBoard(trip []int, loads *uncertainty.Loads) []float64 {
	amounts := make([]float64, len(trip)+1)
	amounts[0] = loads.Worst(trip)
	var picked float64
	for i, stop := range trip {
		if pickup := e.pickup[0][stop]; pickup > 0 {
			picked += pickup
			amounts[i+1] = picked + loads.Worst(trip[i+1:])
		}
	}
	return amounts
}

// latestStarts gives each visit's start when the time budget's share of the legs so far
// is delayed, in the worst way for that visit (Toklu 2014, chapter 5).
func (e *evaluator) latestStarts(run *itinerary, level float64) []float64 {
	share := level * e.protection.Time.Share
	starts := make([]float64, len(run.ids))
	// leaving[g] is the latest that the vehicle leaves its last place with up to g legs delayed.
	leaving := slices.Repeat([]float64{run.depart}, delayedLegs(share, len(starts))+1)
	for i := range starts {
		c := &run.calls[i]
		delay := e.delayOf(c)
		for g := len(leaving) - 1; g >= 0; g-- {
			arrive := leaving[g] + c.drive
			if g > 0 {
				arrive = max(arrive, leaving[g-1]+c.drive+delay)
			}
			if i == run.breakLeg {
				arrive = run.duty.Break.delayed(arrive)
			}
			start := max(arrive+c.parking, run.times[i].window[0])
			if g == delayedLegs(share, i+1) {
				starts[i] = start
			}
			leaving[g] = start + c.service
		}
	}
	return starts
}

// delayedLegs rounds up, with a margin because 0.28 x 25 exceeds 7 in floating point.
func delayedLegs(share float64, legs int) int {
	return min(legs, int(math.Ceil(share*float64(legs)-1e-9)))
}

// delayOf is the most by which the time budget lengthens a leg.
func (e *evaluator) delayOf(c *call) float64 {
	if c.noWay {
		return 0
	}
	return e.protection.Time.Deviation.At(c.from, c.place, c.drive)
}

// surchargeOf is the most by which the cost budget raises a leg's cost.
func (e *evaluator) surchargeOf(run *itinerary, c *call) float64 {
	if c.noWay {
		return 0
	}
	return e.protection.Cost.Deviation.At(c.from, c.place, c.distance*run.duty.perDistance)
}

// costDeviation is what the cost budget adds to the plan at worst.
func (e *evaluator) costDeviation(runs []*itinerary, level float64) float64 {
	if e.protection.Cost == nil || level == 0 {
		return 0
	}
	var surcharges []float64
	for _, run := range runs {
		for i := range run.calls {
			surcharges = append(surcharges, e.surchargeOf(run, &run.calls[i]))
		}
	}
	return uncertainty.Largest(surcharges, level*e.protection.Cost.Gamma)
}
