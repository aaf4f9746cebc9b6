package routingview

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A gesture is a move as the address has it: a stop's place in the atlas, a letter and a number.
// It names no route and no position, so a script can add one before it has seen the last one's result.
//
//	u, d     up or down in its route
//	b, a, n  before, after or next to the numbered stop, on whichever side is nearer
//	f, l, w  first, last or wherever is best in the numbered stop's route
//	r        on a new route, of the numbered vehicle type
//	x        left out
var gesture = regexp.MustCompile(`^(\d{1,6})(?:([udx])|([banflwr])(\d{1,6}))$`)

// mostGestures bounds the work of one request.
const mostGestures = 1000

// Edit makes the gestures, which dots or dashes separate, in a copy of a plan. It also returns the stop moved last.
func (v *View) Edit(plan solver.Plan, gestures string) (edited solver.Plan, last string, err error) {
	editor := v.instance.Edit(plan)
	list := strings.FieldsFunc(gestures, func(r rune) bool { return r == '.' || r == '-' })
	if len(list) > mostGestures {
		return edited, "", document.Refuse("moves", "there are more than %d: go back, save the plan, and adjust that one", mostGestures)
	}
	for _, text := range list {
		move, ok := v.moveOf(editor, text)
		if !ok || editor.Apply(move) != nil {
			return edited, "", document.Refuse("moves", "%s in this page's address is no move in this plan: go back, or start again from the run's page", document.Quote(text))
		}
		last = move.Stop
	}
	return editor.Plan(), last, nil
}

func (v *View) moveOf(editor *routing.Editor, text string) (move routing.Move, ok bool) {
	parts := gesture.FindStringSubmatch(text)
	if parts == nil {
		return move, false
	}
	place, _ := strconv.Atoi(parts[1]) // the pattern has only digits there
	number, _ := strconv.Atoi(parts[4])
	letter := parts[2] + parts[3]
	if place >= len(v.places) {
		return move, false
	}
	move.Stop = v.places[place].ID
	from, position, length := editor.Find(move.Stop)
	switch letter {
	case "x":
		return move, true
	case "u":
		return routing.Move{Stop: move.Stop, Route: from, Position: min(max(1, position-1), length)}, true
	case "d":
		return routing.Move{Stop: move.Stop, Route: from, Position: min(position+1, length)}, true
	case "r":
		if number >= len(v.instance.Vehicles) {
			return move, false
		}
		return routing.Move{Stop: move.Stop, Route: editor.Routes() + 1, Vehicle: v.instance.Vehicles[number].ID}, true
	}
	if number >= len(v.places) {
		return move, false
	}
	anchor := v.places[number].ID
	route, at, length := editor.Find(anchor)
	if move.Route = route; route == 0 { // beside a stop that is left out
		return move, true
	}
	if from == route {
		// Positions count without the stop itself.
		if length--; position < at {
			at--
		}
	}
	if letter == "n" {
		letter = map[bool]string{true: "b", false: "a"}[editor.NearerBefore(move.Stop, anchor)]
	}
	move.Position = min(map[string]int{"b": at, "a": at + 1, "f": 1, "l": length + 1}[letter], length+1)
	return move, true
}

// SayMove tells where a stop is in an evaluated plan.
func (v *View) SayMove(plan solver.Plan, stop string) string {
	if stop == "" {
		return ""
	}
	if route, position, length := v.instance.Edit(plan).Find(stop); route > 0 {
		return fmt.Sprintf("%s is now stop %d of %d on Route %d.", v.placeName(stop), position, length, route)
	}
	return v.placeName(stop) + " is now left out."
}

// brokenBy lists the rules that each route breaks, by its number. The plan's own are at 0.
func (v *View) brokenBy(plan solver.Plan) map[int][]string {
	broken := map[int][]string{}
	for _, violation := range plan.Violations {
		text := violation.Message
		if violation.Rule == "window" { // the commonest, and the list shows names and not ids
			text = v.placeName(violation.Stop) + " is served " + v.Duration(max(1, violation.Amount)) + " too late."
		}
		broken[violation.Route] = append(broken[violation.Route], text)
	}
	return broken
}

// anchor is the place of a route's first stop, by which gestures name the route.
func (v *View) anchor(route routing.Route) int {
	for _, id := range route.Stops {
		if !v.isDepot(id) {
			return v.index[id]
		}
	}
	return 0
}

// misses words what is wrong with a visit on paper.
func (v *View) misses(visit routing.Visit) string {
	if visit.Window != nil && visit.Start > visit.Window[1]+1e-6 {
		return v.Duration(max(1, visit.Start-visit.Window[1])) + " late"
	}
	return ""
}
