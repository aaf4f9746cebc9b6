package roads_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/roads"
	"github.com/hedgeroute/hedgeroute/internal/roads/extract"
	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/roads/pbf/pbftest"
)

func networkOf(t *testing.T, m *pbftest.Map) *extract.Network {
	t.Helper()
	return must(extract.Shelf(t.TempDir()).Open(t.Context(), m.File(t), "town.osm.pbf", nil))
}

func TestAreaKeepsTheLongWayBackRoundAOneWayStreet(t *testing.T) {
	m := new(pbftest.Map)
	a, b, c := m.Node(geo.Point{Lat: 50, Lon: 8}, ""), m.Node(geo.Point{Lat: 50.001, Lon: 8}, ""), m.Node(geo.Point{Lat: 50.002, Lon: 8}, "")
	far, farther := m.Node(geo.Point{Lat: 50.002, Lon: 8.05}, ""), m.Node(geo.Point{Lat: 50, Lon: 8.05}, "")
	m.Way("highway=residential;name=Mill Lane;oneway=-1", c, b, a)
	m.Way("highway=service", b, m.Node(geo.Point{Lat: 50.001, Lon: 8.0005}, ""))
	m.Way("highway=primary;name=North Road", c, far)
	m.Way("highway=primary;name=East Road", far, farther)
	m.Way("highway=primary;name=South Road", farther, a)

	area := roads.Area{Corners: []geo.Point{{Lat: 49.999, Lon: 7.999}, {Lat: 50.003, Lon: 8.001}}, Least: extract.Local, Depot: &geo.Point{Lat: 50, Lon: 8}}
	in := must(area.Streets(networkOf(t, m)))
	if len(in.Streets) != 4 || in.Describe().Size != "1 street" || in.Describe().Warnings != nil {
		t.Fatalf("got %+v", in)
	}
	for _, s := range in.Streets {
		// Without the driveway, the lane's two halves are one street.
		if s.NeedsService() && (s.Name != "Mill Lane" || !s.OneWay || s.From != in.Depot || s.Cost != 0.222 || len(s.Shape) != 1) {
			t.Errorf("got %+v", s)
		}
	}
}

func TestAreaLosesNoStreetToServe(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 15 {
		m := new(pbftest.Map)
		const size = 7
		for i := range size * size {
			m.Node(geo.Point{Lat: 50 + 0.003*float64(i/size), Lon: 8 + 0.003*float64(i%size)}, "")
		}
		tags := []string{"highway=residential", "highway=residential;oneway=yes", "highway=residential;oneway=-1", "highway=residential;name=A", "highway=footway"}
		for i := int64(1); i <= size*(size-1); i++ {
			m.Way(tags[random.IntN(len(tags))], i, i+size)
			if i%size > 0 {
				m.Way(tags[random.IntN(len(tags))], i, i+1)
			}
		}
		m.Way("highway=residential", 25, m.Node(geo.Point{Lat: 50.01, Lon: 8.0095}, ""), m.Node(geo.Point{Lat: 50.0095, Lon: 8.01}, ""), 25)
		network := networkOf(t, m)
		box := geo.Box{Min: geo.Point{Lat: 50.002, Lon: 8.002}, Max: geo.Point{Lat: 50.0131, Lon: 8.0131}}
		var want, got float64
		for _, s := range network.Streets(box, extract.Local) {
			if box.Holds(s.Line[0].Towards(s.Line[len(s.Line)-1], 0.5)) {
				want += s.Metres / 1000
			}
		}
		if want == 0 {
			continue
		}
		polygon := []geo.Point{box.Min, {Lat: box.Min.Lat, Lon: box.Max.Lon}, box.Max, {Lat: box.Max.Lat, Lon: box.Min.Lon}}
		in := must(roads.Area{Corners: polygon, Least: extract.Local}.Streets(network))
		for _, s := range in.Streets {
			got += s.Demand
		}
		if err := in.Validate(); err != nil || in.Describe().Warnings != nil || math.Abs(got-want) > 0.03 {
			t.Errorf("serves %g km of %g: %v %v", got, want, err, in.Describe().Warnings)
		}
	}
}

func TestAreaRefusesWhatTheExtractLacks(t *testing.T) {
	network, town := networkOf(t, pbftest.Grid(geo.Point{Lat: 50, Lon: 8}, 3)), []geo.Point{{Lat: 50, Lon: 8}, {Lat: 50.01, Lon: 8.01}}
	for want, area := range map[string]roads.Area{
		"area: town.osm.pbf has no street":    {Corners: []geo.Point{{Lat: 8, Lon: 50}, {Lat: 8.01, Lon: 50.01}}, Least: extract.Local},
		"depot: town.osm.pbf has no junction": {Corners: town, Least: extract.Local, Depot: &geo.Point{Lat: 8, Lon: 50}},
		"100 km across":                       {Corners: []geo.Point{{Lat: 49, Lon: 8}, {Lat: 51, Lon: 9}}},
	} {
		if _, err := area.Streets(network); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
