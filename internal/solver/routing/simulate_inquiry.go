package routing

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/simulation"
)

// An Inquiry looks into single simulated days of a plan. With a run's seed, they are that run's days.
// It is not safe for concurrent use.
type Inquiry struct {
	routes []*drill
	today  *drawnDay
}

// Inquire prepares to take evaluated routes through simulated days.
func (in *Instance) Inquire(routes []Route, seed uint64, stress solver.Stress) *Inquiry {
	e := newStressedEvaluator(in, stress)
	return &Inquiry{routes: e.newDrills(routes, e.chances()), today: e.newDrawnDay(e.chances(), seed)}
}

// A Drive is how a route went on one day.
type Drive struct {
	// Calls has an entry for each of the route's stops, and one for the end depot unless the route is open.
	Calls []Call
	Cost  float64
	// Overtime is the minutes by which End is after the shift.
	End, Overtime float64
}

// A Call is a visit as it went.
type Call struct {
	Arrive, Start, Leave float64
	// Late is the minutes past the latest start allowed.
	Late float64
	// Short is set if the vehicle had to fetch more from its depot, which took Refill of the minutes before Leave.
	Short  bool
	Refill float64
}

// Day drives every route on a day, counted from 0.
func (q *Inquiry) Day(day int) []Drive {
	q.today.begin(day)
	drives := make([]Drive, len(q.routes))
	for r, route := range q.routes {
		drives[r] = q.follow(route, q.today.drive(route, nil))
	}
	return drives
}

// follow goes over the route that was driven last, call by call.
func (q *Inquiry) follow(route *drill, result outcome) Drive {
	d := q.today
	d.trace = make([]Call, 0, len(route.steps))
	d.clock(route, nil)
	drive := Drive{Calls: d.trace, Cost: result.cost, End: result.end, Overtime: overBy(result.end, route.duty.finish[1])}
	d.trace = nil
	for _, trip := range d.refills {
		drive.Calls[trip.visit].Short, drive.Calls[trip.visit].Refill = true, trip.minutes
	}
	return drive
}

// Arrivals gives the 5th and the 95th percentile of each arrival of a route, counted from 0,
// over at least one day.
func (q *Inquiry) Arrivals(route, days int) [][2]float64 {
	r := q.routes[route]
	times := make([][]float64, len(r.steps))
	for day := range days {
		q.today.begin(day)
		for i, c := range q.follow(r, q.today.drive(r, nil)).Calls {
			times[i] = append(times[i], c.Arrive)
		}
	}
	ranges := make([][2]float64, len(times))
	for i, arrivals := range times {
		slices.Sort(arrivals)
		ranges[i] = [2]float64{simulation.Percentile(arrivals, 0.05), simulation.Percentile(arrivals, 0.95)}
	}
	return ranges
}
