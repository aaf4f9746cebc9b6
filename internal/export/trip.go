package export

import (
	"fmt"
	"io"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/export/paper"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// An itinerary is what drivers need of a plan, in any kind whose vehicles drive from place to place.
// Links, GPX, and the lines and maps of the other formats are all made from it.
type itinerary struct {
	Request
	globe bool
	// backdrop has the places that a trip's map shows faintly.
	backdrop []routing.Place
	// trips are those that the request asks for.
	trips []trip
}

// A trip is one vehicle's way on one day.
type trip struct {
	// number counts from 1 through the whole plan, and is what a request's Route names.
	number int
	// name heads its sheet, with the aside next to it. The gist sums it up in a line.
	name, aside, gist string
	calls             []call
}

// A call is a place that a vehicle drives to, or leaves from.
type call struct {
	place routing.Place
	// kind is that of an event. A delivery has its sequence, from 1; any other call is at a depot.
	kind     string
	sequence int
	// errand says in a line what is done there.
	errand string
	// minutes count from the midnight before the plan's date. They are nil in a kind with no clock.
	minutes *float64
}

// withTrips adds the formats that need nothing but an itinerary, and lets each route be had on its own.
func (e exporter) withTrips(needsGlobe string, of func(Request) itinerary, gpxTakes ...string) exporter {
	e.routes = func(r Request) []Directions { return of(r).directions() }
	e.writers["links"] = writer{"Navigation links", "To paste into a message", needsGlobe, []string{"route"}, writeLinks}
	e.writers["gpx"] = writer{"Satnav routes", "For navigation apps and devices", needsGlobe, append(gpxTakes, "route"),
		func(w io.Writer, r Request) error { return of(r).writeGPX(w) }}
	return e
}

// asksFor reports whether a route of that number is to be written.
func (r Request) asksFor(route int) bool { return r.Route == 0 || r.Route == route }

func routeName(number int) string { return fmt.Sprint("Route ", number) }

// duration words minutes. Off the globe, times and distances are a benchmark's plain numbers.
func (it itinerary) duration(minutes float64) string {
	if it.globe {
		return words.Minutes(minutes)
	}
	return words.Number(minutes)
}

func (it itinerary) distance(x float64) string {
	if it.globe {
		return words.Fixed(x, 1) + " km"
	}
	return words.Number(x)
}

// lineFeature is a trip on a map layer, with the kind's own properties.
func (it itinerary) lineFeature(t trip, properties map[string]any) feature {
	properties["route"], properties["name"], properties["stroke"] = t.number, t.name, routeColour(t.number-1).String()
	return feature{"Feature", geometry{"LineString", it.line(t)}, properties}
}

// driverSheet gives a trip a page: the tiles, its map with the codes of its links, and the table.
func (it itinerary) driverSheet(d *paper.Document, t trip, tiles []paper.Tile, table paper.Table) {
	it.startSheet(d, t.name, t.aside)
	d.Tiles(tiles)
	d.Y += gap

	table.Continued = func() { d.Heading(t.name+", continued", "", 0) }
	links := it.links(t)
	if _, mappable := pointOf(t.calls[0].place); mappable {
		beside := links
		if len(links) > mostCodesBeside {
			beside = nil
		}
		links = links[len(beside):]
		box := paper.Box{X: paper.Left, Y: d.Y, H: fit(d, &table, max(leastMap, codesHeight(len(beside))))}
		box.W = paper.Width - drawCodesBeside(d, beside, box.H)
		it.drawTrip(d, box, t)
		d.Y += box.H + gap/2
	}
	d.Table(table)
	drawCodesBelow(d, links, table.Continued)
}

// markCall draws on a call's row of a driver's table: the stop's number and a box to tick, or the sign of a depot.
func markCall(d *paper.Document, sequence int) func(y float64) {
	return func(y float64) {
		at := paper.Point{X: paper.Left + 3.7, Y: y}
		if sequence == 0 {
			depotMark(d, at, 3.6)
			return
		}
		badge(d, at, sequence)
		tickBox(d, y)
	}
}

// drawTrip maps one trip, with the other places faint around it.
func (it itinerary) drawTrip(d *paper.Document, box paper.Box, t trip) {
	const mostOthers = 2000 // more would be a grey cloud, on each of hundreds of pages
	line := it.line(t)
	m := newSketch(d, box, it.globe, line)
	if len(it.backdrop) <= mostOthers {
		for _, place := range it.backdrop {
			if at := m.place(place); at.X > box.X+2 && at.X < box.X+box.W-2 && at.Y > box.Y+2 && at.Y < box.Y+box.H-2 {
				d.Circle(paper.Pen{Fill: paper.StrongRule}, at, 0.45)
			}
		}
	}
	m.line(paper.Pen{Colour: paper.Accent, Width: 0.5}, line)
	m.arrows(paper.Accent, line)
	m.numbers(t)
	for _, c := range t.calls {
		if c.kind != delivery {
			depotMark(d, m.place(c.place), 4)
		}
	}
	m.scaleBar()
}

func deliveriesAmong(calls []call) []call {
	return slices.DeleteFunc(slices.Clone(calls), func(c call) bool { return c.kind != delivery })
}
