package export

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/week"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A schedule is a plan of routing, or of a kind built on it, laid out as events. Every format of routes starts from it.
type schedule struct {
	itinerary
	series
	// in has every stop. Routing has one frame, with no name.
	in       *routing.Instance
	frames   []routing.Frame
	tours    []tour
	unserved []event
}

// A tour is a route with its day.
type tour struct {
	routing.Route
	trip
	frame  int
	stops  int // without reloads
	events []event
}

// newSchedule takes a request for a plan that is up to date.
func newSchedule(r Request) schedule {
	in := r.Instance.(routing.Mapped).AsRouting()
	s := schedule{itinerary: itinerary{Request: r, globe: onGlobe(in)}, series: seriesOf(r.Instance), in: in, frames: framesOf(r.Instance, r.plan().Layout)}
	stops := map[string]routing.Stop{}
	for _, stop := range in.Stops {
		s.backdrop, stops[stop.ID] = append(s.backdrop, stop.Place), stop
	}
	if in, isWeek := r.Instance.(*week.Instance); isWeek {
		stops = stopsOfOrders(in, stops)
	}
	number := 0
	for f, frame := range s.frames {
		timetable := newTimetable(frame.Instance)
		maps.Copy(stops, timetable.stops)
		for _, route := range frame.Routes {
			if number++; r.asksFor(number) {
				t := s.newTour(tour{Route: route, trip: trip{number: number}, frame: f}, timetable)
				s.tours, s.trips = append(s.tours, t), append(s.trips, t.trip)
			}
		}
	}
	for _, left := range r.plan().Unserved {
		if stop := stops[left.Stop]; r.Route == 0 {
			stop.ID = left.Stop
			s.unserved = append(s.unserved, event{kind: unserved, place: stop.Place, order: stop, note: left.Message})
		}
	}
	return s
}

// newTour fills in a tour's events and its trip.
func (s schedule) newTour(t tour, timetable timetable) tour {
	t.name, t.aside = routeName(t.number), t.Vehicle
	if name := s.frames[t.frame].Name; name != "" {
		t.aside = name + ", " + t.Vehicle
	}
	for _, e := range timetable.day(t.Route) {
		e.frame, e.route, e.vehicle, e.note = t.frame, t.number, t.Vehicle, brokenRules(s.plan(), t.number, e)
		t.events, t.stops = append(t.events, e), max(t.stops, e.sequence)
		if e.kind != rest && e.kind != openEnd {
			t.calls = append(t.calls, call{e.place, e.kind, e.sequence, s.errand(e), new(e.when() + minutesPerDay*float64(s.daysTo(t.frame)))})
		}
	}
	t.gist = list([]string{t.aside, words.Count(t.stops, "stop"), s.distance(t.Distance), s.period(routing.Window{*t.Depart, t.End})})
	return t
}

func onGlobe(in *routing.Instance) bool {
	return len(in.Depots) > 0 && in.Depots[0].Lat != nil &&
		!slices.ContainsFunc(in.Depots, func(d routing.Depot) bool { return d.Lat == nil }) &&
		!slices.ContainsFunc(in.Stops, func(s routing.Stop) bool { return s.Lat == nil })
}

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
	for i, cell := range e.order.Extra {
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
	if goods := s.goods(e.order.Demand); len(goods) > 0 {
		parts = append(parts, "deliver "+list(goods))
	}
	if goods := s.goods(e.order.Pickup); len(goods) > 0 {
		parts = append(parts, "collect "+list(goods))
	}
	return strings.Join(append(parts, s.details(e)...), " · ")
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
