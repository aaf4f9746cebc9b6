package routing

import (
	"cmp"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// A Move takes a stop to another place in a plan.
type Move struct {
	Stop string `json:"stop"`
	// Route counts from 1. One more than there are opens a route, and 0 leaves the stop out.
	Route int `json:"route"`
	// Position is where the stop then stands, from 1. Left out, it is the best: the one
	// that breaks fewest rules, and of those the cheapest.
	Position int `json:"position,omitempty"`
	// Vehicle is the type of a new route. Left out, it is the first that has a vehicle to spare and is allowed there.
	Vehicle string `json:"vehicle,omitempty"`
}

// RequiredKeys keeps a forgotten route from passing for 0.
func (*Move) RequiredKeys() []string { return []string{"stop", "route"} }

// An Editor changes a copy of a plan by hand. It keeps no rule: evaluation says which are broken.
// A route that is emptied keeps its number until Plan.
type Editor struct {
	e      *evaluator
	level  float64
	routes []Route
}

// Edit starts from a plan whose ids are the instance's.
func (in *Instance) Edit(plan solver.Plan) *Editor {
	editor := &Editor{e: newEvaluator(in), level: plan.Level}
	for _, route := range plan.Layout.(*Layout).Routes {
		editor.routes = append(editor.routes, Route{Vehicle: route.Vehicle, Depart: route.Depart, Stops: slices.Clone(route.Stops)})
	}
	return editor
}

// Plan returns the plan as edited, to be evaluated. The routes that have changed have no departure.
func (ed *Editor) Plan() solver.Plan {
	routes := []Route{}
	for _, route := range ed.routes {
		// A reload needs a stop on either side.
		var stops []string
		reload := ""
		for _, id := range route.Stops {
			if ed.e.stopAt(ed.e.places[id]) == nowhere {
				reload = id
				continue
			}
			if reload != "" && len(stops) > 0 {
				stops = append(stops, reload)
			}
			stops, reload = append(stops, id), ""
		}
		if route.Stops = stops; len(stops) > 0 {
			routes = append(routes, route)
		}
	}
	return solver.Plan{Label: solver.Edited, Level: ed.level, Layout: &Layout{Routes: routes}}
}

// Routes counts the routes, emptied ones too.
func (ed *Editor) Routes() int { return len(ed.routes) }

// Find gives a stop's route and position, from 1, and the length of that route; or zeros if it is left out.
func (ed *Editor) Find(stop string) (route, position, length int) {
	for r, candidate := range ed.routes {
		if i := slices.Index(candidate.Stops, stop); i >= 0 {
			return r + 1, i + 1, len(candidate.Stops)
		}
	}
	return 0, 0, 0
}

// NearerBefore reports whether a stop makes a shorter detour just before a served one than just after it.
func (ed *Editor) NearerBefore(stop, served string) bool {
	number, _, _ := ed.Find(served)
	route := ed.routes[number-1]
	route.Stops = slices.DeleteFunc(slices.Clone(route.Stops), func(id string) bool { return id == stop })
	at, detours := slices.Index(route.Stops, served), ed.detours(route, stop)
	return at < 0 || detours[at] <= detours[at+1]
}

// Apply makes a move, or returns document.Faults and changes nothing.
func (ed *Editor) Apply(move Move) error {
	if err := ed.check(move); err != nil {
		return err
	}
	if from, position, _ := ed.Find(move.Stop); from > 0 {
		route := &ed.routes[from-1]
		route.Stops, route.Depart = slices.Delete(route.Stops, position-1, position), nil
	}
	if move.Route == 0 {
		return nil
	}
	if move.Route > len(ed.routes) {
		ed.routes = append(ed.routes, Route{Vehicle: cmp.Or(move.Vehicle, ed.spareVehicle(move.Stop))})
	}
	route, at := &ed.routes[move.Route-1], move.Position-1
	if move.Position == 0 {
		at = ed.bestPlace(*route, move.Stop)
	}
	route.Stops, route.Depart = slices.Insert(route.Stops, at, move.Stop), nil
	return nil
}

func (ed *Editor) check(move Move) error {
	if place, known := ed.e.places[move.Stop]; !known || ed.e.stopAt(place) == nowhere {
		return document.Refuse("stop", "the instance has no stop %s: give a stop's id", document.Quote(move.Stop))
	}
	opens := len(ed.routes) + 1
	if move.Route < 0 || move.Route > opens {
		return document.Refuse("route", "there is no route %d: give 1 to %d, or %d for a new one, or 0 to leave the stop out", move.Route, opens-1, opens)
	}
	if move.Vehicle != "" && (move.Route != opens || ed.e.dutyOf[move.Vehicle] == nil) {
		return document.Refuse("vehicle", "%s cannot be used here: give a vehicle type's id, and only for a new route", document.Quote(move.Vehicle))
	}
	last := min(move.Route, 1)
	if from, _, length := ed.Find(move.Stop); from == move.Route {
		last = length
	} else if move.Route > 0 && move.Route < opens {
		last = len(ed.routes[move.Route-1].Stops) + 1
	}
	if move.Position < 0 || move.Position > last {
		return document.Refuse("position", "route %d has no position %d: give at most %d, or none for the best", move.Route, move.Position, last)
	}
	return nil
}

// spareVehicle falls back on a type that has none to spare, and then on one that is not allowed.
func (ed *Editor) spareVehicle(stop string) string {
	used := map[string]int{}
	for _, route := range ed.routes {
		used[route.Vehicle] += min(1, len(route.Stops))
	}
	flaws := func(d duty) (count int) {
		if !ed.e.admits(ed.e.stopAt(ed.e.places[stop]), &d) {
			count += 2
		}
		if d.Count != nil && used[d.ID] >= *d.Count {
			count++
		}
		return count
	}
	return slices.MinFunc(ed.e.duties, func(a, b duty) int { return flaws(a) - flaws(b) }).ID
}

// detours gives the distance that a stop adds at each position of a route.
func (ed *Editor) detours(route Route, stop string) []float64 {
	e, vehicle := ed.e, ed.e.dutyOf[route.Vehicle]
	path := []int{vehicle.home}
	for _, id := range route.Stops {
		path = append(path, e.places[id])
	}
	path = append(path, vehicle.end)
	length := func(from, to int) float64 {
		if to == nowhere {
			return 0
		}
		distance, _ := e.network.leg(from, to)
		return distance
	}
	detours := make([]float64, len(path)-1)
	for at := range detours {
		detours[at] = length(path[at], e.places[stop]) + length(e.places[stop], path[at+1]) - length(path[at], path[at+1])
	}
	return detours
}

// bestPlace tries the places with the shortest detours, which on all but very long routes is every one.
func (ed *Editor) bestPlace(route Route, stop string) int {
	const tried = 60
	e, vehicle := ed.e, ed.e.dutyOf[route.Vehicle]
	type place struct {
		at, breaches int
		cost         float64
	}
	better := func(a, b place) int { return cmp.Or(a.breaches-b.breaches, cmp.Compare(a.cost, b.cost)) }
	var places []place
	for at, detour := range ed.detours(route, stop) {
		places = append(places, place{at: at, cost: detour})
	}
	slices.SortStableFunc(places, better)
	places = places[:min(tried, len(places))]
	guard := e.guardAt(ed.level)
	for i := range places {
		run := e.newItinerary(vehicle, slices.Insert(slices.Clone(route.Stops), places[i].at, stop))
		e.planTimes(run)
		breaches, penalty := e.breaches(run, guard)
		places[i].breaches, places[i].cost = len(breaches), run.cost()+penalty+run.late*e.lateness.MinuteCost
	}
	return slices.MinFunc(places, better).at
}
