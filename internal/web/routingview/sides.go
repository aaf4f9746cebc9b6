package routingview

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// A side is a compared plan with the view of its own instance.
type side struct {
	web.Side
	view   *View
	routes []routing.Route
	// matches has a number for each route, which it shares with its match in the other plan.
	matches []int
}

// sides ends with the selected plan.
func (v *View) sides(c *web.Comparison) (sides []side) {
	other := c.Other()
	for _, s := range c.Sides() {
		view, routes := v, routesOf(s.Of, s.Plan)
		if s.Guest {
			view = s.Of.Shown.(*View) // its stops and fleet may differ
		}
		sides = append(sides, side{s, view, routes, routing.MatchRoutes(routesOf(other.Of, other.Plan), routes)})
	}
	return sides
}

func (v *View) selected(c *web.Comparison) side {
	sides := v.sides(c)
	return sides[len(sides)-1]
}

// inquire looks into the days that the side's plan met, and says how many of them there is time for.
func (s side) inquire() (inquiry *routing.Inquiry, days int) {
	in := s.view.instance
	return in.Inquire(s.routes, s.Of.Options.Seed, s.Of.Stress()), in.QuickDays(s.Get().Simulation.Days)
}

// A movedStop is a stop that the two plans serve by routes that do not match.
type movedStop struct {
	id, name string
	from, to routeTag
	// becomes is the second plan's number for the route that it left, if that has another.
	becomes int
}

// A routeTag names a route. Its number is 0 for none.
type routeTag struct {
	number, match int
	// absent says why there is no route.
	absent string
}

func (s side) tag(route int) routeTag { return routeTag{number: route + 1, match: s.matches[route]} }

// tags gives each stop's route.
func (s side) tags() func(id string) routeTag {
	tags := map[string]routeTag{}
	for i, route := range s.routes {
		for _, id := range route.Stops {
			tags[id] = s.tag(i)
		}
	}
	return func(id string) routeTag {
		if tag, served := tags[id]; served {
			return tag
		}
		if _, known := s.view.index[id]; known {
			return routeTag{match: -1, absent: "Left out"}
		}
		return routeTag{match: -2, absent: "Not in that run"}
	}
}

// movedStops come in the order of the second plan's routes, and then of the first's.
func movedStops(a, b side) (moved []movedStop) {
	from, to, seen := a.tags(), b.tags(), map[string]bool{}
	for _, s := range []side{b, a} {
		for _, route := range s.routes {
			for _, id := range route.Stops {
				if !seen[id] && !s.view.isDepot(id) && from(id).match != to(id).match {
					stop := movedStop{id, s.view.placeName(id), from(id), to(id), slices.Index(b.matches, from(id).match) + 1}
					if stop.becomes == stop.from.number {
						stop.becomes = 0
					}
					moved = append(moved, stop)
				}
				seen[id] = true
			}
		}
	}
	return moved
}
