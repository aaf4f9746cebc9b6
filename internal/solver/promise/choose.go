package promise

import (
	"cmp"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/agree"
)

// A reach is when a stop's service can start in one scenario, with its routes as they are.
type reach struct {
	agree.Window
	weight float64
}

// reaches gives a stop's reach in each scenario that visits it, within the windows.
func (p *problem) reaches(d draft, stop int32) (reaches []reach) {
	var last float64
	for s, routed := range d.days {
		for _, route := range routed.Routes {
			if k := slices.Index(route.Stops, stop); k >= 0 {
				earliest, latest := p.Slack(route, d.windows)
				reaches, last = append(reaches, reach{agree.Window{Opens: earliest[k], Closes: latest[k]}, p.Weights[s]}), max(last, earliest[k])
			}
		}
	}
	for i, r := range reaches {
		// Where nothing ever closes, promises would drift into the night.
		if math.IsInf(r.Closes, 1) {
			r.Closes = last
		}
		reaches[i].Closes = max(r.Opens, min(r.Closes, p.Horizon))
	}
	return reaches
}

// miss is the weighted time by which a window is out of the reaches.
func miss(window agree.Window, reaches []reach) (sum float64) {
	for _, r := range reaches {
		sum += r.weight * max(0, r.Opens-window.Closes, window.Opens-r.Closes)
	}
	return sum
}

// choose gives the promise that misses the reaches least. Among equals, where runs from 0 for the earliest to 1 for the latest.
func (p *problem) choose(stop int32, reaches []reach, where float64) agree.Window {
	terms := &p.Stops[stop]
	choices := terms.Options
	if len(choices) == 0 {
		choices = p.corners(terms, reaches)
	}
	least := math.Inf(1)
	for _, window := range choices {
		least = min(least, miss(window, reaches))
	}
	choices = slices.DeleteFunc(slices.Clone(choices), func(w agree.Window) bool { return miss(w, reaches) > least+1e-9 })
	chosen := choices[min(len(choices)-1, int(where*float64(len(choices))))]
	if len(terms.Options) > 0 {
		return chosen
	}
	// The miss is convex, so all windows between the first and the last are as good. Whole minutes read better.
	opens := choices[0].Opens + where*(choices[len(choices)-1].Opens-choices[0].Opens)
	for _, opens := range []float64{math.Round(opens/15) * 15, math.Round(opens/5) * 5, math.Round(opens), opens} {
		between := agree.Window{Opens: opens, Closes: opens + terms.Width}
		near := math.Abs(opens-choices[0].Opens-where*(choices[len(choices)-1].Opens-choices[0].Opens)) <= terms.Width/8
		if near && opens >= choices[0].Opens && miss(between, reaches) <= least+1e-9 && slices.Contains(terms.Within(between), between) {
			return between
		}
	}
	return chosen
}

// corners are the windows within a stop's hours that begin or end where a reach does, in order.
func (p *problem) corners(terms *agree.Stop, reaches []reach) (windows []agree.Window) {
	for _, hours := range terms.Within(agree.Window{Closes: math.Inf(1)}) {
		add := func(opens float64) {
			opens = max(hours.Opens, min(max(opens, p.dawn), hours.Closes-terms.Width))
			windows = append(windows, agree.Window{Opens: opens, Closes: opens + terms.Width})
		}
		if len(reaches) == 0 {
			add(hours.Opens)
		}
		for _, r := range reaches {
			add(r.Opens - terms.Width)
			add(r.Closes)
		}
	}
	slices.SortFunc(windows, func(a, b agree.Window) int { return cmp.Compare(a.Opens, b.Opens) })
	return windows
}

// around centres each promise on the stop's earliest starts, as the thesis does. Stops with none keep their windows.
func (p *problem) around(timing agree.Timing, windows []agree.Window) []agree.Window {
	windows = slices.Clone(windows)
	for _, stop := range p.promised {
		span := timing.Spans[stop]
		if span.Opens <= span.Closes {
			windows[stop] = p.choose(stop, []reach{{agree.Window{Opens: span.Opens, Closes: span.Opens}, 1}, {agree.Window{Opens: span.Closes, Closes: span.Closes}, 1}}, 0.5)
		}
	}
	return windows
}
