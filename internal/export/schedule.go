package export

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/solver/routing"
	"github.com/hedgeroute/hedgeroute/web/words"
)

// A schedule is a routing plan laid out as events, which every format of routes starts from.
type schedule struct {
	itinerary
	in       *routing.Instance
	tours    []tour
	unserved []event
}

// A tour is a route with its day.
type tour struct {
	routing.Route
	trip
	stops  int // without reloads
	events []event
}

// newSchedule takes a request for a routing plan that is up to date.
func newSchedule(r Request) schedule {
	in, plan := r.Instance.(*routing.Instance), r.plan()
	s := schedule{itinerary: itinerary{Request: r, globe: onGlobe(in)}, in: in}
	for _, stop := range in.Stops {
		s.backdrop = append(s.backdrop, stop.Place)
	}
	timetable := newTimetable(in)
	for i, route := range s.routes() {
		if !r.asksFor(i + 1) {
			continue
		}
		t := tour{Route: route, trip: trip{number: i + 1, name: routeName(i + 1), aside: route.Vehicle}}
		for _, e := range timetable.day(route) {
			e.route, e.vehicle, e.note = t.number, route.Vehicle, brokenRules(plan, t.number, e)
			t.events, t.stops = append(t.events, e), max(t.stops, e.sequence)
			if e.kind != rest && e.kind != openEnd {
				t.calls = append(t.calls, call{e.place, e.kind, e.sequence, s.errand(e), new(e.when())})
			}
		}
		t.gist = s.gist(t)
		s.tours, s.trips = append(s.tours, t), append(s.trips, t.trip)
	}
	if r.Route == 0 {
		for _, left := range plan.Unserved {
			stop := timetable.stops[left.Stop]
			s.unserved = append(s.unserved, event{
				kind: unserved, place: stop.Place, demand: stop.Demand, pickup: stop.Pickup, extra: stop.Extra, note: left.Message,
			})
		}
	}
	return s
}

func onGlobe(in *routing.Instance) bool {
	return len(in.Depots) > 0 && in.Depots[0].Lat != nil &&
		!slices.ContainsFunc(in.Depots, func(d routing.Depot) bool { return d.Lat == nil }) &&
		!slices.ContainsFunc(in.Stops, func(s routing.Stop) bool { return s.Lat == nil })
}

func (s schedule) routes() []routing.Route { return s.plan().Layout.(*routing.Layout).Routes }

// events lists each route's day in order.
func (s schedule) events() []event {
	var all []event
	for _, t := range s.tours {
		all = append(all, t.events...)
	}
	return all
}

func label(place routing.Place) string { return cmp.Or(place.Name, place.ID) }

// when is the time by which a driver knows an event.
func (e event) when() float64 { return *cmp.Or(e.start, e.arrive, e.leave) }

// clock writes a time. Off the globe it is a benchmark's plain number.
func (s schedule) clock(minutes float64) string {
	if s.globe {
		return words.Clock(minutes)
	}
	return words.Number(minutes)
}

func (s schedule) period(w routing.Window) string { return s.clock(w[0]) + "–" + s.clock(w[1]) }

// goods words the amounts that are not 0. A driver hands these over, so they are not rounded.
func (s schedule) goods(amounts []float64) []string {
	var texts []string
	for k, amount := range amounts {
		if amount == 0 {
			continue
		}
		text := number(amount, 3)
		if k < len(s.in.Loads) {
			text += " " + cmp.Or(s.in.Loads[k].Unit, s.in.Loads[k].Name)
		} else if len(amounts) > 1 {
			text += fmt.Sprintf(" (load %d)", k+1)
		}
		texts = append(texts, text)
	}
	return texts
}

// details are the planner's own cells that are not empty, each with its header.
func (s schedule) details(e event) []string {
	var texts []string
	for i, cell := range e.extra {
		if strings.TrimSpace(cell) != "" {
			texts = append(texts, s.in.Columns[i]+": "+cell)
		}
	}
	return texts
}

// errand says in a line when a call is due and what it is for.
func (s schedule) errand(e event) string {
	parts := []string{s.clock(e.when())}
	if e.window != nil {
		parts = append(parts, "window "+s.period(*e.window))
	}
	if goods := s.goods(e.demand); len(goods) > 0 {
		parts = append(parts, "deliver "+list(goods))
	}
	if goods := s.goods(e.pickup); len(goods) > 0 {
		parts = append(parts, "collect "+list(goods))
	}
	return strings.Join(append(parts, s.details(e)...), " · ")
}

// gist sums a tour up in a line.
func (s schedule) gist(t tour) string {
	return list([]string{t.Vehicle, words.Count(t.stops, "stop"), s.distance(t.Distance), s.period(routing.Window{*t.Depart, t.End})})
}

func list(texts []string) string { return strings.Join(texts, ", ") }

// notableRisk is the share of days from which trouble at a stop is pointed out, as on the run's page.
const notableRisk = 0.02

// risk is the larger of a stop's two; 0 if no days were simulated.
func (e event) risk() float64 {
	if e.shortRisk == nil {
		return 0
	}
	return max(*e.lateRisk, *e.shortRisk)
}
