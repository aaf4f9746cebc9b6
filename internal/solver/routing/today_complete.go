package routing

import (
	"cmp"
	"math"
	"slices"
)

// Complete makes rounds as a file has them fit the instance, whose ids their stops must have.
// A depot at either end drops out. A round with no Vehicle gets the type that suits it best of
// those that are left. A departure that is off only for being rounded to the minute is put right.
func (in *Instance) Complete(rounds []Round) []Round {
	e, used := newEvaluator(in), map[string]int{}
	for _, round := range rounds {
		used[round.Vehicle]++
	}
	rounds = slices.Clone(rounds)
	for i := range rounds {
		round := &rounds[i]
		if round.Stops = in.fitStops(round.Stops, func(id string) bool { return e.places[id] >= len(in.Depots) }); len(round.Stops) == 0 {
			continue
		}
		if round.Vehicle == "" {
			round.Vehicle = e.suitableType(round.Stops, used)
			used[round.Vehicle]++
		}
		if round.Depart != nil {
			round.Depart = new(e.unrounded(*round))
		}
	}
	return slices.DeleteFunc(rounds, func(round Round) bool { return len(round.Stops) == 0 })
}

// breachesOf drives some stops with a type of vehicle, under no protection.
func (e *evaluator) breachesOf(d *duty, stops []string, depart float64) (breachList, float64) {
	run := e.newItinerary(d, stops)
	run.depart = depart
	e.planTimes(run)
	found, _ := e.breaches(run, e.guardAt(0))
	return found, run.cost()
}

// suitableType prefers a type that has a vehicle left, then one that breaks fewer rules, then the cheaper.
func (e *evaluator) suitableType(stops []string, used map[string]int) string {
	var best string
	var least []float64
	for i := range e.duties {
		d := &e.duties[i]
		found, cost := e.breachesOf(d, stops, d.leave[0])
		demerits := []float64{0, float64(len(found)), cost}
		if d.Count != nil && used[d.ID] >= *d.Count {
			demerits[0] = 1
		}
		if least == nil || slices.Compare(demerits, least) < 0 {
			best, least = d.ID, demerits
		}
	}
	return best
}

// unrounded moves a departure by up to half a minute, if the route then keeps all its rules.
func (e *evaluator) unrounded(round Round) float64 {
	const rounding = 0.5 + tolerance
	d := e.dutyOf[round.Vehicle]
	found, _ := e.breachesOf(d, round.Stops, *round.Depart)
	if len(found) == 0 {
		return *round.Depart
	}
	miss := func(b breach) float64 { return math.Abs(b.value - b.limit) }
	worst := miss(slices.MaxFunc(found, func(a, b breach) int { return cmp.Compare(miss(a), miss(b)) }))
	for _, depart := range []float64{*round.Depart - worst, *round.Depart + worst} {
		if left, _ := e.breachesOf(d, round.Stops, depart); worst <= rounding && len(left) == 0 {
			return depart
		}
	}
	return *round.Depart
}
