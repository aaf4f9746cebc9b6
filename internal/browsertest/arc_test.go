package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/roads/pbf/pbftest"
)

func TestAnAreaIsDrawnAndItsStreetsArePlanned(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	b, url := openTab(t), serve(t)
	b.do(chromedp.Navigate(url+"/roads"), chromedp.SetUploadFiles(chromedp.CSS("[type=file]"), []string{pbftest.Grid(geo.Point{Lat: 50, Lon: 8}, 6).File(t)}))
	b.click("#upload > button")
	b.await(`document.querySelector(".badge.done")`)

	b.do(chromedp.Navigate(url + "/?kind=arc"))
	b.click("#draw-area")
	at := b.middle("#area-map.leaflet-container")
	b.do(chromedp.MouseClickXY(at[0]-100, at[1]-120), chromedp.MouseClickXY(at[0]+100, at[1]+120))
	b.await(`document.querySelector("#area-summary").textContent.includes("streets to serve")`)
	b.click("#take-streets")
	b.click("#find")

	b.await(`document.querySelector("#again")`)
	b.click("#route-1-summary")
	b.await(`document.querySelector("#route-1 .legs [data-stop]") && document.querySelector("[data-map=selected].has-lit")`)
	b.click("#choose")
	b.await(`document.querySelector("#exports a[href$=gpx]")`)
}
