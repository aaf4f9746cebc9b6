package importer

import (
	"math"
	"regexp"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

func (t *table) onGlobe() bool { return !t.columns.has("x") && !t.columns.has("y") }

func (t *table) hasCoordinates() bool {
	has := t.columns.has
	return has("lat") && has("lon") || has("x") && has("y") || has("coordinates")
}

func (t *table) hasAddresses() bool { return t.columns.has(numbered(address, 0)) }

var coordinateWays = [][]string{{"lat", "lon"}, {"coordinates"}, {"x", "y"}}

// chooseCoordinates keeps one way of giving coordinates: the one that is mapped by hand, or else the most complete.
func (t *table) chooseCoordinates() {
	best, most, byHand := 0, 0, 0
	for k, way := range coordinateWays {
		score := 2 * count(way, t.columns.has) / len(way)
		if count(way, func(field string) bool { return t.byHand[field] != nil }) > 0 {
			score, byHand = score+10, byHand+1
		}
		if score > most {
			best, most = k, score
		}
	}
	if byHand > 1 {
		t.faults.AddOption("map", "it mixes two kinds of coordinates: take latitude and longitude, one column with both, or x and y")
	}
	for k, way := range coordinateWays {
		for _, field := range way {
			if k != best {
				delete(t.columns, field)
			}
		}
	}
	if byHand == 0 && t.columns.has("x") && t.columns.has("y") && t.xyAreDegrees() {
		t.columns["lon"], t.columns["lat"] = t.columns["x"], t.columns["y"]
		delete(t.columns, "x")
		delete(t.columns, "y")
		t.warn("X and Y look like degrees, and are read as longitude and latitude. If they are points on a plane, %s.",
			t.either("map them as x and y", "choose X and Y above them"))
	}
}

// requireCoordinates reports what the table lacks of a pair of coordinates.
func (t *table) requireCoordinates() {
	pair := []string{"lat", "lon"}
	if !t.onGlobe() {
		pair = []string{"x", "y"}
	}
	if t.hasCoordinates() || count(pair, t.columns.has) == 0 && (t.hasAddresses() || t.unplaced) {
		return
	}
	for _, field := range pair {
		if t.columns.has(field) || t.byHand[field] != nil {
			continue
		}
		if t.options.OnPage {
			t.faults.AddRow(t.header.line, "", "no column is known to hold the %s: choose it above its column", strings.NewReplacer("lat", "latitude", "lon", "longitude").Replace(field))
			continue
		}
		t.faults.AddRow(t.header.line, "", "there is no %[1]s column among %[2]s: head one %[1]q, or name it with the map option as %[1]s=HEADER",
			field, document.Quote(strings.Join(t.header.cells, ", ")))
	}
}

// isLocated reports whether a row has anything that says where it is.
func (e entry) isLocated() bool {
	return e.text("lat")+e.text("lon")+e.text("x")+e.text("y")+e.text("coordinates") != ""
}

// place reads a row's id, name and coordinates. It has no coordinates after a fault.
func (e entry) place() routing.Place {
	p := routing.Place{ID: e.text("id"), Name: e.text("name")}
	var first, second *float64
	switch at, placed := e.placed[e.line]; {
	case placed:
		first, second = &at[0], &at[1]
		if e.onGlobe() && (math.Abs(at[0]) > 90 || math.Abs(at[1]) > 180) {
			e.faults.AddRow(e.line, "", "%s%g,%g is not on the globe: give latitude, then longitude", e.label(), at[0], at[1])
			return p
		}
	case !e.isLocated() && e.unplaced:
	case !e.isLocated() && e.onGlobe() && e.address() != "":
		first, second = e.geocode()
	case !e.hasCoordinates() && e.hasAddresses():
		e.refuse(numbered(address, 0), "is no address: give one, or the stop's coordinates")
	case !e.onGlobe():
		first, second = e.coordinate("x"), e.coordinate("y")
	default:
		first, second = e.degrees()
	}
	if first == nil || second == nil {
		return p
	}
	if e.onGlobe() {
		p.Lat, p.Lon = first, second
	} else {
		p.X, p.Y = first, second
	}
	return p
}

func (e entry) coordinate(field string) *float64 {
	if !e.columns.has(field) {
		return nil
	}
	value, axis, ok := cell.Degrees(e.text(field))
	if !e.onGlobe() && (!ok || cell.IsAmbiguous(e.text(field))) {
		value, ok = cell.Number(e.text(field), e.markOr(cell.Point))
	}
	switch {
	case !ok || math.Abs(value) > document.Largest:
		e.refuse(field, "is not a coordinate: give a number such as 52.52")
	case axis != 0 && (axis == 'N') != (field == "lat" != e.swap):
		e.refuse(field, "belongs in the other column: latitude and longitude look swapped")
	default:
		return &value
	}
	return nil
}

var lonFirst = regexp.MustCompile(`l(on|ng).*lat`)

// degrees reads latitude and longitude from their columns, or from the one that has both.
func (e entry) degrees() (lat, lon *float64) {
	latField, lonField := "lat", "lon"
	if i, joined := e.columns["coordinates"]; joined {
		a, b, ok := cell.Position(e.cell(i), lonFirst.MatchString(headerKey(e.heading(i))))
		if !ok {
			e.refuse("coordinates", "is not a pair of coordinates: give latitude and longitude, such as 52.52, 13.40")
			return nil, nil
		}
		lat, lon, latField, lonField = &a, &b, "coordinates", "coordinates"
	} else {
		lat, lon = e.coordinate("lat"), e.coordinate("lon")
	}
	if e.swap {
		lat, lon, latField, lonField = lon, lat, lonField, latField
	}
	beyond := func(value *float64, limit float64) bool { return value != nil && math.Abs(*value) > limit }
	switch {
	case beyond(lat, 180) && beyond(lon, 180):
		e.refuse(latField, "is not in degrees, nor is %s: convert grid coordinates to WGS 84, or put back the decimal mark", document.Quote(e.text(lonField)))
	case beyond(lat, 90) && !beyond(lat, 180) && lon != nil && !beyond(lon, 90):
		e.refuse(latField, "is impossible: give a latitude from -90 to 90, and check that it is not swapped with the longitude")
		e.swappable[e.line] = [2]float64{*lon, *lat}
	case beyond(lat, 90):
		e.refuse(latField, "is impossible: give a latitude from -90 to 90")
	case beyond(lon, 180):
		e.refuse(lonField, "is impossible: give a longitude from -180 to 180")
	default:
		return lat, lon
	}
	return nil, nil
}
