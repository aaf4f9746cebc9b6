package geocode

import (
	"fmt"
	"math"
)

// A Match is a place that may be an address's.
type Match struct {
	Lat   float64 `json:"lat"`
	Lon   float64 `json:"lon"`
	Label string  `json:"label"`
	// Rank is Nominatim's: 30 for a house, 26 or 27 for a street, less for an area; 0 if the server gives none.
	Rank int `json:"rank"`
}

const (
	streetRank = 26
	houseRank  = 28
	// rivalKm is how far from the best match another must lie to be a different place.
	rivalKm = 0.5
)

// Doubt says why the first of some matches may be wrong, or "" if there is no reason to think so.
func Doubt(matches []Match) string {
	best := matches[0]
	switch {
	case best.Rank > 0 && best.Rank < streetRank:
		return "only the area was found"
	case best.Rank > 0 && best.Rank < houseRank:
		return "only the street was found"
	}
	const kmPerDegree = 111.2
	for _, other := range matches[1:] {
		km := kmPerDegree * math.Hypot(other.Lat-best.Lat, (other.Lon-best.Lon)*math.Cos(best.Lat*math.Pi/180))
		if other.Rank >= best.Rank && km > rivalKm {
			return fmt.Sprintf("another match lies %.0f km away", math.Ceil(km))
		}
	}
	return ""
}
