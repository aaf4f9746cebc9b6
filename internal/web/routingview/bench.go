package routingview

import (
	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/web"
)

// A bench is the compared plans, with what the chosen view has found out about them.
type bench struct {
	*View
	runID string
	c     *web.Comparison
	sides []side

	moved []movedStop
	// culprits has a list for each side, found on so many days.
	culprits [][]culprit
	days     int
	replay   *replay
}

// Bench gives what stands above the maps, which may be nil, and what stands below.
func (v *View) Bench(runID string, c *web.Comparison) (tools, detail templ.Component) {
	b := &bench{View: v, runID: runID, c: c, sides: v.sides(c)}
	switch c.View() {
	case web.DifferencesView:
		b.moved = movedStops(b.sides[0], b.sides[len(b.sides)-1])
	case web.RiskView:
		b.culprits = make([][]culprit, len(b.sides))
		for i, s := range b.sides {
			b.culprits[i], b.days = s.culprits()
		}
	case web.ReplayView:
		if b.replay = newReplay(c, b.sides); b.replay.day > 0 {
			tools = b.player()
		}
	}
	return tools, b.detail()
}

// drawing is a side's plan with the marks of the view.
func (b *bench) drawing(i int) mapPlan {
	s := b.sides[i]
	drawn := s.drawing()
	drawn.View = b.c.View()
	drawn.Listed = s.Role == "selected" && (drawn.View == web.Overview || drawn.View == web.RiskView)
	for _, stop := range b.moved {
		if place, known := s.view.index[stop.id]; known {
			drawn.Marked = append(drawn.Marked, place)
		}
	}
	if b.culprits != nil {
		for _, c := range b.culprits[i] {
			drawn.Marked = append(drawn.Marked, s.view.index[c.id])
		}
	}
	if b.replay != nil && b.replay.day > 0 {
		drawn.Tracks, drawn.Mishaps = b.replay.stories[i].tracks, b.replay.stories[i].mishaps
	}
	return drawn
}

// mostListed keeps a list of thousands from weighing the page down.
const mostListed = 300

func firstOf[T any](all []T) []T { return all[:min(len(all), mostListed)] }
