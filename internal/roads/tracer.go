package roads

import (
	"context"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// Lines returns the line of each leg through the points, as latitudes and longitudes; nil where there is no way.
func Lines(ctx context.Context, source Source, points []geo.Point) ([][][2]float64, error) {
	legs, err := source.Legs(ctx, points)
	lines := make([][][2]float64, len(legs))
	for i, leg := range legs {
		for _, p := range leg {
			lines[i] = append(lines[i], [2]float64{round(p.Lat, perDegree), round(p.Lon, perDegree)})
		}
	}
	return lines, err
}

// A Tracer draws legs one by one for an export, and keeps the first failure for the end.
// A nil Tracer draws none.
type Tracer struct {
	trace func(from, to geo.Point) ([][][2]float64, error)
	err   error
}

// NewTracer returns a tracer that works until ctx ends.
func NewTracer(ctx context.Context, source Source) *Tracer {
	return &Tracer{trace: func(from, to geo.Point) ([][][2]float64, error) { return Lines(ctx, source, []geo.Point{from, to}) }}
}

// Path returns the way between two places as longitudes and latitudes, or nil if it is not known.
func (t *Tracer) Path(from, to routing.Place) (path [][2]float64) {
	if t == nil || t.err != nil || from.Lat == nil || to.Lat == nil {
		return nil
	}
	var lines [][][2]float64
	if lines, t.err = t.trace(pointOf(from), pointOf(to)); t.err != nil {
		return nil
	}
	for _, p := range lines[0] {
		path = append(path, [2]float64{p[1], p[0]})
	}
	return path
}

// Err is why some path was left out, other than that there is no way.
func (t *Tracer) Err() error {
	if t == nil {
		return nil
	}
	return t.err
}
