package uncertainty

import "math"

// A Sampler draws the factors of a law. It is safe for concurrent use.
type Sampler struct {
	law     *Law
	planned []float64
	shapes  []Shape
	shared  Shape // of the day factor
	normal  *quantileTable
	// tables spare the first few log-normal spreads an exponential per draw.
	tables map[float64]*quantileTable
	common *quantileTable // set if all stops have the same table
}

// A Shape is one quantity's spread, in the form in which its law is drawn.
type Shape struct {
	// scale is the cv of a normal or gamma law, a log-normal law's sigma or a uniform law's spread.
	scale float64
	table *quantileTable
}

// The indexes of the dice that belong to the whole day.
const (
	sharedIndex  = -2
	pastDayIndex = -3
)

// Sampler returns a sampler for the stops with these planned quantities.
func (l *Law) Sampler(planned []float64) *Sampler {
	const mostTables = 4 // more would crowd the processor's cache
	s := &Sampler{law: l, planned: planned, normal: normalTable(), tables: map[float64]*quantileTable{}}
	s.shared = Shape{scale: logNormalSigma(l.DayCV)}
	for stop, quantity := range planned {
		shape := s.Shape(stop, quantity)
		if l.Law == LogNormal && shape.scale > 0 && shape.table == nil && len(s.tables) < mostTables {
			shape.table = newQuantileTable(func(u float64) float64 { return logNormal(shape.scale, normalQuantile(u)) })
			s.tables[shape.scale] = shape.table
		}
		if s.shapes = append(s.shapes, shape); stop == 0 {
			s.common = shape.table
		} else if shape.table != s.common {
			s.common = nil
		}
	}
	return s
}

// Shape is that of a quantity, such as a leg, that has the stop's spread.
func (s *Sampler) Shape(stop int, planned float64) Shape {
	cv := s.law.cv(stop, planned)
	switch s.law.Law {
	case LogNormal:
		sigma := logNormalSigma(cv)
		return Shape{scale: sigma, table: s.tables[sigma]}
	case Uniform:
		return Shape{scale: cv * math.Sqrt(3)}
	}
	return Shape{scale: cv}
}

func logNormalSigma(cv float64) float64 {
	return math.Sqrt(math.Log1p(cv * cv))
}

func logNormal(sigma, z float64) float64 {
	return math.Exp(sigma * (z - sigma/2))
}

// A Day is a law's draws on one day.
type Day struct {
	sampler *Sampler
	dice    Dice
	shared  float64
}

// Day returns the draws that the dice decide.
func (s *Sampler) Day(dice Dice) Day {
	return Day{sampler: s, dice: dice, shared: logNormal(s.shared.scale, s.normal.at(dice.uniform(sharedIndex)))}
}

// Fill sets every stop's factor. A stop's index among the dice is its own.
func (d Day) Fill(factors []float64) {
	s := d.sampler
	switch {
	case s.law.Law == History:
		PastFactors(s.law.Days[d.dice.pick(pastDayIndex, len(s.law.Days))], s.planned, factors)
	case s.common != nil:
		s.common.fill(d.dice, factors)
	case s.law.Law == Normal:
		s.normal.fill(d.dice, factors)
		for stop, shape := range s.shapes {
			factors[stop] = cutNormal(shape.scale, factors[stop])
		}
	default:
		for stop, shape := range s.shapes {
			factors[stop] = s.own(d.dice, stop, shape)
		}
	}
	if d.shared != 1 {
		for stop := range factors {
			factors[stop] *= d.shared
		}
	}
}

// PastFactors sets each stop's factor to that of a day of history.
func PastFactors(past, planned, factors []float64) {
	for stop := range factors {
		factors[stop] = pastFactor(past[stop], planned[stop])
	}
}

// Factor draws one factor, under any law but history. Different indexes, from 0 on,
// are independent but for the day factor.
func (d Day) Factor(index int, shape Shape) float64 {
	return d.shared * d.sampler.own(d.dice, index, shape)
}

// own is a factor without the day's.
func (s *Sampler) own(dice Dice, index int, shape Shape) float64 {
	switch {
	case shape.table != nil:
		return shape.table.at(dice.uniform(index))
	case shape.scale == 0:
		return 1
	case s.law.Law == LogNormal:
		return logNormal(shape.scale, s.normal.at(dice.uniform(index)))
	case s.law.Law == Normal:
		return cutNormal(shape.scale, s.normal.at(dice.uniform(index)))
	case s.law.Law == Uniform:
		return 1 + shape.scale*(2*dice.uniform(index)-1)
	}
	return s.gamma(dice.fork(index), shape.scale*shape.scale)
}

func cutNormal(cv, z float64) float64 {
	if factor := 1 + cv*z; factor > 0 {
		return factor
	}
	return 0
}

// gamma draws a factor of mean 1 by the rejection method of Marsaglia and Tsang (2000).
func (s *Sampler) gamma(dice Dice, variance float64) float64 {
	if variance < 1e-200 { // its reciprocal would overflow
		return 1
	}
	shape, scale := 1/variance, variance
	if shape < 1 {
		shape, scale = shape+1, scale*math.Pow(dice.uniform(0), variance)
	}
	d := shape - 1.0/3
	c := 1 / math.Sqrt(9*d)
	for try := 1; ; try += 2 {
		z, u := s.normal.at(dice.uniform(try)), dice.uniform(try+1)
		v := (1 + c*z) * (1 + c*z) * (1 + c*z)
		if v > 0 && (u < 1-0.0331*z*z*z*z || math.Log(u) < z*z/2+d*(1-v+math.Log(v))) {
			return scale * d * v
		}
	}
}
