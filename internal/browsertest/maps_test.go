package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/hedgeroute/hedgeroute/internal/web/views"
)

func TestEveryKindLightsUpWhatIsPointedAt(t *testing.T) {
	b, site := openTab(t), serve(t)
	const point = `.dispatchEvent(new Event("pointerover", {bubbles: true})), ""`
	for _, offer := range views.Offers() {
		b.do(chromedp.Navigate(site + "/runs/" + solvedRuns(t, site, exampleOf(t, offer.Kind), `{"seconds": 1, "days": 200}`)[0]))
		b.await(`document.querySelector("[data-map=selected] .plan-sheet")`)
		b.text(`[...document.querySelectorAll("#run-detail [data-route]")].find((row) => row.checkVisibility())` + point)
		b.await(`document.querySelector("[data-map=selected].has-lit")`)
		b.text(`document.querySelector("h1")` + point)
		b.await(`!document.querySelector(".has-lit")`)
	}
}
