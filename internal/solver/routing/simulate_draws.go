package routing

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// The independent streams of random numbers.
const (
	demandStream = iota
	travelStream
	serviceStream
	surchargeStream
)

// chances are what makes days differ: the instance's laws or, if it has none, its stated
// protection. What does not vary is nil, and the zero value makes every day as planned.
type chances struct {
	demand, travel, service *uncertainty.Sampler
	// byLeg is set when a leg's spread depends on its length, so that plans cannot share its factor.
	byLeg bool

	demandSet  *uncertainty.SetSampler
	delays     *uncertainty.TimeBudget
	surcharges *uncertainty.CostBudget

	// stress hardens whatever the others draw.
	stress solver.Stress
}

// varies reports whether there is anything to simulate.
func (e *evaluator) varies() bool {
	return e.in.hasVariation() || e.in.hasProtection()
}

func (e *evaluator) newChances() *chances {
	if !e.in.hasVariation() {
		c := &chances{delays: e.protection.Time, surcharges: e.protection.Cost}
		if set := e.protection.Demand; set != nil {
			c.demandSet = set.Sampler(e.stopIDs, e.demand[0])
		}
		return c
	}
	c, laws := &chances{}, e.in.Variation
	sampler := func(law *uncertainty.Law, planned func(stop int) float64) *uncertainty.Sampler {
		if law == nil {
			return nil
		}
		quantities := make([]float64, len(e.in.Stops))
		for stop := range quantities {
			quantities[stop] = planned(stop)
		}
		return law.Sampler(quantities)
	}
	c.demand = sampler(laws.Demand, func(stop int) float64 { return plannedFor(laws.Demand, e.demand[0][stop], e.pickup[0][stop]) })
	c.service = sampler(laws.Service, func(stop int) float64 { return e.in.Stops[stop].Service })
	c.travel = sampler(laws.Travel, func(int) float64 { return 0 })
	c.byLeg = laws.Travel != nil && laws.Travel.VarianceFactor > 0
	return c
}

func (c *chances) timesVary() bool {
	return c.travel != nil || c.service != nil || c.delays != nil || c.stress.Traffic != 0
}

// A drawnDay is one day's numbers, which all plans meet. One thread reuses it day after day.
type drawnDay struct {
	*chances
	e    *evaluator
	seed uint64
	day  int

	// deliver and collect are by load, then stop. An entry of collect is nil if no stop has that pickup.
	deliver, collect [][]float64
	// The factors are by stop.
	loadFactors, legFactors, serviceFactors []float64
	legs                                    uncertainty.Day
	// timesDrawn lets a day on which no clock matters go without drawing its times.
	timesDrawn bool

	// Scratch space for one route.
	drives, peaks, need, picked []float64
	refills                     []refill
	// trace, unless it is nil, gets the times of each call that the clock passes.
	trace []Call
}

func (e *evaluator) newDrawnDay(c *chances, seed uint64) *drawnDay {
	ones := func(n int) []float64 { return slices.Repeat([]float64{1}, n) }
	stops, loads := len(e.in.Stops), len(e.demand)
	d := &drawnDay{
		chances: c, e: e, seed: seed, deliver: make([][]float64, loads), collect: make([][]float64, loads),
		loadFactors: ones(stops), legFactors: ones(stops), serviceFactors: ones(stops),
		peaks: ones(loads), need: ones(loads), picked: ones(loads),
	}
	for load := range loads {
		d.deliver[load] = slices.Clone(e.demand[load])
		if slices.Max(e.pickup[load]) > 0 {
			d.collect[load] = slices.Clone(e.pickup[load])
		}
	}
	return d
}

func (d *drawnDay) dice(stream int) uncertainty.Dice {
	return uncertainty.NewDice(d.seed, stream, d.day)
}

// begin draws the day's loads. Its times are drawn when first needed.
func (d *drawnDay) begin(day int) {
	d.day, d.timesDrawn = day, false
	stressed := d.stress.Demand != 0 || d.stress.Variation != 0
	if d.demand != nil {
		d.demand.Day(d.dice(demandStream)).Fill(d.loadFactors)
	}
	if d.demand != nil || stressed {
		d.scaleLoads()
	}
	if d.demandSet != nil {
		d.demandSet.Fill(d.dice(demandStream), d.deliver[0])
	}
	if stressed {
		d.stressLoads()
	}
}

func (d *drawnDay) scaleLoads() {
	scale := func(amounts, planned []float64) {
		for stop := range amounts {
			amounts[stop] = planned[stop] * d.loadFactors[stop]
		}
	}
	for load := range d.deliver {
		scale(d.deliver[load], d.e.demand[load])
		scale(d.collect[load], d.e.pickup[load])
	}
}

func (d *drawnDay) drawTimes() {
	if d.timesDrawn {
		return
	}
	d.timesDrawn = true
	if d.service != nil {
		d.service.Day(d.dice(serviceStream)).Fill(d.serviceFactors)
		d.stressServices()
	}
	if d.travel != nil {
		if d.legs = d.travel.Day(d.dice(travelStream)); !d.byLeg {
			d.legs.Fill(d.legFactors)
		}
	}
}

// driveTimes gives the minutes of each of the route's legs.
func (d *drawnDay) driveTimes(r *drill) []float64 {
	d.drives = slices.Grow(d.drives[:0], len(r.steps))[:len(r.steps)]
	drives := d.drives
	for i := range r.steps {
		switch s := &r.steps[i]; {
		case d.travel == nil || s.die == nowhere:
			drives[i] = s.drive
		case s.stop == nowhere || d.byLeg:
			drives[i] = s.drive * d.legs.Factor(s.die, r.shapes[i])
		default:
			drives[i] = s.drive * d.legFactors[s.stop]
		}
	}
	if d.delays != nil {
		d.addDelays(r, drives)
	}
	d.stressDrives(r, drives)
	return drives
}

// addDelays delays legs at random, but never more of the legs so far than the time budget allows.
// The budget protects stops, and so leaves the way home as it is.
func (d *drawnDay) addDelays(r *drill, drives []float64) {
	dice, share, delayed := d.dice(travelStream), d.delays.Share, 0
	for i := range r.ids {
		if die := r.steps[i].die; die != nowhere && dice.Deviates(die, share) && delayed < delayedLegs(share, i+1) {
			drives[i] += d.e.delayOf(&r.calls[i])
			delayed++
		}
	}
}

// surcharge lets about Gamma of the plan's legs cost their most; if more do, they share the budget.
func (d *drawnDay) surcharge(plan []*drill) float64 {
	if d.surcharges == nil {
		return 0
	}
	var legs, raised, total float64
	for _, r := range plan {
		legs += float64(len(r.steps))
	}
	dice, gamma := d.dice(surchargeStream), d.surcharges.Gamma
	share := gamma / legs
	for _, r := range plan {
		for i := range r.steps {
			if die := r.steps[i].die; die != nowhere && dice.Deviates(die, share) {
				total += d.e.surchargeOf(r.itinerary, &r.calls[i])
				raised++
			}
		}
	}
	total *= 1 + d.stress.Variation
	if raised > gamma {
		return total * gamma / raised
	}
	return total
}
