package browsertest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const stops = 40

func TestFromUploadToExport(t *testing.T) {
	b := openTab(t)
	b.do(chromedp.Navigate(serve(t)))
	upload(b)
	solve(b)
	selectPlans(b)
	chooseAndExport(b)
}

// customerFile has stops scattered over a few kilometres, whose names are markup.
func customerFile(t testing.TB) string {
	t.Helper()
	table := "id,name,lat,lon,demand\n"
	for i := range stops {
		table += fmt.Sprintf("c%d,<img src=x> %d,%.3f,%.3f,%d\n", i, i, 52.48+float64(i*7%41)/500, 13.34+float64(i*17%43)/350, 6+i%7)
	}
	path := filepath.Join(t.TempDir(), "monday.csv")
	if err := os.WriteFile(path, []byte(table), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// upload gets the capacity wrong at first. The second try needs the file and the depot to have stayed.
func upload(b tab) {
	b.do(chromedp.SetUploadFiles(chromedp.CSS("[name=file]"), []string{customerFile(b.t)}))
	b.await(`document.querySelector("#preview-map canvas")`)
	b.do(
		chromedp.SendKeys(chromedp.CSS("[name=depot]"), "52.52, 13.40"),
		chromedp.SendKeys(chromedp.CSS("[name=capacity]"), "60x"+kb.Enter),
	)
	b.await(`document.querySelector("#standing").innerText.includes("60x") && document.querySelector("[name=capacity][aria-invalid=true]")`)
	b.do(chromedp.SendKeys(chromedp.CSS("[name=capacity]"), kb.End+kb.Backspace+kb.Enter))
	b.await(`document.querySelector("#accept.primary") && !document.querySelector(".htmx-request")`)
	b.click("#accept")
	b.await(`document.querySelector("#solve") && document.querySelector(".map canvas")`)
}

// solve starts a long run, sees plans arrive with no reload, and stops it.
func solve(b tab) {
	b.do(chromedp.SetValue(chromedp.CSS("[name=seconds]"), "120"))
	b.click("#find")
	b.await(`document.querySelectorAll(".point").length >= 3 && document.querySelectorAll(".map:has(canvas)").length === 2`)
	b.text(`document.querySelector(".map canvas").id = "first-canvas"`)
	b.click("#stop")
	b.await(`document.querySelector(".state.stopped") && document.querySelector("#first-canvas")`)
}

// selectPlans picks a point by keyboard, and follows the selection through Back and a reload.
func selectPlans(b tab) {
	const sentence = `document.querySelector("#sentence").innerText`
	recommended := b.text(sentence)
	if !strings.Contains(recommended, "good days rise from") {
		b.t.Errorf("the sentence is %q", recommended)
	}
	b.text(`document.querySelector("#point-0").focus(), ""`)
	b.do(chromedp.KeyEvent(kb.Enter))
	b.await(sentence + `.startsWith("The deterministic plan") && document.activeElement.id === "point-0"`)
	b.text(`history.back(), ""`)
	b.await(fmt.Sprintf("%s === %q", sentence, recommended))

	const selected = `document.querySelector("#plan-1[aria-current=true]") &&
		document.querySelector("[data-side=selected] h2").innerText === "Plan 1"`
	b.click("#plan-1")
	b.await(selected)
	b.do(chromedp.Reload())
	b.await(selected)
}

func chooseAndExport(b tab) {
	b.click("#choose")
	b.await(`document.querySelector("#exports")?.innerText.includes("Plan 1")`)
	b.click("#route-1-summary")
	b.await(`document.querySelector("#route-1 tbody")?.innerText.includes("<img src=x>")`)

	folder := b.t.TempDir()
	if _, err := chromedp.Call(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllowAndName, DownloadPath: folder, EventsEnabled: new(true),
	}); err != nil {
		b.t.Fatal(err)
	}
	complete := func(e browser.EventDownloadProgress) bool { return e.State == browser.DownloadProgressStateCompleted }
	download, err := chromedp.Run(b.ctx, chromedp.WaitEvent(browser.DownloadProgress, complete,
		chromedp.Click(chromedp.CSS(`#exports [href$="/plans/1/export?format=csv"]`))))
	if err != nil {
		b.t.Fatal(err)
	}
	file, err := os.ReadFile(filepath.Join(folder, download.GUID))
	if err != nil {
		b.t.Fatal(err)
	}
	for i := range stops {
		if n := strings.Count(string(file), fmt.Sprintf(",c%d,", i)); n != 1 {
			b.t.Errorf("the export has stop c%d %d times", i, n)
		}
	}
}
