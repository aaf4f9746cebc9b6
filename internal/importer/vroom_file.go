package importer

import (
	"encoding/json"
	"errors"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// The parts of a VROOM problem that can be honoured. Times are seconds, distances metres, and positions [lon, lat].
type (
	vroomFile struct {
		Vehicles  []json.RawMessage      `json:"vehicles"`
		Jobs      []json.RawMessage      `json:"jobs"`
		Shipments []json.RawMessage      `json:"shipments"`
		Matrices  map[string]vroomMatrix `json:"matrices"`
		Matrix    document.Matrix        `json:"matrix"`
	}
	vroomMatrix struct {
		Durations document.Matrix `json:"durations"`
		Distances document.Matrix `json:"distances"`
		Costs     json.RawMessage `json:"costs"`
	}
	vroomJob struct {
		ID          json.RawMessage `json:"id"`
		Description string          `json:"description"`
		Location    []float64       `json:"location"`
		Index       *int            `json:"location_index"`
		Setup       float64         `json:"setup"`
		Service     float64         `json:"service"`
		Amount      []float64       `json:"amount"`
		Delivery    []float64       `json:"delivery"`
		Pickup      []float64       `json:"pickup"`
		Skills      []int           `json:"skills"`
		Priority    int             `json:"priority"`
		Windows     [][]float64     `json:"time_windows"`
	}
	vroomVehicle struct {
		ID            json.RawMessage    `json:"id"`
		Profile       string             `json:"profile"`
		Start         []float64          `json:"start"`
		StartIndex    *int               `json:"start_index"`
		End           []float64          `json:"end"`
		EndIndex      *int               `json:"end_index"`
		Capacity      []float64          `json:"capacity"`
		Costs         map[string]float64 `json:"costs"`
		Skills        []int              `json:"skills"`
		Window        []float64          `json:"time_window"`
		Breaks        []json.RawMessage  `json:"breaks"`
		MaxTasks      *int               `json:"max_tasks"`
		MaxTravelTime *float64           `json:"max_travel_time"`
		MaxDistance   *float64           `json:"max_distance"`
	}
	vroomBreak struct {
		ID      json.RawMessage `json:"id"`
		Windows [][]float64     `json:"time_windows"`
		Service float64         `json:"service"`
	}
)

// isVROOM reports a VROOM problem, or a solution that was taken for one.
func isVROOM(text string) bool {
	keys := topKeys(text, `"jobs"`, `"shipments"`, `"unassigned"`)
	return keys["stops"] == nil && keys["kind"] == nil && (keys["jobs"] != nil || keys["shipments"] != nil || keys["unassigned"] != nil)
}

// decode reads one object of a VROOM file, and notes the keys that its struct lacks under the name of its list.
func (v *vroom) decode(path, list string, raw []byte, into any) bool {
	if err := json.Unmarshal(raw, into); err != nil {
		if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && wrong.Field != "" {
			path = strings.TrimPrefix(path+"."+wrong.Field, ".")
		}
		v.faults.Add(path, "its value is not of the type that VROOM takes here: correct it")
		return false
	}
	var keys map[string]json.RawMessage
	_ = json.Unmarshal(raw, &keys) // it was read as an object just now
	for field := range reflect.TypeOf(into).Elem().Fields() {
		delete(keys, field.Tag.Get("json"))
	}
	for key := range keys {
		v.unused[strings.TrimPrefix(list+"."+key, ".")] = true
	}
	return true
}

func (v *vroom) warnOfUnused() {
	keys := slices.Sorted(maps.Keys(v.unused))
	for i, key := range keys {
		keys[i] = document.Quote(key)
	}
	if len(keys) > 0 {
		v.warn("Keys that are not honoured: %s.", strings.Join(keys, ", "))
	}
}
