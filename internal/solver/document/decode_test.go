package document_test

import (
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

type Place struct {
	ID string   `json:"id"`
	X  *float64 `json:"x,omitempty"`
}

type stop struct {
	Place
	Demand []float64   `json:"demand,omitempty"`
	Window *[2]float64 `json:"window,omitempty"`
}

type pause struct {
	Minutes float64 `json:"minutes"`
}

func (pause) RequiredKeys() []string { return []string{"minutes"} }

type sample struct {
	Count     int                  `json:"count"`
	Seed      uint64               `json:"seed"`
	Open      bool                 `json:"open"`
	Stops     []stop               `json:"stops"`
	Matrix    document.Matrix      `json:"matrix,omitempty"`
	CV        *document.Numbers    `json:"cv,omitempty"`
	Deviation *document.Deviations `json:"deviation,omitempty"`
	Days      map[string]int       `json:"days,omitempty"`
	Pause     *pause               `json:"pause,omitempty"`
	Hidden    int                  `json:"-"`
}

const fullSample = ` {"count": -4, "seed": 18446744073709551615, "open": true, "cv": [0.1, 2e-1], "deviation": 0.5,
	"stops": [{"id": "a \"]}, \\", "x": -1.5, "demand": [1, 2], "window": [0, 5]}, {"\u0069d": "é", "x": null}],
	"matrix": [[0, null], [1, 0]], "days": {"": 1, "b": 2}, "pause": {"minutes": 0}} `

func TestDecodeAgreesWithTheStandardLibrary(t *testing.T) {
	var got, want sample
	if err := errors.Join(document.Decode([]byte("\uFEFF"+fullSample), &got), json.Unmarshal([]byte(fullSample), &want)); err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(got, want) || !math.IsInf(got.Matrix[0][1], 1) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestDecodeKeepsDefaultsAndReadsWholeDecimals(t *testing.T) {
	got := sample{Seed: 7}
	if err := document.Decode([]byte(`{"count": 4.0}`), &got); err != nil || got.Count != 4 || got.Seed != 7 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestDecodeNamesEachFault(t *testing.T) {
	for text, want := range map[string]string{
		`{"stops": [{}, {"demnd": []}]}`:       `stops[1].demnd: the key "demnd" is unknown: the nearest known key is "demand"`,
		`{"Stops": []}`:                        `the nearest known key is "stops"`,
		`{"Hidden": 1}`:                        `Hidden: the key`,
		`{"count": 1, "count": 2}`:             `count: this key is given twice`,
		`{"days": {"a": 1, "a": 2}}`:           `days.a: this key is given twice`,
		`{"pause": {}}`:                        `pause.minutes: this key is missing`,
		`{"count": 1.5}`:                       `count: found 1.5: give a whole number`,
		`{"count": null}`:                      `count: found null`,
		`{"seed": -1}`:                         `seed: found -1`,
		`{"open": "yes"}`:                      `open: found the text "yes": give true or false`,
		`{"stops": [{"id": 7}]}`:               `stops[0].id: found 7: give text`,
		`{"stops": [{"id": "\u0000"}]}`:        `stops[0].id: "\x00" holds`,
		`{"stops": [{"x": 1e999}]}`:            `stops[0].x: 1e999 is too large`,
		`{"stops": [{"demand": 5}]}`:           `stops[0].demand: found 5: give a list`,
		`{"stops": [{"demand": [1, null]}]}`:   `stops[0].demand[1]: found null: give a number`,
		`{"stops": [{"window": [1]}]}`:         `stops[0].window: found a list of 1: give exactly 2`,
		`{"stops": [{"window": [1, 2, 3]}]}`:   `stops[0].window: found a list of 3`,
		`{"stops": [null]}`:                    `stops[0]: found null: give an object`,
		`{"matrix": [[0, 1], [[2], 0]]}`:       `matrix[1][0]: found a list`,
		`{"cv": "high"}`:                       `cv: found the text "high": give one number for all, or a list`,
		`{"deviation": [[true]]}`:              `deviation[0][0]: found true`,
		`[]`:                                   `found a list: give an object`,
		" ":                                    `empty`,
		"{\n\"count\": 1,\n}":                  `row 3: this is not JSON at column 1`,
		`{"count": 1`:                          `ends too soon`,
		"{}\n{}":                               `row 2: there is more after`,
		strings.Repeat("[", 100_000):           `nested too deeply`,
		`{"count": "a", "open": 1, "seed": 2}`: "18 digits\nopen: found 1",
	} {
		err := document.Decode([]byte(text), new(sample))
		if _, ok := errors.AsType[document.Faults](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%.50s: got %v, want %s", text, err, want)
		}
	}
}

func TestManyFaultsAreCounted(t *testing.T) {
	for cells, want := range map[int]string{150: "and 50 more", 20_000: "and thousands more"} {
		err := document.Decode([]byte(`{"matrix": [[`+strings.Repeat(`"",`, cells)+`0]]}`), new(sample))
		if faults, _ := errors.AsType[document.Faults](err); len(faults) != 101 || !strings.Contains(faults[100].Message, want) {
			t.Errorf("%d cells gave %d faults, want 100 and %q", cells, len(faults), want)
		}
	}
}

func TestEncodeKeepsShortValuesOnOneLine(t *testing.T) {
	value := sample{Stops: []stop{{Place: Place{ID: strings.Repeat("a", 150)}}, {Place: Place{ID: strings.Repeat("b", 150)}}}}
	got, err := document.Encode(value)
	want := "{\n  \"count\": 0,\n  \"seed\": 0,\n  \"open\": false,\n  \"stops\": [\n" +
		`    {"id":"` + value.Stops[0].ID + "\"},\n" + `    {"id":"` + value.Stops[1].ID + "\"}\n  ]\n}\n"
	if err != nil || string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
}

// Whatever Decode accepts comes back the same from Encode.
func FuzzDecode(f *testing.F) {
	f.Add([]byte(fullSample))
	f.Fuzz(func(t *testing.T, data []byte) {
		var first, second sample
		if document.Decode(data, &first) != nil {
			return
		}
		written, err := document.Encode(first)
		if err = errors.Join(err, document.Decode(written, &second)); err != nil {
			t.Fatal(err)
		}
		if again, _ := document.Encode(second); string(again) != string(written) {
			t.Errorf("%s came back as %s", written, again)
		}
	})
}

func BenchmarkDecodeMatrix1000(b *testing.B) {
	row := "[" + strings.Repeat("1234.567,", 999) + "null]"
	data := []byte(`{"matrix": [` + strings.Repeat(row+",", 999) + row + "]}")
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		if err := document.Decode(data, new(sample)); err != nil {
			b.Fatal(err)
		}
	}
}
