package osrm

import (
	"context"
	"encoding/json"
	"errors"
	"math"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
)

// Legs returns what is driven from each point to the next; nil for a leg that has no way.
func (c *Client) Legs(ctx context.Context, points []geo.Point) ([][]geo.Point, error) {
	if len(points) < 2 {
		return nil, nil
	}
	if len(points) <= side {
		// A table lets the van turn round at a stop, so the line must too.
		const query = "overview=full&geometries=geojson&continue_straight=false"
		var reply routeReply
		switch err := c.ask(ctx, "route", points, query, func(data []byte) error { return reply.read(data, len(points)) }); {
		case err == nil:
			return reply.legs(), nil
		case !hasCode(err, "NoRoute") && !hasCode(err, tooBig):
			return nil, err
		case len(points) == 2:
			return [][]geo.Point{nil}, nil
		}
	}
	middle := len(points) / 2
	first, err := c.Legs(ctx, points[:middle+1])
	if err != nil {
		return nil, err
	}
	second, err := c.Legs(ctx, points[middle:])
	return append(first, second...), err
}

type routeReply struct {
	Waypoints []waypoint
	Routes    []struct {
		Geometry struct{ Coordinates []position }
	}
}

func (r *routeReply) read(data []byte, points int) error {
	if err := json.Unmarshal(data, r); err != nil {
		return err
	}
	if len(r.Waypoints) != points || len(r.Routes) == 0 || len(r.Routes[0].Geometry.Coordinates) == 0 {
		return errors.New("it has no line through the points that were asked for")
	}
	return nil
}

// legs cuts the line where it first comes to each waypoint.
func (r *routeReply) legs() (legs [][]geo.Point) {
	var line []geo.Point
	for _, p := range r.Routes[0].Geometry.Coordinates {
		line = append(line, p.point())
	}
	for _, w := range r.Waypoints[1:] {
		const there = 0.2 // metres: the rounding of a coordinate
		end, nearest := 0, math.Inf(1)
		for i := 0; i < len(line) && nearest > there; i++ {
			if metres := line[i].Metres(w.Location.point()); metres < nearest {
				end, nearest = i, metres
			}
		}
		legs, line = append(legs, line[:end+1:end+1]), line[end:]
	}
	return legs
}
