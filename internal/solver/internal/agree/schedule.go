package agree

import (
	"math"
	"slices"
)

// A Timing is when some days' services start.
type Timing struct {
	// Starts is by day, route and position.
	Starts [][][]float64
	// Spans has each stop's earliest and latest start. For a stop on no day it is from +Inf to -Inf.
	Spans []Window
}

// Schedule finds the earliest starts at which some days agree, and reports whether there are any.
//
// The rules are difference constraints, so this is Bellman and Ford's method: a late start on one day
// holds the stop back on the others, until nothing moves. Listed windows need no trial and error,
// since the first that lasts long enough is never worse than a later one.
func (p *Problem) Schedule(days []Day) (timing Timing, agreed bool) {
	windows, passes := p.Widest(), len(p.Stops)+1
	for _, stop := range p.Stops {
		// Each jump to later hours or a later option may take another pass to spread.
		passes += (max(0, len(stop.Hours)-1)*len(days) + len(stop.Options)) * (len(p.Stops) + 1)
	}
	for range passes {
		if timing, agreed = p.Earliest(days, windows); !agreed {
			return timing, false
		}
		for i, span := range timing.Spans {
			window, exists := p.Stops[i].reaching(span.Closes)
			if !exists {
				return timing, false
			}
			if span.Opens < window.Opens-Tolerance {
				windows[i].Opens, agreed = window.Opens, false
			}
		}
		if agreed || !p.Waiting {
			break
		}
	}
	return timing, agreed
}

// Earliest times each day on its own, and reports whether all keep to the windows.
func (p *Problem) Earliest(days []Day, windows []Window) (timing Timing, fits bool) {
	timing = Timing{Starts: make([][][]float64, len(days)), Spans: slices.Repeat([]Window{{Opens: math.Inf(1), Closes: math.Inf(-1)}}, len(p.Stops))}
	fits = true
	for d, day := range days {
		for _, route := range day.Routes {
			starts, ok := p.walk(route, windows)
			timing.Starts[d], fits = append(timing.Starts[d], starts), fits && ok
			for k, stop := range route.Stops {
				span := &timing.Spans[stop]
				span.Opens, span.Closes = min(span.Opens, starts[k]), max(span.Closes, starts[k])
			}
		}
	}
	return timing, fits
}

// Fits reports whether a day's routes can keep to a window for each stop.
func (p *Problem) Fits(day Day, windows []Window) bool {
	return !slices.ContainsFunc(day.Routes, func(route Route) bool {
		_, fits := p.walk(route, windows)
		return !fits
	})
}

// walk gives a route's earliest starts within the windows.
func (p *Problem) walk(route Route, windows []Window) (starts []float64, fits bool) {
	starts = make([]float64, len(route.Stops))
	for depart := route.Depart; ; {
		clock, waited := depart, false
		fits = true
		for k, stop := range route.Stops {
			ready := clock + route.Gaps[k]
			if clock = ready; p.Waiting {
				clock = max(clock, windows[stop].Opens)
			}
			var inTime bool
			clock, inTime = p.Stops[stop].Open(clock)
			fits = fits && inTime && clock >= windows[stop].Opens-Tolerance && clock <= windows[stop].Closes+Tolerance
			starts[k], waited = clock, waited || clock > ready
		}
		end := clock + route.Gaps[len(route.Stops)]
		if fits = fits && end <= route.Finish+Tolerance; !fits || route.Longest <= 0 || end-depart <= route.Longest+Tolerance {
			return starts, fits
		}
		if !waited {
			return starts, false
		}
		depart = end - route.Longest
	}
}

// Leeway gives the windows within which one of some days may be routed anew while the others keep their earliest
// agreed starts, and reports whether the days agree at all. It is for stops without options, where vehicles may wait.
func (p *Problem) Leeway(days []Day, free int) (windows []Window, agreed bool) {
	timing, agreed := p.Schedule(days)
	windows = p.Widest()
	for d, day := range days {
		for r := 0; d != free && r < len(day.Routes); r++ {
			for k, stop := range day.Routes[r].Stops {
				start, width, w := timing.Starts[d][r][k], p.Stops[stop].Width, &windows[stop]
				w.Opens, w.Closes = max(w.Opens, start-width), min(w.Closes, start+width)
			}
		}
	}
	return windows, agreed
}
