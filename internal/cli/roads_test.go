package cli

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/roads/osrm/osrmtest"
	"github.com/hedgeroute/hedgeroute/internal/roads/pbf/pbftest"
)

const shops = "shops.csv --depot 50,8"

func inTown(t *testing.T) {
	town := string(pbftest.Grid(geo.Point{Lat: 50, Lon: 8}, 6).Bytes())
	inFolder(t, "town.osm.pbf", town, "half.osm.pbf", town[:len(town)/2], "flat.csv", customers,
		"shops.csv", "id,lat,lon\nnear,50.006,8.005\nfield,50.014,8.002\n")
	forgetRoads(t)
}

// forgetRoads moves the user's cache to an empty folder, on any system.
func forgetRoads(t *testing.T) {
	for _, name := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(name, t.TempDir())
	}
}

// slants counts the pieces of the exported route that run along no street of a grid, the spurs to stops aside.
func slants(t *testing.T, flags string) (count int, said string) {
	out, said := run(t, 0, "export day.json plans.json --format geojson "+flags)
	var layer struct {
		Features []struct {
			Geometry struct{ Coordinates json.RawMessage }
		}
	}
	var line [][2]float64
	if json.Unmarshal([]byte(out), &layer) != nil || json.Unmarshal(layer.Features[0].Geometry.Coordinates, &line) != nil || line[0] != [2]float64{8, 50} {
		t.Fatalf("got %s", out)
	}
	for i, p := range line[1:] {
		if p[0] != line[i][0] && p[1] != line[i][1] {
			count++
		}
	}
	return count, said
}

func planOn(t *testing.T, flags string) (said string) {
	day, said := run(t, 0, "import "+shops+" "+flags)
	if err := os.WriteFile("day.json", []byte(day), 0o600); err != nil {
		t.Fatal(err)
	}
	run(t, 0, "solve day.json --iterations 20 --out plans.json")
	return said
}

func TestRoutesFollowAnExtract(t *testing.T) {
	inTown(t)
	wantAll(t, planOn(t, "--roads town.osm.pbf"), "follows the roads of town.osm.pbf", `Outside the extract: "field" (445 m from the road)`)
	if count, _ := slants(t, ""); count != 0 {
		t.Errorf("with the extract still prepared, %d pieces leave the streets", count)
	}
	forgetRoads(t)
	if count, said := slants(t, ""); count != 3 || !strings.Contains(said, "give --roads or --osrm again") {
		t.Errorf("without the extract there are %d slants, and it says %q", count, said)
	}
	if count, _ := slants(t, "--roads town.osm.pbf"); count != 0 {
		t.Errorf("with the extract named, %d pieces leave the streets", count)
	}
}

func TestRoutesFollowAnOSRMServer(t *testing.T) {
	inTown(t)
	server := osrmtest.Start(t)
	wantAll(t, planOn(t, "--osrm "+server.URL), "within 7 m")
	if count, _ := slants(t, "--osrm "+server.URL); count != 0 || server.Cells.Load() != 9 {
		t.Errorf("%d pieces leave the streets, and %d cells were fetched", count, server.Cells.Load())
	}
}

func TestAnAddedOrderIsMeasuredWhereTheRoadsAreKnown(t *testing.T) {
	inTown(t)
	server := osrmtest.Start(t)
	planOn(t, "--osrm "+server.URL)
	if err := os.WriteFile("rush.csv", []byte("id,lat,lon\nrush,50.003,8\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	const replan = "replan day.json plans.json --add rush.csv --iterations 20"
	_, said := run(t, 0, replan)
	wantAll(t, said, `legs are estimates: "rush"`)
	if _, said = run(t, 0, replan+" --osrm "+server.URL); strings.Contains(said, "estimates") || server.Cells.Load() != 9+7 {
		t.Errorf("%d cells were fetched in all, and it says %q", server.Cells.Load(), said)
	}
}

func TestRoadsThatCannotBeUsed(t *testing.T) {
	inTown(t)
	for line, says := range map[string]string{
		shops + " --roads half.osm.pbf":               "half.osm.pbf: it is truncated",
		shops + " --roads shops.csv":                  "shops.csv: it is not an OpenStreetMap extract",
		shops + " --osrm localhost":                   "--osrm: this is not a server's address",
		shops + " --osrm x --roads town.osm.pbf":      "can't be used together",
		"flat.csv --depot 0,0 --roads town.osm.pbf":   `--roads: "depot" has no latitude`,
		"shops.csv --depot 51,8 --roads town.osm.pbf": "lies outside town.osm.pbf",
	} {
		_, said := run(t, 2, "import "+line)
		wantAll(t, said, says)
	}
	server := osrmtest.Start(t)
	server.MaxCells.Store(0)
	if out, said := run(t, 1, "import "+shops+" --osrm "+server.URL); out != "" || !strings.Contains(said, "TooBig") {
		t.Errorf("got %q and %q", out, said)
	}
}
