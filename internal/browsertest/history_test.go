package browsertest

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestPastOrdersKeepTheirFileThroughAFault(t *testing.T) {
	b := openTab(t)
	b.do(chromedp.Navigate(serve(t)))
	b.text(`document.querySelector('form[action="/example"]').submit(), ""`)
	b.await(`document.querySelector("#to-backtest")`)
	b.do(chromedp.Navigate(b.text(`document.querySelector("#to-backtest").href`)))
	b.await(`document.querySelector("h1").innerText.includes("needs past orders")`)
	b.click(`a[href$="/history"]`)
	b.await(`document.querySelector("#orders")`)

	orders := "date,stop,quantity\n"
	for d := range 9 {
		orders += fmt.Sprintf("0%d/03/2026,S001,%d\n", d+1, 5+d%3)
	}
	b.text(fmt.Sprintf(`{
		const picked = new DataTransfer();
		picked.items.add(new File([%q], "orders.csv"));
		document.querySelector("#orders").files = picked.files;
		"";
	}`, orders))
	b.click("#fit")
	b.await(`document.querySelector("#faults").innerText.includes("may be 1 March 2026") && !document.querySelector("#fit").disabled`)
	b.text(`document.querySelector("[name=history-dates]").value = "dmy"`)
	b.click("#fit")
	b.await(`document.querySelector("#volatile")?.innerText.includes("Amber Gate Stores")`)
}
