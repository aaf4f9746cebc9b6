package search

import "math"

// cooling is the course of the temperature over a run. With little time for each stop it starts
// low, so as not to melt what it could not set again. With more than one cooling can use, it
// cools several times: a small plan's fate is decided while hot, and each time is a fresh draw.
type cooling struct {
	stops int
	// effort is the iterations per stop that the whole run is on course for.
	effort float64
	// from and to are the run's progress at the ends of the present cycle.
	from, to float64
}

// update takes in the iterations made so far.
func (c *cooling) update(iterations int, progress float64) {
	if progress == 0 {
		return
	}
	c.effort = float64(iterations) / progress / float64(c.stops)
	if progress >= c.to && progress < 1 {
		c.from = progress
	}
	cycles := math.Floor(c.effort * (1 - c.from) / (effortPerCycle * float64(c.stops)))
	c.to = c.from + (1-c.from)/min(max(cycles, 1), mostCycles)
}

// at is the temperature, in units of the cost of the usual leg between neighbours.
func (c *cooling) at(progress float64) float64 {
	hot := max(coldest, hottest*min(1, math.Sqrt(c.effort/fullEffort)))
	return hot * math.Pow(coldest/hot, c.phase(progress))
}

// phase is the share of the present cycle that has gone.
func (c *cooling) phase(progress float64) float64 { return min(1, (progress-c.from)/(c.to-c.from)) }

// stride is the cost of a usual step between stops: the unit of temperature. Where windows keep
// a plan from going to the nearest stops, its own legs tell that better than their spacing.
func (m *Model) stride(plan Plan) float64 {
	var length, legs float64
	for _, tour := range plan.Tours {
		for i := 1; i < len(tour.Stops); i++ {
			if from, to := tour.Stops[i-1], tour.Stops[i]; from != Reload && to != Reload {
				length, legs = length+m.apart(from, to), legs+1
			}
		}
	}
	return m.rate * max(m.spacing, legsPerStride*length/max(legs, 1))
}
