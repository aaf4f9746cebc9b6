package export_test

import (
	"io"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/export"
	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/kinds"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// framedRequest puts a kind's keys beside a depot and two stops, all ten minutes apart. The first stop has the given keys too.
func framedRequest(t *testing.T, keys, ofStop, plan string) export.Request {
	t.Helper()
	instance, err := kinds.Decode([]byte(`{` + keys + `, "travel": {"metric": "matrix", "distance": [[0, 10, 10], [10, 0, 10], [10, 10, 0]]},
		"depots": [{"id": "hub", "lat": 50, "lon": 8, "window": [480, 900]}], "vehicles": [{"id": "van", "depot": "hub", "capacity": [10]}],
		"stops": [{"id": "a", "name": "=Inn", "lat": 50.1, "lon": 8.2` + ofStop + `}, {"id": "b", "name": "Farm", "lat": 50.2, "lon": 8}]}`))
	if err != nil {
		t.Fatal(err)
	}
	pool, err := solver.DecodePool([]byte(`{"plans": [`+plan+`]}`), instance)
	if err != nil {
		t.Fatal(err)
	}
	return export.Request{Instance: instance, Pool: pool}
}

func TestAWeekIsWrittenDayByDay(t *testing.T) {
	r := framedRequest(t, `"kind": "week", "horizon": 3, "potential": [{"id": "p", "stop": "b", "quantity": 2, "days": [2, 3]}],
		"orders": [{"id": "o1", "stop": "a", "quantity": 4, "days": [1, 2]}, {"id": "o2", "stop": "b", "quantity": 5, "days": [3, 3]}, {"id": "o3", "stop": "b", "quantity": 50, "days": [1, 1]}]`, "",
		`{"level": 1, "reserved": {"p": 2}, "days": [{"routes": [{"vehicle": "van", "stops": ["o1"]}]}, {"routes": []}, {"routes": [{"vehicle": "van", "stops": ["o2"]}]}]}`)
	wantWritten(t, "geojson", r, `"LineString"`, `"day":3`)
	wantWritten(t, "gpx", r, "<rte>", "Farm")
	r.Date = "2027-01-04"
	wantWritten(t, "csv", r, "1,Day 1,2027-01-04,1,1,stop,o1,,'=Inn,", "3,Day 3,2027-01-06,2,1,stop,o2,,Farm,", "unserved,,o3,Farm,50.2,8")
	wantWritten(t, "xlsx", r, "Orders: o2|b|Farm|5|3|3|planned|3|2027-01-06\n", "Orders: o3|b|Farm|50|1|1|unserved", "Orders: p|b|Farm|2|2|3|room kept|2|2027-01-05\n")
	wantWritten(t, "pdf", r, "Wednesday 6 January 2027")
}

func TestSteadyTimesAreWrittenWithTheirWaits(t *testing.T) {
	r := framedRequest(t, `"kind": "consistent", "days": [["a", "b"], ["b"]], "day_names": ["Mon", "Tue"], "max_spread": 4, "waiting": true`, "",
		`{"level": 1, "days": [{"routes": [{"vehicle": "van", "stops": ["a", "b"], "starts": [490, 500]}]}, {"routes": [{"vehicle": "van", "stops": ["b"], "starts": [496]}]}]}`)
	wantWritten(t, "xlsx", r, "Arrivals: b|Farm|8:20|8:16|4.0")
	wantWritten(t, "pdf", r, "Wait 6 min")
}

func TestPromisesCanBeReadBackAsADayOfRouting(t *testing.T) {
	r := framedRequest(t, `"kind": "promise", "scenarios": [{"probability": 1}]`, `, "demand": [3], "promise_width": 60`,
		`{"promised": {"a": [540, 600]}, "scenarios": [{"routes": [{"vehicle": "van", "stops": ["a", "b"]}]}]}`)
	list := wantWritten(t, "promised", r, "a,'=Inn,50.1,8.2,09:00,10:00,")
	result, err := importer.Import([]importer.File{{Data: []byte(list)}}, importer.Options{Depot: &[2]float64{50, 8}, Capacity: []float64{10}})
	if err != nil {
		t.Fatal(err)
	}
	if stops := result.Instance.(*routing.Instance).Stops; stops[0].Windows[0] != (routing.Window{540, 600}) || stops[1].Windows != nil {
		t.Errorf("got %+v", stops)
	}
}

func TestEveryAlternativeIsWritten(t *testing.T) {
	r := framedRequest(t, `"kind": "fallback", "alternatives": 2, "protection": {"cost": {"deviation": 1, "gamma": 1}}`, "",
		`{"level": 1, "alternatives": [{"routes": [{"vehicle": "van", "stops": ["a", "b"]}]}, {"routes": [{"vehicle": "van", "stops": ["a"]}, {"vehicle": "van", "stops": ["b"]}]}]}`)
	wantWritten(t, "csv", r, "1,Plan A,1,2,stop,b,", "2,Plan B,3,1,stop,b,")
	wantWritten(t, "report", r, "the worst morning costs 40", "Plan B")
}

func TestAnEmptyListOfDayNamesIsNone(t *testing.T) {
	r := framedRequest(t, `"kind": "week", "horizon": 1, "day_names": [], "orders": [{"id": "1", "stop": "a", "quantity": 2, "days": [1, 1]}]`, "",
		`{"days": [{"routes": [{"vehicle": "van", "stops": ["1"]}]}]}`)
	for _, format := range export.Formats() {
		if format.Name == "report" {
			if err := format.Write(io.Discard, r); err != nil {
				t.Error(err)
			}
		}
	}
}
