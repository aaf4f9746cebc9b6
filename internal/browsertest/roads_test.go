package browsertest

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/roads/pbf/pbftest"
	"github.com/hedgeroute/hedgeroute/internal/static"
)

func TestRoutesAreDrawnOnAnUploadedExtract(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	b, url := openTab(t), serve(t)
	day := filepath.Join(t.TempDir(), "day.json")
	if err := os.WriteFile(day, []byte(`{"kind": "routing", "travel": {"metric": "geo"}, "depots": [{"id": "hub", "lat": 50, "lon": 8}],
		"vehicles": [{"id": "van", "depot": "hub"}], "stops": [{"id": "a", "lat": 50.0061, "lon": 8.005}]}`), 0o600); err != nil {
		t.Fatal(err)
	}
	choose := func(page, file string) {
		b.do(chromedp.Navigate(url+page), chromedp.SetUploadFiles(chromedp.CSS("[type=file]"), []string{file}))
	}
	choose("/roads", pbftest.Grid(geo.Point{Lat: 50, Lon: 8}, 6).File(t))
	b.click("#upload > button")
	b.await(`document.querySelector(".badge.done")`)

	choose("/", day) // the home page sends a file at once
	b.await(`document.querySelector(".snaps")?.textContent.includes("all within 11 m") && document.querySelector(".map-streets .leaflet-tile-loaded")`)
	b.click("#find")
	b.await(`document.querySelector(".travel-note")?.textContent.includes("follow the roads of town.osm.pbf")`)
	b.await(`(import("` + static.URL("js/roads.js") + `").then((roads) => window.leg = roads.lineBetween([50, 8], [50.0061, 8.005])), window.leg?.length > 5)`)
}
