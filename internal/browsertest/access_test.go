package browsertest

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// scan unfolds the page, and lists axe's serious findings and any need to scroll sideways.
const scan = `
	for (const details of document.querySelectorAll("details:not([data-route] + *)")) details.open = true;
	while (document.querySelector("[open] > .visits > .empty")) await new Promise((resolve) => setTimeout(resolve, 50));
	const {violations} = await axe.run({preload: false, resultTypes: ["violations"]});
	const found = violations.filter(({impact}) => impact === "serious" || impact === "critical")
		.flatMap(({id, nodes}) => nodes.slice(0, 3).map(({target, failureSummary}) => id + " at " + target + ": " + failureSummary));
	if (document.documentElement.scrollWidth > innerWidth) found.push("the page is wider than the window");
	return found.join("\n");`

const pageLinks = `[...document.querySelectorAll("a[href]:not([download])")]
	.filter((link) => link.origin === location.origin && !/^\/api\/|\.\w+$/.test(link.pathname))
	.map((link) => link.pathname + link.search).join(" ")`

var (
	idInPath    = regexp.MustCompile(`/[a-z2-7]{16}\b|/\d+\b`)
	viewInQuery = regexp.MustCompile(`\b(view|late|against)=[a-z]*`)
)

// TestEveryPageIsAccessible follows links, and scans one page of each sort: wide and light, then narrow and dark.
func TestEveryPageIsAccessible(t *testing.T) {
	axe, err := os.ReadFile("../../node_modules/axe-core/axe.min.js")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip("there is no axe-core: run npm ci")
	} else if err != nil {
		t.Fatal(err)
	}
	b, site := openTab(t), serve(t)
	run := "/runs/" + solvedRuns(t, site, someShops(t), briefly)[0]
	waiting := []string{"/", run, run + "?late=20&demand=10", run + "/adjust?moves=1w50.2w50.3w50.4f50.5x"}
	for seen := map[string]bool{}; len(waiting) > 0; waiting = waiting[1:] {
		path, query, _ := strings.Cut(waiting[0], "?")
		sort := idInPath.ReplaceAllString(path, "/*") + " " + viewInQuery.FindString(query)
		if seen[sort] {
			continue
		}
		seen[sort] = true
		b.do(chromedp.Navigate(site + waiting[0]))
		b.await(`document.querySelector("main")`)
		if query == "" {
			waiting = append(waiting, strings.Fields(b.text(pageLinks))...)
		}
		b.text(string(axe) + `; ""`)
		for theme, width := range map[string]int64{"light": 1280, "dark": 375} {
			b.dress(theme, width)
			if found := b.result(scan); found != "" {
				t.Errorf("%s, %s and %d wide:\n%s", waiting[0], theme, width, found)
			}
		}
		t.Log("scanned", sort)
	}
	b.text(`document.querySelector("main").append(document.createElement("button")), ""`)
	if !strings.Contains(b.result(scan), "button-name") {
		t.Error("the scan misses a button with no name")
	}
}

// dress also turns transitions off, so that no colour is caught halfway.
func (b tab) dress(theme string, width int64) {
	b.t.Helper()
	b.do(chromedp.EmulateViewport(width, 900))
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: theme}, {Name: "prefers-reduced-motion", Value: "reduce"}}
	if _, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features}); err != nil {
		b.t.Fatal(err)
	}
}
