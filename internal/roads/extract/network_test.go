package extract

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/roads/pbf/pbftest"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// at is the point so many metres east and north of 0,0.
func at(east, north float64) geo.Point {
	return geo.Point{Lat: north / geo.MetresPerDegree, Lon: east / geo.MetresPerDegree}
}

func open(t testing.TB, m *pbftest.Map) *Network {
	t.Helper()
	n, err := Shelf(t.TempDir()).Open(t.Context(), m.File(t), "town.osm.pbf", nil)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func table(t testing.TB, n *Network, points ...geo.Point) *geo.Table {
	t.Helper()
	table, err := n.Table(t.Context(), points, points, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func wantMetres(t *testing.T, m *pbftest.Map, from, to geo.Point, there, back float64) {
	t.Helper()
	if got := table(t, open(t, m), from, to).Metres; math.Abs(got[0][1]-there) > 1 || math.Abs(got[1][0]-back) > 1 {
		t.Errorf("got %.0f m there and %.0f m back, want %.0f and %.0f", got[0][1], got[1][0], there, back)
	}
}

// square is a block of 1 km a side. Its south side has the given tags, and so has the node in its middle.
func square(wayTags, nodeTags string) *pbftest.Map {
	m := new(pbftest.Map)
	west, east := m.Node(at(0, 0), ""), m.Node(at(1000, 0), "")
	m.Way(wayTags, west, m.Node(at(500, 0), nodeTags), east)
	m.Way("highway=primary", east, m.Node(at(1000, 1000), ""), m.Node(at(0, 1000), ""), west)
	return m
}

func TestOneWayStreetsAndBarriersMakeDetours(t *testing.T) {
	wantMetres(t, square("highway=primary", ""), at(100, -20), at(800, 5), 700, 700)
	wantMetres(t, square("highway=primary;oneway=yes", ""), at(100, 0), at(800, 0), 700, 3300)
	wantMetres(t, square("highway=primary", "barrier=bollard"), at(100, 0), at(800, 0), 3300, 3300)
	// At a junction, the van need not begin with the one-way street that happens to be as near.
	wantMetres(t, square("highway=primary;oneway=yes", ""), at(0, 0), at(0, 300), 300, 300)
}

func TestTheQuickestWayWins(t *testing.T) {
	wantMetres(t, square("highway=living_street", ""), at(0, 0), at(1000, 0), 3000, 3000)
	got := table(t, open(t, square("highway=primary;maxspeed=45", "highway=traffic_signals")), at(0, 0), at(1000, 0))
	if want := 100.0 + signalDelay; math.Abs(got.Seconds[0][1]-want) > 0.1 { // 1 km at 36 km/h
		t.Errorf("got %.1f s, want %.1f", got.Seconds[0][1], want)
	}
}

// crossroads has four arms. The east one is cut by a side street after 20 m, and leads round a block to the north one.
func crossroads(restriction string, toEast bool) *pbftest.Map {
	const road = "highway=primary"
	m := new(pbftest.Map)
	centre, side, east, north := m.Node(at(0, 0), ""), m.Node(at(20, 0), ""), m.Node(at(200, 0), ""), m.Node(at(0, 200), "")
	from, to := m.Way(road, m.Node(at(-1000, 0), ""), centre), m.Way(road, centre, north)
	if ahead := m.Way(road, centre, side, east); toEast {
		to = ahead
	}
	m.Way(road, side, m.Node(at(20, -900), ""))
	m.Way(road, east, m.Node(at(200, 200), ""), north)
	m.Restrict(restriction, from, centre, to)
	return m
}

func TestTurnRestrictions(t *testing.T) {
	west, north := at(-100, 0), at(0, 100)
	// A U-turn at the side street would be shorter than the way round the block, but slower.
	wantMetres(t, crossroads("restriction=no_left_turn", false), west, north, 800, 200)
	wantMetres(t, crossroads("restriction=only_straight_on", true), west, north, 800, 200)
	wantMetres(t, crossroads("restriction:motorcar=no_left_turn", false), west, north, 800, 200)
	wantMetres(t, crossroads("restriction=no_left_turn;except=motorcar", false), west, north, 200, 200)
	wantMetres(t, crossroads("restriction:hgv=no_left_turn", false), west, north, 200, 200)
}

func TestSnapsToTheMainNetwork(t *testing.T) {
	m := square("highway=primary", "")
	m.Way("highway=residential", m.Node(at(400, 300), ""), m.Node(at(600, 300), ""))           // an island
	m.Way("highway=residential;oneway=yes", 3, m.Node(at(500, 290), ""))                       // no way out
	m.Way("highway=primary;tunnel=yes", 4, m.Node(at(900, 700), ""), 5)                        // serves no address
	m.Way("highway=primary", 1, m.Node(at(-100, 0), ""), 999, m.Node(at(-100, 500), ""), 1000) // cut at the extract's edge
	got := table(t, open(t, m), at(500, 300), at(930, 700), at(500, -400), at(500, -5000), at(-100, 0))
	for i, want := range []geo.Snap{
		{At: at(500, 0), Metres: 300}, {At: at(1000, 700), Metres: 70},
		{At: at(500, 0), Metres: 400, Outside: true}, {At: at(500, 0), Metres: 5000, Outside: true}, {At: at(-100, 0)},
	} {
		if snap := got.From[i]; snap.At.Metres(want.At) > 1 || math.Abs(snap.Metres-want.Metres) > 1 || snap.Outside != want.Outside && i < 4 {
			t.Errorf("point %d: got %+v, want %+v", i, snap, want)
		}
	}
	if got.Metres[0][2] != 0 || !math.IsInf(got.Metres[0][3], 1) || !math.IsInf(got.Seconds[3][0], 1) {
		t.Errorf("only the point far outside should have no way: %v", got.Metres)
	}
}

func TestStreetsOfAnArea(t *testing.T) {
	n := open(t, square("highway=residential;oneway=yes;name=Mill Lane", ""))
	streets := n.Streets(geo.Box{Min: at(400, -10), Max: at(600, 10)}, Service)
	if len(streets) != 2 || len(n.Streets(n.Bounds(), Main)) != 1 || n.Streets(geo.Box{Min: at(2000, 0), Max: at(3000, 10)}, Service) != nil {
		t.Fatalf("got %+v", streets)
	}
	lane, rest := streets[0], streets[1]
	if lane.Name != "Mill Lane" || lane.Metres != 1000 || !math.IsInf(lane.Seconds[backward], 1) || lane.From != rest.To || lane.To != rest.From {
		t.Errorf("got %+v and %+v", lane, rest)
	}
}

func TestAnExtractIsPreparedOnce(t *testing.T) {
	shelf, path := Shelf(t.TempDir()), crossroads("restriction=no_left_turn", false).File(t)
	var first *geo.Table
	reopen := func(wantPrepared bool) *Network {
		t.Helper()
		steps := make(chan string, 100)
		n, err := shelf.Open(t.Context(), path, path, func(step string, _ float64) { steps <- step })
		if err != nil || len(steps) > 0 != wantPrepared {
			t.Fatalf("%d steps, %v", len(steps), err)
		}
		if got := table(t, n, at(-100, 0), at(0, 100), at(9000, 0)); first == nil {
			first = got
		} else if !reflect.DeepEqual(got, first) {
			t.Errorf("got %v, and at first %v", got, first)
		}
		return n
	}
	reopen(true)
	kept := shelf.path(reopen(false).ID())
	data, _ := os.ReadFile(kept)
	data[len(data)/2]++
	if err := os.WriteFile(kept, data, 0o600); err != nil {
		t.Fatal(err)
	}
	reopen(true)
	if n, err := Shelf(path).Open(t.Context(), path, path, nil); n == nil || !errors.Is(err, ErrNotKept) {
		t.Errorf("with a shelf that is no folder: %v", err)
	}
}

func TestABadFileIsRefusedByName(t *testing.T) {
	whole := square("highway=primary", "").Bytes()
	for says, data := range map[string][]byte{
		"truncated": whole[:len(whole)-9], "not an OpenStreetMap": []byte("id,lat,lon\n"), "no roads": new(pbftest.Map).Bytes(), "cannot be read": nil,
	} {
		path := filepath.Join(t.TempDir(), "upload")
		if data != nil {
			_ = os.WriteFile(path, data, 0o600)
		}
		_, err := Shelf(t.TempDir()).Open(t.Context(), path, "kent.osm.pbf", nil)
		if faults, _ := errors.AsType[document.Faults](err); len(faults) != 1 || faults[0].Field != "kent.osm.pbf" || !strings.Contains(faults[0].Message, says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}
