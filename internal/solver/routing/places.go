package routing

import "github.com/hedgeroute/hedgeroute/internal/solver/document"

// Distances measures between places by their positions in a list, for the kinds that share routing's travel.
func (t Travel) Distances(places []Place) func(from, to int) float64 {
	leg := t.Legs(places)
	return func(from, to int) float64 {
		distance, _ := leg(from, to)
		return distance
	}
}

// Legs is Distances with each leg's minutes too. Both are +Inf where there is no way.
func (t Travel) Legs(places []Place) func(from, to int) (distance, minutes float64) {
	n := newNetwork(&Instance{Travel: t})
	for _, place := range places {
		n.points = append(n.points, place.point())
	}
	return n.leg
}

// A PlaceList is the places under one key of a document. Each has an id that no other in the list has.
type PlaceList struct {
	Key    string
	Places []Place
}

// CheckPlaces reports what is wrong with the travel and the places of another kind's document.
// Without a metric, places need no coordinates. A matrix runs over all the lists.
func CheckPlaces(travel Travel, lists ...PlaceList) document.Faults {
	v := &validator{in: &Instance{Travel: travel}}
	for _, list := range lists {
		v.in.Stops = append(v.in.Stops, make([]Stop, len(list.Places))...) // for the size of a matrix
	}
	if travel.Metric != "" {
		v.travel()
	}
	for _, list := range lists {
		v.placeIDs = map[string]string{}
		for i := range list.Places {
			v.place(document.Index(list.Key, i), &list.Places[i])
		}
	}
	return v.Faults
}
