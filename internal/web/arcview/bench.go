package arcview

import (
	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// A bench is the compared plans. The selected one is the last.
type bench struct {
	*View
	runID string
	c     *web.Comparison
	sides []side
	moved []movedStreet
}

// A side is a compared plan with the view of its own instance.
type side struct {
	web.Side
	view   *View
	routes []arc.Route
	// matches has a number for each route, which it shares with its match in the other plan.
	matches []int
}

// A movedStreet is served by routes that do not match. Each is an index in its side's routes, or -1 for none.
type movedStreet struct {
	id, name string
	routes   [2]int
}

// Bench gives what stands below the maps. Nothing stands above them.
func (v *View) Bench(runID string, c *web.Comparison) (tools, detail templ.Component) {
	b := &bench{View: v, runID: runID, c: c}
	for _, s := range c.Sides() {
		view, routes := v, Routes(s.Get())
		if s.Guest {
			view = s.Of.Shown.(*View)
		}
		b.sides = append(b.sides, side{s, view, routes, Match(Routes(c.Other().Get()), routes)})
	}
	if c.View() == web.DifferencesView && len(b.sides) > 1 {
		b.moved = b.movedStreets()
	}
	return nil, b.detail()
}

// Routes are those of an arc plan.
func Routes(plan solver.Plan) []arc.Route { return plan.Layout.(*arc.Layout).Routes }

// Match gives each route the number of the base route with which it shares most streets, as for stops.
func Match(base, routes []arc.Route) []int {
	asStops := func(routes []arc.Route) (visits []routing.Route) {
		for _, route := range routes {
			visits = append(visits, routing.Route{Vehicle: arc.Kind, Stops: route.Streets})
		}
		return visits
	}
	return routing.MatchRoutes(asStops(base), asStops(routes))
}

func (b *bench) movedStreets() (moved []movedStreet) {
	routeOf := [2]map[string]int{{}, {}}
	for k, s := range b.sides {
		for i, route := range s.routes {
			for _, id := range route.Streets {
				routeOf[k][id] = i + 1
			}
		}
	}
	for i := range b.instance.Streets {
		street := &b.instance.Streets[i]
		from, to := routeOf[0][street.ID]-1, routeOf[1][street.ID]-1
		if b.sides[0].match(from) != b.sides[1].match(to) {
			moved = append(moved, movedStreet{street.ID, title(street), [2]int{from, to}})
		}
	}
	return moved
}

func (s side) match(route int) int {
	if route < 0 {
		return -1
	}
	return s.matches[route]
}

// mostListed keeps a list of thousands from weighing the page down.
const mostListed = 300

// lineClass gives a route its colour and no dashes, since those mean passing through.
func lineClass(match int) string { return web.LineClasses(match % web.RouteColours) }
