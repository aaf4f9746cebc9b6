package export

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A Point is a longitude and a latitude, or off the globe x and y.
type Point = [2]float64

// pointOf reports false for a place that only a matrix knows.
func pointOf(place routing.Place) (Point, bool) {
	switch {
	case place.Lat != nil:
		return Point{*place.Lon, *place.Lat}, true
	case place.X != nil:
		return Point{*place.X, *place.Y}, true
	}
	return Point{}, false
}

func allOnGlobe(places []routing.Place) bool {
	return !slices.ContainsFunc(places, func(p routing.Place) bool { return p.Lat == nil })
}

// line is the way that a trip takes, through each of its places. Every format draws routes by it.
func (it itinerary) line(t trip) []Point {
	var line []Point
	for i, call := range t.calls {
		if i > 0 && it.Path != nil {
			line = append(line, it.Path(t.calls[i-1].place, call.place)...)
		}
		if point, ok := pointOf(call.place); ok {
			line = append(line, point)
		}
	}
	return line
}

// extent lists the points that a map of the whole plan must have room for.
func (s schedule) extent() (points []Point) {
	for _, depot := range s.in.Depots {
		at, _ := pointOf(depot.Place)
		points = append(points, at)
	}
	for _, e := range s.unserved {
		at, _ := pointOf(e.place)
		points = append(points, at)
	}
	for _, t := range s.tours {
		points = append(points, s.line(t.trip)...)
	}
	return points
}
