package export_test

import (
	"bytes"
	"encoding/csv"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/export"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/kinds"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// Every leg is 10 km and 20 minutes.
const day = `{"kind": "routing", "loads": [{"name": "crates"}],
	"travel": {"metric": "matrix", "distance": [[0,10,10,10],[10,0,10,10],[10,10,0,10],[10,10,10,0]],
		"time": [[0,20,20,20],[20,0,20,20],[20,20,0,20],[20,20,20,0]]},
	"depots": [{"id": "hub", "lat": -1.5, "lon": 2}],
	"vehicles": [{"id": "van", "depot": "hub", "capacity": [10], "reload": 15, "break": {"window": [510, 510], "duration": 30}}],
	"stops": [{"id": "=1+1", "name": "@home, left", "lat": -1.25, "lon": 2, "demand": [6], "service": 10, "windows": [[480, 540]]},
		{"id": "b", "lat": -1, "lon": 2, "demand": [7]}, {"id": "c", "lat": -2, "lon": 2, "demand": [99]}],
	"variation": {"demand": {"law": "uniform", "spread": 0.1}}}`

func fixture(t *testing.T) (solver.Instance, *solver.Pool) {
	t.Helper()
	instance, err := kinds.Decode([]byte(day))
	if err != nil {
		t.Fatal(err)
	}
	route := routing.Route{Vehicle: "van", Depart: new(480.0), Stops: []string{"=1+1", "hub", "b"}}
	return instance, &solver.Pool{Plans: []solver.Plan{{Layout: &routing.Layout{Routes: []routing.Route{route}}}}}
}

func write(t *testing.T, name string, instance solver.Instance, pool *solver.Pool) string {
	t.Helper()
	return exported(t, name, export.Request{Instance: instance, Pool: pool})
}

func exported(t *testing.T, name string, request export.Request) string {
	t.Helper()
	format, err := export.Find(name)
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	if err := format.Write(&out, request); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestCSVShowsTheWholeDay(t *testing.T) {
	instance, pool := fixture(t)
	got := write(t, "csv", instance, pool)
	want := "\uFEFF" + `route,sequence,event,stop,place,name,lat,lon,vehicle,arrive,start,leave,opens,closes,minutes_late,demand_crates,load_crates,distance,late_risk,short_risk,note,windows,service
1,,depart,,hub,,-1.5,2,van,,,08:00,,,,,6,,,,,,
1,1,stop,'=1+1,,"'@home, left",-1.25,2,van,08:20,08:20,08:30,08:00,09:00,,6,0,10,0,0,,08:00-09:00,10
1,,break,,,,,,van,,08:30,09:00,,,,,,,,,,,
1,,reload,,hub,,-1.5,2,van,09:20,09:20,09:35,,,,,7,10,,,,,
1,2,stop,b,,,-1,2,van,09:55,09:55,09:55,,,,7,0,10,0,0,,,
1,,return,,hub,,-1.5,2,van,10:15,,,,,,,,10,0,,,,
,,unserved,,c,,-2,2,,,,,,,,99,,,,,`
	if !strings.HasPrefix(got, want) || !strings.Contains(got[len(want):], "99") {
		t.Errorf("got\n%s\nwant\n%s and a reason", got, want)
	}
	if _, err := csv.NewReader(strings.NewReader(got)).ReadAll(); err != nil {
		t.Error(err)
	}
}

func TestJSONKeepsAPlanUntilItIsEdited(t *testing.T) {
	instance, pool := fixture(t)
	again := func() {
		var err error
		if pool, err = solver.DecodePool([]byte(write(t, "json", instance, pool)), instance); err != nil {
			t.Fatal(err)
		}
	}
	again()
	pool.Plans[0].Simulation.Days = 123
	if again(); pool.Plans[0].Simulation.Days != 123 {
		t.Error("a plan that was up to date was simulated again")
	}
	stops := pool.Plans[0].Layout.(*routing.Layout).Routes[0].Stops
	stops[0], stops[2] = stops[2], stops[0]
	if again(); len(pool.Plans[0].Violations) == 0 {
		t.Error("the edited plan misses a window, but has its old figures")
	}
}

func TestCSVShowsPickupsLatenessAndAnOpenEnd(t *testing.T) {
	instance, err := kinds.Decode([]byte(`{"kind": "routing", "travel": {"metric": "euclidean"}, "lateness": {"tolerance": 10},
		"loads": [{"name": "weight", "unit": "kg"}, {"name": "pallets"}], "depots": [{"id": "hub", "x": 0, "y": 0}],
		"vehicles": [{"id": "van", "depot": "hub", "end": "open"}],
		"stops": [{"id": "a", "x": 3, "y": 4, "demand": [20, 1], "pickup": [5, 2], "service": 1, "windows": [[0, 2]]}]}`))
	if err != nil {
		t.Fatal(err)
	}
	layout := &routing.Layout{Routes: []routing.Route{{Vehicle: "van", Stops: []string{"a"}}}}
	got := write(t, "csv", instance, &solver.Pool{Plans: []solver.Plan{{Layout: layout}}})
	want := `minutes_late,demand_weight_kg,demand_pallets,pickup_weight_kg,pickup_pallets,load_weight_kg,load_pallets,distance,late_risk,short_risk,note,windows,service
1,,depart,,hub,,0,0,van,,,0,,,,,,,,20,1,,,,,,
1,1,stop,a,,,3,4,van,5,5,6,0,2,3,20,1,5,2,5,2,5,,,,0-2,1
1,,end,,a,,3,4,van,6,,,,,,,,,,,,,,,,,
`
	if !strings.HasSuffix(got, want) {
		t.Errorf("got\n%s\nwant it to end\n%s", got, want)
	}
}
