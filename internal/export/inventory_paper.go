package export

import (
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/export/paper"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// writeRefillSheets starts a page for each tour, and ends with the clients who go short and the rules that are broken.
func writeRefillSheets(w io.Writer, r Request) error {
	s, d := newRefills(r), paper.New(r.title())
	for _, t := range s.tours {
		day := s.itinerary
		day.Date = s.dateAfter(t.period)
		day.driverSheet(d, t.trip, s.tiles(t), s.dropTable(d, t))
	}
	var trouble []paper.Row
	for _, c := range s.dry {
		trouble = append(trouble, textRow(nameAndID(c.Place), c.why))
	}
	for _, v := range r.plan().Violations {
		trouble = append(trouble, textRow("Rule broken", v.Message))
	}
	switch {
	case trouble != nil:
		r.startSheet(d, "Not as it should be", "")
		d.Table(paper.Table{Columns: []paper.Column{{Width: 65}, {}}, Rows: trouble})
	case len(s.tours) == 0:
		r.startSheet(d, "No tours", "")
		d.Paragraph(paper.Body, "Every client's stock lasts to the end of the last period.")
	}
	return d.Write(w)
}

func (s refills) tiles(t refillTour) []paper.Tile {
	driving := paper.Tile{Name: "Driving", Value: s.duration(t.Duration)}
	if limit := s.in.TimeLimit; limit != nil {
		if driving.Remark = "Limit " + s.duration(*limit); t.LateChance >= notableRisk {
			driving.Remark += ", late on " + words.Share(t.LateChance)
		}
	}
	return []paper.Tile{
		{Name: "Load", Value: s.quantity(t.Load)}, {Name: "Clients", Value: fmt.Sprint(len(t.Stops))}, {Name: "Distance", Value: s.distance(t.Distance)}, driving,
	}
}

func (s refills) dropTable(d *paper.Document, t refillTour) paper.Table {
	table := paper.Table{Columns: []paper.Column{{Width: 7.5}, {Header: "Client"}}}
	for _, header := range []string{"Deliver", "Expect in tank", "Tank size", "Left on board"} {
		table.Columns = append(table.Columns, paper.Column{Header: header, Width: 25, Right: true})
	}
	table.Columns = append(table.Columns, paper.Column{Header: "Done", Width: 11, Right: true})
	atSupplier := func(verb, onBoard string) paper.Row {
		row := textRow("", verb+label(s.in.Supplier.Place), "", "", "", onBoard)
		row.Fill, row.Mark = paper.Sunken, markCall(d, 0)
		return row
	}
	table.Rows = []paper.Row{atSupplier("Load at ", s.quantity(t.Load))}
	for k, drop := range t.drops {
		row := textRow("", nameAndID(drop.Place), "", s.quantity(drop.before), s.quantity(drop.TankSize), s.quantity(drop.onBoard))
		row.Cells[2], row.Mark = paper.Strong.Cell(s.quantity(drop.quantity)), markCall(d, k+1)
		table.Rows = append(table.Rows, row)
	}
	table.Rows = append(table.Rows, atSupplier("Finish at ", ""))
	return table
}

// refillMaps draws all of each plan's tours on one map, a colour for each period, and lists this plan's.
func (r report) refillMaps() {
	const height = 66
	s := newRefills(r.Request)
	if _, mappable := pointOf(s.in.Supplier.Place); mappable {
		r.d.Heading("Tours", "Each period has a colour.", height+5)
		for i, side := range r.sides() {
			request := r.Request
			request.Plan = side.Plan
			its := newRefills(request)
			box := r.column(i, side, words.Count(len(its.tours), "tour"))
			box.H = height
			its.draw(r.d, box)
		}
		r.d.Y += height + 5
	}
	table := figureTable("Route", "Clients", "Load", "Distance", "Driving", "Late")
	table.Columns = slices.Insert(table.Columns, 0, paper.Column{Width: 6})
	for _, t := range s.tours {
		row := textRow("", t.name+" · "+t.aside, fmt.Sprint(len(t.Stops)), s.quantity(t.Load), s.distance(t.Distance), s.duration(t.Duration), words.Share(t.LateChance))
		row.Mark = func(y float64) {
			r.d.Circle(paper.Pen{Fill: routeColour(t.period)}, paper.Point{X: paper.Left + 3, Y: y}, 1.2)
		}
		table.Rows = append(table.Rows, row)
	}
	r.d.Heading("Each tour", r.c.Name(r.Plan), 20)
	r.d.Table(table)
}

func (s refills) draw(d *paper.Document, box paper.Box) {
	var room []Point
	for _, place := range s.in.Places() {
		point, _ := pointOf(place)
		room = append(room, point)
	}
	m, dot := newSketch(d, box, s.globe, room), min(0.6, 8/math.Sqrt(float64(len(room))))
	for _, t := range s.tours {
		m.line(paper.Pen{Colour: routeColour(t.period), Width: dot / 2}, s.line(t.trip))
	}
	for _, point := range room[1:] {
		d.Circle(paper.Pen{Fill: paper.Muted}, m.at(point), dot)
	}
	for _, c := range s.dry {
		d.Circle(paper.Pen{Colour: paper.Risk, Width: dot / 2}, m.place(c.Place), 2.2*dot)
	}
	depotMark(d, m.at(room[0]), 2.8)
	m.scaleBar()
}

func (r report) refillAssumptions() []web.Fact {
	s := newRefills(r.Request)
	in, fleet := s.in, words.Count(s.in.Vehicles.Size(), "vehicle")
	if capacity := in.Vehicles.Capacity; capacity != nil {
		fleet += " of " + s.quantity(*capacity)
	}
	per := "unit of distance"
	if s.globe {
		per = "km"
	}
	policy := "A visit brings any quantity that fits."
	if in.Policy == inventory.OrderUpTo {
		policy = "A visit fills its client's tank."
	}
	supply := "The supplier never runs out."
	if stock := in.Supplier.Stock; stock != nil {
		supply = "The supplier starts with " + s.quantity(*stock) + ", and cannot send more than it has."
	}
	facts := []web.Fact{
		{Name: "Horizon", Value: in.Describe().Size + ". Nothing is kept in store for the time after the last period."},
		{Name: "Fleet", Value: fmt.Sprintf("%s, with at most one tour each in a period. %s %s per %s.",
			fleet, withUnit("Costs", in.Currency), number(document.ValueOr(in.Vehicles.DistanceCost, 1), 4), per)},
		{Name: "Deliveries", Value: policy + " Use is always as planned. " + supply},
		{Name: "Travel", Value: describeTravel(in.Travel)},
	}
	if in.Variation != nil {
		facts = append(facts, web.Fact{Name: "Driving times", Value: varies(in.Variation.Travel)})
	}
	if limit := in.TimeLimit; limit != nil {
		facts = append(facts, web.Fact{Name: "Late tours", Value: fmt.Sprintf(
			"A tour is late if it drives for more than %s, and then costs %s more. Unloading is not counted.", s.duration(*limit), r.cost(in.LatePenalty))})
	}
	return facts
}
