package routing

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// FarSnap is the distance from the road, in metres, beyond which a place's position is in doubt.
const FarSnap = 250

// Roads says where a matrix of road travel comes from.
type Roads struct {
	// Source is for people, and ID tells one map of the roads from another.
	Source string `json:"source"`
	ID     string `json:"id"`
	Snaps  []Snap `json:"snaps"`
}

// A Snap is the point of the roads at which a place is served.
type Snap struct {
	Place string `json:"place"`
	// From is the place's latitude and longitude when its legs were measured, and To the road's.
	From   [2]float64 `json:"from"`
	To     [2]float64 `json:"to"`
	Metres float64    `json:"metres"`
	// Outside marks a place beyond the area that the roads cover.
	Outside bool `json:"outside,omitempty"`
}

// Places lists the depots and then the stops, as the rows of a matrix do.
func (in *Instance) Places() []Place {
	places := make([]Place, 0, len(in.Depots)+len(in.Stops))
	for _, depot := range in.Depots {
		places = append(places, depot.Place)
	}
	for _, stop := range in.Stops {
		places = append(places, stop.Place)
	}
	return places
}

// Snaps has an entry for each of Places: nil unless its legs were measured on roads, from where it is now.
func (in *Instance) Snaps() []*Snap {
	byID := map[string]*Snap{}
	if roads := in.Travel.Roads; roads != nil {
		for i := range roads.Snaps {
			byID[roads.Snaps[i].Place] = &roads.Snaps[i]
		}
	}
	var snaps []*Snap
	for _, p := range in.Places() {
		snap := byID[p.ID]
		if snap != nil && (p.Lat == nil || p.Lon == nil || snap.From != [2]float64{*p.Lat, *p.Lon}) {
			snap = nil
		}
		snaps = append(snaps, snap)
	}
	return snaps
}

// measuredRoads leaves out the snaps of places that are gone, lest one that comes back pass for measured.
func (in *Instance) measuredRoads() *Roads {
	if in.Travel.Roads == nil {
		return nil
	}
	roads := &Roads{Source: in.Travel.Roads.Source, ID: in.Travel.Roads.ID}
	for _, snap := range in.Snaps() {
		if snap != nil {
			roads.Snaps = append(roads.Snaps, *snap)
		}
	}
	return roads
}

// isCutOff reports whether the time matrix has no way from any depot to a stop's place, or none back.
func (in *Instance) isCutOff(place int) bool {
	var there, back bool
	for depot := range in.Depots {
		there = there || !math.IsInf(in.Travel.Time[depot][place], 1)
		back = back || !math.IsInf(in.Travel.Time[place][depot], 1)
	}
	return !there || !back
}

// SayMetres writes a distance from the road.
func SayMetres(metres float64) string {
	if metres < 1000 {
		return fmt.Sprintf("%.0f m", metres)
	}
	return fmt.Sprintf("%.1f km", metres/1000)
}

// cutOffWarnings names the stops that no road leads to.
func (in *Instance) cutOffWarnings() []string {
	var cutOff []string
	for i, stop := range in.Stops {
		if in.Travel.Roads != nil && in.isCutOff(len(in.Depots)+i) {
			cutOff = append(cutOff, document.Quote(stop.ID))
		}
	}
	return warnOf("Stops that are unreachable by road will be left out: %s. Check their coordinates.", cutOff)
}

// SnapWarnings names the places whose road travel is in doubt, the farthest from a road first.
func (in *Instance) SnapWarnings() []string {
	if in.Travel.Roads == nil {
		return nil
	}
	var outside, far []move
	var unmeasured []string
	places := in.Places()
	for i, snap := range in.Snaps() {
		switch {
		case snap == nil:
			unmeasured = append(unmeasured, document.Quote(places[i].ID))
		case snap.Outside:
			outside = append(outside, move{places[i], snap.Metres})
		case snap.Metres > FarSnap:
			far = append(far, move{places[i], snap.Metres})
		}
	}
	return slices.Concat(
		warnOf("Outside the extract: %s. Check the coordinates, or use an extract that covers more.", sayMoves(outside)),
		warnOf("Snapped to a road that is far away: %s. Check the coordinates: the way from the road is not counted.", sayMoves(far)),
		warnOf("Added or moved since the roads were measured, so their legs are estimates: %s. Measure the roads again.", unmeasured))
}

// warnOf gives one warning that lists the first names, or none if there are none.
func warnOf(format string, names []string) []string {
	if len(names) == 0 {
		return nil
	}
	return []string{fmt.Sprintf(format, document.Some(names, 8, ", "))}
}

// A move is how far a place lies from where it is served.
type move struct {
	Place
	metres float64
}

func sayMoves(moves []move) (phrases []string) {
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(b.metres, a.metres) })
	for _, m := range moves {
		about := SayMetres(m.metres) + " from the road"
		if m.Name != "" {
			about = document.Quote(m.Name) + ", " + about
		}
		phrases = append(phrases, fmt.Sprintf("%s (%s)", document.Quote(m.ID), about))
	}
	return phrases
}

func (v *validator) roads() {
	t := v.in.Travel
	if t.Distance == nil || t.Time == nil {
		v.Add("travel.roads", "road travel has both a distance and a time matrix: give both, or remove this")
	}
	for i, snap := range t.Roads.Snaps {
		path := document.Index("travel.roads.snaps", i)
		v.Amount(path+".metres", snap.Metres)
		v.Each(path+".to", snap.To[:], -180, 180)
	}
}
