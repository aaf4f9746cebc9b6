package agree

import (
	"reflect"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

func TestGapsCountParkingServiceAndReloading(t *testing.T) {
	at := func(id string, x float64) routing.Place { return routing.Place{ID: id, X: new(x), Y: new(0.0)} }
	town := day.Of(&routing.Instance{
		Travel:   routing.Travel{Metric: routing.Euclidean},
		Depots:   []routing.Depot{{Place: at("hub", 0), Window: &routing.Window{60, 600}}},
		Vehicles: []routing.Vehicle{{ID: "van", Depot: "hub", Reload: new(7.0), MaxDuration: new(300.0)}},
		Stops: []routing.Stop{
			{Place: at("a", 10), Parking: 2, Service: 3}, {Place: at("next door", 10), Parking: 2, Service: 4}, {Place: at("b", 30), Service: 5},
		},
	})
	got := DayOf(&town.Problem, []search.Tour{{Stops: []int32{0, 1, search.Reload, 2}, Cost: 80}})
	want := Route{Stops: []int32{0, 1, 2}, Gaps: []float64{10 + 2, 3, 4 + 10 + 7 + 30, 5 + 30}, Depart: 60, Finish: 600, Longest: 300}
	if got.Cost != 80 || !reflect.DeepEqual(got.Routes, []Route{want}) {
		t.Errorf("got %+v", got)
	}
}
