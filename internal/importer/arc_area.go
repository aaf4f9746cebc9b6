package importer

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/roads"
	"github.com/hedgeroute/hedgeroute/internal/roads/extract"
	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// HasArea reports whether the options ask for the streets of an area, in place of any file.
func (o *Options) HasArea() bool { return o.Own["area"] != "" }

const mostCorners = 1000

var (
	spacedComma = regexp.MustCompile(`\s*,\s*`)
	roadClasses = map[string]extract.Class{"main": extract.Secondary, "local": extract.Local, "all": extract.Service}
)

// readArea takes the streets of the area option from the options' extract.
func (r *reading) readArea(files []File) *arc.Instance {
	text, _ := r.takeOwn("area")
	which, _ := r.takeOwn("streets")
	least, known := roadClasses[cmp.Or(which, "local")]
	if !known {
		r.faults.AddOption("streets", "%s cannot be used: give main, local or all", document.Quote(which))
	}
	area := roads.Area{Corners: r.corners(text), Least: least}
	if at := r.options.Depot; at != nil {
		area.Depot = &geo.Point{Lat: at[0], Lon: at[1]}
	}
	rate, hasRate := r.ownAmount("demand-per-km", "what a kilometre of street takes")
	if len(files) > 0 {
		r.faults.AddOption("area", "it takes its streets from the extract: leave out the file, or this")
	}
	if r.options.Extract == nil {
		r.faults.AddOption("area", "there is no OpenStreetMap extract to take its streets from: give one as the roads")
	}
	r.refuseColumnOptions("the input is an area")
	if len(r.faults) > 0 {
		return nil
	}
	in, err := area.Streets(r.options.Extract)
	if faults, refused := errors.AsType[document.Faults](err); refused {
		r.faults = faults
		return nil
	}
	in.Name = "Streets of " + strings.TrimSuffix(stem(r.options.Extract.Name()), ".osm") + " (© OpenStreetMap)" // the name heads every export, which must give the credit
	for i := 0; hasRate && i < len(in.Streets); i++ {
		in.Streets[i].Demand, in.Unit = math.Round(1e6*rate*in.Streets[i].Demand)/1e6, ""
	}
	if area.Depot == nil && r.options.Own["depot-node"] == "" {
		r.warn("No depot is given, so routes start and end at the junction nearest to the middle of the area.")
	}
	return in
}

func (r *reading) corners(text string) (corners []geo.Point) {
	const remedy = "give corners as LAT,LON with spaces between them: two opposite ones for a rectangle, or those of a polygon in turn"
	for word := range strings.FieldsSeq(strings.ReplaceAll(spacedComma.ReplaceAllString(text, ","), ";", " ")) {
		lat, lon, _ := strings.Cut(word, ",")
		north, okNorth := parseNumber(lat)
		east, okEast := parseNumber(lon)
		if !okNorth || !okEast || math.Abs(north) > 90 || math.Abs(east) > 180 {
			r.faults.AddOption("area", "%s is no corner: %s", document.Quote(word), remedy)
			return nil
		}
		corners = append(corners, geo.Point{Lat: north, Lon: east})
	}
	if len(corners) < 2 || len(corners) > mostCorners {
		r.faults.AddOption("area", "it has %d %s, and takes 2 to %d: %s", len(corners), plural(len(corners), "corner"), mostCorners, remedy)
	}
	return corners
}
