package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestPastedRowsAreMendedInThePreview(t *testing.T) {
	b := openTab(t)
	b.do(chromedp.Navigate(serve(t)))
	b.await(`document.querySelector("#upload")`)
	b.text(`{
		const clipboardData = new DataTransfer();
		clipboardData.setData("text/plain", "Kunde\tBreitengrad\tLängengrad\tFässer\n<b>Süd\t52,48\t13,41\tviele\nNord\t52,55\t13,39\t3\nOst\t\t\t2\n");
		document.body.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
		"";
	}`)
	settled := func(script string) { b.await(script + ` && !document.querySelector(".htmx-request")`) }
	settled(`document.querySelector("#preview-map canvas") && document.querySelector("#row-4.faulty")`)

	b.click("#preview-map")
	settled(`document.querySelector("[name=depot]").value.startsWith("52.5") && document.querySelector("#preview-map .depot")`)
	b.click("#row-4 [data-place]")
	b.click("#preview-map")
	settled(`document.querySelector("#row-4.changed")`)

	b.text(`{ const list = document.querySelector("#field-4"); list.value = "demand"; list.dispatchEvent(new Event("change", {bubbles: true})); "" }`)
	settled(`document.querySelector("#cell-2-4[aria-invalid=true]") && document.querySelector("#cell-2-1").value === "<b>Süd"`)
	b.text(`document.querySelector("#cell-2-4").value = ""`)
	b.do(chromedp.SendKeys(chromedp.CSS("#cell-2-4"), "12"+kb.Enter))
	settled(`document.querySelector("#row-2.changed") && document.querySelector("#accept.primary")`)

	b.click("#accept")
	b.await(`document.querySelector("#solve") && document.querySelector(".facts").innerText.includes("17")`)
}
