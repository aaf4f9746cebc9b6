package importer

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// topKeys returns the keys of a JSON object that has one of some words in it, and else nil.
// The words spare an instance document, which may be large, from being parsed twice.
func topKeys(text string, words ...string) map[string]json.RawMessage {
	var keys map[string]json.RawMessage
	if slices.ContainsFunc(words, func(word string) bool { return strings.Contains(text, word) }) && json.Unmarshal([]byte(text), &keys) == nil {
		return keys
	}
	return nil
}

// isJSONTable reports GeoJSON, or a list of objects.
func isJSONTable(text string) bool {
	if rest, isList := strings.CutPrefix(strings.TrimSpace(text), "["); isList {
		return strings.HasPrefix(strings.TrimSpace(rest), "{") && json.Valid([]byte(text))
	}
	return bytes.HasPrefix(topKeys(text, `"Feature`)["type"], []byte(`"Feature`))
}

// A feature is a GeoJSON feature, or a collection of them.
type feature struct {
	Type       string
	ID         json.RawMessage
	Properties json.RawMessage
	Features   []feature
	Geometry   *struct {
		Type        string
		Coordinates json.RawMessage
	}
}

// jsonSheets makes a table of GeoJSON points or of a list of objects. Rows count the features or objects from 1.
func (r *reading) jsonSheets(name, text string) []*sheet {
	if !isJSONTable(text) {
		r.faults.Add("file", "it is JSON, but no table: give it by itself, or give GeoJSON points or a list of objects")
		return nil
	}
	b := &sheetBuilder{at: map[string]int{}}
	var objects []json.RawMessage
	if json.Unmarshal([]byte(text), &objects) == nil {
		for i, object := range objects {
			b.add(i+1, members(object))
		}
	} else {
		r.addFeatures(b, text)
	}
	if len(b.rows) == 0 || len(b.header) == 0 {
		r.faults.Add("file", "it has no points: give a Point feature or an object for each stop")
		return nil
	}
	return []*sheet{{file: name, rows: append(grid{{0, b.header}}, b.rows...), headed: true}}
}

func (r *reading) addFeatures(b *sheetBuilder, text string) {
	var all feature
	if err := json.Unmarshal([]byte(text), &all); err != nil {
		r.faults.Add("file", "it is not GeoJSON (%.100s): export it again as a FeatureCollection", strings.TrimPrefix(err.Error(), "json: "))
		return
	}
	if all.Type == "Feature" {
		all.Features = []feature{all}
	}
	// Lines are streets, unless they stand beside stops, as the routes of an exported plan do.
	streets := r.options.Kind == arc.Kind || r.options.Kind == "" && !slices.ContainsFunc(all.Features, func(f feature) bool { return f.is("Point") })
	wanted, others := map[bool]string{false: "Point", true: "LineString"}[streets], 0
	for i, f := range all.Features {
		if f.Geometry != nil && !f.is(wanted) {
			others++
			continue
		}
		cells := members(f.Properties)
		if f.ID != nil && !slices.ContainsFunc(cells, func(c [2]string) bool { return headerKey(c[0]) == "id" }) {
			cells = append(cells, [2]string{"id", cellOf(f.ID)})
		}
		if f.is("LineString") {
			cells = append(cells, [2]string{"geometry", wellKnown(f.Geometry.Coordinates)})
		} else if f.Geometry != nil {
			position := positionOf(f.Geometry.Coordinates)
			if position == nil {
				r.faults.AddRow(i+1, "geometry", "it is not one point: give [longitude, latitude]")
				continue
			}
			// Properties often repeat the position, and the geometry is the one that counts.
			cells = slices.DeleteFunc(cells, func(c [2]string) bool { m, _ := stopWords.lookUp(c[0]); return m.field == "lat" || m.field == "lon" })
			cells = append(cells, [2]string{"lat", position[1].String()}, [2]string{"lon", position[0].String()})
		}
		b.add(i+1, cells)
	}
	if others > 0 && streets && len(b.rows) > 0 {
		r.warn("Skipped %d %s, as only lines are streets.", others, plural(others, "point or area feature"))
	} else if others > 0 {
		r.warn("Skipped %d %s, as only points are stops.", others, plural(others, "line or area feature"))
	}
}

func (f feature) is(geometry string) bool {
	return f.Geometry != nil && strings.TrimPrefix(f.Geometry.Type, "Multi") == geometry
}

// wellKnown writes a line's coordinates as a table's cell would have them. Anything else stays as it is, to be refused.
func wellKnown(coordinates json.RawMessage) string {
	var several [][][]json.Number
	var line [][]json.Number
	if json.Unmarshal(coordinates, &several) == nil && len(several) == 1 {
		line = several[0]
	} else if json.Unmarshal(coordinates, &line) != nil {
		return "LINESTRING " + string(coordinates)
	}
	points := make([]string, len(line))
	for i, point := range line {
		points[i] = strings.Trim(fmt.Sprint(point), "[]")
	}
	return "LINESTRING (" + strings.Join(points, ", ") + ")"
}

func positionOf(coordinates json.RawMessage) []json.Number {
	var several [][]json.Number
	var one []json.Number
	if json.Unmarshal(coordinates, &several) == nil && len(several) == 1 {
		one = several[0]
	} else if json.Unmarshal(coordinates, &one) != nil {
		return nil
	}
	if len(one) < 2 {
		return nil
	}
	return one
}

// members lists an object's keys and values in the file's order.
func members(object json.RawMessage) (cells [][2]string) {
	decoder := json.NewDecoder(bytes.NewReader(object))
	if start, err := decoder.Token(); err != nil || start != json.Delim('{') {
		return nil
	}
	for decoder.More() {
		var value json.RawMessage
		key, err := decoder.Token()
		if name, ok := key.(string); err == nil && ok && decoder.Decode(&value) == nil {
			if name == "extra" && value[0] == '{' { // where an exported plan has the planner's own columns
				cells = append(cells, members(value)...)
			} else {
				cells = append(cells, [2]string{name, cellOf(value)})
			}
		}
	}
	return cells
}

// cellOf writes a JSON value as a planner would: a list as "van; truck", and a list of pairs as "8:00-12:00; 14:00-17:00".
func cellOf(value json.RawMessage) string { return joined(value, "; ", "-") }

func joined(value json.RawMessage, separators ...string) string {
	var text string
	var list []json.RawMessage
	switch {
	case (value[0] == '"' || value[0] == 'n') && json.Unmarshal(value, &text) == nil:
		return cleanCell(text)
	case value[0] == '[' && len(separators) > 0 && json.Unmarshal(value, &list) == nil:
		items := make([]string, len(list))
		for i, item := range list {
			items[i] = joined(item, separators[1:]...)
		}
		return strings.Join(items, separators[0])
	}
	return string(value)
}

// A sheetBuilder makes a column of each key, in the order in which they first appear.
type sheetBuilder struct {
	header []string
	at     map[string]int
	rows   grid
}

func (b *sheetBuilder) add(line int, cells [][2]string) {
	// One row and one column past the limits are enough for the table to be refused.
	if len(b.rows) > 2*routing.MaxStops {
		return
	}
	r := row{line: line}
	for _, c := range cells {
		i, known := b.at[c[0]]
		if !known && len(b.header) > routing.MaxColumns {
			continue
		} else if !known {
			i, b.at[c[0]], b.header = len(b.header), len(b.header), append(b.header, cleanCell(c[0]))
		}
		r.cells = append(r.cells, make([]string, max(0, i+1-len(r.cells)))...)
		r.cells[i] = c[1]
	}
	if slices.ContainsFunc(r.cells, isFilled) {
		b.rows = append(b.rows, r)
	}
}
