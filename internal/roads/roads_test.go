package roads_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/roads"
	"github.com/hedgeroute/hedgeroute/internal/roads/extract"
	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/roads/osrm"
	"github.com/hedgeroute/hedgeroute/internal/roads/osrm/osrmtest"
	"github.com/hedgeroute/hedgeroute/internal/roads/pbf/pbftest"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func stop(id string, lat, lon float64) routing.Stop {
	return routing.Stop{Place: routing.Place{ID: id, Lat: &lat, Lon: &lon}}
}

// instance has its depot at 50,8 and its stops within 0.01 degrees north and east.
func instance(stops int, more ...routing.Stop) *routing.Instance {
	in := &routing.Instance{
		Format: 1, Kind: routing.Kind, Travel: routing.Travel{Metric: routing.Geo},
		Depots: []routing.Depot{{Place: stop("hub", 50, 8).Place}}, Vehicles: []routing.Vehicle{{ID: "van", Depot: "hub"}},
	}
	for i := range stops {
		in.Stops = append(in.Stops, stop(fmt.Sprint("s", i), float64(500000+i*37%100)/1e4, float64(80001+i*53%97)/1e4))
	}
	in.Stops = append(in.Stops, more...)
	return in
}

func town(t *testing.T) *extract.Network {
	return must(extract.Shelf(t.TempDir()).Open(t.Context(), pbftest.Grid(geo.Point{Lat: 50, Lon: 8}, 6).File(t), "town.osm.pbf", nil))
}

func TestAnAddedStopCostsOneRowAndOneColumn(t *testing.T) {
	server := osrmtest.Start(t)
	source := must(osrm.New(server.URL, ""))
	measure := func(in *routing.Instance, wantCells int64) *routing.Instance {
		t.Helper()
		server.Cells.Store(0)
		got := must(roads.Measure(t.Context(), source, in, nil))
		if cells := server.Cells.Load(); cells != wantCells {
			t.Errorf("%d cells were fetched, want %d", cells, wantCells)
		}
		afresh := *in
		afresh.Travel = routing.Travel{Metric: routing.Geo}
		if want := must(roads.Measure(t.Context(), source, &afresh, nil)); !reflect.DeepEqual(got, want) || got.Validate() != nil || got.SnapWarnings() != nil {
			t.Errorf("the legs differ from those measured afresh (%v, %v)", got.Validate(), got.SnapWarnings())
		}
		return got
	}
	in := measure(instance(39), 40*40)
	added, _ := in.WithStops(slices.Insert(slices.Clone(in.Stops), 3, stop("new", 50.02, 8.02)))
	if warnings := added.SnapWarnings(); len(warnings) != 1 || !strings.Contains(warnings[0], `estimates: "new"`) {
		t.Errorf("before it is measured, the warnings are %q", warnings)
	}
	in = measure(added, 41+40)
	in.Stops[7].Lat = new(50.03)
	in = measure(in, 41+40)
	without, _ := in.WithStops(in.Stops[1:])
	measure(without, 0)
	back, _ := without.WithStops(in.Stops)
	measure(back, 41+40)
}

func TestAnUnreachableStopIsLeftOutAndTheRestIsPlanned(t *testing.T) {
	for _, source := range []roads.Source{town(t), must(osrm.New(osrmtest.Start(t).URL, ""))} {
		in := must(roads.Measure(t.Context(), source, instance(6, stop("isle", osrmtest.Shore+1, 8)), nil))
		plan := must(in.Solve(t.Context(), solver.Options{Iterations: 50})).Plans[0]
		if len(plan.Unserved) != 1 || plan.Unserved[0].Stop != "isle" || plan.Unserved[0].Reason != "no_way" || math.IsInf(plan.Cost, 0) {
			t.Errorf("%s: cost %v, unserved %v", source.Name(), plan.Cost, plan.Unserved)
		}
		if warnings := in.Describe().Warnings; len(warnings) != 1 || !strings.Contains(warnings[0], `"isle"`) {
			t.Errorf("%s: the warnings are %q", source.Name(), warnings)
		}
	}
}

func TestWhatCannotHaveRoadsIsRefused(t *testing.T) {
	flat, abroad := instance(2), instance(2)
	flat.Stops[1].Lat, abroad.Depots[0].Lat = nil, new(40.0)
	network := town(t)
	for says, in := range map[string]*routing.Instance{
		`"s1" has no latitude`: flat, `"hub" lies outside town.osm.pbf`: abroad, "at most 3000 stops": instance(roads.MaxStops + 1),
	} {
		if _, err := roads.Measure(t.Context(), network, in, nil); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}

func TestATileHasTheRoadsOfItsZoom(t *testing.T) {
	network := town(t)
	if tile := string(roads.Tile(network, 12, 2139, 1389)); !strings.Contains(tile, "<path") {
		t.Errorf("the town's tile is %s", tile)
	}
	for _, tile := range [][3]int{{12, 2141, 1389}, {10, 534, 347}} {
		if drawn := string(roads.Tile(network, tile[0], tile[1], tile[2])); strings.Contains(drawn, "<path") {
			t.Errorf("tile %v is %s", tile, drawn)
		}
	}
}
