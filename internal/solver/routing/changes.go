package routing

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// routeOf gives the index of each id's route. A depot that several reload at belongs to none.
func routeOf(routes []Route) map[string]int {
	index := map[string]int{}
	for i, route := range routes {
		for _, id := range route.Stops {
			if other, seen := index[id]; seen && other != i {
				index[id] = nowhere
			} else {
				index[id] = i
			}
		}
	}
	return index
}

// match pairs routes with earlier ones, those that share most stops first. It gives each route's
// earlier index, or nowhere.
func match(routes, before []Route) []int {
	type pair struct{ now, then int }
	shared, was := map[pair]int{}, routeOf(before)
	for i, route := range routes {
		for _, id := range route.Stops {
			if then, known := was[id]; known && then != nowhere {
				shared[pair{i, then}]++
			}
		}
	}
	matches, taken := slices.Repeat([]int{nowhere}, len(routes)), make([]bool, len(before))
	for _, p := range slices.SortedFunc(maps.Keys(shared), func(a, b pair) int {
		return cmp.Or(shared[b]-shared[a], a.then-b.then, a.now-b.now)
	}) {
		// A route whose vehicle is out has no successor.
		if matches[p.now] == nowhere && !taken[p.then] && before[p.then].Vehicle != "" {
			matches[p.now], taken[p.then] = p.then, true
		}
	}
	return matches
}

// MatchRoutes gives each route the number of the base route with which it shares most stops.
// A base route's number is its position, and goes to one route only; the rest get new ones.
func MatchRoutes(base, routes []Route) []int {
	numbers, next := match(routes, base), len(base)
	for i := range numbers {
		if numbers[i] == nowhere {
			numbers[i] = next
			next++
		}
	}
	return numbers
}

// arrange gives routes the numbers that they had before, since drivers know them by those.
// New routes fill the gaps, and then the routes whose numbers are now too high.
func arrange(routes, before []Route) []Route {
	arranged := make([]Route, len(routes))
	var fresh, displaced []Route
	for i, then := range match(routes, before) {
		switch {
		case then == nowhere:
			fresh = append(fresh, routes[i])
		case then >= len(routes):
			displaced = append(displaced, routes[i])
		default:
			arranged[then] = routes[i]
		}
	}
	rest := slices.Concat(fresh, displaced)
	for i := range arranged {
		if arranged[i].Stops == nil {
			arranged[i], rest = rest[0], rest[1:]
		}
	}
	return arranged
}

func sameVisits(a, b Route) bool { return a.Vehicle == b.Vehicle && slices.Equal(a.Stops, b.Stops) }

// sayChanges tells how an evaluated plan differs from its origin: in sum, and then route by route.
func (in *Instance) sayChanges(origin, plan solver.Plan) []string {
	before, routes := origin.Layout.(*Layout).Routes, plan.Layout.(*Layout).Routes
	d := difference{
		in: in, stops: in.stopIndex(), before: before, routes: routes,
		was: routeOf(before), is: routeOf(routes), matches: match(routes, before), leftOut: map[string]bool{},
	}
	for _, left := range origin.Unserved {
		d.leftOut[left.Stop] = true
	}
	var lines []string
	var same, locked int
	for i, route := range routes {
		line, changed := d.sayRoute(i)
		if line != "" {
			lines = append(lines, line)
		}
		if !changed {
			same++
		}
		if route.Locked {
			locked++
		}
	}
	summary := fmt.Sprintf("%d of %s unchanged", same, sayCount(float64(len(routes)), "route"))
	if locked > 0 {
		summary += fmt.Sprintf(" (%d locked)", locked)
	}
	summary += fmt.Sprintf("; %s moved to another route.", sayCount(float64(d.moved), "stop"))
	return slices.Concat([]string{summary}, d.sayGone(), lines)
}

// A difference is two plans' routes side by side.
type difference struct {
	in             *Instance
	stops          map[string]int
	before, routes []Route
	was, is        map[string]int
	matches        []int
	// leftOut are the stops that the origin did not serve, and so are not new.
	leftOut map[string]bool
	// moved counts the stops that sayRoute has found on another route.
	moved int
}

// sayGone names the orders and the routes that the plan no longer has.
func (d *difference) sayGone() (lines []string) {
	var cancelled, unserved []string
	for then, route := range d.before {
		for _, id := range route.Stops {
			_, isStop := d.stops[id]
			if _, served := d.is[id]; isStop && !served {
				unserved = append(unserved, id)
			} else if !isStop && d.in.depotIndex(id) < 0 {
				cancelled = append(cancelled, id)
			}
		}
		if !slices.Contains(d.matches, then) {
			lines = append(lines, fmt.Sprintf("The former route %d is no longer driven.", then+1))
		}
	}
	if len(unserved) > 0 {
		lines = slices.Insert(lines, 0, "No longer served: "+sayIDs(unserved)+".")
	}
	if len(cancelled) > 0 {
		lines = slices.Insert(lines, 0, "Cancelled: "+sayIDs(cancelled)+".")
	}
	return lines
}

// sayRoute tells what is different about a route. A new number alone is no change to its day.
func (d *difference) sayRoute(i int) (line string, changed bool) {
	route, then := d.routes[i], d.matches[i]
	var phrases []string
	if then == nowhere {
		phrases = append(phrases, "is new")
	}
	phrases = append(phrases, d.sayGains(i)...)
	if then != nowhere {
		old := d.before[then]
		lost := slices.DeleteFunc(slices.Clone(old.Stops), func(id string) bool { return slices.Contains(route.Stops, id) || d.in.depotIndex(id) >= 0 })
		if len(lost) > 0 {
			phrases = append(phrases, "loses "+sayIDs(lost))
		}
		if len(phrases) == 0 && !slices.Equal(old.Stops, route.Stops) {
			phrases = append(phrases, "visits the same stops in another order")
		}
		if old.Vehicle != route.Vehicle {
			phrases = append(phrases, fmt.Sprintf("takes a %s in place of a %s", route.Vehicle, old.Vehicle))
		}
		if shift := math.Round(*route.Depart - document.ValueOr(old.Depart, *route.Depart)); shift > 0 {
			phrases = append(phrases, "leaves "+sayCount(shift, "minute")+" later")
		} else if shift < 0 {
			phrases = append(phrases, "leaves "+sayCount(-shift, "minute")+" earlier")
		}
	}
	changed = len(phrases) > 0
	if then != nowhere && then != i {
		phrases = slices.Insert(phrases, 0, fmt.Sprintf("was route %d", then+1))
	}
	if len(phrases) == 0 {
		return "", false
	}
	return fmt.Sprintf("Route %d %s.", i+1, strings.Join(phrases, "; ")), changed
}

func (d *difference) sayGains(i int) (phrases []string) {
	var added, moved []string
	for _, id := range d.routes[i].Stops {
		_, isStop := d.stops[id]
		switch then, served := d.was[id]; {
		case !isStop || served && then == d.matches[i]:
		case served:
			moved, d.moved = append(moved, id), d.moved+1
		case d.leftOut[id]:
			moved = append(moved, id)
		default:
			added = append(added, id)
		}
	}
	if len(added) == 1 {
		phrases = append(phrases, "takes the new order "+added[0])
	} else if len(added) > 1 {
		phrases = append(phrases, "takes the new orders "+sayIDs(added))
	}
	if len(moved) > 0 {
		phrases = append(phrases, "takes over "+sayIDs(moved))
	}
	return phrases
}

func sayIDs(ids []string) string {
	const shown = 6
	if more := len(ids) - shown; more > 1 {
		return fmt.Sprintf("%s and %d more", strings.Join(ids[:shown], ", "), more)
	}
	return strings.Join(ids, ", ")
}
