package export_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hedgeroute/hedgeroute/internal/export"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// withColumns is the fixture with columns of the planner's own.
func withColumns(t *testing.T) export.Request {
	t.Helper()
	instance, pool := fixture(t)
	in := instance.(*routing.Instance)
	in.Columns = []string{"Account", "note"}
	in.Stops[0].Extra, in.Stops[2].Extra = []string{"007", "=SUM(A1) <b>"}, []string{"-5", "北京"}
	return export.Request{Instance: in, Pool: pool}
}

// viaCorner is a road that goes east first.
func viaCorner(from, _ routing.Place) []export.Point { return []export.Point{{3, *from.Lat}} }

// line is a plan of routes with that many stops each, along a parallel.
func line(routes, stops int) export.Request {
	in := &routing.Instance{
		Format: 1, Kind: routing.Kind, Travel: routing.Travel{Metric: routing.Geo},
		Depots:   []routing.Depot{{Place: routing.Place{ID: "hub", Lat: new(50.0), Lon: new(8.0)}}},
		Vehicles: []routing.Vehicle{{ID: "van", Depot: "hub"}},
	}
	layout := &routing.Layout{}
	for r := range routes {
		route := routing.Route{Vehicle: "van"}
		for i := range stops {
			place := routing.Place{ID: fmt.Sprintf("s%d-%d", r, i), Lat: new(50 + float64(r)/1000), Lon: new(8 + float64(i+1)/100)}
			in.Stops, route.Stops = append(in.Stops, routing.Stop{Place: place}), append(route.Stops, place.ID)
		}
		layout.Routes = append(layout.Routes, route)
	}
	return export.Request{Instance: in, Pool: &solver.Pool{Plans: []solver.Plan{{Layout: layout}}}}
}

func contains(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in\n%s", want, got)
		}
	}
}

func TestCSVCarriesThePlannersColumns(t *testing.T) {
	contains(t, exported(t, "csv", withColumns(t)), ",note,windows,service,Account,your_note\n", ",007,'=SUM(A1) <b>\n", ",-5,北京\n")
}

func TestWorkbookKeepsTextAndNumbersApart(t *testing.T) {
	book, err := excelize.OpenReader(strings.NewReader(exported(t, "xlsx", withColumns(t))))
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	if got := book.GetSheetList(); !slices.Equal(got, []string{"Summary", "Visits", "Unserved"}) {
		t.Fatalf("the sheets are %v", got)
	}
	for place, want := range map[string]string{
		"Summary B2": "40.00", "Summary B6": "1", "Visits D3": "=1+1", "Visits J3": "8:20", "Visits S3": "0.0%",
		"Visits X3": "007", "Visits Y3": "=SUM(A1) <b>", "Unserved A2": "c", "Unserved H2": "北京",
	} {
		sheet, cell, _ := strings.Cut(place, " ")
		got, _ := book.GetCellValue(sheet, cell)
		if formula, _ := book.GetCellFormula(sheet, cell); got != want || formula != "" {
			t.Errorf("%s is %q with the formula %q, want %q", place, got, formula, want)
		}
	}
	if raw, _ := book.GetCellValue("Visits", "L2", excelize.Options{RawCellValue: true}); !strings.HasPrefix(raw, "0.3333") {
		t.Errorf("08:00 is stored as %q, not as a third of a day", raw)
	}
}

func TestGeoJSONFollowsThePath(t *testing.T) {
	request := withColumns(t)
	for _, want := range []string{
		"[[2,-1.5],[2,-1.25],[2,-1.5],[2,-1],[2,-1.5]]",
		"[[2,-1.5],[3,-1.5],[2,-1.25],[3,-1.25],[2,-1.5],[3,-1.5],[2,-1],[3,-1],[2,-1.5]]",
	} {
		var layer struct {
			Features []struct {
				Geometry   struct{ Coordinates json.RawMessage }
				Properties map[string]any
			}
		}
		if err := json.Unmarshal([]byte(exported(t, "geojson", request)), &layer); err != nil || len(layer.Features) != 5 {
			t.Fatalf("%v, %d features", err, len(layer.Features))
		}
		if got := string(layer.Features[0].Geometry.Coordinates); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		if got := layer.Features[2].Properties; got["stop"] != "=1+1" || got["Account"] != "007" || got["arrive"] != "08:20" {
			t.Errorf("the first stop is %v", got)
		}
		request.Path = viaCorner
	}
}

func TestGPXHasTimesWithADateAndTracksWithRoads(t *testing.T) {
	type gpx struct {
		Names []string   `xml:"rte>rtept>name"`
		Times []string   `xml:"rte>rtept>time"`
		Track []struct{} `xml:"trk>trkseg>trkpt"`
	}
	request := withColumns(t)
	want := gpx{Names: []string{"hub", "1. @home, left", "hub", "2. b", "hub"}}
	for range 2 {
		var got gpx
		if err := xml.Unmarshal([]byte(exported(t, "gpx", request)), &got); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("got %v and %v, want %v", got, err, want)
		}
		// The clocks go forward in the night before this plan's morning.
		request.Date, request.Zone, request.Path = "2026-03-29", "Europe/Berlin", viaCorner
		want.Track = make([]struct{}, 9)
		for _, clock := range []string{"06:00", "06:20", "07:20", "07:55", "08:15"} {
			want.Times = append(want.Times, "2026-03-29T"+clock+":00Z")
		}
	}
}

func TestLinksChainFourAddressesAtATime(t *testing.T) {
	request := line(2, 6)
	request.Instance.(*routing.Instance).Stops[7].Lon = new(8.01) // next door to the stop before it
	request.Route = 2
	const directions = "https://www.google.com/maps/dir/?api=1&travelmode=driving"
	got := exported(t, "links", request)
	contains(t, got, "Route 2: van, 6 stops",
		"Stops 1–5: "+directions+"&origin=50%2C8&destination=50.001%2C8.05&waypoints=50.001%2C8.01%7C50.001%2C8.03%7C50.001%2C8.04\n",
		"Stop 6, depot: "+directions+"&origin=50.001%2C8.05&destination=50%2C8&waypoints=50.001%2C8.06\n")
	if strings.Contains(got, "Route 1") {
		t.Error("another driver's route is there too")
	}
}

func TestSolutionNumbersPlacesByPosition(t *testing.T) {
	if got, want := exported(t, "sol", withColumns(t)), "Route #1: 1 0 2\nCost 40\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRequestsThatCannotBeMet(t *testing.T) {
	flat := func(r *export.Request) {
		r.Instance = &routing.Instance{Depots: []routing.Depot{{Place: routing.Place{X: new(0.0), Y: new(0.0)}}}}
	}
	for _, c := range []struct {
		format, want string
		change       func(*export.Request)
	}{
		{"csv", "no plan 1", func(r *export.Request) { r.Plan = 1 }},
		{"pdf", "no route 2", func(r *export.Request) { r.Route = 2 }},
		{"xlsx", "route: xlsx has no use", func(r *export.Request) { r.Route = 1 }},
		{"pdf", "not a date", func(r *export.Request) { r.Date = "01/02/2026" }},
		{"gpx", "needs its time zone", func(r *export.Request) { r.Date = "2026-02-01" }},
		{"gpx", "needs the plan's day", func(r *export.Request) { r.Zone = "UTC" }},
		{"gpx", "not a time zone", func(r *export.Request) { r.Date, r.Zone = "2026-02-01", "Leeds" }},
		{"geojson", "latitude", flat},
	} {
		request := withColumns(t)
		c.change(&request)
		format, _ := export.Find(c.format)
		var out bytes.Buffer
		if err := format.Write(&out, request); err == nil || !strings.Contains(err.Error(), c.want) || out.Len() > 0 {
			t.Errorf("got %v and %d bytes, want %q", err, out.Len(), c.want)
		}
	}
	if _, err := export.Find("doc"); err == nil || !strings.Contains(err.Error(), "xlsx, csv") {
		t.Errorf("got %v", err)
	}
}

func TestEveryFormatCopesWithOddPlans(t *testing.T) {
	empty, atTheDepot, noCoordinates := line(1, 1), line(1, 1), withColumns(t)
	empty.Pool.Plans[0].Layout = &routing.Layout{Routes: []routing.Route{}}
	atTheDepot.Instance.(*routing.Instance).Stops[0].Lon = new(8.0)
	in := noCoordinates.Instance.(*routing.Instance)
	for _, place := range []*routing.Place{&in.Depots[0].Place, &in.Stops[0].Place, &in.Stops[1].Place, &in.Stops[2].Place} {
		place.Lat, place.Lon, place.Name = nil, nil, strings.Repeat("long\x00😀(\\", 500)
	}
	for _, request := range []export.Request{empty, atTheDepot, noCoordinates} {
		for _, format := range export.FormatsOf(request.Instance) {
			if exported(t, format.Name, request) == "" {
				t.Errorf("%s is empty", format.Name)
			}
		}
	}
}

func BenchmarkTenThousandStops(b *testing.B) {
	request := line(500, 20)
	for _, format := range export.Formats() {
		b.Run(format.Name, func(b *testing.B) {
			for b.Loop() {
				if err := format.Write(io.Discard, request); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
