package osrm

import (
	"context"
	"encoding/json"
	"errors"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
)

// Line returns what is driven through the points, in order; nil if some leg has no way.
func (c *Client) Line(ctx context.Context, points []geo.Point) ([]geo.Point, error) {
	// A table lets the van turn round at a stop, so the line must too.
	const query = "overview=full&geometries=geojson&continue_straight=false"
	var line []geo.Point
	for first := 0; first < len(points)-1; first += side - 1 {
		var reply struct {
			Routes []struct {
				Geometry struct{ Coordinates []position }
			}
		}
		err := c.ask(ctx, "route", points[first:min(first+side, len(points))], query, func(data []byte) error {
			if err := json.Unmarshal(data, &reply); err != nil {
				return err
			}
			if len(reply.Routes) == 0 || len(reply.Routes[0].Geometry.Coordinates) == 0 {
				return errors.New("it has no line")
			}
			return nil
		})
		if hasCode(err, "NoRoute") {
			return nil, nil
		} else if err != nil {
			return nil, err
		}
		for _, p := range reply.Routes[0].Geometry.Coordinates {
			line = append(line, p.point())
		}
	}
	return slices.Compact(line), nil
}
