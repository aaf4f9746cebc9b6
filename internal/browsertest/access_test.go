package browsertest

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"github.com/hedgeroute/hedgeroute/internal/web/views"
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

// TestEveryPageIsAccessible follows links from a run of routes, and scans one page of each sort.
func TestEveryPageIsAccessible(t *testing.T) {
	axe := readAxe(t)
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
		b.audit(axe, waiting[0])
		t.Log("scanned", sort)
	}
	b.text(`document.querySelector("main").append(document.createElement("button")), ""`)
	if !strings.Contains(b.result(scan), "button-name") {
		t.Error("the scan misses a button with no name")
	}
}

// TestEveryKindIsAccessible scans the pages of each further kind's example. Their addresses are of the same sorts as routing's.
func TestEveryKindIsAccessible(t *testing.T) {
	axe := readAxe(t)
	for _, offer := range views.Offers()[1:] {
		t.Run(offer.Kind, func(t *testing.T) {
			b, site := openTab(t), serve(t)
			run := "/runs/" + solvedRuns(t, site, exampleOf(t, offer.Kind), `{"seconds": 2, "days": 1000}`)[0]
			b.do(chromedp.Navigate(site + run))
			b.await(`document.querySelector("#again")`)
			for _, page := range []string{run, run + "?view=differences", b.text(`document.querySelector("#again").pathname`), "/?kind=" + offer.Kind} {
				b.do(chromedp.Navigate(site + page))
				b.await(`document.querySelector("main")`)
				b.audit(axe, page)
			}
		})
	}
}

func readAxe(t *testing.T) string {
	t.Helper()
	axe, err := os.ReadFile("../../node_modules/axe-core/axe.min.js")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip("there is no axe-core: run npm ci")
	} else if err != nil {
		t.Fatal(err)
	}
	return string(axe)
}

// audit scans the open page: wide and light, and narrow and dark.
func (b tab) audit(axe, page string) {
	b.t.Helper()
	b.text(axe + `; ""`)
	for theme, width := range map[string]int64{"light": 1280, "dark": 375} {
		b.dress(theme, width)
		if found := b.result(scan); found != "" {
			b.t.Errorf("%s, %s and %d wide:\n%s", page, theme, width, found)
		}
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
