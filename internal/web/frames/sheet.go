package frames

import (
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A sketch is one frame of the selected plan as a small drawing, 100 wide and high.
type sketch struct {
	name, note string
	// shared is the path of the legs that every frame has, and own that of the rest.
	shared, own string
}

// sketches gives the frames, and the path of the places. It gives none unless all places have coordinates.
func (b *Bench) sketches() (all []sketch, stops, depots string) {
	plan := b.selected().plan
	points := project(slices.Concat(plan.Places.Depots, plan.Places.Stops))
	if points == nil {
		return nil, "", ""
	}
	frames := map[[2]string]int{}
	for _, frame := range plan.Frames {
		for _, leg := range plan.legs(frame) {
			frames[leg]++
		}
	}
	for i, frame := range plan.Frames {
		s := sketch{name: plan.frame(i).Name, note: frame.Note}
		for _, leg := range plan.legs(frame) {
			if line := "M" + points[leg[0]] + "L" + points[leg[1]]; frames[leg] == len(plan.Frames) {
				s.shared += line
			} else {
				s.own += line
			}
		}
		all = append(all, s)
	}
	dots := func(places []routing.Place) (path string) {
		for _, place := range places {
			path += "M" + points[place.ID] + "h0"
		}
		return path
	}
	return all, dots(plan.Places.Stops), dots(plan.Places.Depots)
}

// legs lists a frame's, each once and in neither direction.
func (p Plan) legs(frame Frame) (legs [][2]string) {
	for _, route := range frame.Routes {
		path := route.Path(p.Places)
		for i := 1; i < len(path); i++ {
			legs = append(legs, [2]string{min(path[i-1], path[i]), max(path[i-1], path[i])})
		}
	}
	slices.SortFunc(legs, func(a, b [2]string) int { return slices.Compare(a[:], b[:]) })
	return slices.Compact(legs)
}

// project writes each place's point in the middle of the square, by its id.
func project(places []routing.Place) map[string]string {
	xs, ys := make([]float64, len(places)), make([]float64, len(places))
	for i, place := range places {
		switch {
		case place.Lat != nil && places[0].Lat != nil:
			xs[i], ys[i] = *place.Lon*math.Cos(*places[0].Lat*math.Pi/180), *place.Lat
		case place.X != nil:
			xs[i], ys[i] = *place.X, *place.Y
		default:
			return nil
		}
	}
	left, right, bottom, top := slices.Min(xs), slices.Max(xs), slices.Min(ys), slices.Max(ys)
	scale, points := 94/max(right-left, top-bottom, 1e-9), map[string]string{}
	for i, place := range places {
		points[place.ID] = fmt.Sprintf("%.1f %.1f", 50+scale*(xs[i]-(left+right)/2), 50-scale*(ys[i]-(bottom+top)/2))
	}
	return points
}
