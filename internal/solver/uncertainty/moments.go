package uncertainty

import "math"

// Moments describe the factor by which a real quantity differs from the planned one.
type Moments struct {
	// Mean is 1, except for a normal law that is cut off at 0, and for history.
	Mean float64
	// Variance and Third are the central moments of the part that is the stop's own.
	Variance, Third float64
	// Shared is the standard deviation of the part that all stops share on a day.
	// The factor's whole variance is Variance plus the square of Shared.
	Shared float64
}

// Moments returns each stop's moments, given its planned quantity. A nil law is no variation.
func (l *Law) Moments(planned []float64) []Moments {
	if l != nil && l.Law == History {
		return l.historyMoments(planned)
	}
	all := make([]Moments, len(planned))
	for stop, quantity := range planned {
		all[stop] = l.MomentsAt(stop, quantity)
	}
	return all
}

// MomentsAt returns the moments of one quantity that has the stop's spread, under any law but history.
func (l *Law) MomentsAt(stop int, planned float64) Moments {
	if l == nil {
		return Moments{Mean: 1}
	}
	cv := l.cv(stop, planned)
	own := Moments{Mean: 1, Variance: cv * cv}
	switch l.Law {
	case LogNormal:
		own.Third = own.Variance * own.Variance * (3 + own.Variance)
	case Gamma:
		own.Third = 2 * own.Variance * own.Variance
	case Normal:
		own = cutNormalMoments(cv)
	}
	return own.withDayFactor(l.DayCV)
}

// cv is the standard deviation of a stop's own factor, before any cut at 0.
func (l *Law) cv(stop int, planned float64) float64 {
	switch {
	case l.Spread != nil:
		return l.Spread.At(stop) / math.Sqrt(3)
	case l.CV != nil:
		return l.CV.At(stop)
	case planned > 0:
		return math.Sqrt(l.VarianceFactor / planned)
	}
	return 0
}

// cutNormalMoments are those of max(0, 1 + cv Z).
func cutNormalMoments(cv float64) Moments {
	if cv < 0.125 { // the cut is 8 standard deviations away, and rounding would outweigh it
		return Moments{Mean: 1, Variance: cv * cv}
	}
	above := math.Erfc(-1/(cv*math.Sqrt2)) / 2
	edge := cv * math.Exp(-0.5/(cv*cv)) / math.Sqrt(2*math.Pi)
	first := above + edge
	second := (1+cv*cv)*above + edge
	third := (1+3*cv*cv)*above + (1+2*cv*cv)*edge
	return Moments{Mean: first, Variance: second - first*first, Third: third - 3*first*second + 2*first*first*first}
}

// withDayFactor multiplies the factor by a log-normal one of mean 1, which also stretches its own part.
func (m Moments) withDayFactor(cv float64) Moments {
	square := 1 + cv*cv // the day factor's mean square; its mean cube is the cube of this
	m.Variance *= square
	m.Third *= square * square * square
	m.Shared = math.Copysign(math.Sqrt(m.Shared*m.Shared*square+m.Mean*m.Mean*cv*cv), m.Shared)
	return m
}

// pastFactor is a past day's quantity as a factor on the planned one. Where nothing is
// planned there is nothing to multiply, and the stop stays as planned.
func pastFactor(past, planned float64) float64 {
	if planned == 0 {
		return 1
	}
	return past / planned
}

// historyMoments regresses each stop's past factors on how busy the day was.
func (l *Law) historyMoments(planned []float64) []Moments {
	busy := l.busyness()
	weight := 1 / float64(len(l.Days))
	all := make([]Moments, len(planned))
	for stop := range all {
		var m Moments
		for d, day := range l.Days {
			factor := pastFactor(day[stop], planned[stop])
			m.Mean += weight * factor
			m.Shared += weight * factor * busy[d]
		}
		for d, day := range l.Days {
			rest := pastFactor(day[stop], planned[stop]) - m.Mean - m.Shared*busy[d]
			m.Variance += weight * rest * rest
			m.Third += weight * rest * rest * rest
		}
		all[stop] = m.withDayFactor(l.DayCV)
	}
	return all
}

// busyness is each past day's total, in standard deviations from the mean total.
func (l *Law) busyness() []float64 {
	totals := make([]float64, len(l.Days))
	var mean, variance float64
	for d, day := range l.Days {
		for _, quantity := range day {
			totals[d] += quantity
		}
		mean += totals[d] / float64(len(totals))
	}
	for _, total := range totals {
		variance += (total - mean) * (total - mean) / float64(len(totals))
	}
	spread := math.Sqrt(variance)
	if spread <= 1e-9*mean {
		return make([]float64, len(totals))
	}
	for d := range totals {
		totals[d] = (totals[d] - mean) / spread
	}
	return totals
}
