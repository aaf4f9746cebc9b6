// Package agree makes several days agree on when each stop is served (Subramanyam 2018, chapters 4 and 5).
// A day may be a day of the week or a scenario. Schedule times routes that are given, and a Tree
// searches for the routes, by giving each stop a window and having each day routed on its own.
package agree

import (
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// Tolerance is the slack with which times are compared.
const Tolerance = 1e-6

// A Window is the search's.
type Window = search.Window

// A Problem is what the days must agree on.
type Problem struct {
	Stops []Stop
	// Weights has an entry for each day, by which its cost counts.
	Weights []float64
	// Waiting lets a service start later than it could. A vehicle always waits for a stop to open.
	Waiting bool
	// Horizon is a time after which no service needs to start. A Tree needs a finite one to end.
	Horizon float64
}

// A Stop says how far apart its starts of service may lie.
type Stop struct {
	// Hours bind every start. They are in order and do not overlap; with none, the stop is always open.
	Hours []Window
	// Width is the most by which the starts may differ, +Inf for no limit. It does not count if there are Options.
	Width float64
	// Options are windows, one of which must hold all starts. Both their ends rise from each to the next.
	Options []Window
}

// A Day is one day's routes. It is never changed, so plans can share it.
type Day struct {
	Cost   float64
	Routes []Route
	// Tours is for the caller's own use.
	Tours []search.Tour
}

// A Route is what timing needs to know of one vehicle's day.
type Route struct {
	// Stops are indexes of Problem.Stops.
	Stops []int32
	// Gaps has the least minutes from leaving to the first start, from each start to the next, and from the last to the end.
	Gaps []float64
	// The route leaves at Depart, and is over by Finish, which may be +Inf.
	Depart, Finish float64
	// Longest, if above 0, limits the route's minutes, and lets it leave later to keep to that.
	Longest float64
}

// Open gives the first time, from some time on, at which the stop is open. Past its last hours, that is the time itself.
func (s *Stop) Open(from float64) (start float64, inTime bool) {
	for _, hours := range s.Hours {
		if from <= hours.Closes+Tolerance {
			return max(from, hours.Opens), true
		}
	}
	return from, len(s.Hours) == 0
}

// Within gives the parts of the stop's hours that lie in a window. There may be none.
func (s *Stop) Within(window Window) (parts []Window) {
	hours := s.Hours
	if len(hours) == 0 {
		hours = []Window{{Closes: math.Inf(1)}}
	}
	for _, h := range hours {
		if opens, closes := max(h.Opens, window.Opens), min(h.Closes, window.Closes); opens <= closes+Tolerance {
			parts = append(parts, Window{Opens: min(opens, closes), Closes: closes})
		}
	}
	return parts
}

// reaching gives the earliest window that the stop may have, if that is to last until some time.
func (s *Stop) reaching(latest float64) (window Window, exists bool) {
	if len(s.Options) == 0 {
		return Window{Opens: latest - s.Width, Closes: latest}, true
	}
	for _, option := range s.Options {
		if latest <= option.Closes+Tolerance {
			return option, true
		}
	}
	return Window{}, false
}

// Widest gives the windows that rule nothing out.
func (p *Problem) Widest() []Window {
	windows := make([]Window, len(p.Stops))
	for i, stop := range p.Stops {
		if windows[i].Closes = math.Inf(1); len(stop.Options) > 0 {
			windows[i] = Window{Opens: stop.Options[0].Opens, Closes: stop.Options[len(stop.Options)-1].Closes}
		}
	}
	return windows
}
