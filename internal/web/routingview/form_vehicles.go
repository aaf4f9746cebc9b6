package routingview

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

func (e *editor) vehicleList() *list {
	var present []string
	for _, vehicle := range e.instance.Vehicles {
		present = append(present, vehicle.ID)
	}
	return e.newList("type", present, func(id string) bool { return slices.Contains(present, id) })
}

// vehicles takes a second table for the hours and limits where the first is one, and otherwise nil.
func (e *editor) vehicles(g *web.Group, depots []web.Choice, hours *web.Group) {
	if len(e.instance.Vehicles) > maxRows {
		g.Hint = "There are too many types of vehicle to change here. Change them in the file."
		return
	}
	rows := e.vehicleList()
	objection := e.objectToRemovingType(rows.doomed)
	rows.remove(objection)
	if !e.plainFleet {
		rows.offerAddition(g, "Add a type of vehicle")
	}

	names := map[string]string{}
	e.Instance.Vehicles = make([]routing.Vehicle, len(rows.ids))
	for i, id := range rows.ids {
		row := vehicleRow{editor: e, Vehicle: e.Vehicle(id), prefix: rows.prefix(id) + ".", path: document.Index("vehicles", i) + "."}
		row.ID, row.Depot = id, cmp.Or(row.Depot, depots[0].Value)
		if id == rows.added && i > 0 { // with no limit, a new type would take over every route
			row.Capacity = e.Instance.Vehicles[i-1].Capacity
		}
		group := rows.row(g, id)
		row.edit(group, depots, hours)
		rows.offerRemoval(group, id, "Remove this type")
		if id == rows.doomed && objection != "" {
			group.Refuse(objection)
		}
		e.Instance.Vehicles[i], names[id] = row.Vehicle, row.ID
	}
	e.renameInStops(g, names)
	today := slices.Clone(e.instance.Today)
	for i := range today {
		today[i].Vehicle = names[today[i].Vehicle]
	}
	if len(e.Instance.Vehicles) > 0 {
		e.Instance.Today = e.Instance.FitRounds(today)
	}
}

func (e *editor) objectToRemovingType(id string) string {
	var naming []string
	for _, stop := range e.instance.Stops {
		if slices.Contains(stop.Vehicles, id) {
			naming = append(naming, document.Quote(label(stop.Place)))
		}
	}
	if len(naming) == 0 {
		return ""
	}
	return fmt.Sprintf("%s cannot be removed: it is named as allowed at %s, such as %s. To plan without it, set its vehicles to 0.",
		document.Quote(id), words.Count(len(naming), "stop"), naming[0])
}

// renameInStops keeps the stops' lists of allowed types in step with the types' names.
func (e *editor) renameInStops(g *web.Group, names map[string]string) {
	for _, vehicle := range e.instance.Vehicles {
		if _, kept := names[vehicle.ID]; !kept {
			if objection := e.objectToRemovingType(vehicle.ID); objection != "" {
				g.Refuse(objection)
			}
		}
	}
	e.Instance.Stops = slices.Clone(e.instance.Stops)
	for i, stop := range e.instance.Stops {
		allowed := slices.Clone(stop.Vehicles)
		for j, id := range allowed {
			allowed[j] = names[id]
		}
		e.Instance.Stops[i].Vehicles = allowed
	}
}

// A vehicleRow edits one type of vehicle.
type vehicleRow struct {
	routing.Vehicle
	*editor
	// prefix starts its fields' names, and path their places in the document.
	prefix, path string
}

func (r *vehicleRow) field(key, label, placeholder string) web.Field {
	return web.Field{Name: r.prefix + key, Path: r.path + key, Label: label, Placeholder: placeholder}
}

// edit shows the only type's main figures at once, and the rest on demand.
func (r *vehicleRow) edit(g *web.Group, depots []web.Choice, hours *web.Group) {
	more := g
	if g.Folded {
		r.name(g)
	} else {
		more = g.Group(web.Group{ID: r.prefix + "more", Legend: "Costs, hours and limits", Folded: true})
		r.name(more)
	}
	r.Count = g.Count(r.field("count", "Vehicles", "As needed"), 0, r.Count)
	r.capacities(g)
	r.FixedCost = g.OrZero(r.field("fixed_cost", r.priced("Fixed cost"), "0"), web.Amount(), r.FixedCost)

	perDistance, longest := "Cost per km", "Longest route, km"
	if !r.OnGlobe() {
		perDistance, longest = "Cost per distance", "Longest distance"
	}
	r.DistanceCost = more.Optional(r.field("distance_cost", r.priced(perDistance), "1"), web.Amount(), r.DistanceCost)
	if !r.plainFleet {
		r.HourCost = more.OrZero(r.field("hour_cost", r.priced("Cost per hour"), "0"), web.Amount(), r.HourCost)
	}
	day, rest := more.Group(web.Group{ID: r.prefix + "day", Legend: "Its day"}), more
	if r.ends(day, depots); hours != nil {
		day = hours.Group(web.Group{Legend: r.ID})
		day.Show("Name", r.ID)
		rest = day
	}
	r.shift(day)
	if !r.plainFleet {
		r.rest(rest.Group(web.Group{ID: r.prefix + "break", Legend: "Driver's break"}))
	}

	limits := rest.Group(web.Group{ID: r.prefix + "limits", Legend: "Limits"})
	r.MaxStops = limits.Count(r.field("max_stops", "Most stops", "No limit"), 1, r.MaxStops)
	r.MaxDuration = limits.Optional(r.field("max_duration", "Longest day, min", "No limit"), positive(), r.MaxDuration)
	r.MaxDistance = limits.Optional(r.field("max_distance", longest, "No limit"), positive(), r.MaxDistance)
	if !r.plainFleet {
		r.Reload = limits.Optional(r.field("reload", "Reloading, min", "One trip"), web.Amount(), r.Reload)
	}

	if r.OnGlobe() {
		more.Summary = "a km costs " + words.Number(*cmp.Or(r.DistanceCost, new(1.0)))
	}
	if more.Summary = joined(more.Summary, r.window(r.Shift)); g.Folded {
		g.Legend, g.Summary = cmp.Or(r.ID, "No name"), joined(r.size(r.Vehicle), r.window(r.Shift))
	}
}

func (r *vehicleRow) name(g *web.Group) {
	field := r.field("name", "Name", "Such as van")
	field.Path, field.Conflict, field.Wide = r.path+"id", "give each type of vehicle a name of its own", true
	r.ID = g.Text(field, r.ID)
}

func (r *vehicleRow) capacities(g *web.Group) {
	present, empty := r.Capacity, ""
	r.Capacity = nil
	for i := range r.loadTotal {
		field := r.field(document.Index("capacity", i), "Capacity", "No limit")
		if i < len(r.Instance.Loads) {
			field.Label += ", " + cmp.Or(r.Instance.Loads[i].Unit, r.Instance.Loads[i].Name)
		} else if r.loadTotal > 1 {
			field.Label += " " + strconv.Itoa(i+1)
		}
		var capacity *float64
		if i < len(present) {
			capacity = &present[i]
		}
		if capacity = g.Optional(field, web.Amount(), capacity); capacity != nil {
			r.Capacity = append(r.Capacity, *capacity)
		} else {
			empty = cmp.Or(empty, field.Name)
		}
	}
	if empty != "" && r.Capacity != nil {
		r.Form.Refuse(empty, "it is empty: give every capacity of this type, or none")
	}
}

func (r *vehicleRow) ends(g *web.Group, depots []web.Choice) {
	start, end := r.field("depot", "Starts at", ""), r.field("end", "Ends at", "")
	start.Choices = depots
	end.Choices = slices.Concat([]web.Choice{{Value: "", Label: "Where it started"}, {Value: routing.OpenEnd, Label: "Its last stop"}}, depots)
	end.Conflict = "that depot closes before the vehicle can leave: keep it open longer, or end elsewhere"
	r.Depot, r.End = g.Choose(start, r.Depot), g.Choose(end, r.End)
}

func (r *vehicleRow) shift(g *web.Group) {
	shift := r.field("shift", "Shift starts", "As the depot")
	shift.Conflict = "the depot is closed all through this shift: make the two overlap"
	r.Shift = r.hours(g, shift, "Shift ends", r.Shift)
}

func (r *vehicleRow) rest(g *web.Group) {
	var window *routing.Window
	var duration *float64
	if r.Break != nil {
		window, duration = &r.Break.Window, &r.Break.Duration
	}
	from, length := r.field("break.window", "Break from", "No break"), r.field("break.duration", "Break, min", "No break")
	from.Conflict = "the break is over before the vehicle can leave: move it into the shift"
	window, duration = r.hours(g, from, "Break by", window), g.Optional(length, positive(), duration)
	switch r.Break = nil; {
	case window != nil && duration != nil:
		work := r.Shift
		if i := slices.IndexFunc(r.Instance.Depots, func(d routing.Depot) bool { return d.ID == r.Depot }); work == nil && i >= 0 {
			work = r.Instance.Depots[i].Window
		}
		r.Break = &routing.Break{Window: r.intoShift(*window, work), Duration: *duration}
	case window != nil:
		r.Form.Refuse(length.Name, "it is empty: say how long the break is, or empty its times")
	case duration != nil:
		r.Form.Refuse(from.Name+".from", "it is empty: say when the break may start, or empty its length")
	}
}

// size words a type's count and capacity: "4 vehicles · 1,200 kg, 3 pallets".
func (v *View) size(vehicle routing.Vehicle) string {
	count := "as needed"
	if vehicle.Count != nil {
		count = words.Count(*vehicle.Count, "vehicle")
	}
	return joined(count, strings.Join(v.Amounts(vehicle.Capacity), ", "))
}
