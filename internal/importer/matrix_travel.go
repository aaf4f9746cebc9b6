package importer

import (
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// applyMatrices makes the tables of travel the instance's metric.
func (r *reading) applyMatrices(in *routing.Instance, matrices []*matrix) {
	if matrices == nil {
		return
	}
	var places []routing.Place
	for _, depot := range in.Depots {
		places = append(places, depot.Place)
	}
	for _, stop := range in.Stops {
		places = append(places, stop.Place)
	}
	travel := routing.Travel{Metric: routing.Matrix}
	for _, m := range matrices {
		leave := r.within(m.source)
		if m.isTime {
			travel.Time = r.arrange(m, places)
		} else {
			travel.Distance = r.arrange(m, places)
		}
		leave()
	}
	const minutesPerKm = 60.0 / routing.DefaultSpeed
	switch {
	case len(r.faults) > 0, in.Travel.Metric == routing.Euclidean:
	case travel.Time == nil:
		travel.Time = scaled(travel.Distance, minutesPerKm)
		r.warn("No table gives driving times, so they follow from the distances at %d km/h.", routing.DefaultSpeed)
	case travel.Distance == nil:
		travel.Distance = scaled(travel.Time, 1/minutesPerKm)
		r.warn("No table gives distances, so they follow from the driving times at %d km/h.", routing.DefaultSpeed)
	}
	in.Travel = travel
}

// arrange puts the legs in the order of the places. A leg that is given one way only holds both ways.
func (r *reading) arrange(m *matrix, places []routing.Place) document.Matrix {
	at := make([]int, len(places))
	var missing []string
	for k, place := range places {
		var found bool
		if at[k], found = m.find(place); !found {
			missing = append(missing, document.Quote(place.ID))
		}
	}
	if missing != nil {
		r.faults.Add("matrix", "it lacks %s: give every depot and stop a row and a column, under its id or its name", listSome(missing, ", "))
		return nil
	}
	if len(places) > maxMatrixPlaces {
		r.faults.Add("matrix", "it is for more than %d places: split the stops by depot or by region", maxMatrixPlaces)
		return nil
	}
	legs := make(document.Matrix, len(places))
	mirrored, absent := 0, 0
	for a, i := range at {
		legs[a] = make([]float64, len(places))
		for b, j := range at {
			leg := m.leg(i, j)
			switch {
			case i == j:
				leg = 0
			case math.IsNaN(leg) && math.IsNaN(m.leg(j, i)):
				if absent++; absent == 1 {
					missing = append(missing, fmt.Sprintf("%s and %s", document.Quote(m.labels[i]), document.Quote(m.labels[j])))
				}
			case math.IsNaN(leg):
				leg, mirrored = m.leg(j, i), mirrored+1
			}
			legs[a][b] = leg
		}
	}
	if absent > 0 {
		r.faults.Add("matrix", "it lacks the leg between %d %s of places, such as %s: give a number, or x where there is no way", absent/2, plural(absent/2, "pair"), missing[0])
	} else if mirrored > 0 {
		r.warn("Legs that are given in one direction only (%d) are taken to be the same in the other.", mirrored)
	}
	return legs
}

func scaled(legs document.Matrix, factor float64) document.Matrix {
	product := make(document.Matrix, len(legs))
	for i := range legs {
		product[i] = slices.Clone(legs[i])
		for j := range product[i] {
			product[i][j] *= factor
		}
	}
	return product
}
