package search

import (
	"math"

	"github.com/hedgeroute/hedgeroute/solver/uncertainty"
)

// A spread is a random amount, known by its moments. Spreads of independent amounts add up.
type spread struct {
	mean, variance, third float64
	// shared is the standard deviation of the part that moves with the whole day.
	shared float64
}

// vary returns the spread of a planned amount times a random factor.
func vary(planned float64, factor *uncertainty.Moments) spread {
	square := planned * planned
	return spread{planned * factor.Mean, square * factor.Variance, square * planned * factor.Third, planned * factor.Shared}
}

func (s spread) plus(t spread) spread {
	return spread{s.mean + t.mean, s.variance + t.variance, s.third + t.third, s.shared + t.shared}
}

func (s spread) minus(t spread) spread {
	return spread{s.mean - t.mean, later(0, s.variance-t.variance), s.third - t.third, s.shared - t.shared}
}

func (s spread) wholeVariance() float64 { return s.variance + s.shared*s.shared }

// hazard is -log P(the amount is within a limit). Hazards add up where chances multiply.
func (s spread) hazard(limit float64) float64 {
	const remote = 7 // standard deviations
	gap, variance := limit+slack-s.mean, s.wholeVariance()
	if gap > 0 && gap*gap >= remote*remote*variance {
		return 0
	}
	if variance == 0 {
		return normalHazard(-3)
	}
	inverse := 1 / math.Sqrt(variance)
	z := later(gap*inverse, -3)
	if s.third > 0 {
		// A long tail makes the limit nearer than it looks. This is the Cornish-Fisher
		// correction, damped so that it keeps rising with z.
		skew := sooner(s.third*inverse*inverse*inverse, 3)
		z -= skew * (z*z - 1) / (6 + 2*skew*later(z, 0))
	}
	return normalHazard(z)
}

const (
	hazardFrom, hazardTo = -8, 6
	hazardSteps          = 32 // per standard deviation
)

var hazardTable = func() (table [(hazardTo-hazardFrom)*hazardSteps + 2]float64) {
	for i := range table {
		table[i] = -math.Log(math.Erfc(-(hazardFrom+float64(i)/hazardSteps)/math.Sqrt2) / 2)
	}
	return table
}()

// normalHazard is -log Phi(z), for z from hazardFrom up.
func normalHazard(z float64) float64 {
	if !(z < hazardTo) {
		return 0
	}
	x := (z - hazardFrom) * hazardSteps
	i := int(x)
	return hazardTable[i] + (x-float64(i))*(hazardTable[i+1]-hazardTable[i])
}
