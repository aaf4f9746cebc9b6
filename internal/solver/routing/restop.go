package routing

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// WithStops returns a copy of a valid instance that has other stops, with all that runs over stops
// in step: matrices, spreads, history, demand sets and today's routes. Stops are matched by id.
// A new one takes its spreads from the nearest old place, and under the matrix metric its legs too,
// which the notes then say, or on roads SnapWarnings. The caller validates the result.
func (in *Instance) WithStops(stops []Stop) (revised *Instance, notes []string) {
	index := in.stopIndex()
	sources := make([]uncertainty.Source, len(stops))
	places := make([]placeSource, len(in.Depots), len(in.Depots)+len(stops))
	for i := range places {
		places[i].place = i
	}
	for i, stop := range stops {
		old, known := index[stop.ID]
		source := placeSource{place: len(in.Depots) + old}
		if !known {
			old, source = in.nearestTo(stop.Place)
		}
		if !known && in.Travel.Metric == Matrix && in.Travel.Roads == nil {
			notes = append(notes, fmt.Sprintf("The travel matrix does not have %s, so its legs are estimated from those of %s, the nearest stop.",
				stop.ID, in.Stops[old].ID))
		}
		sources[i] = uncertainty.Source{ID: stop.ID, Stop: old, New: !known, Demand: amountOf(stop.Demand, 0)}
		places = append(places, source)
	}

	revised = new(*in)
	revised.Stops = stops
	revised.Travel.Distance, revised.Travel.Time = in.legsOf(in.Travel.Distance, places), in.legsOf(in.Travel.Time, places)
	revised.Travel.Roads = in.measuredRoads()
	revised.Variation = in.Variation.Over(sources)
	revised.Protection = in.Protection.Over(sources, in.stopIDs(), func(m document.Matrix) document.Matrix { return in.legsOf(m, places) })
	revised.Today = revised.FitRounds(in.Today)
	return revised, notes
}

// A placeSource is the old place whose legs a place has, and how far from it the place lies.
type placeSource struct {
	place int
	apart float64
}

func (in *Instance) stopIndex() map[string]int {
	index := make(map[string]int, len(in.Stops))
	for i := range in.Stops {
		index[in.Stops[i].ID] = i
	}
	return index
}

func (in *Instance) stopIDs() []string {
	ids := make([]string, len(in.Stops))
	for i := range in.Stops {
		ids[i] = in.Stops[i].ID
	}
	return ids
}

// CanPlace reports whether a new stop's legs can be known: a matrix without coordinates gives no clue.
func (in *Instance) CanPlace() bool { return in.Stops[0].X != nil || in.Stops[0].Lat != nil }

func chord(a, b Place) float64 {
	p, q := a.point(), b.point()
	return math.Hypot(math.Hypot(p[0]-q[0], p[1]-q[1]), p[2]-q[2])
}

func (in *Instance) nearestTo(place Place) (stop int, source placeSource) {
	source.apart = math.Inf(1)
	for i := range in.Stops {
		if apart := chord(place, in.Stops[i].Place); apart < source.apart || i == 0 {
			stop, source = i, placeSource{len(in.Depots) + i, apart}
		}
	}
	return stop, source
}

// legsOf gives a matrix other places. To reach a new one is to reach its source and go on from there.
func (in *Instance) legsOf(matrix document.Matrix, places []placeSource) document.Matrix {
	if matrix == nil {
		return nil
	}
	extra := make([]float64, len(places))
	for i, source := range places {
		if source.apart > 0 {
			extra[i] = source.apart * in.perChord(matrix, source.place)
		}
	}
	legs := make(document.Matrix, len(places))
	for i, from := range places {
		legs[i] = make(document.Row, len(places))
		for j, to := range places {
			if from.place != to.place {
				legs[i][j] = matrix[from.place][to.place]
			}
			if i != j {
				legs[i][j] += extra[i] + extra[j]
			}
		}
	}
	return legs
}

// perChord is what a matrix charges for a unit of straight line, on the legs from a stop's place.
func (in *Instance) perChord(matrix document.Matrix, place int) float64 {
	var legs, chords float64
	for i := range in.Stops {
		if leg := matrix[place][len(in.Depots)+i]; !math.IsInf(leg, 1) {
			legs, chords = legs+leg, chords+chord(in.Stops[place-len(in.Depots)].Place, in.Stops[i].Place)
		}
	}
	return legs / cmp.Or(chords, 1)
}

// fit returns what the instance can use of routes that were made for another: it drops the stops
// that it does not have, and the routes that are left with none or whose vehicle it does not have.
func (in *Instance) fit(routes []Route) (fitted []Route) {
	index := in.stopIndex()
	for _, route := range routes {
		stops := in.fitStops(route.Stops, func(id string) bool { _, isStop := index[id]; return isStop })
		if len(stops) > 0 && in.vehicleIndex(route.Vehicle) >= 0 {
			fitted = append(fitted, Route{Vehicle: route.Vehicle, Depart: route.Depart, Stops: stops})
		}
	}
	return fitted
}

// fitStops keeps the ids of stops, and the reloads that lie between them.
func (in *Instance) fitStops(ids []string, isStop func(id string) bool) (kept []string) {
	for _, id := range ids {
		if isStop(id) || in.depotIndex(id) >= 0 && len(kept) > 0 && isStop(kept[len(kept)-1]) {
			kept = append(kept, id)
		}
	}
	if last := len(kept) - 1; last >= 0 && !isStop(kept[last]) {
		return kept[:last]
	}
	return kept
}

func (in *Instance) vehicleIndex(id string) int {
	return slices.IndexFunc(in.Vehicles, func(v Vehicle) bool { return v.ID == id })
}
