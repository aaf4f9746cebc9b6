package export_test

import (
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hedgeroute/hedgeroute/internal/export"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/solver/kinds"
)

// The route passes through to the far end of the bent street, and serves it on the way back.
func roundsFixture(t *testing.T) export.Request {
	t.Helper()
	instance, err := kinds.Decode([]byte(`{"kind": "arc", "depot": "a", "capacity": 10, "currency": "km",
		"nodes": [{"id": "a", "lat": 50, "lon": 8}, {"id": "b", "lat": 50.1, "lon": 8}],
		"streets": [{"id": "bent", "name": "=Mill Lane", "from": "a", "to": "b", "cost": 3, "demand": 4, "shape": [[50.02, 8.1], [50.08, 8.1]]},
			{"id": "short", "from": "a", "to": "b", "cost": 1, "one_way": true}, {"id": "huge", "from": "a", "to": "b", "cost": 9, "demand": 99}]}`))
	if err != nil {
		t.Fatal(err)
	}
	layout := &arc.Layout{Routes: []arc.Route{{Edges: []arc.Edge{{"b", "a"}}, Streets: []string{"bent"}}}}
	return export.Request{Instance: instance, Pool: &solver.Pool{Plans: []solver.Plan{{Layout: layout}}}}
}

func TestRoundsInEveryFormat(t *testing.T) {
	r := roundsFixture(t)
	for format, parts := range map[string][]string{
		"csv":     {"\n1,1,pass,,short,,a,b,1,,0,,50,8,50.1,8,\n1,2,serve,1,bent,'=Mill Lane,b,a,3,4,4,", "\n,,unserved,,huge,,a,b,9,99,"},
		"geojson": {`"coordinates":[[8,50],[8,50.1],[8.1,50.08],[8.1,50.02],[8,50]]`, `"action":"unserved"`, `"action":"depot"`},
		"gpx":     {"<name>Pass through Street short</name>", "<name>1. Serve =Mill Lane</name>", `<trkpt lat="50.08" lon="8.1">`},
		"pdf":     {"Route 1", "=Mill Lane", "Not on any route", "huge"},
		"report":  {"Streets to serve", "Street huge"},
	} {
		got := exported(t, format, r)
		if strings.HasPrefix(got, "%PDF") {
			got = strings.Join(pages(t, got), " ")
		}
		for _, part := range parts {
			if !strings.Contains(got, part) {
				t.Errorf("%s has no %q:\n%s", format, part, got)
			}
		}
	}
	book, err := excelize.OpenReader(strings.NewReader(exported(t, "xlsx", r)))
	if err != nil {
		t.Fatal(err)
	}
	if name, err := book.GetCellValue("Streets", "F3"); name != "=Mill Lane" {
		t.Errorf("the workbook has %q, %v", name, err)
	}
}

func TestRoundsRefuseWhatTheyLack(t *testing.T) {
	r := roundsFixture(t)
	refused := func(name, want string) {
		t.Helper()
		format, _ := export.Find(name)
		if err := format.Write(io.Discard, r); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", name, err, want)
		}
	}
	refused("sol", "plans of the arc kind cannot be written as sol: give pdf, report, xlsx, csv, gpx, geojson or json")
	r.Route = 2
	refused("csv", "there is no route 2")

	in := r.Instance.(*arc.Instance)
	r.Route, in.Nodes, in.Streets[0].Shape = 0, []arc.Node{{ID: "a"}, {ID: "b"}}, nil
	refused("gpx", "a latitude and a longitude")
	if sheets := pages(t, exported(t, "pdf", r)); len(sheets) != 2 {
		t.Errorf("with no coordinates there are %d sheets", len(sheets))
	}
}
