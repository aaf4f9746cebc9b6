package refill

import "math"

// LateChance is the chance that a tour is late, if its time is normal with the given mean and its legs' variance.
func (p *Problem) LateChance(time, variance float64) float64 {
	variance += p.DayCV * p.DayCV * time * time
	switch {
	case variance > dust:
		return math.Erfc((p.TimeLimit-time)/math.Sqrt(2*variance)) / 2
	case time > p.TimeLimit+Tolerance:
		return 1
	}
	return 0
}
