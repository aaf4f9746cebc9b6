package inventory

import (
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

// A bell is a tour's time and cost as a pair of normal quantities.
type bell struct {
	time, timeVariance float64
	cost, costVariance float64
}

func (m *model) bellOf(stops []int) (b bell) {
	var sharedTime, sharedCost float64
	for from, to := range legsOf(stops) {
		distance, minutes := m.leg(from, to)
		if math.IsInf(distance, 1) {
			continue
		}
		factor, cost := m.law.MomentsAt(spreadOwner(from, to), minutes), m.costOf(distance)
		b.time, b.timeVariance, sharedTime = b.time+factor.Mean*minutes, b.timeVariance+factor.Variance*minutes*minutes, sharedTime+factor.Shared*minutes
		b.cost, b.costVariance, sharedCost = b.cost+factor.Mean*cost, b.costVariance+factor.Variance*cost*cost, sharedCost+factor.Shared*cost
	}
	b.timeVariance += sharedTime * sharedTime
	b.costVariance += sharedCost * sharedCost
	return b
}

// lateFrom is the number of standard deviations over the mean from which the tour is late.
func (b bell) lateFrom(limit float64) float64 {
	if b.timeVariance == 0 {
		return math.Copysign(math.Inf(1), limit+refill.Tolerance-b.time)
	}
	return (limit - b.time) / math.Sqrt(b.timeVariance)
}

func (b bell) lateChance(limit float64) float64 { return below(-b.lateFrom(limit)) }

// below is the standard normal distribution function.
func below(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }

// A curve is a distribution of cost: the chances of evenly spaced values, from a first one on.
type curve struct {
	first   float64
	chances []float64
}

// estimate is Lefever's closed form, as the days expected in each bin: a tour's cost is a bell, whose part
// beyond the time limit is moved up by the penalty. The tours are taken as independent, and convolved.
func (m *model) estimate(plan evaluated, bins solver.Histogram, days int) []float64 {
	const stepsPerBin = 16
	step, total := bins.Width/stepsPerBin, curve{plan.layout.HoldingCost, []float64{1}}
	for _, tours := range plan.tours {
		for _, tour := range tours {
			own, fits := m.curveOf(m.bellOf(tour.Stops), step)
			if !fits {
				return nil
			}
			total = total.plus(own, step)
		}
	}
	expected := make([]float64, len(bins.Counts))
	for k, chance := range total.chances {
		// A value stands for a step around it, which may straddle two bins.
		start := (total.first + (float64(k)-0.5)*step - bins.From) / bins.Width
		bin := math.Floor(start)
		share := min(1, (bin+1-start)*stepsPerBin)
		for i, part := range []float64{share, 1 - share} {
			if at := int(bin) + i; at >= 0 && at < len(expected) {
				expected[at] += part * chance * float64(days)
			}
		}
	}
	for i, count := range expected {
		expected[i] = math.Round(100*count) / 100
	}
	return expected
}

// curveOf reports false if the bell is far wider than the bins, as after very few days.
func (m *model) curveOf(b bell, step float64) (c curve, fits bool) {
	const reach, mostSteps = 5, 4000
	deviation, lateFrom := math.Sqrt(b.costVariance), b.lateFrom(m.timeLimit())
	if 2*reach*deviation/step > mostSteps {
		return c, false
	}
	half, jump := int(math.Ceil(reach*deviation/step)), min(m.LatePenalty/step, mostSteps)
	c = curve{b.cost - float64(half)*step, make([]float64, 2*half+int(jump)+2)}
	if lateFrom < -reach { // it is always late, so the penalty may lie beyond the bins' span
		c.first, jump = c.first+m.LatePenalty, 0
	}
	whole, part := math.Modf(jump)
	for k := range 2*half + 1 {
		low, high := (float64(k-half)-0.5)*step/deviation, (float64(k-half)+0.5)*step/deviation
		cut := min(max(lateFrom, low), high)
		late := below(high) - below(cut)
		c.chances[k] += below(cut) - below(low)
		c.chances[k+int(whole)] += late * (1 - part)
		c.chances[k+int(whole)+1] += late * part
	}
	return c, true
}

// plus is the distribution of the sum of two independent costs, without its negligible tails.
func (c curve) plus(other curve, step float64) curve {
	const negligible = 1e-10
	total := curve{c.first + other.first, make([]float64, len(c.chances)+len(other.chances))}
	for j, b := range other.chances {
		if b > negligible {
			for i, a := range c.chances {
				total.chances[i+j] += a * b
			}
		}
	}
	for len(total.chances) > 1 && total.chances[0] < negligible {
		total.first, total.chances = total.first+step, total.chances[1:]
	}
	for len(total.chances) > 1 && total.chances[len(total.chances)-1] < negligible {
		total.chances = total.chances[:len(total.chances)-1]
	}
	return total
}
