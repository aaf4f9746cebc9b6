package routingview

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// activities are what a timeline shows, each drawn over those before it.
var activities = []string{"driving", "waiting", "parking", "service", "reloading", "break"}

// A stint is a time spent on one activity.
type stint struct {
	activity string
	from, to float64
}

// stints lays a route's day out. Driving is what the others leave uncovered.
func (v *View) stints(route routing.Route) []stint {
	stints := []stint{{"driving", departure(route), route.End}}
	// The visits do not show a wait for the break to open, nor one for the end depot.
	idle := route.Waiting
	for i, visit := range route.Visits {
		parked, work := min(visit.Arrive+v.parking(route, i), visit.Start), "service"
		if v.isDepot(route.Stops[i]) {
			work = "reloading"
		}
		stints = append(stints, stint{"parking", visit.Arrive, parked}, stint{"waiting", parked, visit.Start}, stint{work, visit.Start, visit.Leave})
		idle -= visit.Start - parked
	}
	if start := route.BreakStart; start != nil {
		before := idle
		if v.endsAsDepotOpens(route) {
			before = min(idle, waitForBreak(route))
		}
		stints = append(stints, stint{"waiting", *start - before, *start}, stint{"break", *start, *start + route.Break})
		idle -= before
	}
	stints = append(stints, stint{"waiting", route.End - idle, route.End})
	return slices.DeleteFunc(stints, func(s stint) bool { return s.to-s.from < 1e-6 })
}

// parking is none at a depot, or after a stop at the same address.
func (v *View) parking(route routing.Route, i int) float64 {
	if i > 0 && route.Visits[i].Distance == 0 && !v.isDepot(route.Stops[i-1]) {
		return 0
	}
	return v.stop(route.Stops[i]).Parking
}

func (v *View) endsAsDepotOpens(route routing.Route) bool {
	vehicle := v.Vehicle(route.Vehicle)
	if vehicle.End == routing.OpenEnd {
		return false
	}
	hours := v.instance.Depots[v.index[cmp.Or(vehicle.End, vehicle.Depot)]].Window
	return hours != nil && route.End <= hours[0]+1e-6
}

// waitForBreak takes the break's leg to be driven at the route's mean speed.
func waitForBreak(route routing.Route) float64 {
	left, distance := departure(route), route.Distance
	for _, visit := range route.Visits {
		if visit.Arrive > *route.BreakStart {
			distance = visit.Distance
			break
		}
		left, distance = visit.Leave, distance-visit.Distance
	}
	return max(0, *route.BreakStart-left-route.Driving*distance/cmp.Or(route.Distance, 1))
}

func departure(route routing.Route) float64 { return valueOf(route.Depart) }

// A day is the time from a plan's first departure to its last likely return, which all its timelines span.
type day struct{ from, to float64 }

func dayOf(routes []routing.Route) day {
	d := day{math.Inf(1), math.Inf(-1)}
	for _, route := range routes {
		d = day{min(d.from, departure(route)), max(d.to, route.End)}
		if route.Risk != nil {
			d.to = max(d.to, route.Risk.End[1])
		}
	}
	return d
}

// A span is one activity on a timeline, as SVG path data from 0 to 100.
type span struct {
	activity, path string
}

func (d day) at(minutes float64) float64 { return 100 * (minutes - d.from) / (d.to - d.from) }

// timeline gives a path for each activity that there is.
func (d day) timeline(stints []stint) (spans []span) {
	paths := map[string]string{}
	for _, s := range stints {
		paths[s.activity] += fmt.Sprintf("M%.2f 5H%.2f", d.at(s.from), d.at(s.to))
	}
	for _, activity := range activities {
		if paths[activity] != "" {
			spans = append(spans, span{activity, paths[activity]})
		}
	}
	return spans
}

// midnights is a path with a tick at each of the first few.
func (d day) midnights() (path string) {
	const most = 14
	first := math.Floor(d.from/minutesPerDay) + 1
	for n := first; n*minutesPerDay < d.to && n < first+most; n++ {
		path += fmt.Sprintf("M%.2f-3v16", d.at(n*minutesPerDay))
	}
	return path
}

// spent words a route's duration and its parts. Running totals are rounded, so that the parts add up.
func (v *View) spent(route routing.Route) (total, parts string) {
	round := math.Round
	from := departure(route)
	if !v.OnGlobe() && route.End-from < 100 {
		round = func(minutes float64) float64 { return math.Round(10*minutes) / 10 }
	}
	var phrases []string
	names, clock := []string{"driving", "service", "waiting", "break"}, from
	for i, minutes := range []float64{route.Driving, route.Service, route.Waiting, route.Break} {
		if part := round(clock+minutes) - round(clock); part > 0 {
			phrases = append(phrases, v.Duration(part)+" "+names[i])
		}
		clock += minutes
	}
	return v.Duration(round(clock) - round(from)), joined(phrases...)
}
