package routingview

import (
	"net/url"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/solver/kinds"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

func richInstance(t *testing.T) *routing.Instance {
	t.Helper()
	instance, err := kinds.Decode([]byte(rich))
	if err != nil {
		t.Fatal(err)
	}
	return instance.(*routing.Instance)
}

// untouched is what a browser posts when the user changes nothing.
func untouched(v *View) url.Values {
	form := url.Values{}
	for _, set := range v.Form() {
		for _, field := range set.Fields {
			form.Set(field.Name, field.Value)
		}
	}
	return form
}

const rich = `{"kind": "routing", "travel": {"metric": "geo", "speed": 40}, "loads": [{"name": "weight", "unit": "kg"}, {"name": "pallets"}],
	"depots": [{"id": "hub", "lat": 1, "lon": 1, "window": [0, 600]}],
	"vehicles": [{"id": "van", "depot": "hub", "count": 2, "capacity": [1200.125, 3], "fixed_cost": 0.1, "hour_cost": 20, "max_stops": 9},
		{"id": "bike", "depot": "hub", "end": "open"}],
	"stops": [{"id": "a", "lat": 1.1, "lon": 1, "demand": [10, 1], "vehicles": ["van"]}],
	"variation": {"demand": {"law": "lognormal", "cv": 0.2, "day_cv": 0.1}, "service": {"law": "gamma", "cv": 0.3}},
	"protection": {"cost": {"deviation": 0.1, "gamma": 2}}}`

func TestUntouchedFormChangesNothing(t *testing.T) {
	v := New(richInstance(t), "")
	revised, apart, err := v.Revise(untouched(v))
	if err != nil || apart || !reflect.DeepEqual(revised, richInstance(t)) {
		t.Errorf("got %+v, apart %t, %v", revised, apart, err)
	}
}

func TestReviseChangesOnlyWhatWasChanged(t *testing.T) {
	original := richInstance(t)
	revised, _, err := New(original, "").Revise(url.Values{"count-0": {""}, "capacity-0-1": {" 4 "}, "travel": {"little"}})
	want := richInstance(t)
	want.Vehicles[0].Count, want.Vehicles[0].Capacity[1], want.Variation.Travel = nil, 4, degrees[1].law()
	if err != nil || !reflect.DeepEqual(revised, want) || !reflect.DeepEqual(original, richInstance(t)) {
		t.Errorf("got %+v, %v", revised, err)
	}
	_, _, err = New(original, "").Revise(url.Values{"capacity-0-0": {""}})
	if err == nil || !strings.Contains(err.Error(), "Capacity, kg (van)") {
		t.Errorf("one capacity of two gave %v", err)
	}
}

func TestFileWithNoVariationGetsSome(t *testing.T) {
	in := richInstance(t)
	in.Variation, in.Protection = nil, nil
	v := New(in, "")
	revised, _, err := v.Revise(untouched(v))
	if err != nil || revised.Variation == nil || revised.Variation.Demand == nil || revised.Variation.Travel == nil {
		t.Errorf("got %+v, %v", revised.Variation, err)
	}
}

func TestMatchingRoutesShareAColour(t *testing.T) {
	routes := func(lists ...string) (routes []routing.Route) {
		for _, list := range lists {
			routes = append(routes, routing.Route{Stops: strings.Split(list, "")})
		}
		return routes
	}
	base := routes("abcd", "efg")
	// "a" and "bcd" both come from the first route. The larger part keeps its colour.
	if got := matchColours(base, routes("gfe", "a", "bcd")); !slices.Equal(got, []int{1, 2, 0}) {
		t.Errorf("got %v", got)
	}
}

func TestTimeline(t *testing.T) {
	// On a day of 200 minutes from minute 100, each minute is half a unit.
	route := routing.Route{
		Depart: new(120.0), End: 200, BreakStart: new(170.0), Break: 10,
		Visits: []routing.Visit{{Arrive: 130, Start: 150, Leave: 160}},
	}
	want := []span{{"driving", "M10.00 5h40.00"}, {"waiting", "M15.00 5h10.00"}, {"service", "M25.00 5h5.00"}, {"break", "M35.00 5h5.00"}}
	if got := (day{100, 300}).timeline(route); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
