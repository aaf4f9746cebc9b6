package export_test

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hedgeroute/hedgeroute/internal/export"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/kinds"
)

// refillRequest has a tour in periods 1 and 3, and leaves the farm short in period 3.
func refillRequest(t *testing.T) export.Request {
	t.Helper()
	instance, err := kinds.Decode([]byte(`{"kind": "inventory", "name": "Gas", "unit": "l", "periods": 3, "time_limit": 25,
		"travel": {"metric": "matrix", "distance": [[0, 10, 10], [10, 0, 10], [10, 10, 0]]},
		"supplier": {"id": "yard", "lat": 50, "lon": 8, "stock": 100},
		"clients": [{"id": "a", "name": "=Inn", "lat": 50.1, "lon": 8.2, "stock": 2, "tank_size": 20, "use": 6},
			{"id": "b", "name": "Farm", "lat": 50.2, "lon": 8, "stock": 1, "reserve": 1, "tank_size": 9, "use": 4}]}`))
	if err != nil {
		t.Fatal(err)
	}
	pool, err := solver.DecodePool([]byte(`{"plans": [{"periods": [{"routes": [{"stops": ["a", "b"], "quantities": [10, 8]}]}, {"routes": []},
		{"routes": [{"stops": ["a"], "quantities": [7.5]}]}]}]}`), instance)
	if err != nil {
		t.Fatal(err)
	}
	return export.Request{Instance: instance, Pool: pool}
}

func wantWritten(t *testing.T, format string, r export.Request, parts ...string) string {
	t.Helper()
	var file strings.Builder
	f, _ := export.Find(format)
	if err := f.Write(&file, r); err != nil {
		t.Fatal(err)
	}
	text := file.String()
	switch f.Extension {
	case "pdf":
		text = strings.Join(pages(t, text), "")
	case "xlsx":
		text = cellsOf(t, text)
	}
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s has no %q in:\n%s", format, part, text)
		}
	}
	return text
}

// cellsOf has a line for each row of a workbook, after its sheet's name.
func cellsOf(t *testing.T, data string) (text string) {
	t.Helper()
	book, err := excelize.OpenReader(strings.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range book.GetSheetList() {
		rows, _ := book.GetRows(name)
		for _, row := range rows {
			text += name + ": " + strings.Join(row, "|") + "\n"
		}
	}
	return text
}

func TestRefillsAreWrittenFromStopsAndQuantitiesAlone(t *testing.T) {
	r := refillRequest(t)
	wantWritten(t, "csv", r, "1,,1,1,1,a,,'=Inn,50.1,8.2,10,2,12,20,8,1,\n", "3,,2,1,1,a,,'=Inn,50.1,8.2,7.5,0,7.5,20,0,0,\n", ",,,,,,b,Farm,50.2,8,,,,,,,\"In this plan")
	wantWritten(t, "xlsx", r, "Calendar: a|=Inn|10||7.5|17.5\n", "Calendar: |All clients|18||7.5|25.5\n",
		"Stock: yard||||100|82|82|74.5\n", "Stock: b|Farm|1|9|1|5|1|1|4\n", "Summary: Route 2|3|1|1|7.5|20.00|20.0|20.00|0.0%\n")
	wantWritten(t, "geojson", r, `"coordinates":[[8,50],[8.2,50.1],[8,50.2],[8,50]]`, `"kind":"supplier"`, `"short":4`, `"quantity":7.5`)
	wantWritten(t, "gpx", r, "<name>2. Farm</name>", "<desc>deliver 8 l</desc>")
	wantWritten(t, "links", r, "Route 2: Period 3, 1 client, 7.5 l, 20.0 km")
	wantWritten(t, "pdf", r, "Load at yard", "Farm (b)", "7.5 l", "short by 4 l")
	wantWritten(t, "report", r, "2 tours", "Route 2 · Period 3", "The supplier starts with 100 l")
}

func TestOneRefillTourIsDatedByItsPeriod(t *testing.T) {
	r := refillRequest(t)
	r.Route, r.Date = 2, "2026-02-27"
	for format, date := range map[string]string{"csv": "3,2026-03-01,2,", "pdf": "Sunday 1 March 2026"} {
		if text := wantWritten(t, format, r, date); strings.Contains(text, "Farm") {
			t.Errorf("%s has more than route 2:\n%s", format, text)
		}
	}
	r.Route = 0
	wantWritten(t, "xlsx", r, "Calendar: client|name|2026-02-27|2026-02-28|2026-03-01|total")
}
