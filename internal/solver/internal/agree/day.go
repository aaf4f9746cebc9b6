package agree

import (
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// DayOf takes priced tours of a day whose stops are numbered as the Problem's. It leaves out breaks.
func DayOf(day *search.Problem, tours []search.Tour) Day {
	d := Day{Tours: tours}
	for _, tour := range tours {
		v := &day.Vehicles[tour.Vehicle]
		route := Route{Depart: v.Depart.Opens, Finish: v.Finish.Closes}
		if !math.IsInf(v.MaxDuration, 1) {
			route.Longest = v.MaxDuration
		}
		from, before := int32(search.Depot), 0.0
		for _, stop := range tour.Stops {
			if stop == search.Reload {
				_, back := Step(day, v, from, search.Depot)
				from, before = search.Depot, back+v.Reload.Minutes
				continue
			}
			_, gap := Step(day, v, from, stop)
			route.Stops, route.Gaps = append(route.Stops, stop), append(route.Gaps, before+gap)
			from, before = stop, 0
		}
		_, back := Step(day, v, from, search.Depot)
		route.Gaps = append(route.Gaps, back)
		d.Cost, d.Routes = d.Cost+tour.Cost, append(d.Routes, route)
	}
	return d
}

// Step gives the distance from one stop to the next, and the least minutes between their starts. Either may be search.Depot.
func Step(day *search.Problem, v *search.Vehicle, from, to int32) (distance, gap float64) {
	here, there := v.Start, v.End
	if from != search.Depot {
		here, gap = day.Stops[from].Place, day.Stops[from].Service
	}
	if to != search.Depot {
		if there = day.Stops[to].Place; from == search.Depot || !day.SameAddress(here, there) {
			gap += day.Stops[to].Parking
		}
	}
	if there == search.Nowhere {
		return 0, gap
	}
	distance, minutes := day.Leg(here, there)
	return distance, gap + minutes
}

// Slack gives the first and the last time at which each of a route's services can start, within a window for each stop.
// The last times know nothing of gaps in a stop's hours, nor of a longest duration.
func (p *Problem) Slack(route Route, windows []Window) (earliest, latest []float64) {
	earliest, _ = p.walk(route, windows)
	latest, clock := make([]float64, len(route.Stops)), route.Finish
	for k, stop := range slices.Backward(route.Stops) {
		if clock = min(clock-route.Gaps[k+1], windows[stop].Closes); len(p.Stops[stop].Hours) > 0 {
			clock = min(clock, p.Stops[stop].Hours[len(p.Stops[stop].Hours)-1].Closes)
		}
		latest[k] = clock
	}
	return earliest, latest
}

// FitsAt is Fits for just the route that has some stop.
func (p *Problem) FitsAt(day Day, windows []Window, stop int32) bool {
	at := slices.IndexFunc(day.Routes, func(route Route) bool { return slices.Contains(route.Stops, stop) })
	return at < 0 || p.Fits(Day{Routes: day.Routes[at : at+1]}, windows)
}
