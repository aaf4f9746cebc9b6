package routingview

import (
	"fmt"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A strip is one visit on its route's timeline, as SVG path data from 0 to 100.
type strip struct {
	window, waiting, service, spread string
}

// scaleOf spans a route and its latest likely arrival, with a margin in which windows can be seen to close.
func scaleOf(route routing.Route, arrivals [][2]float64) day {
	d := day{departure(route), route.End}
	for _, arrival := range arrivals {
		d.to = max(d.to, arrival[1])
	}
	return day{d.from, d.to + 0.05*(d.to-d.from) + 1e-6}
}

// bar is a level line that is cut off at the timeline's ends.
func (d day) bar(from, to float64) string {
	if to <= from {
		return ""
	}
	return fmt.Sprintf("M%.2f 5H%.2f", max(0, d.at(from)), min(100, d.at(to)))
}

// whisker is a range with a tick at each end.
func (d day) whisker(spread [2]float64) string {
	if spread[1]-spread[0] < 1e-3*(d.to-d.from) {
		return ""
	}
	return fmt.Sprintf("M%.2f 2v6m0-3H%.2fm0-3v6", d.at(spread[0]), d.at(spread[1]))
}

func (d day) strip(visit routing.Visit) strip {
	// A service of no length still gets a sliver.
	s := strip{waiting: d.bar(visit.Arrive, visit.Start), service: d.bar(visit.Start, max(visit.Leave, visit.Start+0.006*(d.to-d.from)))}
	if visit.Window != nil {
		s.window = d.bar(visit.Window[0], visit.Window[1])
	}
	return s
}
