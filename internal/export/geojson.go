package export

import (
	"encoding/json"
	"io"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/export/paper"
)

type feature struct {
	Type       string         `json:"type"`
	Geometry   geometry       `json:"geometry"`
	Properties map[string]any `json:"properties"`
}

type geometry struct {
	Type        string `json:"type"`
	Coordinates any    `json:"coordinates"`
}

// writeGeoJSON writes a line for each route, then a point for each depot and each stop.
func writeGeoJSON(w io.Writer, r Request) error {
	s := newSchedule(r)
	var features []feature
	for _, t := range s.tours {
		properties := map[string]any{
			"vehicle": t.Vehicle, "stops": t.stops, "depart": Clock(*t.Depart), "end": Clock(t.End),
			"distance": round(t.Distance, decimals[length]), "cost": round(t.Cost, decimals[money]),
		}
		for _, c := range s.frameColumns() {
			properties[c.header] = c.cell(t.events[0])
		}
		if t.Risk != nil {
			properties["risk"] = round(t.Risk.Bad, decimals[share])
		}
		features = append(features, s.lineFeature(t.trip, properties))
	}
	points := slices.DeleteFunc(s.events(), func(e event) bool { return e.kind != delivery })
	for _, depot := range slices.Backward(s.in.Depots) {
		points = slices.Insert(points, 0, event{kind: "depot", place: depot.Place})
	}
	columns := slices.DeleteFunc(s.columns(), func(c column) bool { return c.header == "lat" || c.header == "lon" })
	for _, e := range append(points, s.unserved...) {
		properties := map[string]any{}
		for _, c := range columns {
			if value := c.cell(e); value != nil && value != "" {
				properties[c.header] = property(value)
			}
		}
		if point, placed := pointOf(e.place); placed {
			features = append(features, feature{"Feature", geometry{"Point", point}, properties})
		}
	}
	return writeFeatures(w, r.title(), features)
}

// pointFeatures makes a point of each row of a table that has the columns lat and lon. The others are its properties.
func pointFeatures(kind string, rows [][]cell) (features []feature) {
	for _, row := range rows[1:] {
		var at Point
		properties := map[string]any{"kind": kind}
		for i, value := range row {
			switch header := rows[0][i].(string); {
			case header == "lon":
				at[0] = value.(figure).value
			case header == "lat":
				at[1] = value.(figure).value
			case value != nil && value != "":
				properties[header] = property(value)
			}
		}
		features = append(features, feature{"Feature", geometry{"Point", at}, properties})
	}
	return features
}

func writeFeatures(w io.Writer, name string, features []feature) error {
	if features == nil {
		features = []feature{} // null is no GeoJSON
	}
	return json.NewEncoder(w).Encode(struct {
		Type     string    `json:"type"`
		Name     string    `json:"name"`
		Features []feature `json:"features"`
	}{"FeatureCollection", name, features})
}

func property(value cell) any {
	f, ok := value.(figure)
	switch {
	case !ok:
		return value
	case f.unit == timeOfDay:
		return Clock(f.value)
	}
	return round(f.value, decimals[f.unit])
}

// routeColour takes its turn among the colours that routes have on the run's page.
func routeColour(i int) paper.Colour {
	colours := []paper.Colour{0x2f6fde, 0xe58a13, 0x14996b, 0x8b53d9, 0x0ea5c0, 0xd457a8, 0x7d9a12, 0x96603a, 0x34418f, 0xc2a408, 0x5f7d86, 0x9a8cf0}
	return colours[i%len(colours)]
}
