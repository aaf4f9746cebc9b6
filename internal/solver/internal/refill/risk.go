package refill

import "math"

// risk gives the chance that a tour is late, if its time is normal, and its hazard: minus the
// logarithm of the chance that it is not. Hazards add up over tours, and go on rising where lateness is all but sure.
func (p *Problem) risk(time, variance float64) (chance, hazard float64) {
	const sure = 5 // standard deviations
	variance += p.DayCV * p.DayCV * time * time
	over := time - p.TimeLimit
	switch {
	case over <= 0 && over*over >= sure*sure*variance, variance <= dust && over <= Tolerance:
		return 0, 0
	case variance <= dust || over*over >= sure*sure*variance:
		// The hazard at five standard deviations is 15. Beyond, it need only show the way back.
		return 1, 15.1 + 100*math.Log1p((over-sure*math.Sqrt(variance))/p.TimeLimit)
	}
	chance = math.Erfc(-over/math.Sqrt(2*variance)) / 2
	return chance, -math.Log1p(-chance)
}

// LateChance is the chance that a tour is late, if its time is normal with the given mean and its legs' variance.
func (p *Problem) LateChance(time, variance float64) float64 {
	chance, _ := p.risk(time, variance)
	return chance
}
