// Package roads gives instances road travel, from an OpenStreetMap extract or an OSRM server.
package roads

import (
	"context"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// MaxStops is the most stops for which a road matrix is kept. Its two tables then take 144 MB of memory.
const MaxStops = 3000

// perDegree keeps coordinates to about a decimetre.
const perDegree = 1e6

// A Source knows the roads: an *extract.Network or an *osrm.Client.
type Source interface {
	// ID is the same for two sources that give the same legs, and Name is for people.
	ID() string
	Name() string
	Table(ctx context.Context, from, to []geo.Point, progress func(share float64)) (*geo.Table, error)
	// Legs returns the line from each point to the next, or nil for a leg that has no way.
	Legs(ctx context.Context, points []geo.Point) ([][]geo.Point, error)
}

// Measure returns a copy of a valid instance whose legs follow the roads. It keeps the legs that the
// instance has from this source, so a stop that was added or moved costs one row and one column.
// An instance that cannot have road travel is refused as document.Faults.
func Measure(ctx context.Context, source Source, in *routing.Instance, progress geo.Progress) (*routing.Instance, error) {
	places := in.Places()
	if err := check(in, places); err != nil {
		return nil, err
	}
	m := newMeasuring(source, in, places)
	// The new rows come first, and then what is missing of the new columns.
	done, cells := 0, len(m.fresh)*(len(places)+len(m.known))
	for _, part := range [][2][]int{{m.fresh, slices.Concat(m.known, m.fresh)}, {m.known, m.fresh}} {
		size := len(part[0]) * len(part[1])
		if size == 0 {
			continue
		}
		table, err := source.Table(ctx, m.points(part[0]), m.points(part[1]), func(share float64) {
			progress.Tell("Measuring the legs", (float64(done)+share*float64(size))/float64(cells))
		})
		if err != nil {
			return nil, err
		}
		m.fill(part[0], part[1], table)
		done += size
	}
	for i, depot := range in.Depots {
		if snap := m.travel.Roads.Snaps[i]; (geo.Snap{Metres: snap.Metres, Outside: snap.Outside}).BeyondReach() {
			return nil, refuse("the depot %s lies outside %s, %s from its nearest road: use an extract that covers it, or check its coordinates",
				document.Quote(depot.ID), source.Name(), routing.SayMetres(snap.Metres))
		}
	}
	measured := *in
	measured.Travel = m.travel
	return &measured, nil
}

func refuse(format string, args ...any) error { return document.Refuse("roads", format, args...) }

func check(in *routing.Instance, places []routing.Place) error {
	if at := slices.IndexFunc(places, func(p routing.Place) bool { return p.Lat == nil }); at >= 0 {
		return refuse("%s has no latitude and longitude: give them for every place, or plan without roads", document.Quote(places[at].ID))
	}
	if len(in.Stops) > MaxStops {
		return refuse("road travel is kept for at most %d stops, and there are %d: plan them in parts, or without roads", MaxStops, len(in.Stops))
	}
	return nil
}

// A measuring is travel being filled in. Places are numbered as in its matrices.
type measuring struct {
	places       []routing.Place
	travel       routing.Travel
	known, fresh []int
}

func newMeasuring(source Source, in *routing.Instance, places []routing.Place) *measuring {
	m := &measuring{places: places, travel: routing.Travel{
		Metric: routing.Matrix, Rounding: in.Travel.Rounding,
		Roads: &routing.Roads{Source: source.Name(), ID: source.ID(), Snaps: make([]routing.Snap, len(places))},
	}}
	sameSource := in.Travel.Roads != nil && in.Travel.Roads.ID == source.ID()
	for i, snap := range in.Snaps() {
		distance, time := make(document.Row, len(places)), make(document.Row, len(places))
		if sameSource && snap != nil {
			m.known, m.travel.Roads.Snaps[i] = append(m.known, i), *snap
			copy(distance, in.Travel.Distance[i])
			copy(time, in.Travel.Time[i])
		} else {
			m.fresh = append(m.fresh, i)
		}
		m.travel.Distance, m.travel.Time = append(m.travel.Distance, distance), append(m.travel.Time, time)
	}
	return m
}

func pointOf(p routing.Place) geo.Point { return geo.Point{Lat: *p.Lat, Lon: *p.Lon} }

func (m *measuring) points(places []int) []geo.Point {
	points := make([]geo.Point, len(places))
	for i, place := range places {
		points[i] = pointOf(m.places[place])
	}
	return points
}

// fill keeps thousandths of a km and of a minute, which is what lets a matrix be packed.
func (m *measuring) fill(rows, columns []int, table *geo.Table) {
	for i, from := range rows {
		for j, to := range columns {
			if from != to {
				m.travel.Distance[from][to], m.travel.Time[from][to] = round(table.Metres[i][j]/1000, 1e3), round(table.Seconds[i][j]/60, 1e3)
			}
		}
		place, snap := m.places[from], table.From[i]
		m.travel.Roads.Snaps[from] = routing.Snap{
			Place: place.ID, From: [2]float64{*place.Lat, *place.Lon}, To: [2]float64{round(snap.At.Lat, perDegree), round(snap.At.Lon, perDegree)},
			Metres: math.Round(snap.Metres), Outside: snap.Outside,
		}
	}
}

func round(x, perUnit float64) float64 { return math.Round(x*perUnit) / perUnit }
