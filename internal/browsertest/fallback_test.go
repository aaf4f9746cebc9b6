package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"
)

// The stops lie around the depot, so that several tours are about as short as the best.
const ringOfStops = `{"kind": "fallback", "alternatives": 2, "protection": {"cost": {"deviation": 2, "gamma": 1}}, "travel": {"metric": "euclidean"},
	"depots": [{"id": "hub", "x": 0, "y": 0}], "vehicles": [{"id": "van", "depot": "hub", "count": 1}],
	"stops": [{"id": "n", "x": 0, "y": 10}, {"id": "e", "x": 10, "y": 0}, {"id": "s", "x": 0, "y": -10}, {"id": "w", "x": -10, "y": 0}]}`

func TestTickingADelayChangesThePlanToDrive(t *testing.T) {
	b, site := openTab(t), serve(t)
	b.do(chromedp.Navigate(site + "/runs/" + solvedRuns(t, site, ringOfStops, briefly)[0]))
	const advised = `document.querySelector("#morning .verdict b").innerText`
	b.await(advised + ` === "Plan A"`)
	b.click(`#morning tbody tr:has(td:nth-child(2) span):not(:has(td:nth-child(3) span)) a`)
	b.await(advised + ` === "Plan B" && location.search.includes("slow=")`)
	b.click("#show-drive")
	b.await(`document.querySelector("#frame-2:checked") && document.querySelector("#sheet .picked").innerText.includes("Plan B")`)
	b.click("#no-delays")
	b.await(advised + ` === "Plan A"`)
}
