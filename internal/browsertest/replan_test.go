package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// firstRoute is the vehicle, departure and stops of route 1 in each plan of the run on the page, without repeats.
const firstRoute = `{
	const request = new XMLHttpRequest();
	request.open("GET", "/api/v1" + location.pathname, false);
	request.send();
	const { pool } = JSON.parse(request.responseText);
	const plans = pool.plans[0].changes ? pool.plans : [pool.plans[pool.recommended]];
	[...new Set(plans.map(({ routes: [route] }) => [route.vehicle, route.depart, route.stops].join(" ")))].join(" or ");
}`

func TestLockAndReplan(t *testing.T) {
	b := openTab(t)
	b.do(chromedp.Navigate(serve(t)))
	upload(b)
	b.fill("[name=seconds]", "1")
	b.click("#find")
	b.await(`document.querySelector(".state.done") && document.querySelector("#replan")`)
	before := b.text(firstRoute)
	b.click("#replan")
	b.await(`document.querySelector("#replan-map canvas")`)

	b.click("[name='route.1'][value=lock]")
	cancelled := b.text(`{
		const { routes } = JSON.parse(document.querySelector("[data-drawing]").dataset.drawing);
		JSON.parse(document.querySelector("#atlas").textContent).ids[routes[1].path[1]];
	}`)
	b.do(chromedp.SendKeys(chromedp.CSS("[name=cancel]"), cancelled+kb.Enter))
	b.await(`document.querySelector(".chips") && document.querySelector("#replan-map .order-mark")`)

	// The top edge of the map is clear of stops.
	b.text(`{
		const map = document.querySelector("#replan-map"), box = map.getBoundingClientRect();
		String(map.dispatchEvent(new MouseEvent("click", { clientX: box.x + box.width / 2, clientY: box.y + 4, bubbles: true })));
	}`)
	b.await(`document.querySelector(".map-menu button")`)
	b.text(`String(document.querySelector(".map-menu button").click())`)
	b.await(`document.querySelector("#replan-map .order-mark.new")`)
	b.fill("#orders [name$='.id']", "rush")

	b.do(chromedp.Reload())
	b.await(`document.querySelectorAll("#replan-map .order-mark").length === 2 && document.querySelector("[name='route.1'][value=lock]").checked`)
	b.click("#find")
	b.await(`document.querySelector(".state.done") && document.querySelector("#changes")`)
	b.await(`["(1 locked)", "Cancelled: ` + cancelled + `", "the new order rush"].every((text) => document.querySelector("#changes").innerText.includes(text))`)
	if after := b.text(firstRoute); after != before {
		t.Errorf("the locked route went from %s to %s", before, after)
	}
	b.click("#to-fewest")
	b.await(`document.querySelector("#changes")?.innerText.includes("0 stops moved") && !document.querySelector("#to-fewest")`)
}
