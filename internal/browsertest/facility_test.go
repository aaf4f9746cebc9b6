package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"
)

func TestSitesAreComparedAndBecomeDepots(t *testing.T) {
	b, url := openTab(t), serve(t)
	b.do(chromedp.Navigate(url + "/?kind=facility"))
	b.click("form[action^='/example'] button")
	b.await(`document.querySelector("#plan-8") && document.querySelectorAll("#sites tbody tr").length === 8 && document.querySelector(".days svg")`)

	b.click("#plan-3")
	b.await(`document.querySelectorAll("#sites tbody tr").length === 6 && document.body.innerText.includes("open sites fall from 8 to 6")`)
	b.click("#sites [data-find]")
	b.await(`document.querySelector("[data-map=selected].has-lit")`)

	b.click("#to-routing")
	b.await(`document.querySelector("#find") && document.querySelectorAll(".map .symbol.depot").length === 6`)
}
