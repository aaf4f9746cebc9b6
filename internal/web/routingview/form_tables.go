package routingview

import (
	"net/url"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// FleetTable is the solve form's vehicles and depots as tables, filled with what was typed, if anything.
func (v *View) FleetTable(typed url.Values) Draft {
	e := v.newEditor(typed)
	e.tabular = true
	vehicles := e.Form.Group(web.Group{ID: "vehicle-table", Legend: "Types of vehicle"})
	hours := e.Form.Group(web.Group{ID: "hours-table", Legend: "Hours and limits", Hint: "A break starts between its two times. With a time for reloading, a vehicle may make several trips."})
	depots := e.Form.Group(web.Group{ID: "depot-table", Legend: "Depots"})
	e.vehicles(vehicles, e.depots(depots), hours)
	return e.Draft
}

// stopKey is the name under which the table of stops posts the ids of its rows.
const stopKey = "stop"

// StopTable is one page of the stops, below a row for a new one. Rows go by their ids, so a form
// that is posted later still changes the stops that it showed.
func (v *View) StopTable(pager *web.Pager, typed url.Values) Draft {
	e := v.newEditor(typed)
	e.tabular = true
	g := e.Form.Group(web.Group{ID: "stop-table"})
	if v.hasMatrix() {
		g.Hint = "Travel comes from a matrix, so stops cannot be moved here. A new one's legs are estimated from the nearest stop's."
	}
	columns := stopColumns{
		pickups:  v.anyStop(func(s routing.Stop) bool { return len(s.Pickup) > 0 }),
		parking:  v.anyStop(func(s routing.Stop) bool { return s.Parking > 0 }),
		vehicles: len(v.instance.Vehicles) > 1 || v.anyStop(func(s routing.Stop) bool { return len(s.Vehicles) > 0 }),
	}

	var fresh *web.Group
	if v.instance.CanPlace() {
		fresh = g.Group(web.Group{Legend: "the new stop", Open: true})
	}
	shown := map[string]bool{}
	for _, key := range e.Form.Rows(stopKey, v.stopsOn(pager)) {
		shown[key] = len(shown) < pager.Size
	}
	stops := make([]routing.Stop, 0, len(v.instance.Stops)+1)
	for _, stop := range v.instance.Stops {
		if key := url.QueryEscape(stop.ID); shown[key] {
			row := stopRow{Stop: stop, editor: e, prefix: stopKey + "." + key, path: document.Index("stops", len(stops))}
			row.g = g.Group(web.Group{Legend: label(stop.Place)})
			row.g.Row(stopKey, key)
			row.g.Show("Id", stop.ID)
			row.cells(columns, v.hasMatrix())
			if row.g.Check(web.Field{Name: row.prefix + ".remove", Label: "Remove"}, false) {
				row.g.Ignore()
				continue
			}
			stop = row.Stop
		}
		stops = append(stops, stop)
	}
	if fresh != nil {
		stops = e.newStop(fresh, columns, stops)
	}
	if len(stops) == 0 {
		g.Refuse("no stop would be left: keep at least one, or delete the instance")
	} else if len(typed) > 0 && e.Form.Sound() {
		e.Instance, _ = v.instance.WithStops(stops)
	}
	return e.Draft
}

// stopsOn gives the keys of the stops on a page of those that match its search.
func (v *View) stopsOn(pager *web.Pager) (keys []string) {
	wanted := strings.Fields(strings.ToLower(pager.Search()))
	for _, stop := range v.instance.Stops {
		text := strings.ToLower(stop.ID + " " + stop.Name)
		if !slices.ContainsFunc(wanted, func(word string) bool { return !strings.Contains(text, word) }) {
			keys = append(keys, url.QueryEscape(stop.ID))
		}
	}
	pager.Count(len(keys))
	return keys[pager.Offset():min(len(keys), pager.Offset()+pager.Size)]
}

// stopColumns are those that the table has only if the instance has a use for them.
type stopColumns struct{ pickups, parking, vehicles bool }

func (r *stopRow) cells(columns stopColumns, pinned bool) {
	r.name(true)
	if r.instance.CanPlace() {
		r.locate(r.g, r.prefix, &r.Place, pinned)
	}
	r.Demand = r.quantities("demand", "Demand", r.Demand)
	if columns.pickups {
		r.Pickup = r.quantities("pickup", "Pick up", r.Pickup)
	}
	r.windows()
	r.service()
	if columns.parking {
		r.Parking = r.g.OrZero(r.field("parking", r.inMinutes("Parking"), "0"), web.Amount(), r.Parking)
	}
	r.priority()
	if columns.vehicles {
		r.vehicles()
	}
}

// newStop fills the empty row, and adds its stop if anything was typed into it.
func (e *editor) newStop(g *web.Group, columns stopColumns, stops []routing.Stop) []routing.Stop {
	row := stopRow{editor: e, g: g, prefix: "new", path: document.Index("stops", len(stops))}
	row.id("New id")
	row.cells(columns, false)
	row.g.Show("Remove", "")
	if !row.g.Filled() {
		row.g.Ignore()
		return stops
	}
	if _, taken := e.index[row.ID]; taken {
		e.Form.Refuse("new.id", document.Quote(row.ID)+" is taken: give the new stop an id of its own")
	}
	return append(stops, row.Stop)
}

// TodaysRoutes lists the routes that the planner drives now.
func (v *View) TodaysRoutes() (routes []web.TodaysRoute) {
	for _, round := range v.instance.Today {
		route, names := web.TodaysRoute{Vehicle: round.Vehicle}, make([]string, len(round.Stops))
		for i, id := range round.Stops {
			if names[i] = id; !v.isDepot(id) {
				route.Count++
			}
		}
		route.Stops = strings.Join(names, " → ")
		routes = append(routes, route)
	}
	return routes
}
