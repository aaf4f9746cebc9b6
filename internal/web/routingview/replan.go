package routingview

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A Replanning is the form that replans a plan, with what it asks for.
type Replanning struct {
	Form    *web.Form
	Change  routing.Replan
	Options solver.Options
}

// What can become of a route, as the form posts it.
const (
	free      = "free"
	locked    = "lock"
	withdrawn = "out"
)

var fates = []web.Choice{{Value: free, Label: "Free"}, {Value: locked, Label: "Lock"}, {Value: withdrawn, Label: "Out"}}

// A fateRow is a route in the form.
type fateRow struct {
	number       int
	name, detail string
	fate         string
}

// Replan fills the form from a plan and the options that made it, and then with what was typed, if anything.
func (v *View) Replan(plan solver.Plan, options solver.Options, typed url.Values) Replanning {
	e := v.newEditor(typed)
	r := Replanning{Form: e.Form, Options: options}

	routes := e.Form.Group(web.Group{ID: "fates", Legend: "Routes", Hint: "A locked route keeps its stops, order and departure. “Out” takes its vehicle out of the fleet."})
	var rows []fateRow
	for i, route := range plan.Layout.(*routing.Layout).Routes {
		row := v.fateRow(i+1, route, typed)
		switch rows = append(rows, row); row.fate {
		case locked:
			r.Change.Lock = append(r.Change.Lock, row.number)
		case withdrawn:
			r.Change.Withdraw = append(r.Change.Withdraw, row.number)
		}
	}
	routes.Include(fateList(rows))

	r.Change.Cancel = e.cancellations()
	r.Change.Add = e.newOrders()
	e.Form.Goal(&r.Options, v.instance.Describe().Seconds).Bound(&r.Options)
	if r.Options.Reliability > 0 { // a target chooses the levels and the recommendation itself
		r.Options.Levels, r.Options.Rank = nil, ""
	}
	return r
}

func (v *View) fateRow(number int, route routing.Route, typed url.Values) fateRow {
	stops := slices.DeleteFunc(slices.Clone(route.Stops), v.isDepot)
	row := fateRow{number: number, name: "route." + strconv.Itoa(number), fate: free}
	row.detail = joined(words.Count(len(stops), "stop"), v.Period(*route.Depart, route.End))
	if len(v.instance.Vehicles) > 1 {
		row.detail = joined(route.Vehicle, row.detail)
	}
	if route.Locked {
		row.fate = locked
	}
	if i := slices.IndexFunc(fates, func(c web.Choice) bool { return c.Value == typed.Get(row.name) }); i >= 0 {
		row.fate = fates[i].Value
	}
	return row
}

// cancellations reads the orders that are listed, and the one in the box below them.
func (e *editor) cancellations() (ids []string) {
	const list, box = "cancelled", "cancel"
	g := e.Form.Group(web.Group{ID: "cancel", Legend: "Cancelled orders"})
	ids = slices.DeleteFunc(e.Form.Rows(list, nil), func(id string) bool {
		_, known := e.index[id]
		return !known || e.isDepot(id) || e.Form.Pressed() == "keep-"+id
	})
	field := web.Field{Name: box, Path: "cancel", Label: "Id or name of an order", Wide: true}
	if typed := g.Text(field, ""); typed != "" {
		if id, fault := e.findStop(typed); fault != "" {
			e.Form.Refuse(box, fault)
		} else if e.Form.Clear(box); !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	if len(ids) > 0 {
		g.Include(cancelledList(list, ids, e.placeName))
	}
	g.Button("cancel", "Cancel this order")
	return ids
}

// findStop looks for an id, then for a whole name, then for part of one.
func (v *View) findStop(text string) (id, fault string) {
	if _, known := v.index[text]; known && !v.isDepot(text) {
		return text, ""
	}
	var whole, part []string
	for _, stop := range v.instance.Stops {
		if strings.EqualFold(stop.Name, text) || strings.EqualFold(stop.ID, text) {
			whole = append(whole, stop.ID)
		} else if strings.Contains(strings.ToLower(stop.Name), strings.ToLower(text)) {
			part = append(part, stop.ID)
		}
	}
	if len(whole) == 0 {
		whole = part
	}
	switch len(whole) {
	case 0:
		return "", "no order has the id or name " + document.Quote(text) + ": check it, or click the stop on the map"
	case 1:
		return whole[0], ""
	}
	return "", fmt.Sprintf("%d orders match %s: give the id of one, such as %s", len(whole), document.Quote(text), document.Choices(whole[:min(4, len(whole))]))
}

func (e *editor) newOrders() (stops []routing.Stop) {
	g := e.Form.Group(web.Group{ID: "orders", Legend: "New orders"})
	if !e.instance.CanPlace() {
		g.Hint = "This file gives distances but no coordinates, so new orders are added in the file."
		return nil
	}
	rows := e.newList("order", nil, func(id string) bool { _, taken := e.index[id]; return taken })
	rows.ids = slices.DeleteFunc(rows.ids, func(id string) bool { return id == rows.doomed })
	rows.offerAddition(g, "Add an order")
	for i, id := range rows.ids {
		row := stopRow{editor: e, prefix: rows.prefix(id), path: document.Index("add", i)}
		row.ID, row.Service = id, e.usualService()
		row.g = g.Group(web.Group{ID: row.prefix, Folded: true, Open: id == rows.added})
		row.g.Row(rows.name, url.QueryEscape(id))
		row.id("")
		row.name(false)
		row.locate(row.g, row.prefix, &row.Place, false)
		row.Demand = row.quantities("demand", "Demand", nil)
		row.service()
		row.windows()
		row.g.Button("remove-"+row.prefix, "Remove this order")
		row.g.Legend, row.g.Summary = cmp.Or(label(row.Place), "No id"), e.order(routing.Stop{Demand: row.Demand, Windows: row.Windows})
		stops = append(stops, row.Stop)
	}
	return stops
}

// replanDrawing leaves risks out, so that the marks of orders stand alone.
func (v *View) replanDrawing(plan solver.Plan) mapPlan {
	drawn := v.selected(web.Compare(&solver.Pool{Plans: []solver.Plan{plan}}, "", web.Terms{})).drawing()
	drawn.Risks = []web.MapRisk{}
	return drawn
}
