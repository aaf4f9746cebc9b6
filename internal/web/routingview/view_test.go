package routingview

import (
	"net/url"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/kinds"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

func richInstance(t *testing.T) *routing.Instance {
	t.Helper()
	instance, err := kinds.Decode([]byte(rich))
	if err != nil {
		t.Fatal(err)
	}
	return instance.(*routing.Instance)
}

const rich = `{"kind": "routing", "travel": {"metric": "geo", "speed": 40}, "loads": [{"name": "weight", "unit": "kg"}, {"name": "pallets"}],
	"depots": [{"id": "hub", "lat": 1, "lon": 1, "window": [0, 600]}],
	"vehicles": [{"id": "van", "depot": "hub", "count": 2, "capacity": [1200.125, 3], "fixed_cost": 0.1, "hour_cost": 20, "max_stops": 9},
		{"id": "bike", "depot": "hub", "end": "open"}],
	"stops": [{"id": "a", "lat": 1.1, "lon": 1, "demand": [10, 1], "vehicles": ["van"]}],
	"variation": {"demand": {"law": "lognormal", "cv": 0.2, "day_cv": 0.1}, "service": {"law": "gamma", "cv": 0.3}},
	"protection": {"cost": {"deviation": 0.1, "gamma": 2}}}`

func TestDraftChangesOnlyWhatWasChanged(t *testing.T) {
	original := richInstance(t)
	draft := New(original, "").Draft(nil, url.Values{
		"type.van.count": {""}, "type.van.capacity[1]": {" 4 "}, "type.van.name": {"lorry"}, "demand": {"little"}, "demand.law": {"uniform"},
	})
	want := richInstance(t)
	van, law := &want.Vehicles[0], want.Variation.Demand
	van.ID, van.Count, van.Capacity[1], want.Stops[0].Vehicles[0] = "lorry", nil, 4, "lorry"
	law.Law, law.CV, law.Spread = "uniform", nil, &document.Numbers{All: 0.1}
	if !draft.Form.Sound() || !reflect.DeepEqual(draft.Instance, want) || !reflect.DeepEqual(original, richInstance(t)) {
		t.Errorf("got %+v", draft.Instance)
	}
}

func TestFileWithNoVariationGetsSomeAtFirst(t *testing.T) {
	in := richInstance(t)
	in.Variation, in.Protection = nil, nil
	if first := New(in, "").Draft(nil, nil).Instance.(*routing.Instance).Variation; first == nil || first.Demand == nil || first.Travel == nil {
		t.Errorf("got %+v", first)
	}
	if later := New(in, "").Draft(new(solver.Defaults()), nil).Instance.(*routing.Instance).Variation; later != nil {
		t.Errorf("after a run with none, got %+v", later)
	}
}

func TestMatchingRoutesShareAColour(t *testing.T) {
	routes := func(lists ...string) (routes []routing.Route) {
		for _, list := range lists {
			routes = append(routes, routing.Route{Vehicle: "van", Stops: strings.Split(list, "")})
		}
		return routes
	}
	base := routes("abcd", "efg")
	// "a" and "bcd" both come from the first route. The larger part keeps its colour.
	if got := routing.MatchRoutes(base, routes("gfe", "a", "bcd")); !slices.Equal(got, []int{1, 2, 0}) {
		t.Errorf("got %v", got)
	}
}

func TestStints(t *testing.T) {
	in := richInstance(t)
	in.Stops[0].Parking, in.Depots[0].Window = 4, &routing.Window{200, 600}
	// A km takes a minute. The second order is at the first's address. The vehicle is at the depot
	// at 80 and waits for its break to open, and is back at 160 to wait for the depot.
	route := routing.Route{
		Vehicle: "van", Stops: []string{"a", "a", "hub", "a"}, Depart: new(30.0), End: 200, BreakStart: new(100.0),
		Distance: 40, Driving: 40, Service: 34, Waiting: 66, Break: 30,
		Visits: []routing.Visit{
			{Distance: 10, Arrive: 40, Start: 50, Leave: 60}, {Arrive: 60, Start: 60, Leave: 70},
			{Distance: 10, Arrive: 130, Start: 130, Leave: 135}, {Distance: 10, Arrive: 145, Start: 149, Leave: 150},
		},
	}
	want := []stint{
		{"driving", 30, 200}, {"parking", 40, 44}, {"waiting", 44, 50}, {"service", 50, 60}, {"service", 60, 70}, {"reloading", 130, 135},
		{"parking", 145, 149}, {"service", 149, 150}, {"waiting", 80, 100}, {"break", 100, 130}, {"waiting", 160, 200},
	}
	if got := New(in, "").stints(route); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestRoundedPartsAddUp(t *testing.T) {
	total, parts := New(richInstance(t), "").spent(routing.Route{End: 31.2, Driving: 10.4, Service: 10.4, Waiting: 10.4})
	if total != "31 min" || parts != "10 min driving · 11 min service · 10 min waiting" {
		t.Errorf("got %s of %s", total, parts)
	}
}
