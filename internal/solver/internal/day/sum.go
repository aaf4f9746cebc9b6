package day

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// Name is that of the day at a position, which is numbered unless names are given.
func Name(names []string, d int) string {
	if d < len(names) {
		return names[d]
	}
	return "Day " + strconv.Itoa(d+1)
}

// Select returns a day with copies of the stops at some positions, which may repeat. The caller may change those.
func Select(all *routing.Instance, positions []int) *routing.Instance {
	stops := make([]routing.Stop, len(positions))
	for i, position := range positions {
		stops[i] = all.Stops[position]
	}
	day, _ := all.WithStops(stops)
	day.Travel.Roads, day.Travel.Slowing = nil, nil
	for i := 0; all.Travel.Slowing != nil && i < len(positions); i++ {
		day.Travel.Slowing = append(day.Travel.Slowing, all.Travel.Slowing[positions[i]])
	}
	return day
}

// Positions finds stops by their ids.
func Positions(stops []routing.Stop) map[string]int {
	positions := make(map[string]int, len(stops))
	for i, stop := range stops {
		positions[stop.ID] = i
	}
	return positions
}

// Faults starts a kind's validation with that of the part which it shares with routing.
func Faults(territory routing.Territory, kind string, all *routing.Instance) document.Faults {
	faults, _ := errors.AsType[document.Faults](all.Validate())
	faults.Header(territory.Format, territory.Kind, kind)
	return faults
}

// A Sum adds frames up to a plan, as routing's evaluator works them out. Routes are numbered through the whole plan.
type Sum struct {
	solver.Plan
	// Faults are what kept a frame from being evaluated.
	Faults document.Faults
	// Visitable says what a route may name, as in "a stop of this day", where a frame has only some of the instance's ids.
	Visitable string

	routes int
}

// Add counts a frame's cost with a weight, and returns its routes in full. path is the frame's in the pool.
func (s *Sum) Add(frame routing.Frame, weight float64, path string) (routes []routing.Route, cost float64) {
	routes = append([]routing.Route{}, frame.Routes...)
	if len(frame.Instance.Stops) == 0 {
		if slices.ContainsFunc(routes, func(r routing.Route) bool { return len(r.Stops) > 0 }) {
			s.Faults.Add(path+".routes", "the instance has none of their stops there: correct the ids, or remove the routes")
		}
		return []routing.Route{}, 0
	}
	if s.Visitable != "" && s.refuseStrangers(frame, path) {
		return []routing.Route{}, 0
	}
	given := &solver.Pool{Plans: []solver.Plan{{Layout: &routing.Layout{Routes: routes}}}}
	checked, err := frame.Instance.Evaluate(context.Background(), given, solver.Options{})
	if err != nil {
		faults, _ := errors.AsType[document.Faults](err)
		for _, fault := range faults {
			s.Faults.Add(strings.Replace(fault.Field, "plans[0]", path, 1), "%s", fault.Message)
		}
		return []routing.Route{}, 0
	}
	plan := checked.Plans[0]
	for _, broken := range plan.Violations {
		if broken.Route > 0 {
			broken.Route += s.routes
		}
		broken.Message = frame.Name + ": " + broken.Message
		s.Violations = append(s.Violations, broken)
	}
	for _, left := range plan.Unserved {
		if !slices.ContainsFunc(s.Unserved, func(u solver.Unserved) bool { return u.Stop == left.Stop }) {
			left.Message = frame.Name + ": " + left.Message
			s.Unserved = append(s.Unserved, left)
		}
	}
	routes = append(routes[:0], plan.Layout.(*routing.Layout).Routes...)
	s.Cost, s.routes = s.Cost+weight*plan.Cost, s.routes+len(routes)
	s.Objective = s.Cost
	return routes, plan.Cost
}

// refuseStrangers reports the ids that the frame lacks. Routing would say that the whole instance does.
func (s *Sum) refuseStrangers(frame routing.Frame, path string) (found bool) {
	stops := Positions(frame.Instance.Stops)
	for r, route := range frame.Routes {
		for k, id := range route.Stops {
			if _, known := stops[id]; !known && !slices.ContainsFunc(frame.Instance.Depots, func(d routing.Depot) bool { return d.ID == id }) {
				s.Faults.Add(document.Index(document.Index(path+".routes", r)+".stops", k), "%s is not %s: correct the id, or remove it", document.Quote(id), s.Visitable)
				found = true
			}
		}
	}
	return found
}
