package arc

import (
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// An evaluator works out a plan's figures by walking its routes street by street. It shares only
// the graph with the search, so a fault there shows as a violation and not as a wrong number.
// It serves one goroutine.
type evaluator struct {
	*graph
	explorer *explorer
	// between has the ways from one node to another, whether or not they may be driven.
	between map[Edge][]way
}

func newEvaluator(g *graph) *evaluator {
	e := &evaluator{graph: g, explorer: newExplorer(g.links), between: map[Edge][]way{}}
	for w := range way(len(g.starts)) {
		e.between[g.edge(w)] = append(e.between[g.edge(w)], w)
	}
	return e
}

// plan evaluates routes, each given as the ways that it serves.
func (e *evaluator) plan(routes [][]way, level float64) solver.Plan {
	layout := &Layout{Routes: []Route{}}
	plan := solver.Plan{Level: level, Layout: layout}
	served := make([]bool, len(e.in.Streets))
	var tooFar []string
	for r, ways := range routes {
		route := e.route(ways)
		layout.Routes = append(layout.Routes, route)
		plan.Cost, plan.Objective = plan.Cost+route.Cost, plan.Objective+route.Cost+route.Penalty
		for _, violation := range slices.Concat(e.streetViolations(ways, served), e.routeViolations(route)) {
			violation.Route, violation.Message = r+1, fmt.Sprintf("Route %d %s.", r+1, violation.Message)
			plan.Violations = append(plan.Violations, violation)
		}
		if limit := e.in.SoftLimit; limit.isPassedBy(route.Cost) && limit.Hard && len(ways) == 1 {
			tooFar = append(tooFar, e.street(ways[0]).title())
		}
	}
	if tooFar != nil {
		plan.Notes = []string{"Streets that pass the hard limit even on a route of their own keep that route, and pay the penalty: " + document.Some(tooFar, namesShown, ", ") + "."}
	}
	plan.Cost, plan.Objective = document.WithoutDust(plan.Cost), document.WithoutDust(plan.Objective)
	fleet := document.ValueOr(e.in.Vehicles, math.MaxInt)
	if len(routes) > fleet {
		plan.Violations = append(plan.Violations, solver.Violation{Rule: "fleet", Amount: float64(len(routes) - fleet),
			Message: fmt.Sprintf("The plan has %d routes, and the fleet has %s.", len(routes), document.Count(fleet, "vehicle"))})
	}
	for _, street := range e.in.required() {
		if !served[street] {
			plan.Unserved = append(plan.Unserved, e.unserved(street, len(routes) >= fleet))
		}
	}
	return plan
}

func (e *evaluator) route(ways []way) (route Route) {
	drive := func(w way, serve bool) {
		street, edge := e.street(w), e.edge(w)
		route.Walk = append(route.Walk, Step{Street: street.ID, From: edge[0], To: edge[1], Serve: serve})
		route.Cost += street.Cost
		if serve {
			route.Edges, route.Streets, route.Load = append(route.Edges, edge), append(route.Streets, street.ID), route.Load+street.Demand
		} else {
			route.Passing += street.Cost
		}
	}
	at := e.depot
	for _, w := range ways {
		for _, passed := range e.path(at, e.start(w)) {
			drive(passed, false)
		}
		drive(w, true)
		at = e.end(w)
	}
	for _, passed := range e.path(at, e.depot) {
		drive(passed, false)
	}
	route.Cost, route.Passing, route.Load = document.WithoutDust(route.Cost), document.WithoutDust(route.Passing), document.WithoutDust(route.Load)
	if limit := e.in.SoftLimit; limit.isPassedBy(route.Cost) {
		step, weight, power, most := limit.constants()
		route.Penalty = min(most, step+weight*math.Pow((route.Cost-limit.RouteCost)/route.Cost, power))
	}
	return route
}

func (l *SoftLimit) isPassedBy(cost float64) bool {
	return l != nil && cost > l.RouteCost*(1+tolerance)
}

// path is a shortest one between two nodes. It is empty if there is none.
func (e *evaluator) path(from, to int32) (ways []way) {
	if to == e.depot {
		for ; from != to && !math.IsInf(e.homeward.cost[from], 1); from = e.end(e.homeward.via[from]) {
			ways = append(ways, e.homeward.via[from])
		}
		return ways
	}
	paths := e.outward
	if from != e.depot {
		paths = e.explorer
		paths.reach(from, to)
	}
	for ; to != from && !math.IsInf(paths.cost[to], 1); to = e.start(paths.via[to]) {
		ways = append(ways, paths.via[to])
	}
	slices.Reverse(ways)
	return ways
}

// streetViolations checks the streets of a route, and marks them as served. Its messages follow "Route 1".
func (e *evaluator) streetViolations(ways []way, served []bool) (violations []solver.Violation) {
	for _, w := range ways {
		street := e.street(w)
		check := func(broken bool, rule, fault string) {
			if broken {
				violations = append(violations, solver.Violation{Rule: rule, Stop: street.ID, Message: "serves the street " + street.title() + fault})
			}
		}
		check(served[w.street()], "repeated", ", which is already served")
		check(!street.NeedsService(), "not_required", ", which needs no service")
		check(!e.allows(w), "one_way", " against its one-way direction")
		check(!e.connects(w), noWay, ", which has no way from the depot and back")
		served[w.street()] = true
	}
	return violations
}

// routeViolations checks the totals of a route. Its messages follow "Route 1".
func (e *evaluator) routeViolations(route Route) (violations []solver.Violation) {
	in := e.in
	if over := route.Load - in.capacity(); over > tolerance {
		violations = append(violations, solver.Violation{Rule: "capacity", Amount: document.WithoutDust(over),
			Message: fmt.Sprintf("carries %s, and the capacity is %s", in.sayLoad(route.Load), in.sayLoad(in.capacity()))})
	}
	if limit := in.SoftLimit; limit.isPassedBy(route.Cost) && limit.Hard && len(route.Edges) > 1 {
		violations = append(violations, solver.Violation{Rule: "route_cost", Amount: document.WithoutDust(route.Cost - limit.RouteCost),
			Message: fmt.Sprintf("costs %s, and the hard limit is %s", in.sayCost(route.Cost), in.sayCost(limit.RouteCost))})
	}
	return violations
}

func (e *evaluator) unserved(street int, fleetIsOut bool) solver.Unserved {
	reason, message := e.obstacle(street)
	switch {
	case reason != "":
	case fleetIsOut:
		reason, message = noRoom, fmt.Sprintf("This plan uses the whole fleet of %s without it. Add a vehicle.", document.Count(*e.in.Vehicles, "vehicle"))
	default:
		reason, message = leftOut, "No route serves it, though a vehicle could. Add it to a route."
	}
	return solver.Unserved{Stop: e.in.Streets[street].ID, Reason: reason, Message: message}
}
