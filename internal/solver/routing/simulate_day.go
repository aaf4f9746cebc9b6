package routing

import (
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// A drill is an itinerary packed to be driven on many days.
type drill struct {
	*itinerary
	steps  []step              // one per call
	shapes []uncertainty.Shape // of each leg's travel, if that varies
	// punctual is set if the route is on time as planned, and timeless if it cannot be late at all.
	punctual, timeless bool
}

type step struct {
	stop int
	// die is the leg's index among the day's dice: the stop that it leads to or, counted on past
	// the stops, the one from which it leads to a depot. Between depots it is nowhere.
	die                                      int
	drive, parking, opens, deadline, service float64
}

func (e *evaluator) newDrills(routes []Route, c *chances) []*drill {
	var drills []*drill
	for _, run := range e.itineraries(routes) {
		r := &drill{itinerary: run, steps: make([]step, len(run.calls))}
		r.punctual, r.timeless = overBy(run.end, run.duty.finish[1]) == 0, math.IsInf(run.duty.finish[1], 1)
		if c.travel != nil {
			r.shapes = make([]uncertainty.Shape, len(run.calls))
		}
		for i, leg := range run.calls {
			at, spreadOf, die := run.times[i], leg.stop, leg.stop
			if left := e.stopAt(leg.from); leg.stop == nowhere && left != nowhere {
				spreadOf, die = left, len(e.in.Stops)+left
			}
			r.steps[i] = step{stop: leg.stop, die: die, drive: leg.drive, parking: leg.parking, opens: at.window[0], deadline: at.deadline + tolerance, service: leg.service}
			if c.travel != nil && die != nowhere {
				r.shapes[i] = c.travel.Shape(spreadOf, leg.drive)
			}
			r.punctual = r.punctual && overBy(at.start, at.deadline) == 0
			r.timeless = r.timeless && math.IsInf(at.deadline, 1)
		}
		drills = append(drills, r)
	}
	return drills
}

// An outcome is how one route fared on one day.
type outcome struct {
	cost, end   float64
	short, late int // numbers of visits
	overtime    bool
}

// A refill is the round trips to the depot that a vehicle makes from a visit at which it is short.
type refill struct {
	visit             int
	distance, minutes float64
}

// visitCounts count the days on which a visit went wrong.
type visitCounts struct{ short, late int32 }

// holds reports whether the route has a good day.
func (d *drawnDay) holds(r *drill) bool {
	if !d.fits(r) {
		return false
	}
	if r.timeless || !d.timesVary() {
		return r.punctual
	}
	d.refills = d.refills[:0]
	end, late := d.clock(r, nil)
	return late == 0 && overBy(end, r.duty.finish[1]) == 0
}

// drive takes the route through the day. It adds to the counts, if given, and leaves the
// most that the route needed to carry in d.peaks.
func (d *drawnDay) drive(r *drill, counts []visitCounts) outcome {
	d.refills = d.refills[:0]
	if !d.fits(r) {
		d.findRefills(r)
	}
	result, distance := outcome{end: r.end, short: len(d.refills)}, r.distance
	for _, trip := range d.refills {
		distance += trip.distance
		if counts != nil {
			counts[trip.visit].short++
		}
	}
	if result.short > 0 || !r.punctual || d.timesVary() {
		result.end, result.late = d.clock(r, counts)
	}
	result.overtime = overBy(result.end, r.duty.finish[1]) > 0
	result.cost = r.duty.cost(distance, result.end-r.depart)
	return result
}

// fits reports whether every trip's loads fit, and sets d.peaks.
func (d *drawnDay) fits(r *drill) bool {
	fits := true
	for load, deliver := range d.deliver {
		var peak float64
		for _, trip := range r.trips {
			peak = max(peak, roomNeeded(trip, deliver, d.collect[load]))
		}
		d.peaks[load] = peak
		fits = fits && peak <= r.duty.capacity(load)+tolerance
	}
	return fits
}

// roomNeeded is the most on board. Each delivery adds to all that went before,
// since it rode along from the depot.
func roomNeeded(trip []int, deliver, collect []float64) (need float64) {
	if collect == nil {
		for _, stop := range trip {
			need += deliver[stop]
		}
		return need
	}
	var picked float64
	for _, stop := range trip {
		picked += collect[stop]
		need = max(need+deliver[stop], picked)
	}
	return need
}

// findRefills follows roomNeeded stop by stop, and sends the vehicle to its depot where the room runs out.
func (d *drawnDay) findRefills(r *drill) {
	visit := 0
	for _, trip := range r.trips {
		clear(d.need)
		clear(d.picked)
		for _, stop := range trip {
			if trips := d.serve(r.duty, stop); trips > 0 {
				distance, minutes := d.e.roundTrip(r.itinerary, r.calls[visit].place)
				minutes += d.stress.Traffic * (minutes - r.duty.reloadMinutes())
				d.refills = append(d.refills, refill{visit, trips * distance, trips * minutes})
			}
			visit++
		}
		visit++ // the reload
	}
}

// serve delivers and then collects at a stop, and returns the trips to the depot that this takes.
func (d *drawnDay) serve(vehicle *duty, stop int) (trips float64) {
	for load, deliver := range d.deliver {
		d.need[load] += deliver[stop]
	}
	if trips = shuttle(d.need, vehicle); trips > 0 {
		clear(d.picked)
	}
	for load, collect := range d.collect {
		if collect != nil {
			d.picked[load] += collect[stop]
		}
	}
	if more := shuttle(d.picked, vehicle); more > 0 {
		trips += more
		clear(d.need)
	}
	for load, picked := range d.picked {
		d.need[load] = max(d.need[load], picked)
	}
	return trips
}

// shuttle returns the trips after which the amounts fit, and takes what they carry off the amounts.
func shuttle(amounts []float64, vehicle *duty) (trips float64) {
	for load, capacity := range vehicle.Capacity {
		if over := amounts[load] - capacity - tolerance; over > 0 && capacity > 0 {
			trips = max(trips, math.Ceil(over/capacity))
		} else if over > 0 { // no number of trips would do, so one stands for the failure
			trips, amounts[load] = max(trips, 1), 0
		}
	}
	if trips > 0 {
		for load := range amounts {
			amounts[load] = max(0, amounts[load]-trips*vehicle.capacity(load))
		}
	}
	return trips
}

// roundTrip is from a place to the vehicle's depot and back, with a reload.
// Where there is no direct way, the route itself stands for it.
func (e *evaluator) roundTrip(run *itinerary, place int) (distance, minutes float64) {
	there, timeThere := e.network.leg(place, run.duty.home)
	back, timeBack := e.network.leg(run.duty.home, place)
	if distance, minutes = there+back, timeThere+timeBack; math.IsInf(distance, 1) {
		distance, minutes = run.distance, 0
		for _, c := range run.calls {
			minutes += c.drive
		}
	}
	return distance, minutes + run.duty.reloadMinutes()
}

// clock gives the route's end and its number of late visits, with the refills in d.refills.
func (d *drawnDay) clock(r *drill, counts []visitCounts) (now float64, late int) {
	d.drawTimes()
	drives, refills := d.driveTimes(r), d.refills
	// The break is taken on its planned leg, or on the last one that begins before its window closes.
	rest, restBy := r.duty.Break, math.Inf(1)
	if rest != nil && !r.needsBreak() {
		restBy = rest.Window[1] + tolerance
	}
	restLeg := r.breakLeg
	now = r.depart
	for i := range r.steps {
		s := &r.steps[i]
		stay := s.service
		if s.stop != nowhere {
			stay *= d.serviceFactors[s.stop]
		}
		if len(refills) > 0 && refills[0].visit == i {
			stay, refills = stay+refills[0].minutes, refills[1:]
		}
		start := max(now+(drives[i]+s.parking), s.opens)
		if i == restLeg || start+stay > restBy {
			start = max(rest.delayed(now+drives[i])+s.parking, s.opens)
			restLeg, restBy = nowhere, math.Inf(1)
		}
		if start > s.deadline {
			if late++; counts != nil {
				counts[i].late++
			}
		}
		if d.trace != nil {
			d.trace = append(d.trace, Call{Arrive: min(now+drives[i], start), Start: start, Leave: start + stay, Late: max(0, start-s.deadline)})
		}
		now = start + stay
	}
	return now, late
}

// holdsAll reports whether the day is a good one for the plan.
func (d *drawnDay) holdsAll(plan []*drill) bool {
	return !slices.ContainsFunc(plan, func(r *drill) bool { return !d.holds(r) })
}
