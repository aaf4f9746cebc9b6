package export

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/export/paper"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/facilityview"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// writeSiteSheets gives the plan's map and its open sites, and then each site's customers.
func writeSiteSheets(w io.Writer, r Request) error {
	const mapHeight = 115
	s, d := newSiting(r), paper.New(r.title())
	d.NewPage(fmt.Sprintf("%s · Plan %d", r.title(), r.Plan))
	d.Paragraph(paper.Style{Size: 19, Bold: true, Colour: paper.Ink}, r.title())
	d.Y += gap
	priced := func(name string) string { return strings.TrimSuffix(name+", "+s.in.Currency, ", ") }
	d.Tiles([]paper.Tile{
		{Name: "Open sites", Value: words.Number(float64(len(s.sites)))},
		{Name: priced("Cost"), Value: words.Number(r.plan().Cost)},
		{Name: priced("Opening cost"), Value: words.Number(s.layout.OpeningCost)},
		{Name: priced("Serving cost"), Value: words.Number(s.layout.ServingCost)},
	})
	if d.Y += gap; s.in.IsLocated() {
		s.draw(d, paper.Box{X: paper.Left, Y: d.Y, W: paper.Width, H: mapHeight})
		d.Y += mapHeight + gap
	}
	d.Table(s.siteTable())
	for _, site := range s.sites {
		d.Heading(d.Fit(paper.Strong, s.nameOf(site), 100), words.Count(len(site.served), "customer"), 20)
		table := figureTable("Customer", "Demand", strings.TrimSpace("Distance "+s.in.DistanceUnit()), "Cost")
		for _, c := range site.served {
			distance := ""
			if c.distance != nil {
				distance = words.Number(*c.distance)
			}
			table.Rows = append(table.Rows, textRow(nameAndID(c.Place), words.Number(c.Amount()), distance, words.Number(c.cost)))
		}
		d.Table(table)
	}
	if left := r.plan().Unserved; len(left) > 0 {
		d.Heading("Left out", words.Count(len(left), "customer"), 10)
		for _, customer := range left {
			d.Paragraph(paper.Body, customer.Message)
		}
	}
	return d.Write(w)
}

func nameAndID(p routing.Place) string {
	if p.Name == "" {
		return p.ID
	}
	return p.Name + " (" + p.ID + ")"
}

func (s siting) nameOf(site openSite) string {
	name := fmt.Sprintf("%d · %s", site.number, nameAndID(site.place))
	if s.layout.Hosts != nil {
		name += fmt.Sprint(", service ", site.service)
	}
	return name
}

// figureTable has a column of names, and after it columns of figures.
func figureTable(first string, figures ...string) paper.Table {
	table := paper.Table{Columns: []paper.Column{{Header: first}}}
	for _, header := range figures {
		table.Columns = append(table.Columns, paper.Column{Header: header, Width: 26, Right: true})
	}
	return table
}

func textRow(texts ...string) (row paper.Row) {
	for _, text := range texts {
		row.Cells = append(row.Cells, paper.Body.Cell(text))
	}
	return row
}

func (s siting) siteTable() paper.Table {
	table := figureTable("Open site", "Customers", "Demand", "Opening cost", "Serving cost")
	for _, site := range s.sites {
		table.Rows = append(table.Rows, textRow(s.nameOf(site), words.Number(float64(len(site.served))),
			words.Number(site.Demand), words.Number(site.OpeningCost), words.Number(site.ServingCost)))
	}
	return table
}

// draw maps the open sites by their numbers, each with lines to its customers. Closed sites are rings.
func (s siting) draw(d *paper.Document, box paper.Box) {
	var room []Point
	for _, place := range s.in.Places() {
		point, _ := pointOf(place)
		room = append(room, point)
	}
	m, dot := newSketch(d, box, s.onGlobe(), room), min(0.6, 8/math.Sqrt(float64(len(room))))
	for _, site := range s.in.Sites {
		d.Circle(paper.Pen{Colour: paper.Muted, Width: dot / 3}, m.place(site.Place), 1.5*dot)
	}
	for _, site := range s.sites {
		colour := routeColour(site.number - 1)
		for _, spoke := range site.spokes() {
			m.line(paper.Pen{Colour: colour, Width: dot / 4}, spoke)
			d.Circle(paper.Pen{Fill: colour}, m.at(spoke[1]), dot)
		}
	}
	for _, site := range s.sites {
		if mostNumbered := 40; len(s.sites) <= mostNumbered {
			badge(d, m.place(site.place), site.number)
		} else {
			depotMark(d, m.place(site.place), 1.6)
		}
	}
	m.scaleBar()
}

func (r report) siteMaps() {
	const height = 66
	if in := r.Instance.(*facility.Instance); in.IsLocated() {
		r.d.Heading("Sites", "Lines lead from each open site to its customers. Rings are sites that stay closed.", height+5)
		for i, side := range r.sides() {
			request := r.Request
			request.Plan = side.Plan
			s := newSiting(request)
			box := r.column(i, side, words.Count(len(s.sites), "open site"))
			box.H = height
			s.draw(r.d, box)
		}
		r.d.Y += height + 5
	}
	r.d.Heading("Open sites", r.c.Name(r.Plan), 20)
	r.d.Table(newSiting(r.Request).siteTable())
}

func (r report) siteAssumptions() []web.Fact {
	view := facilityview.New(r.Instance.(*facility.Instance), web.Backdrop{})
	return append(view.Facts(),
		web.Fact{Name: "Settings", Value: words.Capital(cmp.Or(strings.Join(view.Asked(), "; "), "as in the file")) + "."},
		web.Fact{Name: "Serving", Value: "A site can serve any number of customers. Each is served from its cheapest open site, on its own: rounds that call at several are not counted."})
}
