package routing

import "math"

// An itinerary is a route with its ids looked up and its times planned.
type itinerary struct {
	duty   *duty
	ids    []string
	depart float64
	// calls has an entry for each id, and one for the end depot unless the route is open.
	calls    []call
	trips    [][]int // the stops between reloads
	distance float64
	timetable
}

// A call is a leg and what is done where it leads.
type call struct {
	from, place int
	stop        int // nowhere at a depot
	// A leg with no way counts as 0 long, so that the plan's other figures stay finite.
	noWay            bool
	distance, drive  float64
	parking, service float64
	windows          []Window
	grace            float64 // minutes allowed past the last window
}

// A timetable is when an itinerary's calls are made, with the break on one leg or none.
type timetable struct {
	times      []callTimes
	end        float64
	breakLeg   int // the call before which the break is taken, or nowhere
	breakStart float64
	// late is the minutes past the stops' windows, and excess those past any hard limit.
	late, excess float64
}

type callTimes struct {
	// left is when the vehicle left the previous place.
	left, arrive, start float64
	window              Window
	deadline            float64 // the window's close and any grace
	late                float64
}

// itineraries looks up the routes that have stops. One with no Depart leaves as early as it may.
func (e *evaluator) itineraries(routes []Route) []*itinerary {
	runs := make([]*itinerary, 0, len(routes))
	for _, route := range routes {
		if len(route.Stops) == 0 {
			continue
		}
		run := e.newItinerary(e.dutyOf[route.Vehicle], route.Stops)
		if route.Depart != nil {
			run.depart = *route.Depart
		}
		e.planTimes(run)
		runs = append(runs, run)
	}
	return runs
}

// newItinerary leaves the times to planTimes.
func (e *evaluator) newItinerary(d *duty, ids []string) *itinerary {
	run := &itinerary{duty: d, ids: ids, depart: d.leave[0], calls: make([]call, 0, len(ids)+1)}
	from, trip := d.home, make([]int, 0, len(ids))
	for _, id := range ids {
		c := e.newCall(from, e.places[id])
		if c.stop != nowhere {
			trip = append(trip, c.stop)
		} else {
			run.trips, trip = append(run.trips, trip), trip[len(trip):]
			c.windows, c.service = []Window{e.depotHours(c.place)}, d.reloadMinutes()
		}
		run.calls, from = append(run.calls, c), c.place
	}
	run.trips = append(run.trips, trip)
	if d.end != nowhere {
		c := e.newCall(from, d.end)
		c.windows = []Window{{d.finish[0], math.Inf(1)}} // the close binds the route's end, open or not
		run.calls = append(run.calls, c)
	}
	for _, c := range run.calls {
		run.distance += c.distance
	}
	return run
}

func (e *evaluator) newCall(from, place int) call {
	c := call{from: from, place: place, stop: e.stopAt(place)}
	if c.distance, c.drive = e.network.leg(from, place); math.IsInf(c.distance, 1) {
		c.noWay, c.distance, c.drive = true, 0, 0
	}
	if c.stop == nowhere {
		return c
	}
	stop := &e.in.Stops[c.stop]
	c.service, c.windows, c.grace = stop.Service, stop.Windows, e.lateness.Tolerance
	if e.stopAt(from) == nowhere || !e.network.sameAddress(from, place) {
		c.parking = stop.Parking
	}
	return c
}

// stopAt gives a place's index among the stops, or nowhere for a depot.
func (e *evaluator) stopAt(place int) int {
	return max(place-len(e.in.Depots), nowhere)
}

func (d *duty) reloadMinutes() float64 {
	if d.Reload == nil {
		return 0
	}
	return *d.Reload
}

func (run *itinerary) cost() float64 {
	return run.duty.cost(run.distance, run.end-run.depart)
}

func (run *itinerary) stopCount() int {
	return len(run.ids) - (len(run.trips) - 1)
}

// planTimes sets the timetable, with the break on the best leg if the route needs one.
func (e *evaluator) planTimes(run *itinerary) {
	unbroken := e.timetable(run, nowhere)
	run.timetable = unbroken
	if !run.needsBreak() {
		return
	}
	window := run.duty.Break.Window
	for leg, at := range unbroken.times {
		if at.left > window[1]+tolerance {
			break
		}
		// While the next leg too begins before the window opens, a break there is no worse.
		if leg+1 < len(run.calls) && unbroken.times[leg+1].left <= window[0] {
			continue
		}
		if trial := e.timetable(run, leg); run.breakLeg == nowhere || e.noWorse(trial, run.timetable) {
			run.timetable = trial
		}
	}
}

// needsBreak reports whether the timetable lacks a break that is due.
func (run *itinerary) needsBreak() bool {
	return run.duty.Break != nil && run.breakLeg == nowhere && run.end > run.duty.Break.Window[1]+tolerance
}

func (e *evaluator) noWorse(a, b timetable) bool {
	for _, more := range [...]float64{a.excess - b.excess, (a.late - b.late) * e.lateness.MinuteCost, a.end - b.end} {
		if math.Abs(more) > tolerance {
			return more < 0
		}
	}
	return true
}

func (e *evaluator) timetable(run *itinerary, breakLeg int) timetable {
	t := timetable{times: make([]callTimes, len(run.calls)), breakLeg: breakLeg, end: run.depart}
	for i := range run.calls {
		c := &run.calls[i]
		at := callTimes{left: t.end, arrive: t.end + c.drive}
		if i == breakLeg {
			t.breakStart = max(at.left, run.duty.Break.Window[0])
			at.arrive = run.duty.Break.delayed(at.arrive)
		}
		at.window, at.deadline = c.windowAt(at.arrive + c.parking)
		at.start = max(at.arrive+c.parking, at.window[0])
		if c.stop != nowhere {
			at.late = overBy(at.start, at.window[1])
		}
		t.late += at.late
		t.excess += overBy(at.start, at.deadline)
		t.times[i], t.end = at, at.start+c.service
	}
	t.excess += overBy(t.end, run.duty.finish[1])
	if most := run.duty.MaxDuration; most != nil {
		t.excess += overBy(t.end-run.depart, *most)
	}
	return t
}

// delayed is the arrival of a leg that would end at the given time, were the break not taken on it.
func (b *Break) delayed(arrive float64) float64 {
	return max(arrive, b.Window[0]) + b.Duration
}

// windowAt gives the earliest window in which a vehicle that is ready then can start, else the last.
func (c *call) windowAt(ready float64) (window Window, deadline float64) {
	window = Window{0, math.Inf(1)}
	for i := range c.windows {
		if window = c.windows[i]; i < len(c.windows)-1 && ready <= window[1]+tolerance {
			return window, window[1]
		}
	}
	return window, window[1] + c.grace
}

// overBy is by how much a value exceeds its limit, or 0 if within the tolerance.
func overBy(value, limit float64) float64 {
	if value > limit+tolerance {
		return value - limit
	}
	return 0
}
