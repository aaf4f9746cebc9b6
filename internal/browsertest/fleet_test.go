package browsertest

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestEditTheFleetAndAskForATarget(t *testing.T) {
	b := openTab(t)
	b.do(chromedp.Navigate(serve(t)))
	upload(b)

	b.fill("[name$='.count']", "1")
	b.await(`document.querySelector("#form-warnings").innerText.includes("the fleet carries 60")`)
	b.click("[value=add-type]")
	b.await(`document.activeElement.name === "type.type+2.name"`)
	b.fill("[name='type.type+2.name']", "lorry")
	b.fill("[name='type.type+2.capacity[0]']", "150")
	b.fill("[name='type.type+2.shift.from']", "22:00")
	b.fill("[name='type.type+2.shift.to']", "6:75")
	b.fill("[name=goal]", "target")
	b.await(`document.querySelector("[name=reliability]").checkVisibility()`)
	b.fill("[name=reliability]", "80")
	b.fill("[name=seconds]", "1")
	b.click("#find")

	b.await(`document.activeElement.name === "type.type+2.shift.to" && document.querySelector("#solve .fault").innerText.includes("6:75")`)
	b.fill("[name='type.type+2.shift.to']", "6:00")
	b.do(chromedp.KeyEvent(kb.Enter))
	b.await(`document.querySelector(".state.done") && document.querySelector("#asked").innerText.includes("lorry as needed")`)
	b.await(`document.querySelector(".reason").innerText.includes("80% good days") && document.querySelector(".routes").innerText.includes("lorry from")`)
}

// fill gives a field a value, as if it had been typed or chosen.
func (b tab) fill(selector, value string) {
	b.t.Helper()
	b.text(fmt.Sprintf(`{
		const field = document.querySelector(%q);
		field.value = %q;
		field.dispatchEvent(new Event("change", {bubbles: true}));
		field.value;
	}`, selector, value))
}
