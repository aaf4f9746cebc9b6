package published

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// The parameters of the colony: its ants, alpha and rho. Beta is 1, so closeness needs no exponent.
const (
	ants        = 10
	greed       = 0.99
	evaporation = 0.1
)

// ACS is the robust ant colony system of Toklu (2014, chapter 5). With several levels it is his
// multiple ant colony system, whose colonies first work alone for a while.
func ACS() Method { return Method{run: runColony, alone: 0.25} }

// A colony has a trail of pheromone on each arc. Each type of vehicle has its own arcs from the depot.
type colony struct {
	*worker
	trails []float64
	// initial is tau 0, toward which an ant wears down the trails that it takes.
	initial float64
	// steps are those that the ant on its way may yet take.
	steps []step
}

func runColony(w *worker) {
	stops := len(w.model.Stops)
	c := &colony{worker: w, trails: slices.Repeat([]float64{1}, (stops+len(w.legs))*stops), initial: 1}
	polisher := newPolisher(w)

	// On even trails, an ant that is always greedy is the nearest neighbour heuristic.
	best := w.submit(c.walk(1))
	c.initial = c.deposit(best) / float64(stops+1)
	for arc := range c.trails {
		c.trails[arc] = c.initial
	}
	for {
		w.fit(best, w.terms)
		for range ants {
			var d *draft
			if offer, offered := w.takeOffer(); offered {
				d = w.draftOf(offer)
				c.lay(offer, c.initial)
			} else {
				d = c.walk(greed)
			}
			polisher.polish(d)
			if plan := w.submit(d); w.better(plan, best) {
				best = plan
			}
			w.count()
		}
		c.lay(best, c.deposit(best))
	}
}

func (c *colony) deposit(plan search.Plan) float64 { return 1 / max(c.score(plan), c.noise) }

// lay moves the trails on a plan's arcs toward an amount.
func (c *colony) lay(plan search.Plan, amount float64) {
	for _, tour := range plan.Tours {
		eachLeg(tour.Stops, func(from, to int32) {
			if to >= 0 {
				c.update(c.trail(tour.Vehicle, from, to), amount)
			}
		})
	}
}

func (*colony) update(trail *float64, amount float64) { *trail += evaporation * (amount - *trail) }

func (c *colony) trail(vehicle int, from, to int32) *float64 {
	row := int(from)
	if from < 0 {
		row = len(c.model.Stops) + vehicle
	}
	return &c.trails[row*len(c.model.Stops)+int(to)]
}

// A step takes a vehicle on to a stop.
type step struct {
	vehicle int
	stop    int32
	appeal  float64
}

// walk builds one ant's plan, a vehicle at a time.
func (c *colony) walk(greed float64) *draft {
	d := c.newDraft()
	for {
		var f filling
		for vehicle, free := range d.free {
			if free > 0 {
				c.listSteps(d, vehicle)
			}
		}
		if !c.trip(d, &f, greed) {
			c.serveRest(d)
			return d
		}
		for more := c.model.Vehicles[f.vehicle].Reload != nil; more; {
			c.listSteps(d, f.vehicle)
			more = c.trip(d, &f, greed)
		}
		d.add(c.newRoute(f.vehicle, f.stops))
	}
}

func (c *colony) listSteps(d *draft, vehicle int) {
	for stop, placed := range d.placed {
		if !placed {
			c.steps = append(c.steps, step{vehicle: vehicle, stop: int32(stop)})
		}
	}
}

// trip leaves the depot and takes steps until none is left, and reports whether it took any.
// A stop that does not fit once is not tried again on this trip.
func (c *colony) trip(d *draft, f *filling, greed float64) bool {
	from := int32(search.Depot)
	for c.weigh(f, from); len(c.steps) > 0; {
		c.pause()
		at, last := c.choose(greed), len(c.steps)-1
		s := c.steps[at]
		c.steps[at], c.steps = c.steps[last], c.steps[:last]

		next := insertion{stop: s.stop, at: len(f.stops), newTrip: from < 0 && len(f.stops) > 0}
		c.scratch = next.appendTo(c.scratch[:0], f.stops)
		quote := c.appraiser.Quote(s.vehicle, c.scratch)
		if !c.admits(s.vehicle, s.stop, f.quote, quote, detour(&c.legs[s.vehicle], f.stops, next)) {
			continue
		}
		*f = filling{s.vehicle, append(f.stops[:0], c.scratch...), quote, f.load + c.demand(s.stop)}
		c.update(c.trail(s.vehicle, from, s.stop), c.initial)
		from, d.placed[s.stop] = s.stop, true
		c.weigh(f, from)
	}
	return from >= 0
}

// weigh drops the steps that plainly do not fit, and gives the others their appeal: trail times closeness.
func (c *colony) weigh(f *filling, from int32) {
	kept, shortest := c.steps[:0], max(c.diameter, 1)*1e-6
	for _, s := range c.steps {
		legs := &c.legs[s.vehicle]
		if (from < 0 || s.vehicle == f.vehicle) && f.load+c.demand(s.stop) <= legs.Capacity {
			s.appeal = *c.trail(s.vehicle, from, s.stop) / (legs.Distance(from, s.stop) + shortest)
			kept = append(kept, s)
		}
	}
	c.steps = kept
}

// choose returns the index of the step with the most appeal, or now and then draws one by appeal.
func (c *colony) choose(greed float64) (chosen int) {
	if c.random.Float64() < greed {
		for i, s := range c.steps {
			if best := c.steps[chosen]; s.appeal > best.appeal ||
				s.appeal == best.appeal && c.legs[s.vehicle].Capacity > c.legs[best.vehicle].Capacity {
				chosen = i
			}
		}
		return chosen
	}
	var total float64
	for _, s := range c.steps {
		total += s.appeal
	}
	for left := c.random.Float64() * total; chosen < len(c.steps)-1; chosen++ {
		if left -= c.steps[chosen].appeal; left < 0 {
			break
		}
	}
	return chosen
}
