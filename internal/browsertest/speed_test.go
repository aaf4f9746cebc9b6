package browsertest

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/performance"
	"github.com/chromedp/chromedp"
)

// scattered is a town of stops with windows, about 25 to a van, on which demand and traffic vary.
func scattered(count int) string {
	random := rand.New(rand.NewPCG(1, 2))
	list := make([]string, count)
	for i := range list {
		opens := 480 + 120*random.IntN(3)
		list[i] = fmt.Sprintf(`{"id": "s%d", "name": "Shop %[1]d", "lat": %.5f, "lon": %.5f, "demand": [%d], "service": 5, "windows": [[%d, %d]]}`,
			i, 52.4+0.2*random.Float64(), 13.2+0.4*random.Float64(), 1+random.IntN(7), opens, opens+240)
	}
	return `{"kind": "routing", "travel": {"metric": "geo"}, "depots": [{"id": "hub", "lat": 52.5, "lon": 13.4}],
		"vehicles": [{"id": "van", "depot": "hub", "capacity": [100]}], "stops": [` + strings.Join(list, ",") + `],
		"variation": {"demand": {"law": "lognormal", "cv": 0.2}, "travel": {"law": "lognormal", "cv": 0.2}}}`
}

// painted waits until the next frame is on the screen.
const painted = `await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));`

// untilRedrawn is a script that times an action, up to the frame that shows the server's answer.
func untilRedrawn(action string) string {
	return `const began = performance.now();
		await new Promise((resolve) => { document.addEventListener("plans-changed", resolve, {once: true}); ` + action + ` });` +
		painted + `return performance.now() - began;`
}

// busy gives the milliseconds of CPU time that the page's process has used, painting included.
func (b tab) busy() float64 {
	b.t.Helper()
	if _, err := chromedp.Call(b.ctx, performance.Enable, performance.EnableParams{}); err != nil {
		b.t.Fatal(err)
	}
	answer, err := chromedp.Call(b.ctx, performance.GetMetrics, cdp.Empty{})
	if err != nil {
		b.t.Fatal(err)
	}
	for _, metric := range answer.Metrics {
		if metric.Name == "ProcessTime" {
			return 1000 * metric.Value
		}
	}
	b.t.Fatal("Chromium gives no ProcessTime")
	return 0
}

// inBrowser reports the mean of the milliseconds that the browser itself has measured, and of its CPU time, which other load hardly changes.
func inBrowser(b *testing.B, page tab, name string, measure func(page tab, round int) string) {
	b.Run(name, func(b *testing.B) {
		page.t = b
		total, rounds, before := 0.0, 0, page.busy()
		for ; b.Loop(); rounds++ {
			milliseconds, err := strconv.ParseFloat(measure(page, rounds), 64)
			if err != nil {
				b.Fatal(err)
			}
			total += milliseconds
		}
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(total/float64(rounds), "ms/op")
		b.ReportMetric((page.busy()-before)/float64(rounds), "browser-cpu-ms/op")
	})
}

// BenchmarkThousandStops has these targets: open 1,000 ms, switch 200 ms and edit 300 ms.
func BenchmarkThousandStops(b *testing.B) {
	page, site := openTab(b), serve(b)
	run := site + "/runs/" + solvedRuns(b, site, scattered(1000), `{"iterations": 1000}`)[0]
	page.do(chromedp.Navigate(run))
	inBrowser(b, page, "open", func(page tab, _ int) string {
		page.do(chromedp.Navigate(run))
		page.await(`document.querySelector(".map canvas")`)
		return page.result(`return performance.getEntriesByType("navigation")[0].loadEventEnd;`)
	})
	inBrowser(b, page, "switch", func(page tab, round int) string {
		return page.result(untilRedrawn(fmt.Sprintf(`document.querySelector("#plan-%d").click();`, 1+round%2)))
	})
	inBrowser(b, page, "stress", func(page tab, round int) string {
		return page.result(untilRedrawn(fmt.Sprintf(`const slider = document.querySelector("#stress-traffic");
			slider.value = %d; slider.dispatchEvent(new Event("change", {bubbles: true}));`, 2+2*(round%50))))
	})
	page.do(chromedp.Navigate(run + "/adjust"))
	inBrowser(b, page, "edit", func(page tab, _ int) string {
		return page.result(untilRedrawn(`document.querySelector("#board [data-place]")
			.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowDown", altKey: true, bubbles: true}));`))
	})
}

// BenchmarkTenThousandStops drags both maps 600 pixels, and gives the mean time of a frame. At 60 a second that is 16.7 ms.
func BenchmarkTenThousandStops(b *testing.B) {
	page, site := openTab(b), serve(b)
	page.do(chromedp.Navigate(site + "/runs/" + solvedRuns(b, site, scattered(10_000), `{"iterations": 20, "days": 100, "levels": [0, 0.3]}`)[0]))
	inBrowser(b, page, "pan", func(page tab, round int) string {
		at := page.middle(".map[data-map=selected]")
		return page.result(fmt.Sprintf(`
			const [x, y, step, frames] = [%f, %f, %d, 60];
			const map = document.querySelector(".map[data-map=selected]");
			const mouse = (type, by) => map.dispatchEvent(new MouseEvent(type, {clientX: x + by, clientY: y, buttons: 1, bubbles: true}));
			const began = performance.now();
			mouse("mousedown", 0);
			for (let frame = 1; frame <= frames; frame++) {
				mouse("mousemove", step * frame);
				await new Promise(requestAnimationFrame);
			}
			mouse("mouseup", step * frames);
			return (performance.now() - began) / frames;`, at[0], at[1], 10-20*(round%2)))
	})
}
