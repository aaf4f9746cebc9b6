package frames

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// A Timeline says what to add to a chart of each stop's times of service over all frames.
type Timeline struct {
	Heading string
	// Band and Dot say in the legend what those are.
	Band, Dot string
	// Bands gives the span that is drawn behind a stop's times, by its id.
	Bands func(side web.Side) map[string]routing.Window
	// Figure is written beside a band, and Clock on the scale.
	Figure func(band routing.Window) string
	Clock  func(float64) string
	Footer string
}

// A scale places times from 0 to 100.
type scale struct{ from, to, step float64 }

// newScale has round ends, and at most eight steps between them.
func newScale(first, last float64) scale {
	for power := 1.0; ; power *= 10 {
		for _, step := range []float64{1, 5, 15, 30, 60, 120, 240} {
			step *= power
			from := step * math.Floor(first/step)
			if to := max(step*math.Ceil(last/step), from+step); to-from <= 8*step {
				return scale{from, to, step}
			}
		}
	}
}

func (s scale) at(t float64) float64 { return 100 * (t - s.from) / (s.to - s.from) }

func (s scale) ticks() (times []float64) {
	for t := s.from; t <= s.to; t += s.step {
		times = append(times, t)
	}
	return times
}

// grid is the path of the lines at the ticks.
func (s scale) grid() string {
	var path strings.Builder
	for _, t := range s.ticks() {
		fmt.Fprintf(&path, "M%.2f 0v10", s.at(t))
	}
	return path.String()
}

// A lane is one stop's times in one plan.
type lane struct {
	times []float64
	band  *routing.Window
}

// paths are lines one unit long a percent of the scale. Round ends make dots of those that have no length.
func (l lane) paths(s scale, y float64) (band, dots string) {
	if l.band != nil {
		band = fmt.Sprintf("M%.2f %gH%.2f", s.at(l.band[0]), y, s.at(l.band[1]))
	}
	for _, t := range l.times {
		dots += fmt.Sprintf("M%.2f %gh0", s.at(t), y)
	}
	return band, dots
}

// A timeRow is a stop, with a lane for each side.
type timeRow struct {
	id, name string
	lanes    []lane
}

func (r timeRow) start() float64 {
	if own := r.lanes[len(r.lanes)-1]; own.band != nil {
		return own.band[0]
	}
	return slices.Min(r.lanes[len(r.lanes)-1].times)
}

// timeRows has the stops that the selected plan visits or has a band for, earliest first.
func (b *Bench) timeRows(t Timeline) (rows []timeRow, _ scale) {
	lanes, first, last := make([]map[string]lane, len(b.sides)), math.Inf(1), 0.0
	for k, s := range b.sides {
		lanes[k] = map[string]lane{}
		for id, band := range t.Bands(s.Side) {
			lanes[k][id], first, last = lane{band: &band}, min(first, band[0]), max(last, band[1])
		}
		for _, frame := range s.plan.Frames {
			for _, route := range frame.Routes {
				for _, visit := range route.Visits {
					l := lanes[k][visit.Stop]
					lanes[k][visit.Stop], first, last = lane{append(l.times, visit.At), l.band}, min(first, visit.At), max(last, visit.At)
				}
			}
		}
	}
	places := b.selected().plan.Places
	for _, stop := range places.Stops {
		if _, shown := lanes[len(lanes)-1][stop.ID]; shown {
			row := timeRow{id: stop.ID, name: Label(stop, places.stop())}
			for k := range lanes {
				row.lanes = append(row.lanes, lanes[k][stop.ID])
			}
			rows = append(rows, row)
		}
	}
	slices.SortStableFunc(rows, func(a, b timeRow) int { return cmp.Compare(a.start(), b.start()) })
	return rows, newScale(min(first, last), last)
}

// laneHeight sets the plan to compare with above the selected one.
func (b *Bench) laneHeight(k int) float64 { return 5 + 4*float64(k) - 2*float64(len(b.sides)-1) }

func (t Timeline) figure(l lane) string {
	if l.band == nil {
		return "–"
	}
	return t.Figure(*l.band)
}
