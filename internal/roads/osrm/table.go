package osrm

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

const (
	// side squared is the 10,000 cells that a server allows by default. Twice side points fit in a URL of 8,000 bytes.
	side = 100
	// atOnce is how many requests are under way together.
	atOnce = 4
	tooBig = "TooBig"
)

// A block is the rows from top up to bottom, and the columns from left up to right.
type block struct{ top, bottom, left, right int }

func (b block) rows() int    { return b.bottom - b.top }
func (b block) columns() int { return b.right - b.left }

func (b block) halves() (first, second block) {
	first, second = b, b
	if b.rows() > b.columns() {
		first.bottom, second.top = b.top+b.rows()/2, b.top+b.rows()/2
	} else {
		first.right, second.left = b.left+b.columns()/2, b.left+b.columns()/2
	}
	return first, second
}

// Table fetches the legs from some points to others, in blocks. If any block fails, so does the table, with a *Failure.
func (c *Client) Table(ctx context.Context, from, to []geo.Point, progress func(share float64)) (*geo.Table, error) {
	table := geo.NewTable(len(from), len(to))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(atOnce)
	var done atomic.Int64
	for top := 0; top < len(from); top += side {
		for left := 0; left < len(to); left += side {
			b := block{top, min(top+side, len(from)), left, min(left+side, len(to))}
			group.Go(func() error {
				if err := c.fill(ctx, table, from, to, b); err != nil {
					return fmt.Errorf("the legs from places %d-%d to places %d-%d are missing: %w", b.top+1, b.bottom, b.left+1, b.right, err)
				}
				progress(float64(done.Add(int64(b.rows()*b.columns()))) / float64(len(from)*len(to)))
				return nil
			})
		}
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return table, nil
}

// fill halves a block for as long as the server finds it too large.
func (c *Client) fill(ctx context.Context, table *geo.Table, from, to []geo.Point, b block) error {
	var reply tableReply
	query := "annotations=duration,distance&sources=" + indexes(0, b.rows()) + "&destinations=" + indexes(b.rows(), b.columns())
	err := c.ask(ctx, "table", slices.Concat(from[b.top:b.bottom], to[b.left:b.right]), query, func(data []byte) error { return reply.read(data, b) })
	if hasCode(err, tooBig) && b.rows()*b.columns() > side {
		first, second := b.halves()
		if err := c.fill(ctx, table, from, to, first); err != nil {
			return err
		}
		return c.fill(ctx, table, from, to, second)
	} else if err != nil {
		return err
	}
	for i := range b.rows() {
		for j := range b.columns() {
			// Between two points on one street, OSRM's rounding can give a little less than 0.
			if seconds, metres := reply.Durations[i][j], reply.Distances[i][j]; !math.IsInf(seconds+metres, 1) {
				table.Seconds[b.top+i][b.left+j], table.Metres[b.top+i][b.left+j] = max(seconds, 0), max(metres, 0)
			}
		}
	}
	// Blocks are filled side by side, so only those at the table's edges write snaps.
	if b.left == 0 {
		copySnaps(table.From[b.top:], from[b.top:], reply.Sources)
	}
	if b.top == 0 {
		copySnaps(table.To[b.left:], to[b.left:], reply.Destinations)
	}
	return nil
}

func indexes(first, count int) string {
	numbers := make([]string, count)
	for i := range numbers {
		numbers[i] = strconv.Itoa(first + i)
	}
	return strings.Join(numbers, ";")
}

type tableReply struct {
	// A Matrix reads null as +Inf.
	Durations, Distances  document.Matrix
	Sources, Destinations []waypoint
}

func (r *tableReply) read(data []byte, b block) error {
	*r = tableReply{}
	if err := json.Unmarshal(data, r); err != nil {
		return err
	}
	whole := func(m document.Matrix) bool {
		return len(m) == b.rows() && !slices.ContainsFunc(m, func(row document.Row) bool { return len(row) != b.columns() })
	}
	switch {
	case whole(r.Durations) && r.Distances == nil:
		return errors.New("it has times but no distances, which OSRM gives from version 5.20 on")
	case !whole(r.Durations) || !whole(r.Distances) || len(r.Sources) != b.rows() || len(r.Destinations) != b.columns():
		return fmt.Errorf("it does not have the %d by %d cells that were asked for", b.rows(), b.columns())
	}
	return nil
}

// A position is longitude first.
type position [2]float64

func (p position) point() geo.Point { return geo.Point{Lat: p[1], Lon: p[0]} }

type waypoint struct {
	Location position
	Distance *float64
}

func copySnaps(snaps []geo.Snap, points []geo.Point, waypoints []waypoint) {
	for i, w := range waypoints {
		snaps[i] = geo.Snap{At: w.Location.point(), Metres: points[i].Metres(w.Location.point())}
		if w.Distance != nil {
			snaps[i].Metres = max(*w.Distance, 0)
		}
	}
}
