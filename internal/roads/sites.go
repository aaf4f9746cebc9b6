package roads

import (
	"context"
	"fmt"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// measureSites returns a copy of a valid instance whose distances follow the roads from each site to
// each customer, with warnings of places that lie far from them. One that cannot is refused as document.Faults.
func measureSites(ctx context.Context, source Source, in *facility.Instance, progress geo.Progress) (*facility.Instance, []string, error) {
	places, sites := in.Places(), len(in.Sites)
	switch at := slices.IndexFunc(places, func(p routing.Place) bool { return p.Lat == nil }); {
	case at >= 0:
		return nil, nil, refuse("%s has no latitude and longitude: give them for every place, or plan without roads", document.Quote(places[at].ID))
	case in.Travel == nil || in.Travel.Metric != routing.Geo && in.Travel.Roads == "":
		return nil, nil, refuse("the instance has costs or distances of its own, which would be lost: remove them, or plan without roads")
	case sites*len(in.Customers) > MaxStops*MaxStops:
		return nil, nil, refuse("roads are measured for at most %d sites by %[1]d customers, or as many pairs: give fewer, or plan without roads", MaxStops)
	}
	points := make([]geo.Point, len(places))
	for i, place := range places {
		points[i] = pointOf(place)
	}
	table, err := source.Table(ctx, points[:sites], points[sites:], func(share float64) { progress.Tell("Measuring the distances", share) })
	if err != nil {
		return nil, nil, err
	}
	measured := *in
	measured.Travel = &facility.Travel{Metric: routing.Matrix, Roads: source.Name()}
	for _, row := range table.Metres {
		km := make(document.Row, len(row))
		for i, metres := range row {
			km[i] = round(metres/1000, 1e3)
		}
		measured.Travel.Distance = append(measured.Travel.Distance, km)
	}
	if measured.Validate() != nil {
		return nil, nil, refuse("no road of %s leads from a site to a customer: use roads that cover them, or check the coordinates", source.Name())
	}
	return &measured, farFromRoads(places, slices.Concat(table.From, table.To)), nil
}

func farFromRoads(places []routing.Place, snaps []geo.Snap) []string {
	var far []string
	for i, snap := range snaps {
		if snap.Outside || snap.Metres > routing.FarSnap {
			far = append(far, fmt.Sprintf("%s (%s)", document.Quote(places[i].ID), routing.SayMetres(snap.Metres)))
		}
	}
	if far == nil {
		return nil
	}
	return []string{"Far from a road, or outside the area that the roads cover: " + document.Some(far, 8, ", ") + ". Check the coordinates: the way from the road is not counted."}
}
