package routingview

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// depots returns the depots as choices for the vehicles' fields.
func (e *editor) depots(g *web.Group) (choices []web.Choice) {
	if len(e.instance.Depots) > maxRows {
		g.Hint = "There are too many to change here. Change them in the file."
	} else {
		e.depotRows(g)
	}
	var names []string
	for _, depot := range e.Instance.Depots {
		choices, names = append(choices, web.Choice{Value: depot.ID, Label: label(depot.Place)}), append(names, label(depot.Place))
	}
	if g.Summary = joined(names...); len(names) == 1 && !e.tabular {
		g.Legend, g.Summary = "Depot", joined(g.Summary, e.window(e.Instance.Depots[0].Window))
	}
	return choices
}

func (e *editor) depotRows(g *web.Group) {
	var present []string
	for _, depot := range e.instance.Depots {
		present = append(present, depot.ID)
	}
	rows := e.newList("depot", present, func(id string) bool { _, taken := e.index[id]; return taken })
	fixed := e.hasMatrix()
	if fixed {
		rows = &list{name: rows.name, ids: present, tabular: e.tabular}
		g.Hint = "The file's matrix has a row for each depot, so depots are added, moved and removed there."
		if e.instance.Travel.Roads != nil {
			g.Hint = "To add, move or remove a depot, use straight lines, and then the roads again."
		}
	} else {
		rows.offerAddition(g, "Add a depot")
	}
	objection := e.objectToRemovingDepot(rows.doomed)
	rows.remove(objection)

	e.Instance.Depots = make([]routing.Depot, len(rows.ids))
	for i, id := range rows.ids {
		depot := routing.Depot{Place: routing.Place{ID: id}}
		if at := slices.Index(present, id); at >= 0 {
			depot = e.instance.Depots[at]
		}
		row, prefix, path := rows.row(g, id), rows.prefix(id), document.Index("depots", i)
		depot.Name = row.Text(web.Field{Name: prefix + ".name", Path: path, Label: "Name", Placeholder: id, Wide: true}, depot.Name)
		if !fixed {
			e.locate(row, prefix, &depot.Place, false)
			rows.offerRemoval(row, id, "Remove this depot")
		}
		depot.Window = e.hours(row, web.Field{Name: prefix + ".hours", Label: "Opens", Placeholder: "Always open"}, "Closes", depot.Window)
		if id == rows.doomed && objection != "" {
			row.Refuse(objection)
		}
		if row.Folded {
			row.Legend, row.Summary = label(depot.Place), cmp.Or(e.window(depot.Window), "always open")
		}
		e.Instance.Depots[i] = depot
	}
}

// hasMatrix reports whether anything is given by place, so that the depots must stay as they are.
func (v *View) hasMatrix() bool {
	protection := valueOf(v.instance.Protection)
	return v.instance.Travel.Metric == routing.Matrix ||
		valueOf(protection.Cost).Deviation.Each != nil || valueOf(protection.Time).Deviation.Each != nil
}

func (e *editor) locate(g *web.Group, prefix string, place *routing.Place, fixed bool) {
	coordinate := func(key, label string, limit float64, value *float64) *float64 {
		remedy := fmt.Sprintf("give a number from -%s to %[1]s, with a point for decimals", words.Number(limit))
		value = g.Optional(web.Field{Name: prefix + key, Label: label, AllKeys: true, Fixed: fixed}, web.Between(-limit, limit, remedy), value)
		if value == nil && e.Form.Pressed() == "" {
			e.Form.Refuse(prefix+key, "it is empty: say where it is")
		}
		return value
	}
	if e.OnGlobe() {
		place.Lat, place.Lon = coordinate(".lat", "Latitude", 90, place.Lat), coordinate(".lon", "Longitude", 180, place.Lon)
	} else {
		place.X, place.Y = coordinate(".x", "x", document.Largest, place.X), coordinate(".y", "y", document.Largest, place.Y)
	}
}

// objectToRemovingDepot goes by the vehicles as they were posted, which are read only after the depots.
func (e *editor) objectToRemovingDepot(id string) string {
	if id == "" {
		return ""
	}
	types := e.vehicleList()
	for _, key := range types.ids {
		vehicle, prefix := e.Vehicle(key), types.prefix(key)
		posted := func(field, present string) string { return e.Form.Rows(prefix+field, []string{present})[0] }
		if posted(".depot", vehicle.Depot) == id || posted(".end", vehicle.End) == id {
			return document.Quote(cmp.Or(posted(".name", ""), key)) + " starts or ends here: give that type of vehicle another depot first"
		}
	}
	return ""
}
