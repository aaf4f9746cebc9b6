package browsertest

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestWorkbench(t *testing.T) {
	b, site := openTab(t), serve(t)
	runs := solvedRuns(t, site, someShops(t), briefly, `{"iterations": 50, "days": 500, "seed": 2}`)
	b.do(chromedp.Navigate(site + "/runs/" + runs[0]))
	b.await(`document.querySelector("#view-risk")`)
	seeTheRisk(b)
	priceAndStress(b)
	comparePlans(b, runs[1])
}

// shows is a script that is true once an element has a text.
func shows(selector, text string) string {
	return fmt.Sprintf(`document.querySelector(%q)?.innerText.includes(%q)`, selector, text)
}

func seeTheRisk(b tab) {
	b.click("#view-risk")
	b.await(`document.querySelector(".culprits")?.querySelectorAll("li").length === 5`)
	b.click("#route-1-summary")
	b.await(shows("#route-1 thead", "9 days in 10") + ` && document.querySelector("#route-1 tbody .spread[d^=M]")`)

	b.click("#view-replay")
	b.await(shows(".story h2", "went wrong") + ` && document.querySelectorAll(".story").length === 2`)
	b.text(`document.querySelector("#moment").focus(), ""`)
	b.do(chromedp.KeyEvent(kb.Home))
	b.await(`document.querySelector(".story li.ahead")`)
	start := b.text(`document.querySelector("#clock").innerText`)
	b.click("#play")
	b.await(fmt.Sprintf(`document.querySelector("#clock").innerText > %q`, start))
}

func priceAndStress(b tab) {
	const selectedRow = `document.querySelector(".plans .current").sectionRowIndex`
	b.click("#prices-summary")
	b.do(chromedp.SendKeys(chromedp.CSS("[name=short]"), "100000"+kb.Enter))
	b.await(shows("#sentence", "expected total") + ` && ` + selectedRow + ` > 0`)

	b.click("#stress-summary")
	b.text(`document.querySelector("#stress-demand").focus(), ""`)
	b.do(chromedp.KeyEvent(kb.End))
	stressed := shows("#supposition", "50% more demand · a short vehicle costs £100,000") + ` && ` + shows(".plans tbody tr", "→ 0%")
	b.await(stressed + ` && document.activeElement.id === "stress-demand"`)
	b.do(chromedp.Reload())
	b.await(stressed)
	b.click("#as-solved")
	b.await(shows("#sentence", "good days rise") + ` && document.querySelector("#stress-demand").value === "0"`)
}

func comparePlans(b tab, otherRun string) {
	pick := func(prefix string) {
		b.text(fmt.Sprintf(`{
			const list = document.querySelector("#against");
			list.value = [...list.options].find((option) => option.value.startsWith(%q) || option.text.startsWith(%[1]q)).value;
			list.dispatchEvent(new Event("change", {bubbles: true}));
			"";
		}`, prefix))
	}
	b.click("#view-differences")
	b.await(shows("#differences", "Good days"))
	b.click("#plan-0")
	b.await(shows("#run-detail", "This is the plan that you are comparing with"))
	pick("Plan 1 ")
	b.await(shows("[data-side=base] h2", "Plan 1") + ` && ` + shows("#differences thead", "Plan 1"))
	b.click(".plans tbody tr:last-child a")
	b.await(`document.querySelector(".plans tbody tr:last-child.current")`)

	pick(otherRun)
	across := shows("[data-side=base] h2", "of the other run") + ` && ` + shows(".days", "Each plan met the days of its own run")
	b.await(across)
	b.do(chromedp.Reload())
	b.await(across)
	b.text(`history.back(), ""`)
	b.await(`document.querySelector("[data-side=base] h2").innerText === "Plan 1"`)

	pick("Deterministic")
	b.await(shows("#moved thead", "Deterministic"))
	b.text(`document.querySelector("#moved tbody button").focus(), ""`)
	b.await(`document.querySelectorAll(".map.has-lit").length === 2 && document.querySelector("#moved tr.lit")`)

	const depots = `[...document.querySelectorAll(".map")].map((map) =>
		Math.round(map.querySelector(".depot").getBoundingClientRect().top - map.getBoundingClientRect().top))`
	before := b.text(depots + `.join()`)
	b.text(`document.querySelector(".map").focus(), ""`)
	b.do(chromedp.KeyEvent(kb.ArrowDown))
	b.await(fmt.Sprintf(`%s.join() !== %q && new Set(%[1]s).size === 1`, depots, before))
}
