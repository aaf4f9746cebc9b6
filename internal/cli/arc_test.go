package cli

import (
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/roads/pbf/pbftest"
)

func TestStreetsFromATableToAnExport(t *testing.T) {
	inFolder(t, "s.csv", "from,to,length,demand\nYard,B,3,4\nB,C,4,4\nC,Yard,5,0\n")
	out, _ := run(t, 0, "solve s.csv --capacity 5 --iterations 50 --routes --out plans.json")
	wantAll(t, out, "s: 2 streets", "0    18         2", "passing through")
	out, _ = run(t, 0, "export s.csv plans.json --capacity 5 --format csv")
	wantAll(t, out, "serve", "pass")
	_, errs := run(t, 2, "solve s.csv --travel-cv 0.2")
	wantAll(t, errs, "--travel-cv: ")
}

func TestStreetsOfAnArea(t *testing.T) {
	inFolder(t)
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	const area = " --area 50.0015,8.0015;50.0045,8.0045"
	out, _ := run(t, 0, "solve --iterations 50 --roads "+pbftest.Grid(geo.Point{Lat: 50, Lon: 8}, 5).File(t)+area)
	wantAll(t, out, "Streets of town (© OpenStreetMap): 4 streets")
	_, errs := run(t, 2, "import"+area)
	wantAll(t, errs, "--area: ", "--roads")
	_, errs = run(t, 2, "import")
	wantAll(t, errs, "there is none")
}
