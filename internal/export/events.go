package export

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// The kinds of event.
const (
	departure = "depart"
	delivery  = "stop"
	reload    = "reload"
	rest      = "break"
	comeBack  = "return"
	openEnd   = "end"
	unserved  = "unserved"
)

// An event is one line of a plan as a driver or a spreadsheet wants it.
// A figure that does not apply to it is nil.
type event struct {
	kind     string
	frame    int
	route    int // from 1; 0 for an unserved stop
	sequence int // counts a route's stops from 1; 0 for other events
	vehicle  string
	place    routing.Place
	// order is empty unless the event is a stop's.
	order routing.Stop

	arrive, start, leave *float64
	window               *routing.Window
	late                 *float64 // minutes past the window
	load                 []float64
	distance             *float64
	lateRisk, shortRisk  *float64
	note                 string
}

// A timetable lists the events of an instance's plans.
type timetable struct {
	stops    map[string]routing.Stop
	depots   map[string]routing.Place
	vehicles map[string]routing.Vehicle
}

func newTimetable(in *routing.Instance) timetable {
	t := timetable{map[string]routing.Stop{}, map[string]routing.Place{}, map[string]routing.Vehicle{}}
	for _, stop := range in.Stops {
		t.stops[stop.ID] = stop
	}
	for _, depot := range in.Depots {
		t.depots[depot.ID] = depot.Place
	}
	for _, vehicle := range in.Vehicles {
		t.vehicles[vehicle.ID] = vehicle
	}
	return t
}

func (t timetable) day(route routing.Route) []event {
	vehicle := t.vehicles[route.Vehicle]
	day := []event{{kind: departure, place: t.depots[vehicle.Depot], leave: route.Depart, load: t.firstLoad(route)}}
	lastLeg, sequence := route.Distance, 0
	for i, visit := range route.Visits {
		e := event{
			kind: reload, place: t.depots[route.Stops[i]], arrive: &visit.Arrive, start: &visit.Start, leave: &visit.Leave,
			window: visit.Window, load: visit.Load, distance: &visit.Distance,
		}
		if stop, ok := t.stops[route.Stops[i]]; ok {
			sequence++
			e.kind, e.place, e.order, e.sequence = delivery, stop.Place, stop, sequence
			if visit.Late > 0 {
				e.late = &visit.Late
			}
			if route.Risk != nil {
				e.lateRisk, e.shortRisk = &visit.LateRisk, &visit.ShortRisk
			}
		}
		lastLeg -= visit.Distance
		day = append(day, e)
	}
	last := day[len(day)-1].place
	if start := route.BreakStart; start != nil {
		done := 0
		for done < len(route.Visits) && route.Visits[done].Leave <= *start+1e-6 {
			done++
		}
		day = slices.Insert(day, 1+done, event{kind: rest, start: start, leave: new(*start + route.Break)})
	}
	end := event{kind: comeBack, place: t.depots[cmp.Or(vehicle.End, vehicle.Depot)], arrive: &route.End, distance: new(max(0, lastLeg))}
	if vehicle.End == routing.OpenEnd {
		end = event{kind: openEnd, place: last, arrive: &route.End}
	}
	if route.Risk != nil {
		end.lateRisk = &route.Risk.Overtime
	}
	return append(day, end)
}

// firstLoad is what the stops before the first reload have ordered.
func (t timetable) firstLoad(route routing.Route) []float64 {
	var load []float64
	for _, id := range route.Stops {
		stop, ok := t.stops[id]
		if !ok {
			break
		}
		load = addLoads(load, stop.Demand)
	}
	return load
}

func addLoads(total, amounts []float64) []float64 {
	for k, amount := range amounts {
		if k == len(total) {
			total = append(total, 0)
		}
		total[k] += amount
	}
	return total
}

// brokenRules gives a stop the violations that name it, and a departure the rest of its route's.
func brokenRules(plan solver.Plan, route int, e event) string {
	var messages []string
	for _, v := range plan.Violations {
		if v.Route == route && (e.kind == delivery && v.Stop == e.place.ID || e.kind == departure && v.Stop == "") {
			messages = append(messages, v.Message)
		}
	}
	return strings.Join(messages, " ")
}
