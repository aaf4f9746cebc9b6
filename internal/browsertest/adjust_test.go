package browsertest

import (
	"fmt"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// One van each goes west and east, with 9 and 10 on board. The stop called middle is in the middle of the map.
// The stops' places count from 1.
const westAndEast = `{"kind": "routing", "travel": {"metric": "euclidean"}, "depots": [{"id": "hub", "x": 0, "y": -10}],
	"vehicles": [{"id": "west", "depot": "hub", "capacity": [10]}, {"id": "east", "depot": "hub", "capacity": [10]}],
	"stops": [{"id": "a", "x": -10, "y": 10, "demand": [3], "vehicles": ["west"]}, {"id": "b", "x": -10, "y": 0, "demand": [4], "vehicles": ["west"]},
		{"id": "c", "x": 10, "y": 10, "demand": [5], "vehicles": ["east"]}, {"id": "d", "x": 10, "y": 0, "demand": [5], "vehicles": ["east"]},
		{"id": "middle", "x": 0, "y": 0, "demand": [2]}],
	"variation": {"demand": {"law": "normal", "cv": 0.1}}}`

func (b tab) drag(from, to string) {
	b.t.Helper()
	start := b.middle(from)
	b.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMousePressed, start[0], start[1], chromedp.ButtonLeft, chromedp.ClickCount(1)))
	end := b.middle(to)
	b.do(
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, end[0], end[1]+2, chromedp.ButtonLeft),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseReleased, end[0], end[1]+2, chromedp.ButtonLeft, chromedp.ClickCount(1)),
	)
}

func TestEditWithUndo(t *testing.T) {
	b, site := openTab(t), serve(t)
	b.do(chromedp.Navigate(site + "/runs/" + solvedRuns(t, site, westAndEast, `{"iterations": 200, "days": 500, "levels": [0]}`)[0]))
	b.await(`document.querySelector("#adjust")`)
	b.click("#adjust")
	b.await(`document.querySelector("#save:disabled") && document.querySelector(".map canvas")`)

	const state = `[...document.querySelectorAll("#board ol")].map((list) => [...list.querySelectorAll("button")].map((stop) => stop.dataset.stop)).join(" | ") +
		document.querySelector(".scoreboard dl").innerText`
	is := func(want string) { t.Helper(); b.await(fmt.Sprintf("%s === %q", state, want)) }
	original := b.text(state)

	b.drag(".map", "#match-1-summary")
	b.await(shows("#match-1-summary", "over by 2") + ` && document.querySelector("#match-1 #stop-5") && ` + shows(".scoreboard", "points worse"))
	overloaded := b.text(state)
	b.click("#undo")
	is(original)
	b.click("#redo")
	is(overloaded)
	b.do(chromedp.Reload())
	is(overloaded)
	b.do(chromedp.KeyEvent("z", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	is(original)

	b.click("#match-0-summary") // the reload unfolded only the overloaded route
	b.drag("#match-0 li:first-child button", "#match-0 li:last-child button")
	b.await(shows("#last-move", "stop 3 of 3 on Route 1") + ` && document.activeElement.dataset.stop`)
	b.do(chromedp.KeyEvent(kb.ArrowUp, chromedp.KeyModifiers(chromedp.ModifierAlt)))
	b.await(shows("#last-move", "stop 2 of 3 on Route 1"))

	b.text(`document.querySelector("#stop-5").focus(), ""`)
	b.do(chromedp.KeyEvent(kb.Enter))
	b.await(`document.querySelector("#mover[open]")`)
	b.do(chromedp.KeyEvent(kb.ArrowDown + kb.ArrowDown + kb.Tab + kb.Enter))
	b.await(shows("#last-move", "middle is now stop 1 of 1 on Route 3"))

	b.click("#save")
	b.await(shows(".plans .current", "Plan 1 (edited)") + ` && document.querySelectorAll(".point").length === 2 && ` + shows("#moved h2", "1 stop changed route"))
}
