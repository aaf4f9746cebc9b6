package cli

import (
	"encoding/json"
	"os"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/roads/osrm/osrmtest"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
)

func TestSitesAreChosenByRoadAndBecomeDepots(t *testing.T) {
	inTown(t)
	if err := os.WriteFile("sites.csv", []byte("id,lat,lon,rent\nyard,50,8,1\ndear,50.002,8.002,50\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	document, said := run(t, 0, "import shops.csv sites.csv --roads town.osm.pbf")
	wantAll(t, said, "Distances follow the roads of town.osm.pbf", `Far from a road`, `"field"`)
	var in facility.Instance
	// The shop is 0.67 km north and 0.36 km east of the yard, which is 0.76 km as the crow flies.
	if err := json.Unmarshal([]byte(document), &in); err != nil || in.Travel.Distance[0][0] < 0.95 || in.Travel.Distance[0][0] > 1.1 {
		t.Errorf("got %s and %v", document, err)
	}

	document, _ = run(t, 0, "import shops.csv sites.csv --demand-cv 0.2 --osrm "+osrmtest.Start(t).URL)
	if err := os.WriteFile("depots.json", []byte(document), 0o600); err != nil {
		t.Fatal(err)
	}
	table, _ := run(t, 0, "solve depots.json --iterations 50 --days 100")
	wantAll(t, table, "lower bound  above the best possible  open sites  opening cost  serving cost  mean cost", "proved best")
	run(t, 0, "solve depots.json --iterations 50 --days 0 --out plans.json")
	run(t, 0, "export depots.json plans.json --format routing --out routes.json")
	routes, _ := run(t, 0, "solve routes.json --iterations 20 --days 0 --levels 0 --json")
	wantAll(t, routes, `"van-yard"`)
}
