package search

import (
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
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
func (s spread) hazard(limit float64) float64 { return normalHazard.at(s.deviations(limit)) }

// deviations is how far above its mean a normal amount would be as likely to stay as this one within a limit.
func (s spread) deviations(limit float64) float64 {
	const remote = 7 // standard deviations
	gap, variance := limit+slack-s.mean, s.wholeVariance()
	if gap > 0 && gap*gap >= remote*remote*variance {
		return remote
	}
	if variance == 0 {
		return -3
	}
	inverse := 1 / math.Sqrt(variance)
	z := later(gap*inverse, -3)
	if s.third > 0 {
		// A long tail makes the limit nearer than it looks. This is the Cornish-Fisher
		// correction, damped so that it keeps rising with z.
		skew := sooner(s.third*inverse*inverse*inverse, 3)
		z -= skew * (z*z - 1) / (6 + 2*skew*later(z, 0))
	}
	return z
}

const (
	normalFrom, normalTo = -8, 6
	normalSteps          = 32 // per standard deviation
)

// A normalTable holds a function of the normal law that falls to 0, by standard deviations.
type normalTable [(normalTo-normalFrom)*normalSteps + 2]float64

var (
	normalHazard = tabulate(func(within float64) float64 { return -math.Log(within) })
	normalTail   = tabulate(func(within float64) float64 { return 1 - within })
)

// tabulate takes a function of Phi(z).
func tabulate(of func(within float64) float64) (table normalTable) {
	for i := range table {
		table[i] = of(math.Erfc(-(normalFrom+float64(i)/normalSteps)/math.Sqrt2) / 2)
	}
	return table
}

// at takes a z from normalFrom up.
func (t *normalTable) at(z float64) float64 {
	if !(z < normalTo) {
		return 0
	}
	x := (z - normalFrom) * normalSteps
	i := int(x)
	return t[i] + (x-float64(i))*(t[i+1]-t[i])
}
