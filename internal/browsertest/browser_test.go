package browsertest

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/hedgeroute/hedgeroute/internal/server"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

// patience bounds each wait. It is long, since only a failure uses it up, and a busy machine is no failure.
const patience = 2 * time.Minute

func TestMain(m *testing.M) { storetest.Main(m) }

// serve starts Hedgeroute for the length of the test, and returns its address.
func serve(t testing.TB) string {
	t.Helper()
	ready, ended := make(chan string, 1), make(chan error, 1)
	config := server.Config{
		Listen: "127.0.0.1:0", DatabaseURL: storetest.URL(t), Tiles: "none",
		Log: slog.New(slog.DiscardHandler), Ready: func(url string) { ready <- url },
	}
	go func() { ended <- server.Serve(t.Context(), config) }()
	select {
	case url := <-ready:
		t.Cleanup(func() {
			if err := <-ended; err != nil {
				t.Error(err)
			}
		})
		return url
	case err := <-ended:
		t.Fatalf("the server did not start: %v", err)
		return ""
	}
}

func findChromium(t testing.TB) string {
	t.Helper()
	for _, name := range []string{os.Getenv("CHROMIUM"), "chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	const missing = "there is no Chromium: install it, or set CHROMIUM to its path"
	if os.Getenv("CI") != "" {
		t.Fatal(missing)
	}
	t.Skip(missing)
	return ""
}

// A tab is a browser tab in which any error on the console fails the test.
type tab struct {
	t   testing.TB
	ctx context.Context
}

func openTab(t testing.TB) tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(findChromium(t)), chromedp.WindowSize(1280, 1400), chromedp.DisableGPU, chromedp.WSURLReadTimeout(patience),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, cancel := context.WithTimeout(context.WithoutCancel(t.Context()), 10*patience)
	ctx, closeBrowser := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)

	messages, read := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(read)
		for message, err := range messages {
			if err != nil {
				return
			}
			// The server stops as the test ends, and a page that is following a run then loses its stream.
			if t.Context().Err() == nil && (message.IsException() || message.Type == "error") {
				t.Errorf("console: %s", message)
			}
		}
	}()
	t.Cleanup(func() {
		closeTab()
		closeBrowser()
		cancel()
		<-read
	})
	return tab{t, ctx}
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.t.Fatal(err)
	}
}

// click presses the mouse where an element is. It holds no node, since a live page may replace it meanwhile.
func (b tab) click(selector string) {
	b.t.Helper()
	at := b.middle(selector)
	b.do(chromedp.MouseClickXY(at[0], at[1]))
}

// middle waits for an element, scrolls to it, and gives its place in the window.
func (b tab) middle(selector string) [2]float64 {
	b.t.Helper()
	// It is found and measured in one script, since a live page may remove it between two.
	b.await(fmt.Sprintf(`((element) => {
		if (!element?.checkVisibility()) return false;
		element.scrollIntoView({block: "center"});
		const box = element.getBoundingClientRect();
		return window.middle = [box.x + box.width / 2, box.y + box.height / 2];
	})(document.querySelector(%q))`, selector))
	at, err := chromedp.Run(b.ctx, chromedp.Evaluate[[2]float64](`window.middle`))
	if err != nil {
		b.t.Fatalf("%s: %v", selector, err)
	}
	return at
}

// result runs the body of an async function, and gives what it returns as text.
func (b tab) result(body string) string {
	b.t.Helper()
	b.text(`window.result = undefined, (async () => {` + body + `})().then((value) => { window.result = String(value); }), ""`)
	b.await(`window.result !== undefined`)
	return b.text(`window.result`)
}

// text evaluates a script whose value is a string.
func (b tab) text(script string) string {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[string](script))
	if err != nil {
		b.t.Fatalf("%s: %v", script, err)
	}
	return value
}

// await waits until a script's value is true. Unlike chromedp.Poll, it outlasts a navigation.
func (b tab) await(script string) {
	b.t.Helper()
	for began := time.Now(); time.Since(began) < patience; time.Sleep(50 * time.Millisecond) {
		holds, err := chromedp.Run(b.ctx, chromedp.Evaluate[bool](`document.readyState === "complete" && Boolean(`+script+`)`))
		if err == nil && holds {
			return
		}
	}
	b.t.Fatalf("this never held: %s\nThe focus is on %s, and the page says:\n%s",
		script, b.text("document.activeElement.cloneNode().outerHTML"), b.text("document.body.innerText"))
}
