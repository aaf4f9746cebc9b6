package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// The cheapest plan has one tour of 341, which is late about half the time. Two tours of 200 never are.
const twoTanks = `{"kind": "inventory", "periods": 3, "travel": {"metric": "euclidean"}, "vehicles": {"count": 2},
	"supplier": {"id": "yard", "x": 0, "y": 0},
	"clients": [{"id": "a", "x": 100, "y": 0, "stock": 10, "tank_size": 20, "use": 10}, {"id": "b", "x": 0, "y": 100, "stock": 10, "tank_size": 20, "use": 10}],
	"time_limit": 342, "late_penalty": 500, "variation": {"travel": {"law": "uniform", "spread": 0.5}}}`

// selectedSheet is a script that gives what the selected plan's map shows.
const selectedSheet = `document.querySelector("[data-map=selected] .plan-sheet").toDataURL()`

func TestPeriodsAreSwitchedByKeyboardAndOutlastAChangeOfPlan(t *testing.T) {
	b, site := openTab(t), serve(t)
	b.do(chromedp.Navigate(site + "/runs/" + solvedRuns(t, site, twoTanks, briefly)[0] + "?frame=1"))
	b.await(`document.querySelector("#frame-1:checked") && document.querySelector("#frame-routes > .picked").innerText.includes("No vehicle goes out")`)
	b.await(`document.querySelector(".days .stroke.estimate") && document.querySelectorAll("#stocks .stock").length === 2`)

	b.click("#frame-1")
	b.text(`window.idle = ` + selectedSheet)
	b.do(chromedp.KeyEvent(kb.ArrowRight))
	b.await(`location.search === "?frame=2" && document.querySelectorAll("#frame-routes > .picked .frame-route").length === 2 && window.idle !== ` + selectedSheet)
	b.click("#frame-routes > .picked [data-find]")
	b.await(`document.querySelector("[data-map=selected].has-lit") && document.querySelector("#calendar tr.lit") && document.querySelector("#stocks .lit")`)

	b.click("#plan-0")
	b.await(`document.querySelectorAll("#frame-routes > .picked .frame-route").length === 1 && location.search === "?frame=2&plan=deterministic"`)
	b.click(`#calendar button[data-frame="3"]`)
	b.await(`document.querySelector("#frame-3:checked") && document.querySelector("#frame-routes > .picked").innerText.includes("Period 3")`)
}
