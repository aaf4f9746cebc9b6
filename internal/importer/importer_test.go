package importer_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

const inBerlin = "depot=52.5,13.4"

func attempt(text, query string) (*importer.Result, error) {
	values, err := url.ParseQuery(query)
	if err != nil {
		return nil, err
	}
	options, err := importer.ParseOptions(values)
	if err != nil {
		return nil, err
	}
	return importer.Import([]importer.File{{Name: "monday.csv", Data: []byte(text)}}, options)
}

func read(t *testing.T, text, query string) *routing.Instance {
	t.Helper()
	result, err := attempt(text, query)
	if err != nil {
		t.Fatalf("%.60q: %v", text, err)
	}
	return result.Instance.(*routing.Instance)
}

func wantJSON(t *testing.T, value any, want string) {
	t.Helper()
	if got, err := json.Marshal(value); err != nil || string(got) != want {
		t.Errorf("got %s, %v\nwant %s", got, err, want)
	}
}

func wantFaults(t *testing.T, text, query string, parts ...string) {
	t.Helper()
	_, err := attempt(text, query)
	faults, _ := errors.AsType[document.Faults](err)
	if len(faults) != len(parts) {
		t.Errorf("%.60q: got %v, want %q", text, err, parts)
		return
	}
	for i, part := range parts {
		if !strings.Contains(faults[i].String(), part) {
			t.Errorf("%.60q: got %s, want %s", text, faults[i], part)
		}
	}
}

const twoTypes = `{"kind": "routing", "travel": {"metric": "euclidean"}, "depots": [{"id": "hub", "x": 0, "y": 0}],
	"vehicles": [{"id": "van", "depot": "hub"}, {"id": "bike", "depot": "hub"}], "stops": [{"id": "a", "x": 3, "y": 4}]}`

func TestOptionsApplyOrAreRefused(t *testing.T) {
	in := read(t, smallVRP, "capacity=7&vehicles=3&rounding=down&demand-cv=20%25&travel-cv=0&depot=")
	wantJSON(t, []any{in.Vehicles[0].Capacity, in.Vehicles[0].Count, in.Travel.Rounding, in.Variation},
		`[[7],3,"down",{"demand":{"law":"lognormal","cv":0.2}}]`)
	wantJSON(t, read(t, twoTypes, "travel-cv=0.1").Variation, `{"travel":{"law":"lognormal","cv":0.1}}`)

	wantJSON(t, read(t, twoTypes, "capacity=7").Vehicles[1].Capacity, "[7]")
	oneLimited := strings.Replace(twoTypes, `"depot":`, `"capacity": [5], "depot":`, 1)
	wantFaults(t, oneLimited, "capacity=7&vehicles=3", "capacity: the file has 2 types", "vehicles: the file has 2 types")
	for _, text := range []string{twoTypes, smallVRP, smallSolomon} {
		wantFaults(t, text, inBerlin+"&map=id=a", "names its own depot", "no columns")
	}
}

func TestBadOptions(t *testing.T) {
	wantFaults(t, "", "capacity=0&colour=red&demand-cv=20&depot=52,5,13&map=size=a&rounding=up&travel-cv=1&travel-cv=2&vehicles=1.5",
		`capacity: "0"`, "colour: there is no such option", `demand-cv: "20"`, `depot: "52,5,13"`, "map: ", "rounding: ", "2 times", "vehicles: ")
}

func TestFilesWithNothingToRead(t *testing.T) {
	for text, want := range map[string]string{
		"": "empty", "\uFEFF \r\n": "empty", "\xa0": "empty", "\x89PNG\x00\x01": "not text", "PK\x03\x04\x00": "workbook",
		",,\n": "no rows", "lat,lon\n": "no stops", "lat,lon\n" + strings.Repeat("1,1\n", routing.MaxStops+1): "more than 20000",
	} {
		wantFaults(t, text, inBerlin, want)
	}
	if _, err := importer.Import(nil, importer.Options{}); err == nil {
		t.Error("no file was accepted")
	}
}

// Any file is either refused with faults, or gives an instance whose document is read back the same.
func FuzzImport(f *testing.F) {
	for _, text := range []string{fullTable, smallVRP, listedFleet, smallSolomon, twoTypes, explicit("UPPER_ROW", "1 2 3")} {
		f.Add(text, text == fullTable)
	}
	for _, text := range []string{smallGolden, smallTaillard, smallCordeau, vroomProblem} {
		f.Add(text, false)
	}
	f.Fuzz(func(t *testing.T, text string, withDepot bool) {
		query := "capacity=9"
		if withDepot {
			query += "&" + inBerlin
		}
		result, err := attempt(text, query)
		if _, refused := errors.AsType[document.Faults](err); refused {
			return
		}
		data, err := json.Marshal(result.Instance)
		if err != nil {
			t.Fatal(err)
		}
		wantJSON(t, read(t, string(data), ""), string(data))
	})
}

func BenchmarkImport20000Rows(b *testing.B) {
	var table strings.Builder
	table.WriteString("id,name,lat,lon,demand,opens,closes\n")
	for i := range routing.MaxStops {
		fmt.Fprintf(&table, "s%d,Shop,52.%05d,13.4,5,8:00,12:00\n", i, i)
	}
	for b.Loop() {
		if _, err := attempt(table.String(), inBerlin); err != nil {
			b.Fatal(err)
		}
	}
}
